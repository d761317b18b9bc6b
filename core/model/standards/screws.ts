// The holes that screws pass through, and the recesses that sink their heads.
import { MM_PER_INCH } from "../../expression/expression";

export const FITS = { close: "Close", normal: "Normal", loose: "Loose" };

/** In millimetres. */
export interface Screw {
  clearance: Record<keyof typeof FITS, number>;
  counterbore: { diameter: number; depth: number };
  /** Missing where the standard has no countersunk screw of the size. */
  countersink?: { diameter: number; angle: number };
  /** The standard behind each of the three. */
  standards: Record<"clearance" | "counterbore" | "countersink", string>;
}

type Row = [size: number, close: number, normal: number, loose: number, counterbore: number, countersink?: number];

const METRIC: Row[] = [
  [3, 3.2, 3.4, 3.6, 6.5, 6.72],
  [4, 4.3, 4.5, 4.8, 8, 8.96],
  [5, 5.3, 5.5, 5.8, 10, 11.2],
  [6, 6.4, 6.6, 7, 11, 13.44],
  [8, 8.4, 9, 10, 15, 17.92],
  [10, 10.5, 11, 12, 18, 22.4],
  [12, 13, 13.5, 14.5, 20, 26.88],
  [14, 15, 15.5, 16.5, 24, 30.8],
  [16, 17, 17.5, 18.5, 26, 33.6],
  [20, 21, 22, 24, 33, 40.32],
  [24, 25, 26, 28, 40],
];

const INCH: [string, Row][] = [
  ["#4", [0.112, 0.12, 0.128, 0.144, 7 / 32, 0.255]],
  ["#6", [0.138, 0.154, 0.17, 0.185, 9 / 32, 0.307]],
  ["#8", [0.164, 0.18, 0.196, 0.213, 5 / 16, 0.359]],
  ["#10", [0.19, 0.206, 0.221, 0.238, 3 / 8, 0.411]],
  ["1/4", [1 / 4, 17 / 64, 9 / 32, 19 / 64, 7 / 16, 0.531]],
  ["5/16", [5 / 16, 21 / 64, 11 / 32, 23 / 64, 17 / 32, 0.656]],
  ["3/8", [3 / 8, 25 / 64, 13 / 32, 27 / 64, 5 / 8, 0.781]],
  ["7/16", [7 / 16, 29 / 64, 15 / 32, 31 / 64, 23 / 32, 0.844]],
  ["1/2", [1 / 2, 17 / 32, 9 / 16, 39 / 64, 13 / 16, 0.938]],
  ["5/8", [5 / 8, 21 / 32, 11 / 16, 47 / 64, 1, 1.188]],
  ["3/4", [3 / 4, 25 / 32, 13 / 16, 29 / 32, 19 / 16, 1.438]],
];

/** A socket head is as high as its screw is thick. A metric one is sunk a little deeper. */
function metricScrew([size, close, normal, loose, counterbore, countersink]: Row): Screw {
  return {
    clearance: { close, normal, loose },
    counterbore: { diameter: counterbore, depth: size + (size <= 6 ? 0.4 : size <= 20 ? 0.6 : 0.8) },
    countersink: countersink ? { diameter: countersink, angle: 90 } : undefined,
    standards: { clearance: "ISO 273", counterbore: "DIN 974-1", countersink: "ISO 10642" },
  };
}

function inchScrew(row: Row): Screw {
  const [size, close, normal, loose, counterbore, countersink] = row.map((inches = 0) => inches * MM_PER_INCH);
  return {
    clearance: { close, normal, loose },
    counterbore: { diameter: counterbore, depth: size },
    countersink: { diameter: countersink, angle: 82 },
    standards: { clearance: "ASME B18.2.8", counterbore: "ASME B18.3", countersink: "ASME B18.3" },
  };
}

export const SCREWS: Record<string, Screw> = Object.fromEntries([
  ...METRIC.map((row) => [`M${row[0]}`, metricScrew(row)]),
  ...INCH.map(([name, row]) => [name, inchScrew(row)]),
]);

export const SCREW_GROUPS = { Metric: METRIC.map(([size]) => `M${size}`), Inch: INCH.map(([name]) => name) };
