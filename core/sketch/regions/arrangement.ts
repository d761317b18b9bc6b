import Flatbush from "flatbush";
import type { Vec2 } from "../../geometry/vector";
import { distance2D } from "../../geometry/vector-2d";
import { type Curve, crossings, curveOf, gapTo, headingAt, placeOf, pointAt } from "../curve";
import { positive, wrapped } from "../plane";
import type { Sketch } from "../sketch";

export interface Slack {
  /** Points this near to each other are one. */
  touch: number;
  /** Edges that leave a vertex within this angle are tangent, and are told apart by how they bend. */
  tangent: number;
}

const DRAWN: Slack = { touch: 1e-6, tangent: 1e-5 };

interface Vertex {
  at: Vec2;
  /** Counter-clockwise. */
  leaving: HalfEdge[];
}

/** One side of a piece of a curve between two vertices. What it bounds lies to its left. */
export class HalfEdge {
  twin: HalfEdge = this;
  readonly heading: number;
  readonly bend: number;

  constructor(
    readonly curve: Curve,
    readonly from: number,
    readonly to: number,
    readonly origin: Vertex,
  ) {
    // The offset keeps the usual directions away from where the angle wraps.
    this.heading = positive(headingAt(curve, from) + (to > from ? 0 : Math.PI) + 0.123456);
    this.bend = Math.sign(to - from) / (curve.locus.radius ?? Infinity);
  }
}

/** The sketch's curves, cut wherever they cross or touch. */
export function halfEdgesOf({ elements }: Sketch): HalfEdge[] {
  const curves = elements.flatMap((element) => (element.construction ? [] : (curveOf(element) ?? [])));
  return arranged(curves, DRAWN);
}

export function arranged(curves: Curve[], { touch, tangent }: Slack): HalfEdge[] {
  const stops = stopsOn(curves, touch);
  const edges = curves.flatMap((curve, index) => piecesOf(curve, stops[index], tangent));
  for (const { leaving } of new Set(edges.map(({ origin }) => origin))) {
    leaving.sort((a, b) => (Math.abs(a.heading - b.heading) < tangent && a.bend - b.bend) || a.heading - b.heading);
  }
  return edges;
}

/** The closed walks that keep to the left along the given edges. An edge counts also if only its twin is given. */
export function loopsOf(edges: HalfEdge[]): HalfEdge[][] {
  const given = new Set(edges);
  const walked = new Set<HalfEdge>();
  const after = ({ twin }: HalfEdge) => {
    const { leaving } = twin.origin;
    let at = leaving.indexOf(twin);
    do at = (at + leaving.length - 1) % leaving.length;
    while (!given.has(leaving[at]) && leaving[at] !== twin);
    return leaving[at];
  };
  return edges.flatMap((first) => {
    const loop: HalfEdge[] = [];
    for (let edge = first; !walked.has(edge); edge = after(edge)) {
      walked.add(edge);
      loop.push(edge);
    }
    return loop.length > 0 ? [loop] : [];
  });
}

class Vertices {
  private readonly cells = new Map<string, Vertex>();

  constructor(private readonly touch: number) {}

  at(point: Vec2): Vertex {
    const [x, y] = point.map((value) => Math.round(value / this.touch / 2));
    for (const dx of [0, -1, 1]) {
      for (const dy of [0, -1, 1]) {
        const found = this.cells.get(`${x + dx} ${y + dy}`);
        if (found) return found;
      }
    }
    const vertex = { at: point, leaving: [] };
    this.cells.set(`${x} ${y}`, vertex);
    return vertex;
  }
}

const endsOf = (curve: Curve): Vec2[] => (curve.isClosed ? [] : [pointAt(curve, 0), pointAt(curve, curve.length)]);

function boxOf(curve: Curve, touch: number): [number, number, number, number] {
  const { x, y, radius } = curve.locus;
  const [[x1, y1], [x2, y2]] = radius === undefined ? endsOf(curve) : [-radius, radius].map((by) => [x + by, y + by]);
  return [Math.min(x1, x2) - touch, Math.min(y1, y2) - touch, Math.max(x1, x2) + touch, Math.max(y1, y2) + touch];
}

function stopsOn(curves: Curve[], touch: number): Set<Vertex>[] {
  const vertices = new Vertices(touch);
  const stops = curves.map((curve) => new Set(endsOf(curve).map((end) => vertices.at(end))));
  if (curves.length === 0) return stops;
  const index = new Flatbush(curves.length);
  for (const curve of curves) index.add(...boxOf(curve, touch));
  index.finish();
  for (const [first, a] of curves.entries()) {
    for (const second of index.search(...boxOf(a, touch), (other) => other > first)) {
      const b = curves[second];
      const touching = [
        ...endsOf(a).filter((end) => gapTo(b, end) <= touch),
        ...endsOf(b).filter((end) => gapTo(a, end) <= touch),
      ];
      const isNew = (point: Vec2) => touching.every((end) => distance2D(end, point) > 100 * touch);
      for (const point of [...touching, ...crossings(a, b, touch).filter(isNew)]) {
        stops[first].add(vertices.at(point));
        stops[second].add(vertices.at(point));
      }
    }
    if (stops[first].size === 0) stops[first].add(vertices.at(pointAt(a, 0)));
  }
  return stops;
}

function piecesOf(curve: Curve, vertices: Set<Vertex>, tangent: number): HalfEdge[] {
  const stops = [...vertices].map((vertex) => ({ vertex, place: placeOf(curve, vertex.at) }));
  stops.sort((a, b) => a.place - b.place);
  if (curve.isClosed) stops.push({ ...stops[0], place: stops[0].place + curve.length });
  return stops.slice(1).flatMap((end, at) => {
    const start = stops[at];
    const forth = new HalfEdge(curve, start.place, end.place, start.vertex);
    const back = new HalfEdge(curve, end.place, start.place, end.vertex);
    const isDrawnTwice = start.vertex.leaving.some(
      ({ twin, heading, bend }) =>
        twin.origin === end.vertex &&
        Math.abs(wrapped(heading - forth.heading)) < tangent &&
        Math.abs(bend - forth.bend) <= tangent * Math.abs(bend),
    );
    if (isDrawnTwice) return [];
    [forth.twin, back.twin] = [back, forth];
    start.vertex.leaving.push(forth);
    end.vertex.leaving.push(back);
    return [forth, back];
  });
}
