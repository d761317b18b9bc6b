import type { Vec2 } from "../../geometry/vector";
import { cross2D, distance2D, subtract2D } from "../../geometry/vector-2d";
import { type Curve, curveOf, gapTo, headingAt, placeOf } from "../curve";
import { beside, footOn, meetings } from "../plane";
import { type Constraint, type Element, positionOf, type Ref, type Sketch, SketchError } from "../sketch";
import { type Drawn, type DrawOptions, freshName, idsOf, type Size, SketchBuilder } from "./builder";
import { arcShape, lineShape } from "./draw";
import { type End, endOf, endsAt, otherEnd, startOf, TOUCH, whole } from "./refs";
import { endToEnd, mapRefs, spansLine, withAnglesKept, withElement, withEnd } from "./reshape";

/** One of the two lines or arcs of a corner. */
interface Leg {
  element: Element;
  dock: End;
  curve: Curve;
  /** The direction in which it leaves the corner. */
  heading: number;
}

/** Legs that are within this angle of a straight line make no corner. */
const FLAT = 1e-4;

function legsAt({ elements }: Sketch, corner: Vec2): Leg[] | undefined {
  const all = endsAt(elements, corner).filter(({ element }) => !element.edge);
  const plain = all.filter(({ element }) => !element.construction);
  const legs = (plain.length > 0 ? plain : all).flatMap(({ element, dock }): Leg[] => {
    const curve = curveOf(element);
    if (!curve) return [];
    const heading = dock === "start" ? headingAt(curve, 0) : headingAt(curve, curve.length) + Math.PI;
    return [{ element, dock, curve, heading }];
  });
  return legs.length === 2 && Math.abs(Math.sin(legs[1].heading - legs[0].heading)) > FLAT ? legs : undefined;
}

/** Whether just two lines or arcs end here, at an angle. */
export const isCorner = (sketch: Sketch, place: Vec2): boolean => legsAt(sketch, place) !== undefined;

function roundAt(sketch: Sketch, corner: Vec2, radius: number) {
  const legs = legsAt(sketch, corner);
  if (!legs) throw new SketchError("Click a corner where just two lines or arcs end.");
  const turn = Math.sign(Math.sin(legs[1].heading - legs[0].heading));
  const [a, b] = legs.map(({ curve, dock }, at) =>
    beside(curve.locus, radius * turn * (at === 0 ? 1 : -1) * (dock === "start" ? 1 : -1)),
  );
  const [centre] = (a && b ? meetings(a, b, TOUCH) : []).sort((p, q) => distance2D(p, corner) - distance2D(q, corner));
  const feet = centre ? legs.map(({ curve }) => footOn(curve.locus, centre)) : [];
  const isWithin = ({ curve }: Leg, at: number) => {
    const along = placeOf(curve, feet[at]);
    return gapTo(curve, feet[at]) < TOUCH && Math.min(along, curve.length - along) > 100 * TOUCH;
  };
  if (!centre || !legs.every(isWithin)) throw new SketchError("That radius is too large for this corner.");
  const first = cross2D(subtract2D(feet[0], centre), subtract2D(feet[1], centre)) > 0 ? 0 : 1;
  return { legs, feet, first, arc: arcShape(centre, feet[first], feet[1 - first]) };
}

/** The arc that `roundCorner` would add. */
export const roundShape = (sketch: Sketch, corner: Vec2, radius: number) => roundAt(sketch, corner, radius).arc;

/** An angle between the two legs is taken from the point that stands for their corner. */
function fromCorner(constraint: Constraint, legs: Leg[], point: string): Constraint {
  const ends = constraint.refs.flatMap((ref): Ref[] => {
    const leg = legs.find(({ element }) => element.id === ref.element && !ref.dock);
    return leg ? [{ element: ref.element, dock: otherEnd(leg.dock) }] : [];
  });
  const isBetween = constraint.type === "angle" && ends.length === 2;
  return isBetween ? { ...constraint, refs: [ends[0], whole(point), ends[1]] } : constraint;
}

/**
 * Rounds a corner with a tangent arc, which gets a dimension, or is made equal to the arc `like`. A point stays where
 * the corner was if constraints need it, so that lengths and places keep their meaning. The arc is the first new element.
 */
export function roundCorner(
  sketch: Sketch,
  corner: Vec2,
  radius: number,
  size: Size | { like: string } = { value: radius },
  options: DrawOptions = {},
): Drawn {
  const { legs, feet, first, arc: shape } = roundAt(sketch, corner, radius);
  const point = freshName("point", idsOf(sketch));
  const isAtCorner = (ref: Ref) => legs.some(({ element, dock }) => ref.element === element.id && ref.dock === dock);
  let changed = legs.reduce((grown, { element }) => endToEnd(grown, element), sketch);
  const spans: [id: string, leg: Leg][] = [];
  for (const [at, leg] of legs.entries()) {
    const { element, dock } = leg;
    const isFixed = ({ type, refs: [ref] }: Constraint) => type === "fixed" && ref.element === element.id && !ref.dock;
    const needsSpan = (one: Constraint) => spansLine(one, element) || (element.kind === "line" && isFixed(one));
    if (changed.constraints.some(needsSpan)) {
      // A guide takes the place of the whole line, for its midpoint or its equal.
      const id = freshName("line", idsOf(changed));
      const span = { id, ...lineShape(positionOf(element, "start"), positionOf(element, "end")), construction: true };
      changed = mapRefs({ ...changed, elements: [...changed.elements, span] }, (ref, one) =>
        ref.element === element.id && !ref.dock && needsSpan(one) ? whole(id) : ref,
      );
      spans.push([id, leg]);
    }
    changed = withElement(changed, withEnd(element, dock, feet[at]));
  }
  const constraints = changed.constraints
    .filter(({ type, refs }) => !(type === "coincident" && refs.every(isAtCorner)))
    .map((constraint) => fromCorner(constraint, legs, point));
  changed = mapRefs({ ...changed, constraints }, (ref) => (isAtCorner(ref) ? whole(point) : ref));
  const keepsCorner =
    spans.length > 0 || changed.constraints.some(({ refs }) => refs.some((ref) => ref.element === point));
  if (keepsCorner) changed.elements.push({ id: point, kind: "point", x: corner[0], y: corner[1], construction: true });

  const ids = legs.map(({ element }) => element.id);
  const builder = new SketchBuilder(withAnglesKept(sketch, changed, ids), options);
  const arc = builder.add({ ...shape, ...(legs[0].element.construction && { construction: true }) });
  for (const [id, { element, dock }] of spans) {
    builder.require("coincident", { element: id, dock }, whole(point));
    builder.require("coincident", { element: id, dock: otherEnd(dock) }, { element: element.id, dock: otherEnd(dock) });
  }
  for (const [at, { element, dock }] of legs.entries()) {
    if (keepsCorner) builder.guess("coincident", whole(point), whole(element.id));
    builder.require("coincident", { element: element.id, dock }, at === first ? startOf(arc) : endOf(arc));
    builder.require("tangent", whole(element.id), whole(arc));
  }
  if ("like" in size) builder.require("equal", whole(size.like), whole(arc));
  else builder.dimension("radius", [whole(arc)], size);
  return builder.finish();
}
