// Steps for the features of a solid that stays imported.
import { deriveGraph } from "../../kernel/part";
import { editInputs } from "../../model/direct/picked";
import type { Step } from "../../model/operations";
import { valuesFor } from "../../model/operations/edit-feature";
import type { GrammarLibrary } from "../../recognition/library";
import { recognize } from "../../recognition/recognize";
import type { FeatureReport } from "../../recognition/report";
import { drillingOf } from "../plan/drilling";
import { PLAIN, Subject } from "../plan/subject";
import { probePart } from "../shape/probed-part";
import type { History } from "./history";
import { holeOption } from "./hole";
import { wordsOf } from "./sizes";

/** `recut` fills the plain holes and drills them again; `resized` gives every feature a step that sets its sizes. */
export type Extent = "recut" | "resized" | "none";

/** More would make every rebuild of the document slow. */
const MOST_FEATURES = 60;

/** The history holds the import alone. Gives the labels of the features that get no step. */
export function editsOnImport(
  history: History,
  grammars: GrammarLibrary,
  extent: Extent,
  onStep: (share: number) => void,
): string[] {
  const { workpiece, sizes } = history;
  if (!workpiece) return [];
  // The kernel may have numbered the faces anew.
  const graph = deriveGraph(workpiece.part({ mesh: false }));
  const report = recognize(graph, { file: "", grammars });
  const part = { graph, report, pickables: workpiece.pickables() };
  const subject = new Subject(probePart(graph), report, PLAIN);
  const editOf = (feature: FeatureReport, change: "remove" | "resize"): Step[] | undefined => {
    const inputs = editInputs(feature, part);
    if (!inputs?.feature) return undefined;
    if (change === "remove")
      return [history.step("edit-feature", { ...inputs, change }, `Fill ${wordsOf(feature).toLowerCase()}`)];
    const named = valuesFor(change, inputs.feature.values).map(([key, value]) => [key, sizes.of(feature, value, key)]);
    return named.length > 0
      ? [history.step("edit-feature", { ...inputs, ...Object.fromEntries(named), change }, wordsOf(feature))]
      : undefined;
  };
  const redrills = (feature: FeatureReport): boolean => {
    const faces = subject.facesOf(feature);
    const isPlain = feature.family === "HOLE" && subject.withBlendsBeside(faces).length === faces.length;
    const [drilling, before] = [isPlain && drillingOf(subject, feature), history.length];
    if (!drilling || !history.add(editOf(feature, "remove"))) return false;
    if (history.add(holeOption(history, subject, feature, drilling)?.steps)) return true;
    history.keep(before);
    return false;
  };
  const wanted = extent === "none" ? [] : subject.features.slice(0, MOST_FEATURES);
  const made = wanted.filter((feature, at) => {
    onStep(at / wanted.length);
    return (extent === "recut" && redrills(feature)) || history.add(editOf(feature, "resize"));
  });
  return subject.features.filter((feature) => !made.includes(feature)).map(({ label }) => label);
}
