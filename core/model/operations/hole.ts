import { radians } from "../../geometry/vector";
import type { Side } from "../../kernel/modelling/sweep";
import { angle, choice, placement, size, type Values } from "./fields";
import { defineOperation, demand } from "./operation";
import { placedFrame, reachOf } from "./placement";
import { depthField, extentField } from "./prisms";
import { THREAD_LABELS, THREAD_NAMES, THREADS } from "./threads";

const COUNTERBORE = { when: { mouth: ["counterbore"] } };
const COUNTERSINK = { when: { mouth: ["countersink"] } };

const fields = {
  ...placement("Click where the hole goes"),
  thread: choice("Thread", { none: "None", ...THREAD_LABELS }, "none"),
  diameter: size("Diameter", 8, { when: { thread: ["none"] } }),
  extent: extentField("through"),
  depth: depthField(15),
  threadLength: size("Thread length", 10, { when: { thread: THREAD_NAMES, extent: ["blind"] } }),
  bottom: choice("Bottom", { point: "Drill point", flat: "Flat" }, "point", { when: { extent: ["blind"] } }),
  pointAngle: angle("Point angle", 118, { when: { extent: ["blind"], bottom: ["point"] } }),
  mouth: choice("Mouth", { plain: "Plain", counterbore: "Counterbore", countersink: "Countersink" }, "plain"),
  counterboreDiameter: size("Counterbore diameter", 14, COUNTERBORE),
  counterboreDepth: size("Counterbore depth", 8, COUNTERBORE),
  countersinkDiameter: size("Countersink diameter", 14, COUNTERSINK),
  countersinkAngle: angle("Countersink angle", 90, COUNTERSINK),
};

export const hole = defineOperation({
  label: "Hole",
  hint: "Drill a through or blind hole, with a counterbore, a countersink or a thread.",
  group: "mill",
  fields,
  summary({ thread, diameter, extent, depth }, show) {
    return `${thread === "none" ? `⌀${show(diameter)}` : thread} ${extent === "blind" ? `× ${show(depth)}` : "through"}`;
  },
  plan(values, { id, survey }) {
    const blind = values.extent === "blind";
    const radius = (values.thread === "none" ? values.diameter : THREADS[values.thread].drill) / 2;
    const depth = blind ? values.depth : reachOf(survey);
    const mouth = mouthSides(values, radius);
    demand(-mouth[mouth.length - 1].from[1] < depth, `The ${values.mouth} is as deep as the hole.`);
    const tip = blind && values.bottom === "point" ? coneHeight(radius, values.pointAngle) : 0;
    const outline: Side[] = [
      { from: [0, 0], role: "mouth" },
      ...mouth,
      { from: [radius, -depth], role: "floor" },
      { from: [0, -depth - tip], role: "axis" },
    ];
    const length = blind ? values.threadLength : depth;
    demand(values.thread === "none" || length <= depth, "The thread is longer than the hole is deep.");
    const thread =
      values.thread === "none" ? undefined : { name: values.thread, pitch: THREADS[values.thread].pitch, length };
    return [
      { kind: "cut", tools: [{ kind: "revolution", name: id, frame: placedFrame(survey, values), outline, thread }] },
    ];
  },
});

/** From the rim down to the start of the bore. */
function mouthSides(values: Values<typeof fields>, radius: number): Side[] {
  if (values.mouth === "plain") return [{ from: [radius, 0], role: "bore" }];
  const rim = values[`${values.mouth}Diameter`] / 2;
  demand(rim > radius, `The ${values.mouth} must be wider than the hole.`);
  if (values.mouth === "countersink") {
    return [
      { from: [rim, 0], role: "countersink" },
      { from: [radius, -coneHeight(rim - radius, values.countersinkAngle)], role: "bore" },
    ];
  }
  return [
    { from: [rim, 0], role: "counterbore" },
    { from: [rim, -values.counterboreDepth], role: "seat" },
    { from: [radius, -values.counterboreDepth], role: "bore" },
  ];
}

function coneHeight(width: number, includedAngle: number): number {
  demand(includedAngle >= 1 && includedAngle <= 179, "A cone's angle must lie between 1° and 179°.");
  return width / Math.tan(radians(includedAngle / 2));
}
