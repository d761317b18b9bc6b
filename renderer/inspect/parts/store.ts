import { create } from "zustand";
import { Batch, MAX_BATCH_FILES, type Progress } from "../../../core/workflow/batch";
import type { FileSource } from "../../../core/workflow/host";
import type { RecognitionOptions } from "../../../core/workflow/messages";
import { host } from "../../host";
import { useListedFiles } from "../../state/listed-files";
import { type Order, type PartRow, sorted } from "./rows";

/** Each holds a kernel, which takes a few hundred megabytes on a large part. */
const MOST_PROCESSES = 8;
const REDRAW_MS = 100;

interface Parts {
  /** Empty while there is no table. */
  rows: PartRow[];
  order: Order;
  /** The row that was last opened or moved to. */
  current?: FileSource;
  /** The time limit for each file. */
  seconds: number;
  recognition?: RecognitionOptions;
  /** Set while it runs. */
  batch?: Batch;
}

export const useParts = create<Parts>(() => ({ rows: [], order: { by: "name", descending: false }, seconds: 120 }));

export const shownRows = (): PartRow[] => sorted(useParts.getState().rows, useParts.getState().order);

export const isUnfinished = ({ progress }: PartRow): boolean => !["ready", "refused"].includes(progress.state);

/** Recognizes the parts that have no result and were not refused. */
export async function recognizeRest(): Promise<void> {
  const { rows, seconds, recognition } = useParts.getState();
  if (!recognition) return;
  const processes = Math.min(navigator.hardwareConcurrency || 2, MOST_PROCESSES);
  const batch = new Batch(host.startBackground, { processes, seconds, recognition });
  const sources = rows.filter(isUnfinished).map(({ source }) => source);
  const news = new Map<FileSource, Progress>(sources.map((source) => [source, { state: "waiting" }]));
  function publish(rest: Partial<Parts> = {}) {
    const now = useParts.getState();
    if (now.batch !== batch) return;
    const updated = now.rows.map((row) => ({ ...row, progress: news.get(row.source) ?? row.progress }));
    news.clear();
    useParts.setState({ rows: updated, ...rest });
  }

  useParts.setState({ batch });
  publish();
  const redrawing = setInterval(() => news.size > 0 && publish(), REDRAW_MS);
  await batch.run(sources, (source, progress) => news.set(source, progress));
  clearInterval(redrawing);
  publish({ batch: undefined });
}

export function closeParts(): void {
  useParts.getState().batch?.cancel();
  useParts.setState({ rows: [], current: undefined, batch: undefined });
  useListedFiles.setState({ listed: undefined });
}

/** Starts a new table, in place of any that is there. */
export function listParts(sources: FileSource[], recognition: RecognitionOptions): void {
  if (sources.length > MAX_BATCH_FILES) {
    throw new Error(`The table takes at most ${MAX_BATCH_FILES.toLocaleString("en")} files. Give fewer at a time.`);
  }
  closeParts();
  const { order } = useParts.getInitialState();
  const rows = sources.map((source): PartRow => ({ source, progress: { state: "waiting" } }));
  useParts.setState({ rows: sorted(rows, order), order, recognition });
  useListedFiles.setState({ listed: { sources: shownRows().map(({ source }) => source), recognition } });
  recognizeRest();
}
