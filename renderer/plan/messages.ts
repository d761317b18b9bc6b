import type { DisplayUnits } from "../../core/expression/units";
import type { SourceFile } from "../../core/parser/grammar/sources";
import type { Rate } from "../../core/planning/estimate/rates";
import type { Estimate } from "../../core/planning/estimate/schema";
import type { Plan } from "../../core/planning/plan";
import type { QuotedFile } from "../../core/planning/quoting/items";
import type { Shop } from "../../core/planning/shop/shop";
import type { Report } from "../../core/recognition/report";
import type { FaceGraph } from "../../core/tecrep/graph";

export interface PlanRequest {
  graph: FaceGraph;
  report: Report;
  /** The user's own shop file, with any tools that were edited in the app. */
  shop?: SourceFile;
  estimate: Estimate;
  units: DisplayUnits;
}

export interface Planned extends Pick<Shop, "materials" | "toolTables"> {
  plan: Plan;
  quoted: QuotedFile;
  /** The shop's own figures. */
  rates: Rate[];
}

export interface PlanService {
  /** `part` is the same number for as long as the graph and the report are the same. */
  plan(request: PlanRequest, part: number): Planned;
  /** For one of many files. `material` is for a part whose estimate names none. */
  quote(request: PlanRequest, material?: string): Pick<Planned, "quoted" | "materials">;
}
