import { create } from "zustand";
import type { Comparison, Revision } from "../../core/comparison/comparison";
import type { PriceChange } from "../../core/comparison/price";
import type { DisplayUnits } from "../../core/expression/units";
import { NO_ESTIMATE } from "../../core/planning/estimate/schema";
import { definedIn } from "../../core/planning/maps";
import { Cancelled, Jobs } from "../../core/workflow/jobs";
import { subjectOf } from "../../core/workflow/machine";
import type { PartFiles, PartService } from "../../core/workflow/messages";
import { host } from "../host";
import { inWorker } from "../host/web-workers";
import { useBending } from "../state/bending";
import { currentDocument } from "../state/document";
import { currentOptions } from "../state/recognition";
import { useUsualOrder } from "../state/usual-order";
import { onModelChange } from "../state/workflow";
import type { ComparingService, Revisions, Terms } from "./messages";

export type Side = keyof Revisions;

export interface Compared {
  revisions: Revisions;
  comparison: Comparison;
  /** Which of the two is the part on the screen. */
  shown: Side;
}

interface Comparing {
  /** The name of the file that is being read. */
  reading?: string;
  other?: Revision;
  shown: Side;
  compared?: Compared;
  price?: PriceChange;
  /** Why there is no comparison, or no price. */
  problem?: string;
}

export const useComparing = create<Comparing>(() => ({ shown: "new" }));

// Each has a process of its own, so that neither holds up the modeller, and either can be cancelled.
const reader = new Jobs<PartService>(host.startBackground, { title: "Reading the other revision" });
const comparer = new Jobs<ComparingService>(
  inWorker((name) => new Worker(new URL("./worker.ts", import.meta.url), { type: "module", name })),
  { title: "The comparison" },
);

const NO_RESULT = { compared: undefined, price: undefined, problem: undefined };

function showProblem(error: unknown): void {
  if (error instanceof Cancelled) return;
  useComparing.setState({ reading: undefined, problem: error instanceof Error ? error.message : String(error) });
}

export function endComparison(): void {
  reader.stop();
  comparer.stop();
  useComparing.setState({ ...NO_RESULT, reading: undefined, other: undefined, shown: "new" });
}

export async function compareWith(file: PartFiles): Promise<void> {
  endComparison();
  useComparing.setState({ reading: file.name });
  try {
    const other = await reader.run("readPart", file, { ...currentOptions(), prefer: [] });
    reader.stop();
    useComparing.setState({ reading: undefined, other });
  } catch (error) {
    showProblem(error);
  }
}

/** The estimator's changes to single operations belong to one of the two parts, so neither gets them. */
function shownTerms(units: DisplayUnits): Terms {
  const document = currentDocument();
  const { material, quantity, threads, stockSizes, equipment, rates, currency } = document
    ? (document.estimate ?? NO_ESTIMATE)
    : { ...NO_ESTIMATE, ...useUsualOrder.getState() };
  const estimate = {
    ...NO_ESTIMATE,
    ...definedIn({ material, quantity, threads, stockSizes, equipment, rates, currency }),
  };
  return { shop: useBending.getState().shop, estimate, units };
}

/** Compares the shown part with the other one, and then prices them. What it gives stops that. */
export function startComparing(own: Revision, other: Revision, shown: Side, units: DisplayUnits): () => void {
  const revisions = shown === "new" ? { old: other, new: own } : { old: own, new: other };
  const work = async (): Promise<void> => {
    const comparison = await comparer.run("compare", revisions);
    useComparing.setState({ compared: { revisions, comparison, shown } });
    useComparing.setState({ price: await comparer.run("price", revisions, comparison.same, shownTerms(units)) });
  };
  useComparing.setState(NO_RESULT);
  work().catch(showProblem);
  return () => {
    comparer.cancel();
    useComparing.setState(NO_RESULT);
  };
}

export const followPart = (): void => onModelChange(subjectOf, endComparison);
