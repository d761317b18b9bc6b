/** What an example shows: a number, the names of edge kinds, or `true`. Nil is left out. */
export type Observed = number | string[] | true;

/** Something that can be asked of faces. Its name is that of the Lisp function that answers, or of a field of the box. */
export interface Trait {
  /** What it is asked of: all the faces, each one, each two that share an edge, or each two. */
  of: "feature" | "face" | "edge" | "pair";
  kind: "test" | "kinds" | "size";
  /** For a test, what is said when it holds and when it does not. Otherwise, its name. */
  words: [string, string?];
  /** The outcomes that are required unless the user says otherwise. */
  usual?: boolean[];
  /** It is also given all the faces. */
  inFeature?: true;
  /** If it holds of a and b, and of b and c, it does of a and c. */
  transitive?: true;
  /** For a size that can be reported: the ending of its attribute. */
  attribute?: string;
  unit?: "°" | "" | " mm²";
}

/** In the order in which they are tried to shut out a wrong match. */
export const TRAITS = {
  "edge-kind": { of: "edge", kind: "kinds", words: ["Edge"], usual: [true] },
  "right-angled?": { of: "edge", kind: "test", words: ["At right angles", "Not at right angles"], usual: [true] },
  "hollow?": { of: "face", kind: "test", words: ["Hollow", "Bulging"], usual: [true, false] },
  "full-circle?": { of: "face", kind: "test", words: ["A full circle", "Part of a circle"], usual: [true, false] },
  "on-one-axis?": {
    of: "pair",
    kind: "test",
    words: ["On one axis", "Not on one axis"],
    usual: [true],
    transitive: true,
  },
  "parallel-faces?": { of: "pair", kind: "test", words: ["Parallel", "Not parallel"], usual: [true], transitive: true },
  "equal-radii?": {
    of: "pair",
    kind: "test",
    words: ["Equal radii", "Unequal radii"],
    usual: [true],
    transitive: true,
  },
  "enclosed-by?": {
    of: "face",
    kind: "test",
    words: ["Enclosed by the others", "Reaches the rest of the part"],
    usual: [true],
    inFeature: true,
  },
  "kinds-of-edges-out": { of: "feature", kind: "kinds", words: ["Edges to the rest of the part"], usual: [true] },
  "pierced?": { of: "face", kind: "test", words: ["Pierced", "Not pierced"] },
  "on-blank?": { of: "face", kind: "test", words: ["On the blank's surface", "Inside the blank"] },
  "opens-on-stock?": { of: "feature", kind: "test", words: ["Borders only on stock", "Borders on another cut"] },
  "rectangular?": { of: "face", kind: "test", words: ["A rectangle", "No rectangle"] },
  length: { of: "feature", kind: "size", words: ["Length"], attribute: "length" },
  width: { of: "feature", kind: "size", words: ["Width"], attribute: "width" },
  depth: { of: "feature", kind: "size", words: ["Depth"], attribute: "depth" },
  "diameter-of": { of: "face", kind: "size", words: ["Diameter"], attribute: "diameter" },
  "radius-of": { of: "face", kind: "size", words: ["Radius"], attribute: "radius" },
  "cone-angle-of": { of: "face", kind: "size", words: ["Cone angle"], attribute: "angle", unit: "°" },
  "edge-angle": { of: "edge", kind: "size", words: ["Turn"], attribute: "angle", unit: "°" },
  "length-of": { of: "face", kind: "size", words: ["Length"], attribute: "length" },
  "distance-apart": { of: "pair", kind: "size", words: ["Distance"], attribute: "distance" },
  "neighbour-count": { of: "face", kind: "size", words: ["Neighbours"], unit: "" },
  "face-area": { of: "face", kind: "size", words: ["Area"], unit: " mm²" },
} satisfies Record<string, Trait>;

export type TraitName = keyof typeof TRAITS;

export const TRAIT_NAMES = Object.keys(TRAITS) as TraitName[];
export const traitOf = (name: TraitName): Trait => TRAITS[name];
export const isBoxSize = (name: TraitName): boolean => traitOf(name).of === "feature" && traitOf(name).kind === "size";

/** The sorts that roles get. A finer one would tie the rule to an outline that a crossing hole can change. */
export const ROLE_SORTS = ["PLANE", "RSCJ", "RSEC", "RST", "RSS", "FF"];

/** The edge sorts that may hold a rule together. */
export const LINKS = ["NR", "SPLIT", "COAXIAL"] as const;
export type Link = (typeof LINKS)[number];

/** Faces that the user picked, as plain data that outlives their part. */
export interface Example {
  part: string;
  /** Touching faces on one surface are one entry, with all their ids. */
  faces: { ids: number[]; sort: string; noun: string }[];
  /** The facts are keyed by `factKey`. */
  facts: Record<string, Observed>;
}

/** `faces` are positions in the example. Every trait of two faces is symmetric. */
export function factKey(name: TraitName | Link, [a, b]: readonly number[]): string {
  if (a === undefined) return name;
  return b === undefined ? `${name} ${a}` : `${name} ${Math.min(a, b)} ${Math.max(a, b)}`;
}

export const factOf = (example: Example, name: TraitName | Link, ...faces: number[]): Observed | undefined =>
  example.facts[factKey(name, faces)];

export const linkOf = (example: Example, a: number, b: number): Link | undefined =>
  LINKS.find((link) => factOf(example, link, a, b));

export const upTo = (count: number): number[] => Array.from({ length: count }, (_, index) => index);

export const pairsUpTo = (count: number): [number, number][] =>
  upTo(count).flatMap((b) => upTo(b).map((a): [number, number] => [a, b]));

export function isConnected(count: number, linked: (a: number, b: number) => boolean): boolean {
  const reached = new Set([0]);
  for (const a of reached) for (const b of upTo(count)) if (a !== b && linked(a, b)) reached.add(b);
  return reached.size === count;
}
