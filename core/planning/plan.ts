import type { Solid } from "../geometry/solid";
import type { Vec3 } from "../geometry/vector";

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

export interface Operation {
  /** Its id in the report. Null in the preparation of a blank, and for waste of no feature. */
  feature: string | null;
  operation: string;
  name: string;
  note: string;
  faces: number[];
  /** `number` is the tool's place in its setup's tool list. On a lathe the work turns, and `rotates` is false. */
  tool: Tool & { number: number; rotates?: false };
  /** With volumes: where it takes material. One that only finishes has none. */
  removes?: Solid[];
  /** Revolutions, and millimetres, a minute. */
  rpm: number;
  feed: number;
  minutes: number;
  /** The skeletal plan that asked for it. */
  plan: { name: string; file: string; line: number };
}

export interface Setup {
  body: number;
  /** "mill", "lathe" or another machine of the shop. */
  machine: string;
  /** In words: "Mill, from +Z". */
  name: string;
  /** The way the tool goes in; on a lathe, along the spindle toward the chuck. */
  direction: Vec3;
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

export interface Blank {
  body: number;
  /** In an assembly: how many instances this body's plan serves; or for a later one, the first of them. */
  count?: number;
  repeats?: number;
  shape: "block" | "bar";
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
  /** Sawing and squaring, before the first setup. */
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
  /** Features without operations of their own: those of the features in `through` make them. */
  indirect: { feature: string; through: string[] }[];
  unplanned: Unplanned[];
  threads: ThreadGuess[];
  findings: Finding[];
  minutes: Minutes;
  cost: { material: number; machining: number; total: number };
}
