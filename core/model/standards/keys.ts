// The keyway that a shaft of a given diameter takes, for a parallel key.
import { MM_PER_INCH } from "../../expression/expression";

export const KEY_STANDARDS = { "din-6885": "DIN 6885-1", "asme-b17.1": "ASME B17.1" };

/** In millimetres. The depth counts from the top of the shaft. */
export interface Keyway {
  width: number;
  keyHeight: number;
  depth: number;
}

/** Each row is for shafts over the row before, the first for those over 6. */
const METRIC: [upTo: number, width: number, keyHeight: number, depth: number][] = [
  [8, 2, 2, 1.2],
  [10, 3, 3, 1.8],
  [12, 4, 4, 2.5],
  [17, 5, 5, 3],
  [22, 6, 6, 3.5],
  [30, 8, 7, 4],
  [38, 10, 8, 5],
  [44, 12, 8, 5],
  [50, 14, 9, 5.5],
  [58, 16, 10, 6],
  [65, 18, 11, 7],
  [75, 20, 12, 7.5],
  [85, 22, 14, 9],
  [95, 25, 14, 9],
  [110, 28, 16, 10],
  [130, 32, 18, 11],
];

/** Square keys, in inches. The first is for shafts over 5/16. */
const INCH: [upTo: number, width: number][] = [
  [7 / 16, 3 / 32],
  [9 / 16, 1 / 8],
  [7 / 8, 3 / 16],
  [1.25, 1 / 4],
  [1.375, 5 / 16],
  [1.75, 3 / 8],
  [2.25, 1 / 2],
  [2.75, 5 / 8],
  [3.25, 3 / 4],
  [3.75, 7 / 8],
  [4.5, 1],
];

const ROUNDING = 1e-6;

/** The diameters that the table is for: over the first, and up to the second. */
export const KEYED_SHAFTS = { "din-6885": [6, 130], "asme-b17.1": [(5 / 16) * MM_PER_INCH, 4.5 * MM_PER_INCH] };

export function keywayFor(standard: keyof typeof KEY_STANDARDS, diameter: number): Keyway | undefined {
  if (diameter < KEYED_SHAFTS[standard][0] + ROUNDING) return undefined;
  if (standard === "din-6885") {
    const row = METRIC.find(([upTo]) => diameter < upTo + ROUNDING);
    return row && { width: row[1], keyHeight: row[2], depth: row[3] };
  }
  const row = INCH.find(([upTo]) => diameter < upTo * MM_PER_INCH + ROUNDING);
  if (!row) return undefined;
  const width = row[1] * MM_PER_INCH;
  // Half of the key lies below the corners at which the walls meet the shaft.
  const crown = (diameter - Math.sqrt(diameter ** 2 - width ** 2)) / 2;
  return { width, keyHeight: width, depth: crown + width / 2 };
}
