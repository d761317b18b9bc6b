// The package's declarations name these types, so the imports have their endings.
import type { Solid } from "../geometry/solid.js";
import type { BodyFacts, ListedPart, ProductNode, Tolerance } from "../tecrep/product.js";

export const REPORT_FORMAT = "facetree-report/1";

export type AttributeValue = number | string | boolean | AttributeValue[];

export interface FaceReport {
  id: number;
  sort: string;
  body: number;
  status: "feature" | "stock" | "unexplained";
  /** The innermost feature that owns the face. */
  feature: string | null;
  /** Where the file gives it another than its body's. */
  colour?: string;
}

/** One way to read some faces as a feature. */
export interface Reading {
  /** The same for the same sort, faces and direction in every run; names the reading in `prefer`. */
  key: string;
  sort: string;
  /** In words: "Blind hole ⌀8 × 12". */
  label: string;
  faces: number[];
  /**
   * Besides its dimensions a feature has, where they make sense, `position` (the middle of its mouth), `axis` (the
   * way the tool goes in) and `lengthDirection`.
   */
  attributes: Record<string, AttributeValue>;
}

export interface FeatureReport extends Reading {
  id: string;
  is: string[];
  /** The topmost sort below FEATURE: HOLE, POCKET, PASSAGE, SLOT, STEP, GROOVE, PATTERN and so on. */
  family: string;
  body: number;
  /** The feature that this one is cut into, stands on or is a part of. */
  parent: string | null;
  /** Whether it was checked against the part. A pattern or a shaft is proven if all its parts are. */
  proven: boolean;
  /** With volumes, for a cut: the material that it takes off the blank, in at most 32 solids. */
  removes?: Solid[];
  /** The rule that matched, and what filled its roles. A deep role is written as its path: "recess walls". */
  rule: { file: string; line: number; roles: { role: string; sort: string; faces: number[] }[] };
  /** Valid readings of these faces that lost to this one. */
  alternatives: Reading[];
}

/** Every feature stands once in the tree. A pattern's members are its children. */
export interface TreeNode {
  role?: string;
  sort: string;
  feature?: string;
  /** Set on the BODY nodes that a part with several bodies has below its root. */
  body?: number;
  children: TreeNode[];
}

export interface BodyReport extends Partial<BodyFacts> {
  id: number;
  /** The earlier body that this one is another instance of, and whose features it was given. */
  repeats?: number;
  grammar: string;
  /** A moulded body (cast, forged or printed) is explained as if it were cut from the solid. */
  kind: "milled" | "turned" | "sheet" | "moulded";
  sheet?: {
    thickness: number;
    bent: boolean;
    /** The length and width of the rectangle round its flat pattern, at a K-factor of 0.44; null if it has problems. */
    flat: [number, number] | null;
    /** Why it cannot be cut from the flat, and where. */
    problems: { code: string; message: string; faces: number[]; position: [number, number, number] }[];
  };
  /** In mm³; null for faces that do not close up into a solid. */
  volume: number | null;
  area: number;
  /**
   * `size` is a block's sides, the longest first, or a bar's diameter and length. A bent or formed sheet has the length,
   * width and thickness of its flat. `volume` comes with volumes.
   */
  blank: { shape: "block" | "bar" | "sheet"; size: number[]; volume?: Solid };
  /** The share of the waste that the features remove, from 0 to 1; null for a body that is no solid. */
  explained: number | null;
  /** With volumes: the waste that no feature removes, on a coarse grid. */
  rest?: Solid[];
}

export interface Report {
  format: typeof REPORT_FORMAT;
  file: string;
  bodies: BodyReport[];
  faces: FaceReport[];
  features: FeatureReport[];
  tree: TreeNode;
  /** Of a STEP file: each part once with its quantity, and the tree of products. */
  parts?: ListedPart[];
  products?: ProductNode[];
  /** Of a STEP file: its tolerances, and the class of those that it does not state. */
  pmi?: Tolerance[];
  generalTolerance?: string;
  warnings: string[];
  /** `reader` says which read the faces of a STEP file. */
  stats: { patches: number; reader?: "facetree" | "kernel"; ms: { read: number; graph: number; parse: number } };
}

/** The report as it is without the option `volumes`. */
export const withoutVolumes = (report: Report): Report => ({
  ...report,
  bodies: report.bodies.map(({ rest: _, ...body }) => ({ ...body, blank: { ...body.blank, volume: undefined } })),
  features: report.features.map(({ removes: _, ...feature }) => feature),
});
