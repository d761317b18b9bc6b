import type { DisplayUnits } from "../../core/expression/units";
import type { SourceFile } from "../../core/parser/grammar/sources";
import type { SheetReport } from "../../core/sheet/flat/unfold";
import type { FlatPattern } from "../../core/sheet/flat-pattern";
import type { FaceGraph } from "../../core/tecrep/graph";
import type { PartMesh } from "../../core/tecrep/mesh";
import type { FlatMesh } from "./flat-mesh";

export interface UnfoldRequest {
  graph: FaceGraph;
  report: SheetReport;
  mesh: PartMesh;
  body: number;
  shop?: SourceFile;
  kFactor?: number;
}

export interface Unfolded {
  pattern: FlatPattern;
  /** For the bends that no table covers. */
  kFactor: number;
  /** Missing where there is no bend, or the part would tear. */
  flatMesh?: FlatMesh;
}

export interface SheetService {
  unfold(request: UnfoldRequest): Unfolded;
  dxf(pattern: FlatPattern, units: DisplayUnits): string;
}
