import type { Detailed } from "../rewriting/detailing/details";
import type { Sketch } from "../sketch/sketch";

/**
 * What version 1 of the document format can hold: for each type of step its keys, and for a choice its options. This
 * never changes. A document that needs no more is saved as version 1, so that earlier releases still open it.
 */
const STEP_KEYS: Record<string, string> = {
  block: "length width height",
  bar: "diameter length axis=x|z",
  shaft: "sections axis=x|z",
  import: "file",
  sketch: "plane offset sketch details",
  extrude: "profile height direction=out|in|both",
  cut: "profile extent=blind|through depth direction=in|out|both",
  revolve: "profile axis angle effect=add|remove",
  hole: "face x y around thread=none|M2|M2.5|M3|M4|M5|M6|M8|M10|M12|M14|M16|M20|M24|M30|M36 diameter extent=blind|through depth threadLength bottom=point|flat pointAngle mouth=plain|counterbore|countersink counterboreDiameter counterboreDepth countersinkDiameter countersinkAngle",
  pocket:
    "face x y around shape=rectangle|circle|hexagon length width cornerRadius diameter acrossFlats extent=blind|through depth angle",
  slot: "face x y around ends=open|round|square length width extent=blind|through depth angle",
  step: "edge width depth run=all|start|end length",
  boss: "face x y around shape=rectangle|circle|hexagon length width cornerRadius diameter acrossFlats height angle",
  groove: "face x width depth",
  bore: "face diameter extent=blind|through depth",
  chamfer: "edges width",
  fillet: "edges radius",
  "linear-pattern": "steps direction=x|y|z count pitch rowDirection=none|x|y|z rows rowPitch",
  "circular-pattern": "steps face x y count span",
  mirror: "steps direction=x|y|z about=middle|position position",
  "edit-hole": "hole change=diameter|depth|fill diameter depth",
};
const HEADER_KEYS = ["id", "type", "name", "suppressed"];
const DOCUMENT_KEYS = ["name", "units", "rollback", "parameters", "steps"];

type Saved = Record<string, unknown>;

const entriesOf = (saved: Saved): [string, unknown][] =>
  Object.entries(saved).filter(([, value]) => value !== undefined);

const sketchFits = ({ elements, constraints }: Sketch): boolean =>
  elements.every(({ edge }) => !edge) && constraints.every(({ type, hidden }) => type !== "symmetric" && !hidden);

function stepFits(step: Saved): boolean {
  const { sketch, details } = step as Partial<Detailed>;
  if (![sketch, ...(details?.levels ?? []).map(({ drawn }) => drawn)].every((one) => !one || sketchFits(one)))
    return false;
  const known = STEP_KEYS[String(step.type)]?.split(" ").map((entry) => entry.split(/[=|]/));
  const isKnown = ([key, value]: [string, unknown]): boolean =>
    HEADER_KEYS.includes(key) ||
    known.some(([name, ...options]) => name === key && (options.length === 0 || options.includes(String(value))));
  const refersToFiles = step.type === "import" && "referred" in Object(step.file);
  return known !== undefined && !refersToFiles && entriesOf(step).every(isKnown);
}

/** Takes the document with its steps as they are saved. */
export const fitsVersion1 = (saved: Saved & { steps: Saved[] }): boolean =>
  entriesOf(saved).every(([key]) => DOCUMENT_KEYS.includes(key)) && saved.steps.every(stepFits);
