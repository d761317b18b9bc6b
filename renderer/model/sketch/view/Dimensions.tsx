import type { DisplayUnits } from "../../../../core/expression/units";
import type { Vec2 } from "../../../../core/geometry/vector";
import { lerp2D, polar, subtract2D } from "../../../../core/geometry/vector-2d";
import { type Gauge, gaugeOf } from "../../../../core/sketch/editing/gauge";
import { type Constraint, elementsById, isShownDimension, nameOf, type Sketch } from "../../../../core/sketch/sketch";
import { widthOf } from "../../../viewer/marks";
import { boundsOf, type ScreenPlane } from "../state/screen-plane";
import { drawDimension, placesFor, runTogether } from "./dimension-layout";
import { dimensionText } from "./wording";

export interface PlacedDimension {
  dimension: Constraint;
  gauge: Gauge;
  label: Vec2;
  text: string;
}

const HEIGHT = 18;
const MOST_SHOWN = 200;

/** Those in sight. A text without a place of its own gets one that no other has. */
export function placeDimensions(
  sketch: Sketch,
  sizes: Map<string, number>,
  screenPlane: ScreenPlane,
  units: DisplayUnits,
): PlacedDimension[] {
  const elements = elementsById(sketch);
  const middle = lerp2D(...boundsOf(sketch), 0.5);
  const placed: PlacedDimension[] = [];
  const placedFirst = sketch.constraints.filter(isShownDimension).sort((a, b) => +!a.label - +!b.label);
  for (const dimension of placedFirst) {
    const gauge = gaugeOf(dimension, elements);
    const text = dimensionText(dimension, sizes.get(dimension.id), units);
    const isClear = (place: Vec2) =>
      placed.every((other) => {
        if (runTogether(gauge, place, other.gauge, other.label, screenPlane.pixel)) return false;
        const [x, y] = subtract2D(screenPlane.project(place), screenPlane.project(other.label));
        return Math.abs(y) > HEIGHT + 4 || Math.abs(x) > (widthOf(text) + widthOf(other.text)) / 2;
      });
    const places = dimension.label ? [dimension.label] : placesFor(gauge, middle, screenPlane.pixel);
    const label = (dimension.label ? undefined : places.find(isClear)) ?? places[0];
    if (!screenPlane.shows(screenPlane.project(label))) continue;
    placed.push({ dimension, gauge: gaugeOf({ ...dimension, label }, elements), label, text });
    if (placed.length === MOST_SHOWN) break;
  }
  return placed;
}

interface MarkProps {
  placed: PlacedDimension;
  screenPlane: ScreenPlane;
  state: string;
}

export function DimensionLines({ placed: { dimension, gauge, label }, screenPlane, state }: MarkProps) {
  const { lines, arrows } = drawDimension(gauge, label, screenPlane.pixel, dimension.type === "diameter");
  const heads = arrows.map(([tip, heading]) => [
    tip,
    ...[-0.27, 0.27].map((spread) => polar(tip, -9 * screenPlane.pixel, heading + spread)),
  ]);
  return (
    <g className={`dimension ${state}`}>
      <path d={screenPlane.path(lines)} />
      <path className="heads" d={screenPlane.path(heads)} />
    </g>
  );
}

export function DimensionText({ placed: { dimension, label, text }, screenPlane, state }: MarkProps) {
  const [x, y] = screenPlane.project(label).map(Math.round);
  const width = widthOf(text) - 2;
  return (
    <g
      className={`dimension ${state} ${dimension.driven ? "driven" : ""}`}
      transform={`translate(${x} ${y})`}
      data-constraint={dimension.id}
    >
      <title>{[nameOf(dimension), dimension.value ?? "driven"].join(" = ")}</title>
      <rect x={-width / 2} y={-HEIGHT / 2} width={width} height={HEIGHT} rx={4} />
      <text>{text}</text>
    </g>
  );
}
