import type { NamedBytes } from "../input/bytes";
import type { Message, RecognitionOptions, Reply, StartBackground } from "./messages";
import { Pool, WorkerLost } from "./pool";
import type { Summary } from "./summary";

export const MAX_BATCH_FILES = 10_000;

/** How far one file of a batch has come. */
export type Progress =
  | { state: "waiting" | "working" | "cancelled" }
  | { state: "ready"; summary: Summary }
  /** The file is at fault if it is refused, and may do on another try if it has failed. */
  | { state: "refused" | "failed"; reason: string };

export interface BatchOptions {
  processes: number;
  /** For each file. */
  seconds: number;
  recognition: RecognitionOptions;
}

/** Recognizes many files side by side. A file's bytes are read when its turn has come, and not kept. */
export class Batch {
  private readonly pool: Pool<Message, Reply>;
  private isCancelled = false;

  constructor(
    start: StartBackground,
    private readonly options: BatchOptions,
  ) {
    const needsRestart = ({ type }: Reply) => type === "faulted";
    this.pool = new Pool(start, { size: options.processes, timeoutMs: options.seconds * 1000, needsRestart });
  }

  /** Tells of each file's start and end, and ends the processes after the last. */
  async run<File extends { read(): Promise<NamedBytes> }>(
    files: readonly File[],
    tell: (file: File, progress: Progress) => void,
  ): Promise<void> {
    const work = async (file: File) => {
      const read = () => {
        tell(file, { state: "working" });
        return file.read();
      };
      tell(file, await this.recognize(read, () => tell(file, { state: "waiting" })));
    };
    await Promise.all(files.map(work));
    await this.pool.close();
  }

  cancel(): void {
    this.isCancelled = true;
    this.pool.close();
  }

  /** After a crash the file gets one more turn, as what came before it in the process may be to blame. */
  private async recognize(read: () => Promise<NamedBytes>, onRetry?: () => void): Promise<Progress> {
    const { recognition: options, seconds } = this.options;
    try {
      const reply = await this.pool.run(async () => ({ type: "summarize", file: await read(), options }));
      if (reply.type === "summarized") return { state: "ready", summary: reply.summary };
      if (reply.type === "refused") return { state: "refused", reason: reply.message };
      return { state: "failed", reason: `recognition failed: ${"message" in reply ? reply.message : reply.type}` };
    } catch (error) {
      if (!(error instanceof WorkerLost)) return { state: "refused", reason: (error as Error).message };
      if (this.isCancelled) return { state: "cancelled" };
      if (error.timedOut) return { state: "failed", reason: `not done after ${seconds} s` };
      if (!onRetry) return { state: "failed", reason: "its process stopped twice, perhaps for lack of memory" };
      onRetry();
      return this.recognize(read);
    }
  }
}
