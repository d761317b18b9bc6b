import type { Solid } from "../geometry/solid";
import type { Vec3 } from "../geometry/vector";
import type { Changed, Revision, Turn } from "./revision";

export const PLAN_FORMAT = "facetree-plan/1";

export interface Tool {
  /** Such as "end-mill". */
  type: string;
  /** In words: "End mill ⌀10". */
  name: string;
  cutting: "hss" | "carbide";
  /** What has to fit into the cut. A tool that does not rotate gives its width, or twice its nose radius. */
  diameter: number;
  /** How deep it gets. */
  reach: number;
  flutes?: number;
  radius?: number;
  angle?: number;
  width?: number;
  pitch?: number;
  neck?: number;
}

/** Two tools of one name differ in their reach. */
export type ToolName = Pick<Tool, "name" | "reach">;

/** Another tool for one operation. */
export interface ToolChange {
  body: number;
  feature: string | null;
  operation: string;
  /** Which of the body's operations with that feature and that `operation` it is, in the order of the setups, from 0. */
  nth: number;
  tool: ToolName;
}

export interface Operation {
  /** Its id in the report. Null in the preparation of a blank, and for waste of no feature. */
  feature: string | null;
  operation: string;
  name: string;
  note: string;
  faces: number[];
  /** `number` is the tool's place in its setup's tool list. On a lathe the work turns, and `rotates` is false. */
  tool: Tool & { number: number; rotates?: false };
  /** If they are asked for: the tools that could do it as well, its own among them. */
  choices?: ToolName[];
  /** The way its tool goes in, where the part is indexed or turned over and that is not its setup's. */
  direction?: Vec3;
  /** With volumes: where it takes material. One that only finishes has none. */
  removes?: Solid[];
  /** Revolutions, and millimetres, a minute. */
  rpm: number;
  feed: number;
  minutes: number;
  /** The skeletal plan that asked for it. */
  plan: { name: string; file: string; line: number };
  /** From an estimate: how a change finds it again, and what was changed. */
  turn?: Turn;
  changed?: Changed;
}

/** How the part is held in a setup. */
export interface Holding {
  /** Such as "vise", "soft-jaws", "chuck" or "clamps"; "none" where nothing was found to hold it by. */
  kind: string;
  /** In words: "In the vise, by 4 of the sides that are 60 apart". */
  text: string;
}

export interface Setup {
  body: number;
  /** "mill", "lathe", another machine of the shop, or the id of its equipment. */
  machine: string;
  /** In words: "Mill, from +Z". */
  name: string;
  /** The way the tool goes in; on a lathe, along the spindle toward the chuck. */
  direction: Vec3;
  /** Sawing has none. */
  holding?: Holding;
  operations: Operation[];
  /** Every loading of a tool, the first included. */
  toolChanges: number;
  /** For one part, and so with its share of the time to set the machine up. */
  minutes: Minutes;
  cost: number;
  /** What that is made of: setting up, once for a batch, and running one piece. */
  costs: { batch: number; piece: number };
}

export interface Minutes {
  cutting: number;
  toolChanges: number;
  handling: number;
  total: number;
}

export type StockForm = "plate" | "flat" | "round" | "hexagon" | "tube";

export interface Blank {
  body: number;
  /** In an assembly: how many instances this body's plan serves; or for a later one, the first of them. */
  count?: number;
  repeats?: number;
  shape: "block" | "bar" | "sheet";
  /** The whole sheet that flats are cut from: how many lie on it, and the share of it that they make up. */
  sheet?: { size: number[]; parts: number; yield: number };
  /** Of a sheet: how many of its bends the plan makes, and how many it has. */
  bends?: { made: number; all: number };
  /** What it is cut from. A hexagon's first size is across its flats, and a tube has a `bore`. */
  form?: StockForm | "supplied";
  bore?: number;
  /** Three edges, or diameter and length: as bought, and of the smallest such shape round the part. */
  size: number[];
  finished: number[];
  kilograms: number;
  cost: number;
  /** With volumes: the blank as the first setup gets it. */
  volume?: Solid;
  /** The share of the waste in that which the operations take, from 0 to 1. Null for a body that is no solid. */
  removed: number | null;
  /** The cubic millimetres of waste that no operation takes, and that no time or cost stands for. */
  left: number;
  /** Sawing, before the first setup. */
  preparation: Setup[];
}

export interface Finding {
  rule: string;
  severity: "error" | "warning" | "note";
  title: string;
  message: string;
  body: number;
  /** Null when it is about the body as a whole. */
  feature: string | null;
  faces: number[];
}

export interface Unplanned {
  feature: string;
  reason: string;
}

/** A thread that some holes' diameter suggests. It is cut and priced only once the user has confirmed it. */
export interface ThreadGuess {
  thread: string;
  features: string[];
  priced: boolean;
}

/** A machine that turns the part between cuts, and so saves setups. */
export interface Equipment {
  id: string;
  name: string;
  /** Whether this plan was free to use it. */
  available: boolean;
}

/** What a quote adds to a plan's costs. */
export interface Pricing {
  /** Programming: its rate an hour, and its minutes for a setup and for an operation. */
  rate: number;
  setup: number;
  operation: number;
  /** Of tools, for an hour of cutting. */
  wear: number;
  /** For a piece. */
  outside: number;
  /** In percent of all costs. */
  margin: number;
}

/** Times and costs are estimates for one part of a batch. */
export interface Plan {
  format: typeof PLAN_FORMAT;
  file: string;
  shop: string;
  material: { id: string; name: string };
  quantity: number;
  currency: string;
  pricing: Pricing;
  blanks: Blank[];
  setups: Setup[];
  /** Features without operations of their own: those of the features in `through` make them, or the blank has them. */
  indirect: { feature: string; through: string[]; supplied?: true }[];
  unplanned: Unplanned[];
  threads: ThreadGuess[];
  equipment: Equipment[];
  /** The changes of tool that were not made, each with why. */
  refused: { change: ToolChange; reason: string }[];
  findings: Finding[];
  minutes: Minutes;
  cost: { material: number; machining: number; total: number };
  /** What the estimator has decided, where it was planned with an estimate. */
  revision?: Revision;
}
