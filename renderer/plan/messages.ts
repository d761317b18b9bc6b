import type { DisplayUnits } from "../../core/expression/units";
import type { SourceFile } from "../../core/parser/grammar/sources";
import type { Plan } from "../../core/planning/plan";
import type { PlanOptions } from "../../core/planning/planner/planner";
import type { Shop } from "../../core/planning/shop/shop";
import type { Report } from "../../core/recognition/report";
import type { FaceGraph } from "../../core/tecrep/graph";

export interface Choices extends Omit<PlanOptions, "units" | "volumes" | "threads"> {
  /** The user's own shop file, with any tools that were edited in the app. */
  shop?: SourceFile;
  /** The likely threads that were confirmed, for each part that has any. */
  confirmed?: Record<string, string[]>;
}

export interface PlanRequest extends Choices {
  graph: FaceGraph;
  report: Report;
  units: DisplayUnits;
  threads?: string[];
}

export interface Planned extends Pick<Shop, "materials" | "toolTables"> {
  plan: Plan;
}

export interface PlanService {
  plan(request: PlanRequest): Planned;
}
