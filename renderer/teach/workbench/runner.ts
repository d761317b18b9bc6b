import type { TuneProgress } from "../../../core/teaching/tuning/tune";
import type { WorkbenchService } from "../../../core/teaching/workbench/service";
import { Cancelled } from "../../ui/useAnswer";

type Job = keyof WorkbenchService;
type Waiter = { resolve(result: unknown): void; reject(error: Error): void };

/** Runs the workbench's jobs in turn in a worker, which is started when the first one comes. */
export class Runner {
  private worker: Worker | undefined;
  private waiters: Waiter[] = [];

  constructor(private readonly onProgress?: (progress: TuneProgress) => void) {}

  run<Name extends Job>(job: Name, ...args: Parameters<WorkbenchService[Name]>) {
    this.worker ??= this.start();
    this.worker.postMessage({ job, args });
    return new Promise((resolve, reject) => this.waiters.push({ resolve, reject })) as Promise<
      ReturnType<WorkbenchService[Name]>
    >;
  }

  /** Gives up whatever is running or waiting. */
  cancel(): void {
    if (this.waiters.length > 0) this.end(new Cancelled());
  }

  private start(): Worker {
    const worker = new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
    worker.onerror = () => this.end(new Error("The workbench's worker stopped, perhaps for lack of memory."));
    worker.onmessage = ({ data }) => {
      if ("progress" in data) this.onProgress?.(data.progress);
      else if ("problem" in data) this.waiters.shift()?.reject(new Error(data.problem));
      else this.waiters.shift()?.resolve(data.result);
    };
    return worker;
  }

  private end(reason: Error): void {
    this.worker?.terminate();
    this.worker = undefined;
    for (const { reject } of this.waiters.splice(0)) reject(reason);
  }
}

/** For jobs that are over in a moment. Those that may take long get a runner of their own. */
export const quickJobs = new Runner();
