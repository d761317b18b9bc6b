import { create } from "zustand";
import type { ActionFilter, RecordingOptions, TraceLog } from "../../../core/teaching/workbench/recording";
import type { GrammarChoice, PartGraph } from "../../../core/teaching/workbench/service";
import { select } from "../../state/selection";
import { problemOf } from "../../ui/useAnswer";
import { workbenchJobs } from "../workbench/jobs";

export interface Settings extends Required<Pick<RecordingOptions, "all" | "maxPatches">> {
  strategy: string;
  /** Counts from 0. */
  body: number;
}

export const useSettings = create<Settings>(() => ({ strategy: "breadth", all: false, maxPatches: 50_000, body: 0 }));

interface Tracing {
  log?: TraceLog;
  running: boolean;
  problem?: string;
  filter: ActionFilter;
  /** The current one of the log's actions. */
  position: number;
  /** The id of the patch that is shown. */
  patch?: number;
}

export const useTracing = create<Tracing>(() => ({ running: false, filter: {}, position: 0 }));

/** Its worker holds the patches of the last run. */
export const recorder = workbenchJobs({ title: "The tracer" });
let latest: unknown;

export async function trace(choice: GrammarChoice, part: PartGraph, { body, ...options }: Settings & RecordingOptions) {
  recorder.cancel();
  useTracing.setState({ log: undefined, patch: undefined, problem: undefined, running: true });
  const run = recorder.run("trace", choice, part, body, options);
  latest = run;
  const outcome = await run.then(
    (log) => ({ log, position: 0, filter: {} }),
    (error) => ({ problem: problemOf(error) }),
  );
  if (latest === run) useTracing.setState({ ...outcome, running: false });
}

/** Shows a patch as a tree, and its faces in 3D. */
export async function showPatch(patch: number): Promise<void> {
  useTracing.setState({ patch });
  const details = await recorder.run("patch", patch).catch(() => undefined);
  if (useTracing.getState().patch === patch) select(details && { group: `Patch ${patch}`, faces: [...details.faces] });
}
