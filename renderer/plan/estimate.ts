// The estimate of the shown part. It lies in the document, and a file becomes a document when it is first changed.
import { create } from "zustand";
import { persist } from "zustand/middleware";
import type { ModelDocument } from "../../core/model/document";
import { newDocument, setEstimate } from "../../core/model/edits";
import { keptFile } from "../../core/model/lone-import";
import { newStep } from "../../core/model/steps";
import type { SourceFile } from "../../core/parser/grammar/sources";
import { type Estimate, NO_ESTIMATE } from "../../core/planning/estimate/schema";
import { definedIn } from "../../core/planning/maps";
import { subjectOf } from "../../core/workflow/machine";
import { useBending } from "../state/bending";
import { edit, openDocument, useDocument, useShownDocument, wantSolid } from "../state/document";
import { renamed } from "../state/opening";
import { shownUnits } from "../state/units";
import { useUsualOrder } from "../state/usual-order";
import { shownModel } from "../state/workflow";

interface Choices extends Pick<Estimate, "material" | "quantity"> {
  /** The user's own shop file, with any tools that were edited in the app. */
  shop?: SourceFile;
}

/** They stay for the next start. The shop holds for every part, and the others for a file that is no document. */
export const useChoices = create<Choices>()(persist((): Choices => ({}), { name: "facetree-planning", version: 1 }));

// The flat pattern is laid out as the same shop bends.
useBending.setState({ shop: useChoices.getState().shop });
useChoices.subscribe(({ shop }) => useBending.setState({ shop }));

// A comparison prices its two parts as the plan would.
const shareOrder = ({ material, quantity }: Choices): void => useUsualOrder.setState({ material, quantity });
shareOrder(useChoices.getState());
useChoices.subscribe(shareOrder);

let usual: Estimate = NO_ESTIMATE;

/** The same object for as long as the choices are the same. */
function usualEstimate({ material, quantity }: Choices): Estimate {
  if (usual.material !== material || usual.quantity !== quantity)
    usual = { ...NO_ESTIMATE, ...definedIn({ material, quantity }) };
  return usual;
}

export function shownDocument(): ModelDocument | undefined {
  const { open } = useDocument.getState();
  return subjectOf(shownModel()) === open?.subject ? open?.timeline.present : undefined;
}

// A document's price follows from it and the shop alone, so that the command line gives the same.
const estimateOf = (document: ModelDocument | undefined, choices: Choices): Estimate =>
  document ? (document.estimate ?? NO_ESTIMATE) : usualEstimate(choices);

export const shownEstimate = (): Estimate => estimateOf(shownDocument(), useChoices.getState());
export const useEstimate = (): Estimate => estimateOf(useShownDocument(), useChoices());

function makeDocument(estimate: Estimate): void {
  const model = shownModel();
  if (!model?.source || useDocument.getState().open) throw new Error("Wait until the part has been opened.");
  const document = newDocument(newStep("import", { file: keptFile(model.source) }), renamed(model.name, ""));
  openDocument({ ...document, units: shownUnits(), estimate }, { subject: subjectOf(model), options: model.options });
}

/** One step of undo. Throws if there is no part to keep it with. */
export function editEstimate(change: (estimate: Estimate) => Estimate): void {
  const before = shownEstimate();
  const after = change(before);
  if (JSON.stringify({ ...after, shop: "" }) === JSON.stringify({ ...before, shop: "" })) return;
  if (!shownDocument()) makeDocument(before);
  wantSolid(false);
  edit((document) => setEstimate(document, after));
}
