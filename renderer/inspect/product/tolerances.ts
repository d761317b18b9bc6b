import { type DisplayUnits, formatLength } from "../../../core/expression/units";
import type { Report } from "../../../core/recognition/report";
import type { Tolerance } from "../../../core/tecrep/product";
import { toleranceText } from "../../../core/tecrep/tolerance";
import type { Target } from "../../state/selection";
import { inWords } from "../../ui/wording";

export interface ShownTolerance extends Tolerance {
  /** Its place in the report. */
  key: number;
}

export const kindInWords = ({ type }: Tolerance): string => inWords(type.toUpperCase());

/** Those on some faces, or all, written in the units that are shown. */
export function tolerancesOn(
  report: Report | undefined,
  units: DisplayUnits,
  faces?: readonly number[],
): ShownTolerance[] {
  const chosen = faces && new Set(faces);
  return (report?.pmi ?? []).flatMap((tolerance, key) => {
    if (chosen && !tolerance.faces.some((face) => chosen.has(face))) return [];
    const text = units === "mm" ? tolerance.text : toleranceText(tolerance, (length) => formatLength(length, "in"));
    // Few fonts have the sign of position.
    return { ...tolerance, key, text: text.replace("⌖", "⊕") };
  });
}

export const toleranceTarget = (tolerance: ShownTolerance): Target => ({
  group: `${kindInWords(tolerance)} ${tolerance.text}`,
  faces: tolerance.faces,
});
