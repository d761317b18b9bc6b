import type { Vec2 } from "../../geometry/vector";
import { type Side, withoutEmptySides } from "../../kernel/modelling/sweep";
import { type Band, measureHole, plugOf } from "./bored-faces";
import { choice, pick, size } from "./fields";
import { type Action, defineOperation, demand } from "./operation";

const CLOSE = 1e-4;

export const editHole = defineOperation({
  label: "Edit hole",
  hint: "Change the diameter or depth of a recognized hole, or fill it.",
  group: "retired",
  fields: {
    hole: pick("hole", "Hole", "Delete this step, and use Edit feature"),
    change: choice("Change", { diameter: "Diameter", depth: "Diameter and depth", fill: "Fill it" }, "diameter"),
    diameter: size("Diameter", 8, { when: { change: ["diameter", "depth"] } }),
    depth: size("Depth", 15, { when: { change: ["depth"] } }),
  },
  summary: ({ change, diameter, depth }, show) =>
    ({ fill: "filled", diameter: `⌀${show(diameter)}`, depth: `⌀${show(diameter)} × ${show(depth)}` })[change],
  plan({ hole, change, diameter, depth }, { id, survey }) {
    const { frame, bands } = measureHole(survey, hole);
    const plugs = bands.map((band) => plugOf(band, frame, `${id}/plug`, survey));
    const fill: Action = { kind: "fill", tools: plugs, faces: hole.faces };
    if (change === "fill") return [fill];
    const outline = resized(bands, diameter / 2, change === "depth" ? depth : undefined);
    return [fill, { kind: "cut", tools: [{ kind: "revolution", name: id, frame, outline }] }];
  },
});

/** The hole's outline with its narrowest cylinder changed. The rest keeps its size, and cones keep their angle. */
function resized(bands: Band[], radius: number, depth?: number): Side[] {
  const known = bands.every(({ face }) => face.cylinder || face.cone);
  demand(known, "This hole has faces other than cylinders and cones. Fill it, and drill a new one.");
  const old = Math.min(...bands.flatMap(({ face }) => face.cylinder?.radius ?? []));
  const bore = bands.filter(({ face }) => face.cylinder && face.cylinder.radius < old + CLOSE);
  const [start, end] = [bore[0].top[1], Math.min(...bore.map(({ bottom }) => bottom[1]))];
  const others = withoutTwins(bands.filter((band) => !bore.includes(band)));
  const above = others.filter(({ top }) => top[1] > start).flatMap(({ top, bottom }) => [top, bottom]);
  const below = others.filter(({ top }) => top[1] <= start).flatMap(({ top, bottom }) => [top, bottom]);
  const shift = depth === undefined ? 0 : bands[0].top[1] - depth - end;

  const upper = leadingAway([old, start], above.reverse(), radius).reverse();
  const lower = leadingAway([old, end], below, radius).map(([r, height]): Vec2 => [r, height + shift]);
  const narrower = upper.slice(0, -1).some(([r]) => r <= radius);
  demand(!narrower, "The hole would be wider than its counterbore or countersink.");
  demand(lower[0][1] < upper[upper.length - 1][1], "The hole would end within its counterbore or countersink.");

  // On a slope or a round face, a wider hole comes out beyond the ends of the old one.
  if (bands[0].openAbove) upper[0] = [upper[0][0], upper[0][1] + radius];
  if (depth === undefined && lower.length === 1 && bore.some((band) => band.openBelow))
    lower[0] = [radius, end - radius];
  return withoutEmptySides([
    { from: [0, upper[0][1]], role: "mouth" },
    ...upper.map((from, index) => ({ from, role: index === upper.length - 1 ? "bore" : `mouth-${index + 1}` })),
    ...lower.map((from, index) => ({ from, role: index === 0 ? "floor" : `exit-${index}` })),
    { from: [0, lower[lower.length - 1][1]], role: "axis" },
  ]);
}

/** The contour from one end of the bore on, once the bore has a new radius. */
function leadingAway([old, height]: Vec2, contour: Vec2[], radius: number): Vec2[] {
  const [near, far, ...rest] = contour;
  if (!near || Math.abs(near[0] - old) > CLOSE) return [[radius, height], ...contour];
  const slope = (far[1] - near[1]) / (far[0] - near[0]);
  const isDrillPoint = far[0] < CLOSE;
  if (isDrillPoint)
    return [
      [radius, height],
      [0, height - slope * radius],
    ];
  return [[radius, height + slope * (radius - old)], far, ...rest];
}

/** One of each set of faces that make a band between them, as two half cylinders do. */
function withoutTwins(bands: Band[]): Band[] {
  return bands.filter(
    ({ top }, index) =>
      index === 0 || Math.hypot(top[0] - bands[index - 1].top[0], top[1] - bands[index - 1].top[1]) > CLOSE,
  );
}
