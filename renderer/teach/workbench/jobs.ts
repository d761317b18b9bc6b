import type { TuneProgress } from "../../../core/teaching/tuning/tune";
import type { WorkbenchService } from "../../../core/teaching/workbench/service";
import { type JobOptions, Jobs } from "../../../core/workflow/jobs";
import { inWorker } from "../../host/web-workers";

const start = inWorker((name) => new Worker(new URL("./worker.ts", import.meta.url), { type: "module", name }));

/** Each call gives a worker of its own, so that a long job can be cancelled without the others. */
export const workbenchJobs = (options: JobOptions<TuneProgress>) =>
  new Jobs<WorkbenchService, TuneProgress>(start, options);

/** These jobs are over in a moment, so they share a worker. */
export const quickJobs = workbenchJobs({ title: "The workbench" });
