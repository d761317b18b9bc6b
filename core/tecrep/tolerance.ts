import type { Note } from "./graph";
import type { Product, Tolerance } from "./product";

const SYMBOLS = new Map(
  Object.entries({
    angularity: "∠",
    "circular-runout": "↗",
    coaxiality: "◎",
    concentricity: "◎",
    cylindricity: "⌭",
    flatness: "⏥",
    "line-profile": "⌒",
    parallelism: "∥",
    perpendicularity: "⊥",
    position: "⌖",
    roundness: "○",
    straightness: "⏤",
    "surface-profile": "⌓",
    symmetry: "⌯",
    "total-runout": "⌰",
  }),
);
const PREFIXES = new Map(
  Object.entries({ diameter: "⌀", radius: "R", "spherical-diameter": "S⌀", "spherical-radius": "SR" }),
);
const MARKS = new Map(
  Object.entries({
    "maximum-material-requirement": "Ⓜ",
    "least-material-requirement": "Ⓛ",
    "free-state": "Ⓕ",
    "tangent-plane": "Ⓣ",
    "reciprocity-requirement": "Ⓡ",
    "unequally-disposed": "Ⓤ",
    "common-zone": "CZ",
  }),
);

export const isGeometric = ({ type }: Pick<Tolerance, "type">): boolean => SYMBOLS.has(type);

const plainNumber = (value: number): string => String(Number(value.toFixed(4)));
const marked = (text: string, modifiers: readonly string[] = []) =>
  [text, ...modifiers.flatMap((word) => MARKS.get(word) ?? [])].join(" ");

/** As a drawing would show it. `length` writes a length that is given in millimetres. */
export function toleranceText(tolerance: Omit<Tolerance, "text" | "faces">, length = plainNumber): string {
  const { type, value, lower, upper, fit, datums = [], modifiers = [] } = tolerance;
  if (type === "datum") return `[${datums[0]}]`;
  if (isGeometric(tolerance)) {
    const zone = modifiers.includes("spherical-zone") ? "S⌀" : modifiers.includes("cylindrical-zone") ? "⌀" : "";
    const width = value === undefined ? [] : [marked(zone + length(value), modifiers)];
    return [
      SYMBOLS.get(type),
      ...width,
      ...datums.map((datum, i) => marked(datum, tolerance.datumModifiers?.[i])),
    ].join(" | ");
  }
  const amount = (number: number) => (type === "angle" ? `${plainNumber(number)}°` : length(number));
  const signed = (number: number) => (number === 0 ? "0" : (number > 0 ? "+" : "−") + amount(Math.abs(number)));
  const words = [(PREFIXES.get(type) ?? "") + amount(value ?? 0), ...(fit ? [fit] : [])];
  if (lower !== undefined && upper !== undefined)
    words.push(upper > 0 && lower === -upper ? `±${amount(upper)}` : `${signed(upper)}/${signed(lower)}`);
  else if (lower !== undefined) words.push(lower === 0 ? "min" : `min ${signed(lower)}`);
  else if (upper !== undefined) words.push(upper === 0 ? "max" : `max ${signed(upper)}`);
  return words.join(" ");
}

/** The sizes up to which each column of `GRADES` holds, and the micrometres of the grades IT3 to IT11 (ISO 286-1). */
const RANGES = [3, 6, 10, 18, 30, 50, 80, 120, 180, 250, 315, 400, 500];
const FINEST_GRADE = 3;
const GRADES = [
  [2, 2.5, 2.5, 3, 4, 4, 5, 6, 8, 10, 12, 13, 15],
  [3, 4, 4, 5, 6, 7, 8, 10, 12, 14, 16, 18, 20],
  [4, 5, 6, 8, 9, 11, 13, 15, 18, 20, 23, 25, 27],
  [6, 8, 9, 11, 13, 16, 19, 22, 25, 29, 32, 36, 40],
  [10, 12, 15, 18, 21, 25, 30, 35, 40, 46, 52, 57, 63],
  [14, 18, 22, 27, 33, 39, 46, 54, 63, 72, 81, 89, 97],
  [25, 30, 36, 43, 52, 62, 74, 87, 100, 115, 130, 140, 155],
  [40, 48, 58, 70, 84, 100, 120, 140, 160, 185, 210, 230, 250],
  [60, 75, 90, 110, 130, 160, 190, 220, 250, 290, 320, 360, 400],
];

/** The millimetres that a grade allows a size. Every five grades they grow tenfold; past 500 mm the last column holds. */
export function widthOfGrade(grade: number, size: number): number {
  if (grade >= FINEST_GRADE + GRADES.length) return 10 * widthOfGrade(Math.min(grade, 18) - 5, size);
  const column = RANGES.findIndex((most) => size <= most + 1e-6);
  return (GRADES[Math.max(0, grade - FINEST_GRADE)].at(column) ?? 0) / 1000;
}

/** The coarsest grade that keeps a size within `width`. */
export function gradeOfWidth(width: number, size: number): number {
  let grade = FINEST_GRADE;
  while (grade < 18 && widthOfGrade(grade + 1, size) <= width + 1e-7) grade++;
  return grade;
}

/** Those of the thesis's nodes that the tolerances fit: ISOF for a size, ISOFD for a distance, GTM for the rest. */
export function toleranceNotes({ pmi, generalTolerance }: Product, bodyOf: (face: number) => number): Note[] {
  const notes = pmi.flatMap(({ type, value = 0, lower, upper, fit, faces, between }): Note[] => {
    const hasLimits = lower !== undefined && upper !== undefined;
    if (!fit && !hasLimits) return [];
    const amounts = {
      nominal: value,
      ...(hasLimits && { lower, upper }),
      ...(fit && { fit: /^[a-z]+\d+$/i.test(fit) ? { symbol: fit } : fit }),
    };
    if (type === "diameter")
      return faces.map((face) => ({ sort: "ISOF", faces: [face], attributes: { surface_number: face, ...amounts } }));
    // A width is a size of two faces.
    const [from, to] = between ?? (faces.length > 1 ? [faces, [...faces].reverse()] : [[], []]);
    const firstIn = (side: number[]) => new Map([...side].reverse().map((face) => [bodyOf(face), face]));
    const others = firstIn(to);
    return [...(type === "distance" ? firstIn(from) : [])].flatMap(([body, first]) => {
      const second = others.get(body) ?? first;
      const attributes = { surface_number1: first, surface_number2: second, ...amounts };
      return first === second ? [] : { sort: "ISOFD", faces: [first, second], attributes };
    });
  });
  return generalTolerance
    ? [...notes, { sort: "GTM", faces: [], attributes: { tolerance_class: generalTolerance } }]
    : notes;
}
