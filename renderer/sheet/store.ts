import { create } from "zustand";
import type { BodyReport } from "../../core/recognition/report";
import { Jobs } from "../../core/workflow/jobs";
import { type Model, subjectOf } from "../../core/workflow/machine";
import { inWorker } from "../host/web-workers";
import { useBending } from "../state/bending";
import { useSelection } from "../state/selection";
import { onModelChange, shownCatalogue, shownModel } from "../state/workflow";
import { problemOf } from "../ui/useAnswer";
import type { SheetService, Unfolded, UnfoldRequest } from "./messages";

interface SheetState {
  /** The one that the user chose, of several sheets. */
  body?: number;
  /** Of the part on the screen. It stays while the same sheet is unfolded again with another K-factor. */
  unfolded?: Unfolded;
  failure?: string;
  busy: boolean;
  /** How far the part is opened out in the 3D view: 0 is folded and 1 flat. */
  opened: number;
}

export const useSheet = create<SheetState>(() => ({ busy: false, opened: 0 }));

export const unfolder = new Jobs<SheetService>(
  inWorker((name) => new Worker(new URL("./worker.ts", import.meta.url), { type: "module", name })),
  { title: "Unfolding" },
);

export const sheetsOf = (model: Model | undefined): BodyReport[] =>
  model?.report?.bodies.filter(({ kind, sheet }) => kind === "sheet" && sheet) ?? [];

/** Unless the user chose one, the first that is bent. */
export function chosenSheet(model = shownModel(), body = useSheet.getState().body): BodyReport | undefined {
  const sheets = sheetsOf(model);
  return sheets.find(({ id }) => id === body) ?? sheets.find(({ sheet }) => sheet?.bent) ?? sheets[0];
}

function currentRequest(): UnfoldRequest | undefined {
  const { graph, report, mesh } = shownModel() ?? {};
  const body = chosenSheet()?.id;
  return graph && report && mesh && body ? { graph, report, mesh, body, ...useBending.getState() } : undefined;
}

let asked: UnfoldRequest | undefined;
let work = Promise.resolve();

/** Requests wait in a row, and one that has gone stale by its turn is skipped. */
function unfoldAgain(): void {
  const [before, request] = [asked, currentRequest()];
  const differs = (key: keyof UnfoldRequest) => before?.[key] !== request?.[key];
  const isOtherSheet = (["report", "mesh", "body"] as const).some(differs);
  if (!isOtherSheet && !differs("shop") && !differs("kFactor")) return;
  asked = request;
  useSheet.setState({ busy: !!request, failure: undefined, ...(isOtherSheet && { unfolded: undefined, opened: 0 }) });
  work = work.then(async () => {
    if (!request || request !== asked) return;
    const outcome = await unfolder.run("unfold", request).then(
      (unfolded) => ({ unfolded }),
      (error) => ({ unfolded: undefined, failure: problemOf(error) }),
    );
    if (request === asked) useSheet.setState({ ...outcome, busy: false });
  });
}

export async function whenUnfolded(): Promise<SheetState> {
  while (useSheet.getState().busy) await work;
  return useSheet.getState();
}

export function chooseSheet(body: number): void {
  useSheet.setState({ body });
  unfoldAgain();
}

/** Keeps the flat pattern in step with the part, the shop and the selection. */
export function followPart(): void {
  onModelChange(subjectOf, () => {
    unfolder.cancel();
    useSheet.setState({ body: undefined });
  });
  onModelChange((model) => model, unfoldAgain);
  useBending.subscribe(unfoldAgain);
  useSelection.subscribe(({ selected }, before) => {
    if (!selected || selected === before.selected) return;
    const bodies = new Set(selected.faces.map((face) => shownCatalogue().faces.get(face)?.body));
    const sheet = sheetsOf(shownModel()).find(({ id }) => bodies.size === 1 && bodies.has(id));
    if (sheet) chooseSheet(sheet.id);
  });
}
