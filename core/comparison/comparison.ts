import type { Placement } from "../geometry/placement";
import type { Vec3 } from "../geometry/vector";
import type { AttributeValue, Report } from "../recognition/report";
import type { FaceGraph } from "../tecrep/graph";

export const COMPARISON_FORMAT = "facetree-comparison/1";

/** One of the two parts. */
export interface Revision {
  graph: FaceGraph;
  report: Report;
}

/** What a change is about, in one of the two parts. */
export interface Subject {
  /** In words: "Blind hole ⌀8 × 12". */
  label: string;
  /** Of a feature, with its id in the report. */
  feature?: string;
  sort?: string;
  faces: number[];
}

export interface ChangedValue {
  name: string;
  /** Null where that part has no such value. */
  old: AttributeValue | null;
  new: AttributeValue | null;
}

export interface Change {
  /** A `resized` feature may have moved too. What has `changed` differs in some other way. */
  kind: "added" | "removed" | "moved" | "resized" | "changed";
  /** `faces` are those that no changed feature accounts for, and `notes` what the files say besides the shape. */
  of: "feature" | "blank" | "faces" | "body" | "notes";
  old?: Subject;
  new?: Subject;
  /** Positions and directions are all in the new file's coordinates. */
  values: ChangedValue[];
  shift?: Vec3;
}

export interface Comparison {
  format: typeof COMPARISON_FORMAT;
  old: string;
  new: string;
  /** Whether the parts are the same. It is decided face by face, whatever was recognized. */
  same: boolean;
  /** Lays the old part on the new one. */
  motion: Placement;
  changes: Change[];
  warnings: string[];
}
