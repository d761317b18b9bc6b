import { ExpressionError } from "../../../../core/expression/expression";
import { numberIn } from "../../../../core/rewriting/detailing/apply";
import { currentSolution, parameters } from "../state/session";
import { type Sizes, sketcher } from "../state/store";
import { sizeIn } from "./constraining";

/** The fields that may be 0 or less. */
const SIGNED = ["X", "Y", "Angle"];

/** What is typed into the fields of these labels, and what is wrong with the first that cannot be used. */
export function typedSizes(labels: string[] = []): { sizes: Sizes; fault?: string } {
  const sizes: Sizes = {};
  let fault: string | undefined;
  for (const label of labels) {
    const text = sketcher().typed?.[label]?.trim();
    if (!text) continue;
    const size = sizeIn(text, label === "Angle" ? "angle" : "length");
    try {
      const number = numberIn({ solution: currentSolution(), parameters: parameters() }, size.value);
      if (number <= 0 && !SIGNED.includes(label)) throw new ExpressionError("It must be more than 0.");
      sizes[label] = { ...size, number };
    } catch (error) {
      if (!(error instanceof ExpressionError)) throw error;
      fault ??= `${label}: ${error.message}`;
    }
  }
  return { sizes, fault };
}
