import { type DisplayUnits, formatLength } from "../../expression/units";
import type { Vec3 } from "../../geometry/vector";
import { OPERATIONS, type Step } from "../operations";
import { faceInWords, makerOf, stepName } from "../operations/names";
import type { Flaw } from "./flaws";

/** A way in which a step that was built is not what it is for. */
export interface StepWarning {
  /** A sentence, which names the place. */
  message: string;
  /** Each place, in the finished part. */
  points: Vec3[];
}

/** As much of a document as the wording needs. */
interface History {
  steps: Step[];
  units: DisplayUnits;
}

/** As a step's `meant` holds it. It names no place, so that it outlasts a change of size. */
export const flawKey = ({ kind, face }: Pick<Flaw, "kind" | "face">): string => (face ? `${kind} ${face}` : kind);

export const placeInWords = (point: Vec3, units: DisplayUnits): string =>
  point
    .map((value, axis) => `${"XYZ"[axis]} ${formatLength(units === "mm" ? Number(value.toFixed(2)) : value, units)}`)
    .join(", ");

const LOST: Record<string, string> = { counterbore: "its counterbore", countersink: "its countersink" };

function flawInWords({ kind, face }: Flaw, step: Step, { steps }: History): string {
  if (kind === "misses") return "Misses the part";
  if (kind === "tunnels") return "Tunnels under the part's surface";
  if (kind === "overhangs") return "Overhangs its face";
  if (!face) return "Goes right through the part";
  if (kind === "erased") return `Is cut away or covered by ${steps.filter(({ id }) => id === face).map(stepName)}`;
  if (kind === "loses") return `Has lost ${LOST[face] ?? "a wall"}`;
  if (kind === "off-face") return `Lies off its face, ${faceInWords(face, steps)},`;
  const maker = makerOf(face, steps);
  if (maker?.id === step.id) return "Runs into another of its members";
  if (maker && isCut(maker)) return `Runs into ${stepName(maker)}`;
  return `Breaks ${kind === "breaks-out" ? "out of" : "through"} the part (${faceInWords(face, steps)})`;
}

const isCut = ({ type }: Step) =>
  type === "cut" || (type !== "boss" && ["mill", "turn", "repeat"].includes(OPERATIONS[type].group));

/** One for each kind of flaw that is not meant, and for each opening that is meant and has closed. */
export function warningsOf(step: Step, flaws: Flaw[], place: Vec3 | undefined, document: History): StepWarning[] {
  const { meant = [] } = step;
  const places = new Map<string, Vec3[]>();
  for (const flaw of flaws.filter((own) => !meant.includes(flawKey(own)))) {
    const words = flawInWords(flaw, step, document);
    places.set(words, [...(places.get(words) ?? []), flaw.point]);
  }
  const present = new Set(flaws.map(flawKey));
  const [opening] = meant.filter((key) => key.startsWith("breaks-out "));
  if (opening && place && !flaws.some(({ kind }) => kind === "breaks-out") && !present.has("misses")) {
    places.set(`Is no longer open (${faceInWords(opening.replace("breaks-out ", ""), document.steps)})`, [place]);
  }
  return [...places].map(([words, points]) => {
    const more = points.length === 1 ? "" : ` and ${points.length - 1} more place${points.length > 2 ? "s" : ""}`;
    return { message: `${words} at ${placeInWords(points[0], document.units)}${more}.`, points };
  });
}
