import { useMemo } from "react";
import type { Vec2 } from "../../../../core/geometry/vector";
import { bearing, distance2D, lerp2D, polar } from "../../../../core/geometry/vector-2d";
import { isMadeByRule } from "../../../../core/rewriting/detailing/details";
import { crossings, curveOf, gapTo, headingAt, pointAt } from "../../../../core/sketch/curve";
import { TURN } from "../../../../core/sketch/plane";
import {
  CONSTRAINTS,
  type Constraint,
  type ConstraintType,
  type Element,
  elementsById,
  isShownDimension,
  operandOf,
  positionOf,
  type Sketch,
} from "../../../../core/sketch/sketch";
import { boundsOf, type ScreenPlane } from "../state/screen-plane";
import { GLYPHS } from "../tools/icons";

// In pixels.
const SIZE = 15;
const SHORTEST_CURVE = 22;

/** With more, only those that are marked are drawn. */
const MOST_SHOWN = 300;

export function Glyph({ type, at: [x, y] }: { type: ConstraintType; at: Vec2 }) {
  return (
    <g transform={`translate(${Math.round(x)} ${Math.round(y)})`}>
      <rect x={-SIZE / 2} y={-SIZE / 2} width={SIZE} height={SIZE} rx={3} />
      <path d={GLYPHS[type]} transform="scale(0.46) translate(-12 -12)" />
    </g>
  );
}

/** Where a constraint shows. A spot on a curve has the curve's heading and length. */
function spotsOf(
  { type, refs }: Constraint,
  elements: Map<string, Element>,
): { at: Vec2; heading?: number; length?: number }[] {
  const operands = refs.map(({ element, dock }) => ({ element: elements.get(element) as Element, dock }));
  const points = operands.filter(({ element, dock }) => operandOf(element, dock) === "p");
  if (points.length > 0) {
    const places = points.map(({ element, dock }) => ({ at: positionOf(element, dock) }));
    return type === "coincident" ? places.slice(0, 1) : places;
  }
  const curves = operands.flatMap(({ element }) => curveOf(element) ?? []);
  const [contact] = type === "tangent" && curves.length === 2 ? crossings(curves[0], curves[1], 1e-5) : [];
  if (contact) return [{ at: contact, length: Math.min(...curves.map(({ length }) => length)) }];
  return curves.map((curve) => ({
    at: pointAt(curve, curve.length / 2),
    heading: headingAt(curve, curve.length / 2),
    length: curve.length,
  }));
}

interface PlacedGlyph {
  key: string;
  constraint: Constraint;
  pixel: Vec2;
}

/** Each takes the first place round its spot that is clear of curves and other glyphs. `wanted` are always shown. */
function placeGlyphs(sketch: Sketch, screenPlane: ScreenPlane, showsAll: boolean, wanted: Set<string>): PlacedGlyph[] {
  const elements = elementsById(sketch);
  const curves = sketch.elements.flatMap((element) => curveOf(element) ?? []);
  const middle = lerp2D(...boundsOf(sketch), 0.5);
  // Two points that meet show it by being one.
  const isJoint = ({ type, refs }: Constraint) =>
    type === "coincident" && refs.every(({ element, dock }) => dock || elements.get(element)?.kind === "point");
  // The many constraints of a detail, an offset or a mirror image would bury it.
  const isQuiet = (constraint: Constraint) =>
    isJoint(constraint) || isMadeByRule(constraint) || constraint.hidden || constraint.type === "symmetric";
  const spots = sketch.constraints
    .filter(
      (constraint) =>
        !isShownDimension(constraint) && (wanted.has(constraint.id) || (showsAll && !isQuiet(constraint))),
    )
    .flatMap((constraint) => spotsOf(constraint, elements).map((spot, index) => ({ ...spot, constraint, index })))
    .filter(({ at }) => screenPlane.shows(screenPlane.project(at)))
    .map((spot) => ({
      ...spot,
      isUsual: showsAll && !isQuiet(spot.constraint) && (spot.length ?? Infinity) > SHORTEST_CURVE * screenPlane.pixel,
    }));
  const usual = spots.filter(({ isUsual }) => isUsual);
  // Those that are always there come first, so that they keep their places.
  const shown = new Set([
    ...(usual.length > MOST_SHOWN ? [] : usual),
    ...spots.filter(({ constraint }) => wanted.has(constraint.id)).slice(0, MOST_SHOWN),
  ]);
  const taken: Vec2[] = [];
  return [...shown].map(({ at, heading, constraint, index }) => {
    const size = SIZE * screenPlane.pixel;
    const near = curves.filter((curve) => gapTo(curve, at) < 3 * size);
    // Inside the outline if it can be, since dimensions stand outside.
    const across = heading === undefined ? bearing(at, middle) : heading + TURN / 4;
    const inwards = Math.cos(across - bearing(at, middle)) < 0 ? across + TURN / 2 : across;
    const places = [1, 1.55, 2.2].flatMap((far) =>
      [0, 4, 1, -1, 3, -3, 2, -2].map((eighths) => polar(at, far * size, inwards + (eighths * TURN) / 8)),
    );
    const vacant = places.filter((place) => taken.every((other) => distance2D(place, other) > 1.15 * size));
    const place =
      vacant.find((one) => near.every((curve) => gapTo(curve, one) > 0.75 * size)) ?? vacant[0] ?? places[0];
    taken.push(place);
    return { key: `${constraint.id} ${index}`, constraint, pixel: screenPlane.project(place) };
  });
}

interface GlyphsProps {
  sketch: Sketch;
  screenPlane: ScreenPlane;
  showsAll: boolean;
  /** Of the constraints that are pointed at, selected or in conflict. */
  states: Map<string, string>;
}

export function Glyphs({ sketch, screenPlane, showsAll, states }: GlyphsProps) {
  const marked = JSON.stringify([...states.keys()]);
  const placed = useMemo(
    () => placeGlyphs(sketch, screenPlane, showsAll, new Set(JSON.parse(marked))),
    [sketch, screenPlane, showsAll, marked],
  );
  return placed.map(({ key, constraint: { id, type }, pixel }) => (
    <g key={key} className={`glyph ${states.get(id) ?? ""}`} data-constraint={id}>
      <title>{`${CONSTRAINTS[type].label} ${id}`}</title>
      <Glyph type={type} at={pixel} />
    </g>
  ));
}
