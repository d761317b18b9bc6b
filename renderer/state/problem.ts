import { create } from "zustand";
import { workflow } from "./workflow";

export interface Problem {
  title: string;
  message: string;
  /** What to do next. */
  advice?: string;
  /** Set by a step that takes its own problem back when it is tried again. */
  code?: string;
}

export const useProblem = create<{ problem?: Problem }>(() => ({}));

export const showProblem = (problem: Problem | undefined): void => useProblem.setState({ problem });

/** Runs a step that the user asked for, and shows why if it fails. */
export async function attempt(title: string, step: () => Promise<unknown>, code?: string): Promise<void> {
  try {
    await step();
  } catch (error) {
    showProblem({ title, code, message: error instanceof Error ? error.message : String(error) });
  }
}

let wasFailed = false;
let workedOn: unknown;
workflow.subscribe((snapshot) => {
  const { failure, request, model } = snapshot.context;
  // Only the start of a request clears the notice: one that comes up during the work stays.
  const atWork = snapshot.matches("working") ? request : undefined;
  if (atWork && atWork !== workedOn) showProblem(undefined);
  workedOn = atWork;
  if (failure && !wasFailed) {
    const rebuilding = request?.type === "rebuild";
    const opening = request?.type === "open" && model?.options !== request.options;
    showProblem({
      title: opening ? "The file could not be opened" : rebuilding ? "The rebuild failed" : "Recognition failed",
      message: failure,
      advice: opening
        ? `Correct the file or export it again, then open it.${model ? ` ${model.name} is still open.` : ""}`
        : rebuilding
          ? "Your steps are kept. Undo the last edit, or choose another grammar."
          : "Correct the grammar and load it again, or choose another.",
    });
  }
  wasFailed = failure !== undefined;
});
