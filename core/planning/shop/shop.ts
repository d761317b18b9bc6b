import type { Machine as LispMachine } from "../../lisp/machine";
import type { BendOptions } from "../../sheet/flat-pattern";
import type { Pricing } from "../plan";
import type { Machine, Material } from "./definitions";
import type { Equipment } from "./equipment";
import type { FindingRule, OperationType, SkeletalPlan } from "./rules";
import type { ToolRecord, ToolTable } from "./tools";

/** All that the planner knows of machining, ready to run. */
export interface Shop {
  name: string;
  currency: string;
  pricing: Pricing;
  /** How sheet stretches in this shop's bends. */
  bending: BendOptions;
  /** The shop's own file, if it has one. */
  ownFile?: string;
  /** The first is the default. */
  materials: Material[];
  /** In the order in which a part visits them, where it is free to. */
  machines: Machine[];
  equipment: Equipment[];
  toolTables: ToolTable[];
  /** The tools are keyed by their type. */
  tools: ReadonlyMap<string, ToolRecord[]>;
  /** By goal and then by sort, in the order in which they are tried. */
  plans: ReadonlyMap<string, ReadonlyMap<string, SkeletalPlan[]>>;
  findings: FindingRule[];
  operations: ReadonlyMap<string, OperationType>;
  lisp: LispMachine;
}
