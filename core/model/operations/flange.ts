import { radians, type Vec2 } from "../../geometry/vector";
import type { Prism } from "../../kernel/modelling/sweep";
import { angle, choice, pick, size, sizeOrZero, type Values } from "./fields";
import { makeRoom } from "./flange-reliefs";
import { riseOf, type Section, sectionOutline, setbacks } from "./flange-section";
import { type Action, defineOperation, demand } from "./operation";
import { sheetEdge, turnedOver } from "./sheet-edge";

const PART = { when: { run: ["part"] } };
const INSET = { when: { run: ["inset"] } };
const OWN_RELIEF = { when: { relief: ["square", "round"] } };

const fields = {
  edge: pick("edge", "Edge", "Click an edge, on the side to bend towards"),
  length: sizeOrZero("Length", 25),
  measure: choice("Measured", { outer: "Outside", inner: "Inside", bend: "From the bend" }, "outer"),
  angle: angle("Angle", 90),
  direction: choice("Direction", { up: "Edge's side", down: "Other side" }, "up"),
  corner: choice("Bend", { round: "Round", sharp: "Sharp corner" }, "round"),
  radius: sizeOrZero("Inside radius", 2, { when: { corner: ["round"] } }),
  position: choice("Position", { outer: "Material inside", inner: "Material outside", bend: "Bend outside" }, "outer"),
  run: choice("Along", { all: "The whole edge", part: "A width", inset: "All but its ends" }, "all"),
  offset: sizeOrZero("From the start", 10, PART),
  width: size("Width", 30, PART),
  startInset: sizeOrZero("Inset at the start", 5, INSET),
  endInset: sizeOrZero("Inset at the end", 5, INSET),
  relief: choice("Reliefs", { auto: "Where needed", square: "Square", round: "Round", none: "None" }, "auto"),
  reliefWidth: size("Relief width", 2, OWN_RELIEF),
  reliefDepth: sizeOrZero("Relief depth", 2, OWN_RELIEF),
};

/** Sheet that comes nearer than this to a flange touches it. */
const GAP = 0.002;
const TIGHTEST_HEM = 0.01;
const SHARPEST = 170;
const NEAR = 1e-6;

export const flange = defineOperation({
  label: "Flange",
  hint: "Bend a flange from an edge of a sheet. At 180° it is a hem.",
  group: "sheet",
  fields,
  summary({ length, angle, corner, radius }, show) {
    return `${show(length)} at ${Number(angle.toFixed(2))}°, ${corner === "sharp" ? "sharp" : `R${show(radius)}`}`;
  },
  plan(values, { id: name, survey }) {
    const picked = sheetEdge(survey, values.edge);
    const edge = values.direction === "up" ? picked : turnedOver(picked);
    const section = sectionOf(values, edge.thickness);
    const setback = setbacks(section)[values.position];
    const [width, depth] =
      values.relief === "auto" ? [edge.thickness, edge.thickness] : [values.reliefWidth, values.reliefDepth];
    const seat = { name, edge, span: spanOf(values, edge.length), setback, rise: riseOf(section) };
    const { cuts, span } = makeRoom(seat, { shape: values.relief, width, depth });
    const { origin, x, y, normal } = edge.frame;
    const tool: Prism = {
      kind: "prism",
      name,
      frame: { origin, x, y: normal, normal: y },
      outline: sectionOutline(section, [-setback, 0]),
      ends: endsAt(span, 0),
    };
    const clearance = { outline: sectionOutline(grown(section), [GAP / 2 - setback, GAP]), ends: endsAt(span, GAP) };
    const join: Action = { kind: "join", tools: [{ ...tool, clearance }] };
    return cuts.length > 0 ? [{ kind: "cut", tools: cuts }, join] : [join];
  },
});

function sectionOf(values: Values<typeof fields>, thickness: number): Section {
  const isSharp = values.corner === "sharp";
  demand(values.angle >= 1 && values.angle <= 180, "The angle must lie between 1° and 180°, which is a hem.");
  demand(!isSharp || values.angle <= SHARPEST, `A sharp bend can turn by at most ${SHARPEST}°. Make it round.`);
  const bend = { thickness, angle: radians(values.angle), radius: isSharp ? 0 : values.radius, isSharp };
  demand(
    values.angle < 180 || bend.radius >= TIGHTEST_HEM,
    `A hem needs an inside radius of at least ${TIGHTEST_HEM} mm, or its two layers would become one.`,
  );
  const taken = setbacks(bend)[values.measure];
  demand(
    values.length > taken - NEAR,
    `The flange is shorter than its bend, which takes ${Number(taken.toFixed(3))} mm. Lengthen it, or lessen the radius.`,
  );
  return { ...bend, straight: Math.max(0, values.length - taken) };
}

function spanOf({ run, offset, width, startInset, endInset }: Values<typeof fields>, length: number): Vec2 {
  const [from, to] = { all: [0, length], part: [offset, offset + width], inset: [startInset, length - endInset] }[run];
  const edge = `the edge, which is ${Number(length.toFixed(3))} mm long`;
  demand(to < length + NEAR, `The flange runs past the end of ${edge}.`);
  demand(to - from > NEAR, `The insets leave nothing of ${edge}.`);
  return [from, Math.min(to, length)];
}

const endsAt = ([from, to]: Vec2, margin: number): Prism["ends"] => [
  { height: from - margin, role: "start" },
  { height: to + margin, role: "end" },
];

const grown = (section: Section): Section => ({
  ...section,
  thickness: section.thickness + 2 * GAP,
  radius: Math.max(0, section.radius - GAP),
  straight: section.straight + GAP,
});
