// The grooves of circlips of the normal type: DIN 471 on shafts, and DIN 472 in bores.

/** In millimetres. */
export interface CirclipGroove {
  standard: string;
  width: number;
  depth: number;
}

/** The diameters that share a groove's width, and the amount by which its diameter differs from theirs. */
type Row = [diameters: number[], width: number, difference: number];

const LARGE: Row[] = [
  [[40, 42, 45, 47, 48], 1.85, 2.5],
  [[50, 52, 55, 56, 58, 60, 62, 63], 2.15, 3],
  [[65, 68, 70, 72, 75, 78], 2.65, 3],
  [[80, 82], 2.65, 3.5],
  [[85, 88, 90, 92, 95, 98, 100], 3.15, 3.5],
];

const SHAFTS: Row[] = [
  [[3, 4], 0.5, 0.2],
  [[5], 0.7, 0.2],
  [[6], 0.8, 0.3],
  [[7], 0.9, 0.3],
  [[8], 0.9, 0.4],
  [[9, 10], 1.1, 0.4],
  [[11, 12], 1.1, 0.5],
  [[13, 14], 1.1, 0.6],
  [[15], 1.1, 0.7],
  [[16, 17], 1.1, 0.8],
  [[18, 19, 20, 21, 22], 1.3, 1],
  [[24, 25, 26], 1.3, 1.1],
  [[28, 29, 30], 1.6, 1.4],
  [[32, 34], 1.6, 1.7],
  [[35], 1.6, 2],
  [[36, 38], 1.85, 2],
  ...LARGE,
];

const BORES: Row[] = [
  [[8, 9], 0.9, 0.4],
  [[10, 11], 1.1, 0.4],
  [[12], 1.1, 0.5],
  [[13, 14], 1.1, 0.6],
  [[15], 1.1, 0.7],
  [[16, 17], 1.1, 0.8],
  [[18, 19, 20, 21, 22], 1.1, 1],
  [[24, 25, 26], 1.3, 1.2],
  [[28, 30], 1.3, 1.4],
  [[31, 32], 1.3, 1.7],
  [[34], 1.6, 1.7],
  [[35, 36, 37, 38], 1.6, 2],
  ...LARGE,
];

/** A face may be modelled in the middle of its fit's tolerance. */
const SLACK = 0.05;

export const circlipDiameters = (inBore: boolean): number[] => (inBore ? BORES : SHAFTS).flatMap(([sizes]) => sizes);

export function circlipGrooveFor(diameter: number, inBore: boolean): CirclipGroove | undefined {
  const isMeant = (size: number) => Math.abs(size - diameter) <= SLACK;
  const row = (inBore ? BORES : SHAFTS).find(([sizes]) => sizes.some(isMeant));
  if (!row) return undefined;
  const over = diameter - Math.round(diameter);
  return { standard: inBore ? "DIN 472" : "DIN 471", width: row[1], depth: (row[2] + (inBore ? -over : over)) / 2 };
}
