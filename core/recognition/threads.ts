// The standard threads, and which of them a plain hole is likely to be.
import { MM_PER_INCH } from "../expression/expression";
import type { AttributeValue } from "./report";

export interface Thread {
  name: string;
  series: "coarse" | "fine";
  /** The outer diameter, the pitch and the usual tapping drill, in millimetres. */
  diameter: number;
  pitch: number;
  drill: number;
}

/** ISO 261: each diameter with its coarse pitch and that one's tapping drill, and then its usual fine pitches. */
const METRIC = [
  [1.6, 0.35, 1.25],
  [2, 0.4, 1.6],
  [2.5, 0.45, 2.05],
  [3, 0.5, 2.5, 0.35],
  [4, 0.7, 3.3, 0.5],
  [5, 0.8, 4.2, 0.5],
  [6, 1, 5, 0.75],
  [8, 1.25, 6.8, 1],
  [10, 1.5, 8.5, 1.25, 1],
  [12, 1.75, 10.2, 1.5, 1.25],
  [14, 2, 12, 1.5],
  [16, 2, 14, 1.5],
  [18, 2.5, 15.5, 1.5],
  [20, 2.5, 17.5, 1.5],
  [22, 2.5, 19.5, 1.5],
  [24, 3, 21, 2],
  [27, 3, 24, 2],
  [30, 3.5, 26.5, 2],
  [33, 3.5, 29.5, 2],
  [36, 4, 32, 3],
];

/** Each size in inches, and the threads to the inch and tapping drill of its UNC and its UNF thread. */
const UNIFIED: [string, number, number, number, number, number][] = [
  ["#2", 0.086, 56, 0.07, 64, 0.07],
  ["#4", 0.112, 40, 0.089, 48, 0.0935],
  ["#5", 0.125, 40, 0.1015, 44, 0.104],
  ["#6", 0.138, 32, 0.1065, 40, 0.113],
  ["#8", 0.164, 32, 0.136, 36, 0.136],
  ["#10", 0.19, 24, 0.1495, 32, 0.159],
  ["#12", 0.216, 24, 0.177, 28, 0.182],
  ["1/4", 0.25, 20, 0.201, 28, 0.213],
  ["5/16", 0.3125, 18, 0.257, 24, 0.272],
  ["3/8", 0.375, 16, 0.3125, 24, 0.332],
  ["7/16", 0.4375, 14, 0.368, 20, 0.3906],
  ["1/2", 0.5, 13, 0.4219, 20, 0.4531],
  ["9/16", 0.5625, 12, 0.4844, 18, 0.5156],
  ["5/8", 0.625, 11, 0.5312, 18, 0.5781],
  ["3/4", 0.75, 10, 0.6562, 16, 0.6875],
  ["7/8", 0.875, 9, 0.7656, 14, 0.8125],
  ["1", 1, 8, 0.875, 12, 0.9219],
];

/** The metric ones first, and of those the coarse. */
export const STANDARD_THREADS: readonly Thread[] = [
  ...METRIC.map(
    ([diameter, pitch, drill]): Thread => ({ name: `M${diameter}`, series: "coarse", diameter, pitch, drill }),
  ),
  ...METRIC.flatMap(([diameter, , , ...pitches]) =>
    pitches.map((pitch): Thread => {
      const drill = diameter < 4 ? diameter - pitch : Math.round(10 * (diameter - pitch)) / 10;
      return { name: `M${diameter}x${pitch}`, series: "fine", diameter, pitch, drill };
    }),
  ),
  ...UNIFIED.flatMap(([size, inches, coarse, coarseDrill, fine, fineDrill]) => {
    const thread = (series: Thread["series"], perInch: number, drill: number): Thread => ({
      name: `${size}-${perInch} ${series === "coarse" ? "UNC" : "UNF"}`,
      series,
      diameter: inches * MM_PER_INCH,
      pitch: MM_PER_INCH / perInch,
      drill: drill * MM_PER_INCH,
    });
    return [thread("coarse", coarse, coarseDrill), thread("fine", fine, fineDrill)];
  }),
];

/** A nut's minor diameter is this many pitches less than the outer one. */
const MINOR_PITCHES = 1.0825;
/** Drawings round an inch drill to a thousandth. */
const SLACK = 0.013;
/** The clearance holes of ISO 273 that are also a tapping drill. Right through, they are far more often that. */
const CLEARANCES = [4.5, 7, 9, 10.5, 15.5, 17.5, 22];

/** `likelyThread`, for a round hole of no known thread whose diameter is a thread's tapping drill or minor diameter. */
export function threadGuess(attributes: Record<string, AttributeValue>, isThrough: boolean): { likelyThread?: string } {
  const { diameter: bore, thread, threadPitch, acrossFlats } = attributes;
  if (typeof bore !== "number" || thread || threadPitch || acrossFlats) return {};
  const isClearance = isThrough && CLEARANCES.some((clearance) => Math.abs(bore - clearance) < SLACK);
  let best: { name?: string; miss: number } = { miss: SLACK };
  for (const { name, series, diameter, pitch, drill } of STANDARD_THREADS) {
    // A drawing may give the drill as the outer diameter less the pitch, unrounded.
    const sizes = [drill, diameter - MINOR_PITCHES * pitch, ...(name.startsWith("M") ? [diameter - pitch] : [])];
    const miss = Math.min(...sizes.map((size) => Math.abs(size - bore)));
    if (miss < best.miss - 1e-6 && !(isClearance && series === "fine")) best = { name, miss };
  }
  return best.name ? { likelyThread: best.name } : {};
}
