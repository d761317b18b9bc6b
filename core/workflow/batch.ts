import type { NamedBytes } from "../input/bytes";
import type { Message, RecognitionOptions, Reply, StartBackground } from "./messages";
import { Pool, WorkerLost } from "./pool";
import { type SentError, sentError } from "./sent-error";
import type { Summary } from "./summary";

export const MAX_BATCH_FILES = 10_000;

/** How far one file of a batch has come. */
export type Progress =
  | { state: "waiting" | "working" | "cancelled" }
  | { state: "ready"; summary: Summary }
  /** The file is at fault if it is refused, and may do on another try if it has failed. */
  | { state: "refused" | "failed"; reason: string; line?: number };

/** The reason leaves out the name of the file itself, but names any other file that is at fault, such as a grammar. */
function refusal({ message, input }: SentError, name = input?.place.file): Progress {
  if (!input || input.place.file !== name) return { state: "refused", reason: message };
  return { state: "refused", reason: input.reason, line: input.place.line };
}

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
    let name: string | undefined;
    try {
      const reply = await this.pool.run(async () => {
        const file = await read();
        name = file.name;
        return { type: "summarize", file, options };
      });
      if (reply.type === "summarized") return { state: "ready", summary: reply.summary };
      if (reply.type === "refused") return refusal(reply, name);
      return { state: "failed", reason: `recognition failed: ${"message" in reply ? reply.message : reply.type}` };
    } catch (error) {
      if (!(error instanceof WorkerLost)) return refusal(sentError(error));
      if (this.isCancelled) return { state: "cancelled" };
      if (error.timedOut) return { state: "failed", reason: `not done after ${seconds} s` };
      if (!onRetry) return { state: "failed", reason: "its process stopped twice, perhaps for lack of memory" };
      onRetry();
      return this.recognize(read);
    }
  }
}
