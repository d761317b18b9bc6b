import type { Conversion, ConversionOptions, ConversionProgress } from "../conversion/conversion";
import type { NamedBytes } from "../input/bytes";
import { Cancelled, JobLost, Jobs } from "./jobs";
import type { JobRequest, Reply } from "./messages";
import type { StartWorker } from "./pool";

export interface ConversionService {
  convert(source: NamedBytes, options: ConversionOptions): Promise<Conversion>;
}

const CONVERSION_SECONDS = 300;

interface Watching {
  seconds?: number;
  onProgress?(progress: ConversionProgress): void;
}

/** Converts a part in a worker of its own. If that overruns, fails or dies, the result is the best that it had by then. */
export function startConversion(
  start: StartWorker<JobRequest, Reply>,
  source: NamedBytes,
  options: ConversionOptions,
  { seconds = CONVERSION_SECONDS, onProgress }: Watching = {},
): { result: Promise<Conversion & { cutShort?: string }>; cancel(): void } {
  let best: Conversion | undefined;
  const jobs = new Jobs<ConversionService, ConversionProgress>(start, {
    title: "Converting",
    seconds,
    onProgress(progress) {
      best = progress.soFar ?? best;
      onProgress?.(progress);
    },
  });
  const result = jobs
    .run("convert", source, options)
    .catch((error) => {
      if (error instanceof Cancelled || !best) throw error;
      return { ...best, cutShort: error instanceof JobLost ? error.message : `Converting failed: ${error.message}` };
    })
    .finally(() => jobs.stop());
  return { result, cancel: () => jobs.stop() };
}
