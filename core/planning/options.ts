import type { DisplayUnits } from "../expression/units";
import type { StockForm, ToolChange } from "./plan";

/** The forms in which stock is sold, with their names. */
export const STOCK_FORMS: Record<StockForm, string> = {
  plate: "Plate",
  flat: "Flat bar",
  round: "Round bar",
  hexagon: "Hexagon bar",
  tube: "Tube",
};

/** A supplied blank, such as a casting, has the part's shape but for the features in `machined`, which are ids. */
export type StockChoice = { form: "automatic" | StockForm } | { form: "supplied"; machined: readonly string[] };

/** What the user asks of one feature, beyond what its file says. */
export interface Requirement {
  /** A name such as "M8", "M8x18" or "1/4-20 UNC". */
  thread?: string;
  /** An ISO fit such as "H7" or "g6", on the feature's diameter or else its width. */
  fit?: string;
  /** The roughness Ra, in micrometres. */
  finish?: number;
}

export interface PlanOptions {
  /** The id of one of the shop's materials. Left out, it is the first. */
  material?: string;
  /** The parts in a batch, which share the time to set the machines up. */
  quantity?: number;
  /** Of the lengths in notes and findings. The plan's numbers are millimetres either way. */
  units?: DisplayUnits;
  /** Whether the plan gives the solids of the blanks and the operations. They are worked out either way. */
  volumes?: boolean;
  /** The `likelyThread`s that the user has confirmed, or "all". */
  threads?: readonly string[];
  /** It holds for every body. One that cannot be made from that form gets a finding, and the form that suits it. */
  stock?: StockChoice;
  /** The list of standard sizes. Left out, it is the shop's. */
  stockSizes?: "metric" | "inch";
  /** By feature id. In an assembly, what is asked of one instance of a part is asked of all. */
  requirements?: Readonly<Record<string, Requirement>>;
  /** The ids of the machines of the plan's `equipment` that may be used. Left out, they are those that the shop owns. */
  equipment?: readonly string[];
  /** The estimator's own choices of tool. */
  tools?: readonly ToolChange[];
  /** Whether each operation lists its `choices`. */
  choices?: boolean;
}
