import type { Vec2 } from "../../geometry/vector";
import { bearing, distance2D, dot2D, subtract2D } from "../../geometry/vector-2d";
import { type Curve, crossings, curveOf, gapTo, placeOf, pointAt } from "../curve";
import { meetings, positive } from "../plane";
import {
  type Constraint,
  type Element,
  elementsById,
  operandOf,
  positionOf,
  type Ref,
  type Shape,
  type Sketch,
  SketchError,
} from "../sketch";
import { type DrawOptions, freshName, idsOf, SketchBuilder } from "./builder";
import { remove } from "./constrain";
import { arcShape, lineShape } from "./draw";
import { type End, endOf, endsAt, startOf, TOUCH, whole } from "./refs";
import { endToEnd, mapRefs, ownElement, released, withAnglesKept, withElement, withEnd } from "./reshape";

/** Where another element meets a curve: a place along the curve, and what an end there is tied to. */
interface Stop {
  along: number;
  at: Vec2;
  tie: Ref;
}

/** A stop nearer than this to an end is at that end. */
const SHORTEST = 1e-4;

function curveFor(element: Element): Curve {
  const curve = curveOf(element);
  if (!curve) throw new SketchError("Click a line, circle or arc.");
  return curve;
}

/** The end of the other element if that is there, since a corner holds better than a point on a curve. */
function stopAt(along: number, at: Vec2, other: Element): Stop {
  const [end] = endsAt([other], at);
  return { along, at, tie: { element: other.id, ...(end && { dock: end.dock }) } };
}

function stopsOn({ elements }: Sketch, { id }: Element, find: (other: Curve) => [along: number, at: Vec2][]): Stop[] {
  const stops = elements.flatMap((other) => {
    const curve = other.id === id ? undefined : curveOf(other);
    return curve ? find(curve).map(([along, at]) => stopAt(along, at, other)) : [];
  });
  // Of the stops in one place only the first counts, and a corner goes first.
  const inOrder = stops.sort((a, b) =>
    Math.abs(a.along - b.along) < SHORTEST ? +!a.tie.dock - +!b.tie.dock : a.along - b.along,
  );
  return inOrder.filter(({ along }, at) => at === 0 || along - inOrder[at - 1].along >= SHORTEST);
}

/** The stops before and after a place. Each is missing where the curve's own end comes first. */
function stopsAround(sketch: Sketch, element: Element, place: Vec2): [Stop?, Stop?] {
  const curve = curveFor(element);
  const along = (at: Vec2) => (curve.isClosed && placeOf(curve, at) > curve.length - SHORTEST ? 0 : placeOf(curve, at));
  const all = stopsOn(sketch, element, (other) => crossings(curve, other, TOUCH).map((at) => [along(at), at]));
  const stops = all.filter((stop) => curve.isClosed || (stop.along > SHORTEST && stop.along < curve.length - SHORTEST));
  const here = placeOf(curve, place);
  const [before, after] = [stops.findLast((stop) => stop.along <= here), stops.find((stop) => stop.along > here)];
  if (!curve.isClosed) return [before, after];
  return stops.length < 2 ? [] : [before ?? stops.at(-1), after ?? stops[0]];
}

const pieceOf = (element: Element, from: Vec2, to: Vec2): Shape =>
  "r" in element ? { ...arcShape([element.x, element.y], from, to), r: element.r } : lineShape(from, to);

/** What `trim` would take away. */
export function trimmedPiece(sketch: Sketch, id: string, place: Vec2): Shape {
  const element = ownElement(sketch, id);
  const [before, after] = stopsAround(sketch, element, place);
  if (!before && !after) return element;
  return pieceOf(element, before?.at ?? positionOf(element, "start"), after?.at ?? positionOf(element, "end"));
}

/** Takes away the piece of an element round a place, up to where others cross it. The new ends are tied to those. */
export function trim(sketch: Sketch, id: string, place: Vec2, options: DrawOptions = {}): Sketch {
  const element = ownElement(sketch, id);
  const [before, after] = stopsAround(sketch, element, place);
  if (before && after && element.kind === "circle") {
    const arc = { ...element, ...pieceOf(element, after.at, before.at) } as Element;
    const ends: [Ref, Stop][] = [
      [startOf(id), after],
      [endOf(id), before],
    ];
    return tied(sketch, withElement(sketch, arc), ends, options);
  }
  if (before && after) return split(sketch, element, before, after, options);
  const stop = before ?? after;
  return stop ? endedAt(sketch, element, before ? "end" : "start", stop, options) : remove(sketch, [id]);
}

function endedAt(sketch: Sketch, element: Element, end: End, stop: Stop, options: DrawOptions): Sketch {
  const changed = withElement(released(sketch, element, [end]), withEnd(element, end, stop.at));
  return tied(sketch, changed, [[{ element: element.id, dock: end }, stop]], options);
}

/** The head keeps the id. The tail takes the constraints on the old end, and those that touch it. */
function split(sketch: Sketch, element: Element, before: Stop, after: Stop, options: DrawOptions): Sketch {
  const { id, kind } = element;
  const { name: _, ...tail } = { ...withEnd(element, "start", after.at), id: freshName(kind, idsOf(sketch)) };
  const head = withEnd(element, "end", before.at);
  const [elements, tailCurve] = [elementsById(sketch), curveFor(tail)];
  const touchesTail = ({ type, refs }: Constraint) =>
    (type === "coincident" || type === "tangent") &&
    refs.some((ref) => {
      const other = elements.get(ref.element) as Element;
      if (other === element) return false;
      if (operandOf(other, ref.dock) === "p") return gapTo(tailCurve, positionOf(other, ref.dock)) < TOUCH;
      const curve = curveOf(other);
      return curve && crossings(tailCurve, curve, TOUCH).length > 0;
    });
  const spanning = released(endToEnd(sketch, element), element, []);
  const shared = mapRefs(withElement(spanning, head), (ref, constraint) => {
    const moves = ref.element === id && (ref.dock ? ref.dock === "end" : touchesTail(constraint));
    return moves ? { ...ref, element: tail.id } : ref;
  });
  const builder = new SketchBuilder({ ...shared, elements: [...shared.elements, tail] }, options);
  for (const type of kind === "line" ? (["collinear"] as const) : (["concentric", "equal"] as const)) {
    builder.require(type, whole(id), whole(tail.id));
  }
  const ends: [Ref, Stop][] = [
    [endOf(id), before],
    [startOf(tail.id), after],
  ];
  return tied(sketch, builder.unsolved(), ends, options);
}

function tied(original: Sketch, changed: Sketch, ends: [Ref, Stop][], options: DrawOptions): Sketch {
  const ids = ends.map(([{ element }]) => element);
  const elements = elementsById(changed);
  // A point that lay on the curve and is now at its end becomes a corner.
  const corners: Ref[][] = [];
  const constraints = changed.constraints.filter(({ type, refs }) => {
    const isPoint = ({ element, dock }: Ref) => operandOf(elements.get(element) as Element, dock) === "p";
    const [point, curve] = [refs.find(isPoint), refs.find((ref) => !isPoint(ref))];
    if (type !== "coincident" || !point || !curve) return true;
    const place = positionOf(elements.get(point.element) as Element, point.dock);
    const end = ends.find(([{ element }, { at }]) => element === curve.element && distance2D(at, place) < TOUCH);
    if (end) corners.push([end[0], point]);
    return !end;
  });
  const ties = [...corners, ...ends.map(([end, { tie }]) => [end, tie])];
  const withTies = (sketch: Sketch) => {
    const builder = new SketchBuilder(sketch, options);
    for (const refs of ties) builder.guess("coincident", ...refs);
    return builder;
  };
  const { length } = constraints;
  const kept = withAnglesKept(original, withTies({ ...changed, constraints }).unsolved(), ids);
  return withTies({ ...kept, constraints: kept.constraints.slice(0, length) }).finish().solution.sketch;
}

/** The end that is nearer to a place, and the first element that it would meet if it ran on. */
function reach(sketch: Sketch, element: Element, place: Vec2): [End, Stop] {
  const curve = curveFor(element);
  if (curve.isClosed) throw new SketchError("A circle has no end to extend.");
  const end = placeOf(curve, place) < curve.length / 2 ? "start" : "end";
  const [tip, way] = [pointAt(curve, end === "end" ? curve.length : 0), end === "end" ? 1 : -1];
  const { x, y, dx, dy, radius } = curve.locus;
  const beyond = (at: Vec2) =>
    radius === undefined
      ? way * dot2D(subtract2D(at, tip), [dx, dy])
      : radius * positive(way * (bearing([x, y], at) - bearing([x, y], tip)));
  const room = radius === undefined ? Infinity : 2 * Math.PI * radius - curve.length;
  const stop = stopsOn(sketch, element, (other) =>
    meetings(curve.locus, other.locus, TOUCH).flatMap((at) =>
      gapTo(other, at) <= 2 * TOUCH ? [[beyond(at), at] as [number, Vec2]] : [],
    ),
  ).find(({ along }) => along > SHORTEST && along < room - SHORTEST);
  if (!stop) throw new SketchError("Nothing lies ahead of this end to extend it to.");
  return [end, stop];
}

/** What `extend` would add. */
export function addedPiece(sketch: Sketch, id: string, place: Vec2): Shape {
  const element = ownElement(sketch, id);
  const [end, { at }] = reach(sketch, element, place);
  const tip = positionOf(element, end);
  return end === "end" ? pieceOf(element, tip, at) : pieceOf(element, at, tip);
}

/** Lengthens a line or arc at the end that is nearer to a place, up to the next element, and ties it there. */
export function extend(sketch: Sketch, id: string, place: Vec2, options: DrawOptions = {}): Sketch {
  const element = ownElement(sketch, id);
  const [end, stop] = reach(sketch, element, place);
  const builder = new SketchBuilder(endedAt(sketch, element, end, stop, options), options);
  // What met the old end stays on the element.
  const [partner] = endsAt(builder.unsolved().elements, positionOf(element, end)).filter((met) => !met.element.edge);
  if (partner) builder.guess("coincident", { element: partner.element.id, dock: partner.dock }, whole(id));
  return builder.finish().solution.sketch;
}
