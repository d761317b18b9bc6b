import { STANDARD_THREADS, type Thread } from "../../recognition/threads";

export const THREADS: Record<string, Thread> = Object.fromEntries(STANDARD_THREADS.map((own) => [own.name, own]));

export const THREAD_NAMES = Object.keys(THREADS);

const isMetric = ({ name }: Thread) => name.startsWith("M");

export const THREAD_SERIES = { coarse: "Metric coarse", fine: "Metric fine", unc: "UNC", unf: "UNF" };

export type ThreadSeries = keyof typeof THREAD_SERIES;

export const seriesOf = (thread: Thread): ThreadSeries =>
  isMetric(thread) ? thread.series : thread.series === "coarse" ? "unc" : "unf";

export const THREAD_LABELS: Record<string, string> = Object.fromEntries(
  STANDARD_THREADS.map((own) => [own.name, isMetric(own) ? `M${own.diameter} × ${own.pitch}` : own.name]),
);

/** For a list of choices: the names under each heading. */
export const THREAD_GROUPS: Record<string, string[]> = Object.fromEntries(
  Object.entries(THREAD_SERIES).map(([series, label]) => [
    label,
    THREAD_NAMES.filter((name) => seriesOf(THREADS[name]) === series),
  ]),
);
