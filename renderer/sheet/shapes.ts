// What the flat view draws and can be pointed at, as SVG paths in the flat's millimetres.
import { type Bounds, boundsOf, type Loop } from "../../core/geometry/loop";
import type { Bend, FlatPattern, Side, Stroke } from "../../core/sheet/flat-pattern";
import { pointOnStroke, polygonOf } from "../../core/sheet/strokes";

export interface Shape {
  /** An edge is a stretch of the outline that is a feature of its own, such as a notch. */
  kind: "flange" | "bend" | "edge" | "cut-out" | "mark";
  path: string;
  faces: number[];
  feature: string | null;
  bounds: Bounds;
}

const regionPath = (loops: Loop[]): string => loops.map((loop) => `M${loop.join("L")}Z`).join("");

/** An arc goes in two halves, since one SVG arc cannot be a circle. */
export function strokesPath(strokes: readonly Stroke[]): string {
  const pieces = strokes.map((stroke, index) => {
    const before = strokes[index - 1]?.end;
    const isJoined = before && Math.hypot(before[0] - stroke.start[0], before[1] - stroke.start[1]) < 1e-3;
    const start = isJoined ? "" : `M${stroke.start}`;
    if (stroke.kind === "line") return `${start}L${stroke.end}`;
    const arc = `A${stroke.radius},${stroke.radius} 0 0 ${stroke.sweep > 0 ? 1 : 0} `;
    return `${start}${arc}${pointOnStroke(stroke, 0.5)}${arc}${stroke.end}`;
  });
  return pieces.join("");
}

export const bendLinePath = ({ spans }: Bend): string => spans.map(([from, to]) => `M${from}L${to}`).join("");

const facesOf = (sides: Side[]): number[] => [...new Set(sides.flatMap(({ face }) => face ?? []))];

/** In the order of drawing, so that the smaller lie on top. */
export function shapesOf({ flanges, bends, outline, cutOuts, marks, tolerance }: FlatPattern): Shape[] {
  const panel = (kind: Shape["kind"], { region, faces, feature }: Bend | FlatPattern["flanges"][number]): Shape[] =>
    region.length > 0 ? [{ kind, path: regionPath(region), faces, feature, bounds: boundsOf(region) }] : [];
  const stroked = (kind: Shape["kind"], strokes: Stroke[], faces: number[], feature: string | null): Shape => {
    const points = [...polygonOf(strokes, Math.max(tolerance, 0.05)), ...strokes.map(({ end }) => end)];
    return { kind, path: strokesPath(strokes), faces, feature, bounds: boundsOf([points]) };
  };
  const panels = new Set([...flanges, ...bends].map(({ feature }) => feature));
  const edges = (sides: Side[]): Shape[] => {
    const byFeature = new Map<string, Side[]>();
    for (const side of sides) {
      if (side.feature && !panels.has(side.feature))
        byFeature.set(side.feature, [...(byFeature.get(side.feature) ?? []), side]);
    }
    return [...byFeature].map(([feature, own]) => stroked("edge", own, facesOf(own), feature));
  };
  return [
    ...flanges.flatMap((flange) => panel("flange", flange)),
    ...bends.flatMap((bend) => panel("bend", bend)),
    ...edges(outline.sides),
    ...marks.map(({ rim, faces, feature }) => stroked("mark", rim, faces, feature)),
    ...cutOuts.flatMap(({ sides, feature }) => [
      stroked("cut-out", sides, facesOf(sides), feature),
      ...(feature ? [] : edges(sides)),
    ]),
  ];
}
