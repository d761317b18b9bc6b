import type { Cut } from "../plan/cuts";
import { polygonArea } from "../shape/area";
import { rangeOf } from "../shape/probed-part";
import { isNear } from "../shape/view";
import type { History } from "./history";
import type { Option } from "./option";

/** A `groove` step, if the cut is a rectangle whose walls end at a cylinder of the part. */
export function grooveOption(history: History, cut: Cut, name: string): Option | undefined {
  const { view, areas, faces, feature } = cut;
  const stretches = areas.flatMap(({ loops }) => loops.flat());
  const isSquare = stretches.every(({ from, to, arc }) => !arc && (isNear(from[0], to[0]) || isNear(from[1], to[1])));
  const closed = stretches.filter(({ open }) => !open);
  const floor = closed.find(({ from, to }) => isNear(from[0], to[0]))?.from[0];
  if (!isSquare || stretches.length !== 4 || closed.length !== 3 || floor === undefined || feature?.family !== "GROOVE")
    return undefined;
  const [near, far] = rangeOf(stretches.map(({ from }) => from[1]));
  const [inner, outer] = rangeOf(faces.flatMap(({ points }) => points.map((point) => view.flat(point)[0])));
  const isInside = stretches.some(({ from }) => isNear(from[0], 0));
  const rim = isInside ? inner : outer;
  const { sizes, survey } = history;
  const [face] = survey.faces.flatMap(({ names, cylinder }, index) => {
    const heights = survey.edges
      .filter((edge) => edge.faces.includes(index))
      .flatMap(({ points }) => points.map((point) => view.flat(point)[1]));
    const [low, high] = rangeOf(heights);
    const isAround = cylinder?.hollow === isInside && low < near && high > far;
    const isBeyond = cylinder && (isInside ? cylinder.radius < rim + 0.01 : cylinder.radius > rim - 0.01);
    const isCoaxial = cylinder && view.locusOf({ kind: "cylinder", ...cylinder, axis: cylinder.direction });
    return isAround && isBeyond && isCoaxial ? [{ name: names[0], radius: cylinder.radius }] : [];
  });
  if (!face) return undefined;
  const inputs = {
    face: face.name,
    x: sizes.length((near + far) / 2),
    width: sizes.of(feature, far - near, "width"),
    depth: sizes.of(feature, Math.abs(face.radius - floor), "depth"),
  };
  const taken = polygonArea([
    [floor, near],
    [face.radius, near],
    [face.radius, far],
    [floor, far],
  ]);
  return { steps: [history.step("groove", inputs, name)], swept: { ...cut, areas: [taken] } };
}
