import type { FaceGraph } from "../tecrep/graph";
import type { BendOptions, FlatPattern } from "./flat-pattern";

/** As much of a report as unfolding reads. */
export interface SheetReport {
  bodies: readonly { id: number; sheet?: { thickness: number } }[];
  faces: readonly { id: number; feature: string | null }[];
  features: readonly { id: string; sort: string }[];
}

/** The flat pattern of one body; undefined if the report does not call it a sheet. */
export type Unfold = (
  graph: FaceGraph,
  report: SheetReport,
  body: number,
  options?: BendOptions,
) => FlatPattern | undefined;
