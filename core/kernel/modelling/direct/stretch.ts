import { diagonal } from "../../../geometry/polygon";
import type { Surface } from "../../../geometry/surface";
import { basisAround, cross, dot, mean, move, norm, reject, scale, type Vec3 } from "../../../geometry/vector";
import type { Keep } from "../../kernel";
import { combineSolids } from "../combine";
import { Naming, ShapeIndex, Solid } from "../solid";
import { roundedRectangle } from "../sweep";
import { sweptSolid } from "../swept-solid";
import { OPEN } from "./enclosed";
import { Faces, rangeAlong } from "./faces";

// The solids that these functions make live as long as the scope.

const SECTION = "section";
const SQUARE = 1e-5;
const THINNEST = 1e-3;

type Range = [number, number];

/** The solid scaled about a point, and then moved. */
export function placed(solid: Solid, shift: Vec3, keep: Keep, factor = 1, centre: Vec3 = [0, 0, 0]): Solid {
  const { kernel } = solid;
  const [x, y, z] = move(shift, centre, 1 - factor);
  const motion = keep(new kernel.gp_Trsf());
  motion.SetValues(factor, 0, 0, x, 0, factor, 0, y, 0, 0, factor, z);
  const shape = keep(keep(new kernel.BRepBuilderAPI_Transform(solid.shape, motion, true, false)).Shape());
  return new Solid(kernel, shape, solid.names);
}

function runsAlong(surface: Surface, direction: Vec3): boolean {
  if (surface.kind === "plane") return Math.abs(dot(surface.normal, direction)) < SQUARE;
  const along = surface.kind === "cylinder" ? surface.axis : surface.kind === "freeform" && surface.extrusion;
  return !!along && norm(cross(along, direction)) < SQUARE;
}

/** Where along a direction the solid's section changes, and the ranges in between, in which it does not. */
function layout(solid: Solid, direction: Vec3, keep: Keep) {
  const faces = new Faces(solid, keep);
  const shapes = faces.faces.map((_, face) => ({ ...faces.shapeOf(face), isOpen: solid.names[face].includes(OPEN) }));
  const changes = shapes
    .filter(({ surface }) => !runsAlong(surface, direction))
    .map(({ points, isOpen }) => ({ range: rangeAlong(points, direction), isOpen }))
    .sort((a, b) => a.range[0] - b.range[0]);
  const even: Range[] = [];
  let reached = changes[0]?.range[1] ?? 0;
  for (const { range } of changes) {
    if (range[0] > reached + THINNEST) even.push([reached, range[0]]);
    reached = Math.max(reached, range[1]);
  }
  return { changes, even, end: reached, points: shapes.flatMap(({ points }) => points) };
}

const widest = (ranges: Range[]): Range | undefined => ranges.toSorted((a, b) => b[1] - b[0] - (a[1] - a[0]))[0];

/** What lies of the solid before (-1) or beyond (1) a level. */
function half(solid: Solid, points: Vec3[], direction: Vec3, level: number, side: 1 | -1, keep: Keep): Solid {
  const size = 3 * diagonal(points);
  const [x, y] = basisAround(direction);
  const box = sweptSolid(solid.kernel, {
    kind: "prism",
    name: SECTION,
    frame: { origin: reject(mean(points), direction), x, y, normal: direction },
    outline: roundedRectangle(size, size),
    ends: [
      { height: level, role: "near" },
      { height: level + side * size, role: "far" },
    ],
  });
  return keep(combineSolids("common", solid, [keep(box)], OPEN, false));
}

/** The faces that `half` has made, drawn out. Each wall has the name of the face that it continues. */
function drawnOut(part: Solid, travel: Vec3, keep: Keep): Solid[] {
  const { kernel } = part;
  const faces = new Faces(part, keep);
  return faces
    .named((name) => name.startsWith(`${SECTION}/`))
    .map((face) => {
      const way = keep(new kernel.gp_Vec(...travel));
      const maker = keep(new kernel.BRepPrimAPI_MakePrism(faces.faces[face], way, false, true));
      const naming = new Naming(kernel, keep, keep(maker.Shape()));
      for (const edge of new ShapeIndex(kernel, keep, faces.faces[face], "EDGE").shapes) {
        const wall = faces.sides[faces.edges.indexOf(edge)].find((side) => side !== face) ?? face;
        naming.giveAll(maker.Generated(edge), part.names[wall]);
      }
      return keep(naming.finish(OPEN));
    });
}

/**
 * The solid with its two ends moved along a direction, by putting in or taking out a slice where its section is even.
 * Its corners, blends and slopes keep their sizes. Undefined if it has no such slice, or too thin a one.
 */
export function stretched(solid: Solid, direction: Vec3, [back, forth]: Range, keep: Keep): Solid | undefined {
  const growth = forth - back;
  if (Math.abs(growth) < 1e-6) return Math.abs(back) < 1e-6 ? solid : placed(solid, scale(direction, back), keep);
  const { even, points } = layout(solid, direction, keep);
  const slice = widest(even);
  if (!slice || slice[1] - slice[0] + growth < THINNEST) return undefined;
  const [middle, lost] = [(slice[0] + slice[1]) / 2, Math.max(0, -growth)];
  const [near, far] = ([-1, 1] as const).map((side) => {
    const part = half(solid, points, direction, middle + (side * lost) / 2, side, keep);
    return placed(part, scale(direction, side < 0 ? back : forth), keep);
  });
  const between = growth > 0 ? drawnOut(near, scale(direction, growth), keep) : [];
  return keep(combineSolids("join", near, [...between, far], OPEN));
}

/**
 * Where a volume is open in a direction, its walls go on straight, to `spare` beyond its old end. That frees it of the
 * shape of the faces that it came out in. With `unlessFlat`, an end that is flat and square to the direction stays.
 */
export function opened(solid: Solid, direction: Vec3, spare: number, unlessFlat: boolean, keep: Keep): Solid {
  const { changes, even, end, points } = layout(solid, direction, keep);
  const closed = Math.max(...changes.flatMap(({ range, isOpen }) => (isOpen ? [] : range[1])));
  const slice = Number.isFinite(closed) ? even.find(([from]) => from > closed - THINNEST) : widest(even);
  if (!slice || (unlessFlat && slice[1] > end - THINNEST)) return solid;
  const level = (slice[0] + slice[1]) / 2;
  const near = half(solid, points, direction, level, -1, keep);
  return keep(combineSolids("join", near, drawnOut(near, scale(direction, end + spare - level), keep), OPEN));
}
