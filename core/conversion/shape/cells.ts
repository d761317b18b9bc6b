// The cells into which walls divide a box. A wall that ends in the open is carried on, so that every cell is closed.
import type { Bounds } from "../../geometry/loop";
import type { Vec2 } from "../../geometry/vector";
import { bearing, distance2D, polar } from "../../geometry/vector-2d";
import { type Curve, gapTo, headingAt, pointAt } from "../../sketch/curve";
import { type Locus, lineLocus, meetings, positive, TURN } from "../../sketch/plane";
import { arranged, type HalfEdge } from "../../sketch/regions/arrangement";
import { type Face, facesBetween, type Patch, unionOf } from "../../sketch/regions/regions";
import { type Area, areaOf, cornersOf, type Stretch } from "./area";
import { isSameLocus, joinedSpans, passes, placeOn, sideOf, type Trace } from "./traces";

export interface Cell {
  area: Area;
  /** It lies behind a wall. */
  isMaterial: boolean;
  neighbours: Set<Cell>;
  face: Face;
}

const TOUCH = 1e-4;
const BOX = "box";

export class Cells {
  readonly all: Cell[];

  /** With `whole`, every wall is carried on. Where the box is `tight`, its sides are real. */
  constructor(
    traces: Trace[],
    box: Bounds,
    private readonly options: { whole?: boolean; tight?: boolean } = {},
  ) {
    const sides = cornersOf(box).map((from, at, corners) => segment(`${BOX}${at}`, from, corners[(at + 1) % 4]));
    const groups: Trace[][] = [];
    for (const trace of traces) {
      if (sides.some(({ locus }) => isSameLocus(locus, trace.locus))) continue;
      const group = groups.find(([first]) => isSameLocus(first.locus, trace.locus));
      if (!group?.push(trace)) groups.push([trace]);
    }
    const seen = groups.map((group, index) => curvesOf(`${index}`, group));
    const others = (own: Curve[]) => [...sides, ...seen.filter((curves) => curves !== own).flat()];
    const curves = seen.flatMap((own, index) =>
      options.whole || own.length === 0 || own.some((curve) => endsLoose(curve, others(own)))
        ? wholeCurve(`${index}`, groups[index][0].locus, box)
        : own,
    );
    const isInBox = ({ curve, from, to }: HalfEdge) => {
      const [x, y] = pointAt(curve, (from + to) / 2);
      const isWithin = x > box[0] && y > box[1] && x < box[2] && y < box[3];
      return curve.id.startsWith(BOX) ? to > from : isWithin;
    };
    const faces = facesBetween(arranged([...sides, ...curves], { touch: TOUCH, tangent: 2e-3 }));
    this.all = faces
      .filter(({ loops }) => loops[0].every(isInBox))
      .map((face) => ({
        face,
        area: this.areaWithin(face.loops),
        isMaterial: face.loops.flat().some((edge) => isBehind(edge, groups[Number(edge.curve.id)] ?? [])),
        neighbours: new Set(),
      }));
    const cellAt = new Map(this.all.flatMap((cell) => cell.face.loops.flat().map((edge) => [edge, cell] as const)));
    for (const [edge, cell] of cellAt) cell.neighbours.add(cellAt.get(edge.twin) ?? cell);
  }

  union(cells: Iterable<Cell>): Area[] {
    return unionOf([...cells].map(({ face }) => face)).map((patch) => this.areaWithin(patch));
  }

  private areaWithin(patch: Patch): Area {
    return areaOf(patch.map((loop) => stretchesOf(loop, this.options.tight ?? false)));
  }
}

function segment(id: string, from: Vec2, to: Vec2): Curve {
  const length = distance2D(from, to);
  const locus = lineLocus(...from, (to[0] - from[0]) / length, (to[1] - from[1]) / length);
  return { id, locus, length, startAngle: 0, isClosed: false };
}

const onLine = ({ x, y, dx, dy }: Locus, place: number): Vec2 => [x + place * dx, y + place * dy];

function wholeCurve(id: string, locus: Locus, box: Bounds): Curve {
  if (locus.radius !== undefined) return { id, locus, length: TURN * locus.radius, startAngle: 0.1, isClosed: true };
  const places = cornersOf(box).map((corner) => placeOn(locus, corner));
  return segment(id, onLine(locus, Math.min(...places) - 1), onLine(locus, Math.max(...places) + 1));
}

/** The traces of one locus, joined where they meet. None if they go all round, or one only divides. */
function curvesOf(id: string, group: Trace[]): Curve[] {
  const { locus } = group[0];
  const { radius } = locus;
  const spans: [number, number][] = [];
  for (const { locus: own, span } of group) {
    if (!span) return [];
    if (radius !== undefined) spans.push([positive(span[0]), positive(span[0]) + span[1] - span[0]]);
    else {
      const [a, b] = span.map((place) => placeOn(locus, onLine(own, place)));
      spans.push([Math.min(a, b), Math.max(a, b)]);
    }
  }
  const slack = (10 * TOUCH) / (radius ?? 1);
  const joined = joinedSpans(spans, slack);
  if (radius === undefined)
    return joined.filter(([a, b]) => b - a > slack).map(([a, b]) => segment(id, onLine(locus, a), onLine(locus, b)));
  const last = joined[joined.length - 1];
  while (joined.length > 1 && joined[0][0] + TURN < last[1] + slack)
    last[1] = Math.max(last[1], joined.splice(0, 1)[0][1] + TURN);
  if (last[1] - last[0] > TURN - slack) return [];
  return joined.map(([from, to]) => ({ id, locus, length: (to - from) * radius, startAngle: from, isClosed: false }));
}

const endsLoose = (curve: Curve, others: Curve[]): boolean =>
  [0, curve.length].some((place) => others.every((other) => gapTo(other, pointAt(curve, place)) > 0.9 * TOUCH));

/** Whether the edge runs along one of the walls, with that wall's material to its left. */
function isBehind({ curve, from, to }: HalfEdge, walls: Trace[]): boolean {
  const middle = pointAt(curve, (from + to) / 2);
  const left = polar(middle, Math.sign(to - from) * 0.01, headingAt(curve, (from + to) / 2) + Math.PI / 2);
  const backs = walls
    .filter((wall) => passes(wall, middle))
    .map(({ locus, material }) => material !== undefined && sideOf(locus, material) * sideOf(locus, left) > 0);
  return Math.abs(to - from) > 200 * TOUCH && backs.includes(true);
}

/** One stretch for each run along a curve, between the points in which the curves truly meet. */
function stretchesOf(loop: HalfEdge[], tight: boolean): Stretch[] {
  const firsts = [...loop.keys()].filter((at) => loop[at].curve.id !== loop.at(at - 1)?.curve.id);
  const starts = firsts.length > 0 ? firsts : [0];
  const corners = starts.map((at) => {
    const { origin, curve } = loop[at];
    const met =
      firsts.length > 0 ? meetings(curve.locus, loop[(at + loop.length - 1) % loop.length].curve.locus, TOUCH) : [];
    return met.find((point) => distance2D(point, origin.at) < 10 * TOUCH) ?? origin.at;
  });
  return starts.map((first, index): Stretch => {
    const { id, locus } = loop[first].curve;
    const [from, to] = [corners[index], corners[(index + 1) % corners.length]];
    if (locus.radius === undefined) return { from, to, open: !tight && id.startsWith(BOX) };
    const centre: Vec2 = [locus.x, locus.y];
    const sense = Math.sign(loop[first].to - loop[first].from);
    const turn = starts.length === 1 ? TURN : positive(sense * (bearing(centre, to) - bearing(centre, from)));
    return { from, to, arc: { centre, radius: locus.radius, sweep: sense * turn } };
  });
}
