import type { Vec2 } from "../../geometry/vector";
import { bearing, distance2D, lerp2D } from "../../geometry/vector-2d";
import { curveOf, pointAt } from "../curve";
import { footOn, lineLocus } from "../plane";
import type { Ref, Shape, Sketch } from "../sketch";
import { SketchBuilder } from "./builder";
import { arcShape, lineShape } from "./draw";

/** Ends this near to each other are meant to meet. A drawing in inches with four decimals misses by a quarter of it. */
const GAP = 0.01;

interface Corner {
  at: Vec2;
  ends: Ref[];
}

/** The corners so far, in squares of one gap. */
class Corners {
  private readonly squares = new Map<string, Corner[]>();

  at(place: Vec2): Corner {
    const [column, row] = place.map((at) => Math.floor(at / GAP));
    const around = [-1, 0, 1].flatMap((x) =>
      [-1, 0, 1].flatMap((y) => this.squares.get(`${column + x} ${row + y}`) ?? []),
    );
    const known = around.find(({ at }) => distance2D(at, place) <= GAP);
    if (known) return known;
    const [corner, key] = [{ at: place, ends: [] }, `${column} ${row}`];
    this.squares.set(key, [...(this.squares.get(key) ?? []), corner]);
    return corner;
  }

  all(): Corner[] {
    return [...this.squares.values()].flat();
  }
}

/** The line or arc between two corners. An arc's centre moves as little as that needs. */
function between(shape: Shape, from: Vec2, to: Vec2): Shape {
  if (shape.kind !== "arc") return { ...shape, ...lineShape(from, to) };
  const across = bearing(from, to) + Math.PI / 2;
  const bisector = lineLocus(...lerp2D(from, to, 0.5), Math.cos(across), Math.sin(across));
  return { ...shape, ...arcShape(footOn(bisector, [shape.x, shape.y]), from, to) };
}

/** Adds the shapes of a drawing, with their ends joined where they meet. What is doubled or has no length is left out. */
export function withProfile(sketch: Sketch, shapes: Shape[]): { sketch: Sketch; added: number; looseEnds: number } {
  const builder = new SketchBuilder(sketch, {});
  const [corners, spots] = [new Corners(), new Corners()];
  const seen = new Set<string>();
  // Arcs place the corners, since a line takes up a small gap without changing its form.
  const ranks = shapes.map((shape) => ({ shape, rank: shape.construction ? 2 : +(shape.kind === "line") }));
  for (const { shape: given } of ranks.sort((a, b) => a.rank - b.rank)) {
    const curve = curveOf({ ...given, id: "" });
    if (!curve || curve.length <= GAP) continue;
    const [from, to] = [0, curve.length].map((along) => pointAt(curve, along));
    const isRing = "r" in given && distance2D(from, to) <= 2 * GAP && curve.length > Math.PI * given.r;
    const ends = isRing || given.construction ? [] : [corners.at(from), corners.at(to)];
    const key = String([from, pointAt(curve, curve.length / 2), to].map((place) => String(spots.at(place).at)).sort());
    if (seen.has(key + isRing) || (ends[0] && ends[0] === ends[1])) continue;
    seen.add(key + isRing);
    const style = given.construction && { construction: true };
    const whole: Shape = isRing ? { kind: "circle", x: given.x, y: given.y, r: given.r, ...style } : given;
    const element = builder.add(ends[0] ? between(given, ends[0].at, ends[1].at) : whole);
    ends[0]?.ends.push({ element, dock: "start" });
    ends[1]?.ends.push({ element, dock: "end" });
  }
  for (const { ends } of corners.all()) for (const end of ends.slice(1)) builder.require("coincident", ends[0], end);
  const looseEnds = corners.all().filter(({ ends }) => ends.length === 1).length;
  return { sketch: builder.unsolved(), added: seen.size, looseEnds };
}
