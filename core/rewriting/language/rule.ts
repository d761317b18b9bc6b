import type { Budget } from "./budget";
import type { Compiled, Frame, Variable } from "./compile-expression";
import type { Annotations } from "./expression";
import type { Token } from "./tokens";
import type { GraphClass } from "./types";

// Rules with their names resolved and their types checked: what the engine runs.

export interface Element extends Variable {
  type: GraphClass;
}

export interface Link {
  edge: Element;
  /** An open end matches any node, even one that is matched already. */
  from?: Element;
  to?: Element;
  eitherWay?: boolean;
}

export interface Condition extends Compiled {
  at: Token;
  text: string;
  needs: Variable[];
}

export interface Pattern {
  at: Token;
  /** The elements that this pattern itself declares. */
  elements: Element[];
  links: Link[];
  /** For each of its elements, and those from outside that it mentions, the ones that must match something else. */
  rivals: Map<Variable, Element[]>;
  conditions: Condition[];
  negatives: Pattern[];
  /** What it uses of the patterns round it. */
  needs: Variable[];
}

export interface Statement {
  run(frame: Frame, budget: Budget): void;
  /** Set where it only copies a variable into an attribute. */
  copies?: { source: Variable; owner: Variable; attribute: string };
}

export interface Rewrite {
  newNodes: Element[];
  newEdges: Required<Omit<Link, "eitherWay">>[];
  redirections: Link[];
  statements: Statement[];
  deleted: Element[];
  sequences: Action[];
}

export type Action =
  | { kind: "rule"; at: Token; rule: Rule; inputs: Compiled[]; everywhere: boolean }
  | { kind: "constant"; value: boolean }
  | { kind: "not"; body: Action }
  | { kind: "repeat"; at: Token; body: Action; least: number; most: number }
  | { kind: "chain"; operator: string; parts: Action[] };

export interface Parameter extends Variable {
  annotations: Annotations;
}

export interface Rule {
  name: string;
  at: Token;
  annotations: Annotations;
  /** The comment above it. */
  description?: string;
  /** They have the first slots. */
  parameters: Parameter[];
  pattern: Pattern;
  /** A test has none. */
  rewrite?: Rewrite;
}
