import type { GeneratingGrammar } from "../grammar";
import type { BuiltWorkpiece } from "./build";
import type { Labelling } from "./labels";

export const TRUTH_FILE = "truth.json";

/** With no time in its header, so that the same seed gives the same bytes. */
export function stepOf({ workpiece }: Pick<BuiltWorkpiece, "workpiece">): string {
  const text = new TextDecoder().decode(workpiece.export("step"));
  return text.replace(/(FILE_NAME\('[^']*',\s*')[^']*/, (_, start: string) => `${start}1970-01-01T00:00:00`);
}

/** The labels of a data set's parts, by the names of their files. */
export function writeTruth(
  { name }: Pick<GeneratingGrammar, "name">,
  parts: [file: string, labelling: Labelling][],
): string {
  const each = (key: keyof Labelling) => Object.fromEntries(parts.map(([file, labelling]) => [file, labelling[key]]));
  const truth = { format: "facetree-labels/1", grammar: name, labels: each("labels"), features: each("features") };
  return `${JSON.stringify(truth)}\n`;
}
