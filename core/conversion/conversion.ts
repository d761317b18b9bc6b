import type { Vec3 } from "../geometry/vector";
import type { ModelDocument } from "../model/document";

/** A place at which the document's solid is not the original. */
export interface Difference {
  /** The original has faces that the document lacks, or the other way round. */
  kind: "missing" | "extra";
  /** The feature that is missing, or the step that made too much. */
  label: string;
  /** Of the original where they are missing, and of the document's solid where they are extra. */
  faces: number[];
  /** Where to show it on the document's solid: those faces, or the nearest to the missing ones. */
  rebuiltFaces: number[];
  at: Vec3;
  /** About how much, in mm². */
  area: number;
}

export interface Conversion {
  document: ModelDocument;
  /** `same` is said only of a document that was rebuilt, and held against the original. */
  verdict: "same" | "differs" | "unchecked";
  differences: Difference[];
  /** Set when the document starts from the imported solid: why, and the features that have no steps. */
  imported?: { reason: string; features: string[] };
}

export interface ConversionProgress {
  /** What is being done, for the user. */
  doing: string;
  /** Of that, from 0 to 1. */
  share: number;
  /** What to settle for, if the time runs out before another is sent. */
  soFar?: Conversion;
}

export interface ConversionOptions {
  /** Keeps the imported solid unless the history is the same part. Otherwise one that is nearly so will do. */
  exact?: boolean;
}

/** In millimetres. A cylinder that is stored as a spline is known no better than this. */
export const SAME_WITHIN = 0.005;
