export const REPORT_FORMAT = "facetree-report/1";

export type AttributeValue = number | string | boolean | AttributeValue[];

export interface FaceReport {
  id: number;
  sort: string;
  body: number;
  status: "feature" | "stock" | "unexplained";
  /** The innermost feature that owns the face. */
  feature: string | null;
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

export interface Report {
  format: typeof REPORT_FORMAT;
  file: string;
  bodies: { id: number; grammar: string; blank: { shape: "block" | "bar"; size: number[] } }[];
  faces: FaceReport[];
  features: FeatureReport[];
  tree: TreeNode;
  warnings: string[];
  stats: { patches: number; ms: { read: number; graph: number; parse: number } };
}
