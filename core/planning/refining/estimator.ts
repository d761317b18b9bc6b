import { asNumber } from "../../lisp/builtins/define";
import { readField } from "../../lisp/builtins/objects";
import { LispError } from "../../lisp/machine";
import { printValue } from "../../lisp/print";
import { isNil, symbol, type Value } from "../../lisp/values";
import { remembered } from "../maps";
import type { ToolRecord } from "../shop/tools";
import type { Refinement, Step, Way } from "./refinement";

export interface Estimate {
  rpm: number;
  feed: number;
  minutes: number;
  note: string;
  /** Of the steps for one tool, the lowest goes first. */
  order: number;
}

const FIELDS = ["rpm", "feed", "minutes", "order", "note"].map(symbol);

/** An estimate that read nothing but its arguments. It holds for every step with the same arguments. */
interface Shared {
  step: Step;
  way: Way;
  estimate: Estimate;
}

const alike = (a: Value, b: Value): boolean =>
  a === b || (typeof a === "number" && typeof b === "number" && Math.abs(a - b) < 1e-6);

/** Works out each step's speed, feed and time by its operation's formula. */
export class Estimator {
  private readonly own = new Map<Step, Map<ToolRecord, Estimate>>();
  private readonly shared = new Map<ToolRecord, Map<Step["type"], Shared>>();

  constructor(private readonly state: Refinement) {}

  of(step: Step, tool: ToolRecord, way: Way): Estimate {
    const latest = remembered(this.shared, tool, () => new Map<Step["type"], Shared>());
    const last = latest.get(step.type);
    if (last?.way.machine === way.machine && last.step.args.every((value, i) => alike(value, step.args[i])))
      return last.estimate;
    const known = remembered(this.own, step, () => new Map<ToolRecord, Estimate>());
    return remembered(known, tool, () => {
      const { featureReads } = this.state;
      const estimate = this.state.ask(step.node, step.type, () => this.compute(step, tool), way);
      if (this.state.featureReads === featureReads) latest.set(step.type, { step, way, estimate });
      return estimate;
    });
  }

  private compute({ type, args, faces }: Step, tool: ToolRecord): Estimate {
    this.state.faces = faces;
    const result = type.estimate([tool, ...args]);
    const values = FIELDS.map((name) => readField(result, name, this.state.shop.lisp));
    const [rpm, feed, minutes, order] = values.slice(0, 4).map((value) => (isNil(value) ? 0 : asNumber(value)));
    if (!(minutes > 0 && rpm >= 0 && feed >= 0 && minutes + rpm + feed < Infinity))
      throw new LispError("the estimate must be a record with :minutes above 0, and no negative :rpm or :feed");
    return { rpm, feed, minutes, order, note: isNil(values[4]) ? "" : printValue(values[4], 200, false) };
  }
}
