// Any profile, as a sketch and the step that sweeps it.
import { cross, dot, type Vec2, type Vec3 } from "../../geometry/vector";
import { toSpace } from "../../kernel/modelling/frame";
import type { InputsOf, Step } from "../../model/operations";
import { AXES } from "../../model/operations/placement";
import type { FeatureReport } from "../../recognition/report";
import { isSquare, type Swept, trued } from "../shape/view";
import { sketchPlaneAt } from "./footing";
import type { History } from "./history";
import { AXIS_LINE, sketchOf } from "./sketch";

export type Leaves = InputsOf<"cut">["leaves"];

export interface Naming {
  name: string;
  feature?: FeatureReport;
}

/** The sketch of a prism at a level, and the way in which a step goes from there toward the viewer and away. */
export function prismSketch(
  history: History,
  { view, areas }: Swept,
  level: number,
  { name, feature }: Naming,
  face?: string,
) {
  const plane = sketchPlaneAt(history, view.frame.normal, level, face);
  const place = (point: Vec2) => plane.flat(toSpace(view.frame, point, level));
  const sketch = history.step(
    "sketch",
    { ...plane.inputs, sketch: sketchOf({ areas, place, feature }, history.sizes) },
    `${name} sketch`,
  );
  const [up, down] = plane.isFlipped ? (["in", "out"] as const) : (["out", "in"] as const);
  return { steps: [...plane.steps, sketch], profile: { sketch: sketch.id }, up, down };
}

export function revolveSteps(
  history: History,
  { view, areas }: Swept,
  naming: Naming,
  inputs: Partial<InputsOf<"revolve">>,
): Step[] {
  const { origin, normal: axis, y } = view.frame;
  const normal = [AXES.z, AXES.y, AXES.x].find((way) => isSquare(way, axis)) ?? y;
  const outward: Vec3 = trued(cross(normal, axis));
  const plane = sketchPlaneAt(history, normal, dot(origin, normal));
  const place = (point: Vec2) => plane.flat(toSpace({ origin, x: outward, y: axis, normal }, point));
  const heights = areas.flatMap(({ loops }) => loops[0].map(({ from }) => from[1]));
  const ends: [Vec2, Vec2] = [
    [0, Math.floor(Math.min(...heights)) - 2],
    [0, Math.ceil(Math.max(...heights)) + 2],
  ];
  const drawing = sketchOf({ areas, place, axis: ends, feature: naming.feature }, history.sizes);
  const sketch = history.step("sketch", { ...plane.inputs, sketch: drawing }, `${naming.name} sketch`);
  const revolve = history.step("revolve", { profile: { sketch: sketch.id }, axis: AXIS_LINE, ...inputs }, naming.name);
  return [...plane.steps, sketch, revolve];
}
