import type { Vec2 } from "../../geometry/vector";
import { toSpace } from "../../kernel/modelling/frame";
import type { Step } from "../../model/operations";
import type { Blank } from "../plan/blank";
import { isTurned, type Subject } from "../plan/subject";
import { rangeOf } from "../shape/probed-part";
import { axisNameOf, isNear } from "../shape/view";
import type { History } from "./history";
import { prismSketch, revolveSteps } from "./sweeps";

/** The plainest steps that make the blank. */
export function startSteps(history: History, subject: Subject, blank: Blank): Step[] {
  if (blank.view.kind === "revolution")
    return shaftSteps(history, subject, blank) ?? revolveSteps(history, blank, { name: "Turned profile" }, {});
  const { sizes } = history;
  const { loops } = blank.areas[0];
  const isBlock =
    loops.flat().length === 4 &&
    loops[0].every(({ from, to, arc }) => !arc && (isNear(from[0], to[0]) || isNear(from[1], to[1])));
  const [low, high] = blank.levels;
  if (!isBlock) {
    const { steps, profile, up } = prismSketch(history, blank, low, { name: "Outline" });
    const height = sizes.parameter("blank", "height", high - low);
    return [...steps, history.step("extrude", { profile, height, direction: up }, "Outline")];
  }
  const corners = loops[0].flatMap(({ from }) => blank.levels.map((level) => toSpace(blank.view.frame, from, level)));
  const ranges = [0, 1, 2].map((k) => rangeOf(corners.map((corner) => corner[k])));
  const [x, y, z] = ranges.map(([from]) => sizes.length(from));
  const [length, width, height] = ["length", "width", "height"].map((size, k) =>
    sizes.parameter("blank", size, ranges[k][1] - ranges[k][0]),
  );
  return [history.step("block", { length, width, height, x, y, z })];
}

/** A bar or a stepped shaft, if the profile is straight lines that go one way along the axis. */
function shaftSteps(history: History, subject: Subject, { view, areas }: Blank): Step[] | undefined {
  const { sizes } = history;
  const [loop] = areas[0].loops;
  const axis = axisNameOf(view.frame.normal);
  const isOnAxis = ([radius]: Vec2) => isNear(radius, 0);
  const walls = loop
    .filter(({ from, to }) => !isNear(from[1], to[1]) && !(isOnAxis(from) && isOnAxis(to)))
    .sort((a, b) => a.from[1] - b.from[1]);
  const isPlain = walls.every(({ from, to }) => to[1] > from[1] && !isOnAxis(from) && !isOnAxis(to));
  if (!axis || !isPlain || loop.some(({ arc }) => arc)) return undefined;
  const [x, y, z] = toSpace(view.frame, [0, 0], walls[0].from[1]).map((place) => sizes.length(place));
  const diameterOf = (radius: number) => {
    const own = subject.features.find(
      (feature) =>
        isTurned(feature) && feature.family === "LONGTURN" && isNear(Number(feature.attributes.diameter), 2 * radius),
    );
    return own
      ? sizes.parameter(sizes.stemOf("section", radius.toFixed(3)), "diameter", 2 * radius)
      : sizes.length(2 * radius);
  };
  const sections = walls.map(({ from, to }) => ({
    diameter: diameterOf(from[0]),
    length: sizes.length(to[1] - from[1]),
    endDiameter: isNear(from[0], to[0]) ? 0 : diameterOf(to[0]),
  }));
  if (sections.length > 1 || sections[0].endDiameter !== 0) return [history.step("shaft", { sections, axis, x, y, z })];
  const length = sizes.parameter("blank", "length", walls[0].to[1] - walls[0].from[1]);
  return [history.step("bar", { diameter: sections[0].diameter, length, axis, x, y, z })];
}
