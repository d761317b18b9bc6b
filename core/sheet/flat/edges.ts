// Sorts the edges of a sheet into its outline, its cut-outs, and the rims of what is pressed out of it or sunk into it.
import { type Bounds, boundsOf, overlap } from "../../geometry/loop";
import { distance2D, polar } from "../../geometry/vector-2d";
import type { Face } from "../../tecrep/graph";
import type { Arc, PanelRef, Stroke } from "../flat-pattern";
import { flattener } from "../folding";
import { areaWithin, joinedUp, polygonOf } from "../strokes";
import type { Structure } from "../structure/structure";
import type { SheetSide, Wall } from "../structure/walls";
import { TOLERANCE } from "./fitting";
import type { Frames } from "./frames";
import type { Traced, Tracer } from "./tracing";

/** A closed contour, as it runs on one side of the sheet. */
export interface Rim {
  loop: Traced[];
  side: SheetSide;
  wall: Wall | undefined;
  /** For a hole in a form: how far the sheet round it has been raised. */
  lift?: number;
  /** The same cut where it leaves the other side of the sheet. */
  opposite?: Rim;
}

/** Something pressed out of the sheet, or standing on it. One that is pressed has a rim on either side. */
export interface Form {
  faces: Face[];
  rims: Rim[];
  panel: PanelRef;
  /** The side that it stands out on, and how far. */
  side: SheetSide;
  height: number;
  /** It has a flat top with a hole in it. */
  isPierced?: boolean;
}

export interface Edges {
  outline: Rim;
  cutOuts: Rim[];
  /** The wider mouths of round holes. */
  countersinks: Rim[];
  forms: Form[];
  /** What goes into the sheet from one side only, such as lettering. */
  hollows: Rim[];
}

export const strokesOf = ({ loop }: Pick<Rim, "loop">): Stroke[] => loop.map(({ stroke }) => stroke);
const materialWithin = (rims: readonly Rim[]): number => rims.reduce((sum, rim) => sum + areaWithin(strokesOf(rim)), 0);
const boundsOfRim = (rim: Rim): Bounds => boundsOf([polygonOf(strokesOf(rim), 10 * TOLERANCE)]);

export function circleOfRim(rim: Pick<Rim, "loop">): Arc | undefined {
  const [first, ...rest] = joinedUp(strokesOf(rim));
  return first?.kind === "arc" && rest.length === 0 ? first : undefined;
}

/** Where the two sides differ, as at a bevel, the blank must hold the one with more material. */
function fullerSide(rims: readonly Rim[]): Rim[] {
  const [top, bottom] = (["top", "bottom"] as const).map((side) => rims.filter((rim) => rim.side === side));
  const isFuller = bottom.length > 0 && (top.length === 0 || materialWithin(bottom) > materialWithin(top) + 0.01);
  const [own, [opposite, ...more]] = isFuller ? [bottom, top] : [top, bottom];
  if (own.length === 1 && more.length === 0) own[0].opposite = opposite;
  return own;
}

/** A round hole at its narrowest, which may lie between its two mouths. */
function throatOf(rim: Rim, circle: Arc, wall: Wall, frames: Frames): Rim {
  const [{ panel }] = rim.loop;
  const flatten = flattener(frames, panel);
  const radiusOf = ({ loops }: Face): number =>
    loops.flat().reduce((least, point) => {
      const [x, y] = flatten(point);
      return Math.min(least, distance2D([x, y], circle.centre));
    }, Infinity);
  const radii = wall.faces.map(radiusOf);
  const radius = Math.min(...radii);
  if (!(radius < circle.radius - TOLERANCE)) return rim;
  const narrowest = wall.faces.filter((_, i) => radii[i] < radius + TOLERANCE);
  const face = narrowest.find(({ surface }) => surface.kind === "cylinder") ?? narrowest[0];
  const start = polar(circle.centre, radius, 0);
  return { ...rim, loop: [{ stroke: { ...circle, radius, start, end: start }, face, panel }] };
}

function addCut(edges: Edges, wall: Wall, rims: Rim[], frames: Frames): void {
  const cut = fullerSide(rims);
  const circles = rims.flatMap((rim) => circleOfRim(rim) ?? []);
  const isRound =
    rims.length === 2 && circles.length === 2 && distance2D(circles[0].centre, circles[1].centre) < TOLERANCE;
  if (!isRound || (wall.faces.length === 1 && wall.faces[0].surface.kind === "cylinder"))
    return void edges.cutOuts.push(...cut);
  const throat = throatOf(cut[0], circles[rims.indexOf(cut[0])], wall, frames);
  const radius = circleOfRim(throat)?.radius ?? 0;
  edges.cutOuts.push({ ...throat, opposite: undefined });
  edges.countersinks.push(...rims.filter((_, i) => circles[i].radius > radius + TOLERANCE));
}

function formOf(rims: Rim[], thickness: number): Form {
  const walls = [...new Set(rims.flatMap(({ wall }) => wall ?? []))];
  const above = Math.max(...walls.map(({ heights }) => heights[1])) - thickness;
  const below = -Math.min(...walls.map(({ heights }) => heights[0]));
  const faces = walls.flatMap((wall) => wall.faces);
  return {
    faces,
    rims,
    panel: rims[0].loop[0].panel,
    side: above >= below ? "top" : "bottom",
    height: Math.max(above, below),
  };
}

/** The two sides of a dimple do not touch each other, and are paired by their places. */
function addOneSided(edges: Edges, rims: Rim[], thickness: number): void {
  const left = new Map(rims.map((rim) => [rim, boundsOfRim(rim)]));
  const standsOut = ({ wall, side }: Rim): boolean =>
    wall !== undefined &&
    wall.proud.length > 0 &&
    (side === "top" ? wall.heights[1] > thickness * 1.05 : wall.heights[0] < -0.05 * thickness);
  for (const [rim, bounds] of left) {
    if (!standsOut(rim)) continue;
    const mates = [...left].flatMap(([other, own]) => (other.side !== rim.side && overlap(bounds, own) ? [other] : []));
    for (const taken of [rim, ...mates]) left.delete(taken);
    edges.forms.push(formOf([rim, ...mates], thickness));
  }
  edges.hollows.push(...left.keys());
}

/** Each face's wall. Walls along one contour count as one, though they may touch only in a point, as at a lance. */
function wallsAlong(loops: readonly Traced[][], walls: readonly Wall[]): Map<Face | undefined, Wall> {
  const wallOf = new Map(walls.flatMap((wall) => wall.faces.map((face) => [face as Face | undefined, wall])));
  for (const loop of loops) {
    const along = [...new Set(loop.flatMap(({ face }) => wallOf.get(face) ?? []))];
    if (along.length < 2) continue;
    const wall: Wall = {
      faces: along.flatMap(({ faces }) => faces),
      sides: new Set(along.flatMap(({ sides }) => [...sides])),
      panels: new Map(along.flatMap(({ panels }) => [...panels])),
      heights: [
        Math.min(...along.map(({ heights }) => heights[0])),
        Math.max(...along.map(({ heights }) => heights[1])),
      ],
      proud: along.flatMap(({ proud }) => proud),
    };
    for (const face of wall.faces) wallOf.set(face, wall);
  }
  return wallOf;
}

/** Undefined if neither side has a closed edge round it. */
export function edgesOf({ walls, shell }: Structure, frames: Frames, tracer: Tracer): Edges | undefined {
  const contours = { top: tracer.contours("top"), bottom: tracer.contours("bottom") };
  const wallOf = wallsAlong([...contours.top, ...contours.bottom], walls);
  const sides = (["top", "bottom"] as const).map((side) =>
    contours[side]
      .map((loop): Rim => ({ loop, side, wall: wallOf.get(loop.find(({ face }) => wallOf.has(face))?.face) }))
      .map((rim) => ({ rim, area: materialWithin([rim]) }))
      .sort((a, b) => b.area - a.area)
      .map(({ rim }) => rim),
  );
  const [outline] = fullerSide(sides.flatMap((rims) => rims.slice(0, 1)));
  if (!outline || materialWithin([outline]) <= 0) return undefined;
  const byWall = new Map<Wall | undefined, Rim[]>();
  for (const rim of sides.flatMap((rims) => rims.slice(1)))
    byWall.get(rim.wall)?.push(rim) ?? byWall.set(rim.wall, [rim]);
  const edges: Edges = { outline, cutOuts: [], countersinks: [], forms: [], hollows: [] };
  const oneSided: Rim[] = [];
  for (const [wall, rims] of byWall) {
    if (!wall || wall === outline.wall) edges.cutOuts.push(...rims.filter(({ side }) => side === outline.side));
    else if (wall.sides.size < 2) oneSided.push(...rims);
    else if (wall.proud.length > 0) edges.forms.push(formOf(rims, shell.thickness));
    else addCut(edges, wall, rims, frames);
  }
  addOneSided(edges, oneSided, shell.thickness);
  return edges;
}
