import { radians } from "../../geometry/vector";
import { type Side, withoutEmptySides } from "../../kernel/modelling/sweep";
import { FITS, SCREW_GROUPS, SCREWS } from "../standards/screws";
import { angle, choice, placement, size, table, type Values } from "./fields";
import { defineOperation, demand, floorOf } from "./operation";
import { placedFrame, reachOf } from "./placement";
import { depthField, extentField } from "./prisms";
import { SECTION_COLUMNS, sectionSides } from "./sections";
import { THREAD_GROUPS, THREAD_LABELS, THREAD_NAMES, THREADS } from "./threads";

/** The extents of a hole that is not given by its whole profile. */
const PLAIN = { extent: ["blind", "through"] };
/** A hole for a screw takes its sizes from the standards. */
const OWN_SIZES = { ...PLAIN, screw: ["none"] };
const SCREW_NAMES = Object.keys(SCREWS);
const COUNTERBORE = { when: { ...OWN_SIZES, mouth: ["counterbore"] } };
const COUNTERSINK = { when: { ...OWN_SIZES, mouth: ["countersink"] } };
const WITH_BOTTOM = { extent: ["blind", "profile"] };

const fields = {
  ...placement("Click where the hole goes"),
  screw: choice<string>(
    "Clearance for",
    { none: "No screw", ...Object.fromEntries(SCREW_NAMES.map((name) => [name, `${name} screw`])) },
    "none",
    {
      when: PLAIN,
      late: true,
      groups: SCREW_GROUPS,
    },
  ),
  fit: choice("Fit", FITS, "normal", { when: { ...PLAIN, screw: SCREW_NAMES } }),
  thread: choice<string>("Thread", { none: "None", ...THREAD_LABELS }, "none", {
    when: OWN_SIZES,
    groups: THREAD_GROUPS,
  }),
  diameter: size("Diameter", 8, { when: { ...OWN_SIZES, thread: ["none"] } }),
  extent: choice("Extent", { ...extentField("through").options, profile: "By its whole profile" }, "through"),
  sections: table(
    "Sections, from the mouth",
    SECTION_COLUMNS,
    [
      { diameter: 14, length: 4, endDiameter: 0 },
      { diameter: 10, length: 6, endDiameter: 0 },
      { diameter: 6, length: 10, endDiameter: 0 },
    ],
    { when: { extent: ["profile"] } },
  ),
  depth: depthField(15),
  threadLength: size("Thread length", 10, { when: { screw: ["none"], thread: THREAD_NAMES, extent: ["blind"] } }),
  bottom: choice("Bottom", { point: "Drill point", flat: "Flat" }, "point", { when: WITH_BOTTOM }),
  pointAngle: angle("Point angle", 118, { when: { ...WITH_BOTTOM, bottom: ["point"] } }),
  mouth: choice("Mouth", { plain: "Plain", counterbore: "Counterbore", countersink: "Countersink" }, "plain", {
    when: PLAIN,
  }),
  counterboreDiameter: size("Counterbore diameter", 14, COUNTERBORE),
  counterboreDepth: size("Counterbore depth", 8, COUNTERBORE),
  countersinkDiameter: size("Countersink diameter", 14, COUNTERSINK),
  countersinkAngle: angle("Countersink angle", 90, COUNTERSINK),
};

export const hole = defineOperation({
  label: "Hole",
  hint: "Drill a through or blind hole, with a counterbore, a countersink or a thread, or one of many steps.",
  group: "mill",
  fields,
  summary({ screw, thread, diameter, extent, depth, sections }, show) {
    if (extent === "profile") {
      const narrowest = Math.min(...sections.map((section) => section.diameter));
      return `⌀${show(narrowest)} × ${show(sections.reduce((sum, { length }) => sum + length, 0))}`;
    }
    const bore = screw !== "none" ? `for ${screw},` : thread === "none" ? `⌀${show(diameter)}` : thread;
    return `${bore} ${extent === "blind" ? `× ${show(depth)}` : "through"}`;
  },
  explain(given, show) {
    const { screw, thread, mouth, extent, ...sizes } = withScrewSizes(given);
    if (extent === "profile" || (screw === "none" && thread === "none")) return undefined;
    if (screw === "none") return `Drilled ⌀${show(THREADS[thread].drill)} for tapping.`;
    const { standards } = SCREWS[screw];
    const head = {
      plain: "",
      counterbore: `, counterbored ⌀${show(sizes.counterboreDiameter)} × ${show(sizes.counterboreDepth)} (${standards.counterbore})`,
      countersink: `, countersunk ⌀${show(sizes.countersinkDiameter)} × ${sizes.countersinkAngle}° (${standards.countersink})`,
    };
    return `⌀${show(sizes.diameter)} (${standards.clearance})${head[mouth]}.`;
  },
  purpose: ({ face, extent, mouth }) => ({
    form: "hole",
    face,
    needs: extent === "profile" ? [] : ["bore", ...floorOf(extent), ...(mouth === "plain" ? [] : [mouth])],
  }),
  plan(given, { id, survey }) {
    const values = withScrewSizes(given);
    if (values.extent === "profile") {
      const frame = placedFrame(survey, values);
      return [{ kind: "cut", tools: [{ kind: "revolution", name: id, frame, outline: wholeProfile(values) }] }];
    }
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

function withScrewSizes(values: Values<typeof fields>): Values<typeof fields> {
  if (values.screw === "none" || values.extent === "profile") return values;
  const { clearance, counterbore, countersink, standards } = SCREWS[values.screw];
  demand(
    countersink || values.mouth !== "countersink",
    `${standards.countersink} has no countersunk ${values.screw} screw.`,
  );
  return {
    ...values,
    thread: "none",
    diameter: clearance[values.fit],
    counterboreDiameter: counterbore.diameter,
    counterboreDepth: counterbore.depth,
    ...(countersink && { countersinkDiameter: countersink.diameter, countersinkAngle: countersink.angle }),
  };
}

function wholeProfile({ sections, bottom, pointAngle }: Values<typeof fields>): Side[] {
  const sides = sectionSides(sections, "floor").map(({ from, role }): Side => ({ from: [from[0], -from[1]], role }));
  const [radius, level] = sides[sides.length - 1].from;
  const tip = bottom === "point" ? coneHeight(radius, pointAngle) : 0;
  return withoutEmptySides([{ from: [0, 0], role: "mouth" }, ...sides, { from: [0, level - tip], role: "axis" }]);
}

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
