import { PolygonClipper } from "../../geometry/clip";
import { type Bounds, convexHull, type Loop, overlap } from "../../geometry/loop";
import { pointKey } from "../../geometry/polygon";
import type { Vec3 } from "../../geometry/vector";
import type { Face } from "../../tecrep/graph";
import type { Body } from "../shape/body";
import { BoxTree, boxAround } from "../shape/box-tree";
import { boxOf } from "../shape/rays";
import type { WholeFace } from "../shape/whole-face";
import { Frame } from "./frame";
import { type SeenFace, seenCurved, seenLoop } from "./seen-face";

/** A curved face, or one loop of a flat one: a plate's thousand holes need not be looked at to check one of them. */
export interface FacePart {
  face: Face;
  loops: Vec3[][];
}

interface View {
  frame: Frame;
  seen: Map<FacePart, SeenFace | undefined>;
}

/** A body's material, indexed so that volumes can be held against it. */
export class Material {
  readonly clipper: PolygonClipper;
  /** Whether the faces close up. If they do not, there is no inside, and nothing can be checked. */
  readonly isSolid: boolean;
  readonly sag: number;
  private readonly tree: BoxTree<FacePart>;
  private readonly views = new Map<number, View>();

  private constructor(readonly body: Body) {
    this.sag = body.fine.sag;
    this.clipper = new PolygonClipper(body.size, this.sag / 2);
    this.isSolid = closesUp(body.faces);
    const parts = body.faces.flatMap((face): FacePart[] => {
      const loops = body.fine.loopsOf(face);
      return face.surface.kind === "plane" ? loops.map((loop) => ({ face, loops: [loop] })) : [{ face, loops }];
    });
    this.tree = new BoxTree(parts, ({ face: { surface }, loops }) =>
      surface.kind === "plane" ? boxAround(loops[0]) : boxOf({ surface, loops }, this.sag),
    );
  }

  private static readonly made = new WeakMap<Body, Material>();

  static of(body: Body): Material {
    const material = Material.made.get(body) ?? new Material(body);
    Material.made.set(body, material);
    return material;
  }

  frame(axis: Vec3): Frame {
    return this.view(axis).frame;
  }

  /** What may reach into the box that lies within `bounds` and between the levels. */
  near({ x, y, axis }: Frame, bounds: Bounds, top: number, bottom: number): FacePart[] {
    return this.tree.within([
      { direction: x, low: bounds[0], high: bounds[2] },
      { direction: y, low: bounds[1], high: bounds[3] },
      { direction: axis, low: top, high: bottom },
    ]);
  }

  /** All that is not upright, within `bounds` and above the level. */
  above(frame: Frame, bounds: Bounds, level: number): SeenFace[] {
    const { seen } = this.view(frame.axis);
    const found: SeenFace[] = [];
    for (const part of this.near(frame, bounds, -Infinity, level)) {
      if (!seen.has(part)) {
        const { surface } = part.face;
        const isFlat = surface.kind === "plane";
        seen.set(
          part,
          isFlat ? seenLoop(part.loops[0], surface.normal, frame) : seenCurved(part.face, this.body.fine, frame),
        );
      }
      const face = seen.get(part);
      if (face && face.levels.low < level && overlap(face.bounds, bounds)) found.push(face);
    }
    return found;
  }

  /** The smallest convex loop round the faces, as the tool sees them. */
  hullOf(wholes: readonly WholeFace[], frame: Frame): Loop {
    const { fine } = this.body;
    const pointsOf = (face: Face): Vec3[] => {
      if (face.surface.kind === "plane") return fine.loopsOf(face)[0] ?? [];
      return face.surface.kind === "sphere" ? fine.meshOf(face).points : fine.loopsOf(face).flat();
    };
    return convexHull(wholes.flatMap(({ faces }) => faces.flatMap(pointsOf)).map((point) => frame.project(point)));
  }

  private view(axis: Vec3): View {
    const key = pointKey([1e3 * axis[0], 1e3 * axis[1], 1e3 * axis[2]]);
    let view = this.views.get(key);
    if (!view) {
      view = { frame: new Frame(axis), seen: new Map() };
      this.views.set(key, view);
    }
    return view;
  }
}

/** In a closed surface every side of a loop is run along once in each direction. */
function closesUp(faces: readonly Face[]): boolean {
  const lone = new Set<number>();
  for (const { loops } of faces) {
    for (const loop of loops) {
      const keys = loop.map(pointKey);
      for (let i = 0, j = keys.length - 1; i < keys.length; j = i++) {
        if (!lone.delete(keys[i] + Math.PI * keys[j])) lone.add(keys[j] + Math.PI * keys[i]);
      }
    }
  }
  return lone.size === 0;
}
