import type { Vec2 } from "../../../../core/geometry/vector";
import { crossings, curveOf, headingAt, pointAt } from "../../../../core/sketch/curve";
import { bearing, between, gap, polar } from "../../../../core/sketch/plane";
import {
  CONSTRAINTS,
  type Constraint,
  type ConstraintType,
  type Element,
  elementsById,
  isDimension,
  operandOf,
  positionOf,
  type Sketch,
} from "../../../../core/sketch/sketch";
import { GLYPHS } from "../icons";
import type { Sheet } from "../state/sheet";
import { boundsOf } from "./Geometry";

// In pixels.
const SIZE = 15;
const SHORTEST_CURVE = 22;

/** With more, only those that are selected or in conflict are drawn. */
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

interface GlyphsProps {
  sketch: Sketch;
  sheet: Sheet;
  showsAll: boolean;
  stateOf(constraint: string): string;
}

export function Glyphs({ sketch, sheet, showsAll, stateOf }: GlyphsProps) {
  const elements = elementsById(sketch);
  const middle = between(...boundsOf(sketch), 0.5);
  // Two points that meet show it by being one.
  const isJoint = ({ type, refs }: Constraint) =>
    type === "coincident" && refs.every(({ element, dock }) => dock || elements.get(element)?.kind === "point");
  const spots = sketch.constraints
    .filter((constraint) => !isDimension(constraint) && (stateOf(constraint.id) || (showsAll && !isJoint(constraint))))
    .flatMap((constraint) => spotsOf(constraint, elements).map((spot, index) => ({ ...spot, constraint, index })))
    .filter(
      ({ at, length = Infinity, constraint }) =>
        sheet.shows(sheet.project(at)) && (stateOf(constraint.id) || length > SHORTEST_CURVE * sheet.pixel),
    );
  const shown =
    spots.length > MOST_SHOWN ? spots.filter(({ constraint }) => stateOf(constraint.id)).slice(0, MOST_SHOWN) : spots;
  const taken: Vec2[] = [];
  return shown.map(({ at, heading, constraint: { id, type }, index }) => {
    // Inside the outline, since dimensions stand outside; those at one spot line up.
    const across = heading === undefined ? bearing(at, middle) : heading + Math.PI / 2;
    const [first] = [1, -1]
      .map((side) => polar(at, side * 14 * sheet.pixel, across))
      .sort((a, b) => gap(a, middle) - gap(b, middle));
    const row = [0, 1, -1, 2, -2, 3].map((step) =>
      sheet.project(polar(first, step * (SIZE + 2) * sheet.pixel, heading ?? 0)),
    );
    const place = row.find((pixel) => taken.every((other) => gap(pixel, other) > SIZE)) ?? row[0];
    taken.push(place);
    return (
      <g key={`${id} ${index}`} className={`glyph ${stateOf(id)}`} data-constraint={id}>
        <title>{`${CONSTRAINTS[type].label} ${id}`}</title>
        <Glyph type={type} at={place} />
      </g>
    );
  });
}
