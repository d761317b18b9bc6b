import { ParameterScope } from "../expression/parameters";
import type { Kernel } from "../kernel/kernel";
import { deriveGraph } from "../kernel/part";
import type { ModelDocument } from "../model/document";
import { Rebuilder } from "../model/rebuilder";
import type { GrammarLibrary } from "../recognition/library";
import { recognize } from "../recognition/recognize";

/** The parameters of a converted document that are sizes of features, such as `pocket1_depth`. */
export const featureSizes = ({ parameters }: ModelDocument): string[] =>
  parameters.map(({ name }) => name).filter((name) => /^[a-z]+\d+_/.test(name));

/** What goes wrong when the size is multiplied; nothing if the part rebuilds, and its feature has the new size. */
export function faultOfChange(
  kernel: Kernel,
  grammars: GrammarLibrary,
  document: ModelDocument,
  name: string,
  factor: number,
): string | undefined {
  const value = new ParameterScope(document.parameters).evaluate(name).value * factor;
  const parameters = document.parameters.map((parameter) =>
    parameter.name === name ? { ...parameter, value } : parameter,
  );
  const rebuilder = new Rebuilder(kernel);
  try {
    const { steps, workpiece } = rebuilder.rebuild({ ...document, parameters });
    const failed = steps.find(({ state }) => state === "failed");
    if (failed || !workpiece) return `${failed?.id}: ${failed?.reason}`;
    const [stem, ...words] = name.split("_").filter((word) => !/^\d+$/.test(word));
    const family = stem.replace(/\d+$/, "").replace("section", "longturn").toUpperCase();
    const attribute = words.join("_").replace(/_(.)/g, (_, letter: string) => letter.toUpperCase());
    // A length that has shrunk below its width is reported as the width.
    const attributes = ["length", "width"].includes(attribute) ? ["length", "width"] : [attribute];
    const { features } = recognize(deriveGraph(workpiece.part({ mesh: false })), { file: document.name, grammars });
    const isFound = features.some(
      (feature) =>
        feature.family === family &&
        attributes.some((key) => Math.abs(Number(feature.attributes[key]) - value) < 0.002),
    );
    return isFound ? undefined : `no ${family.toLowerCase()} has the ${attribute} ${value.toFixed(3)}`;
  } finally {
    rebuilder.clear();
  }
}
