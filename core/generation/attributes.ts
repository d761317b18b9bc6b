import { Random } from "../geometry/random";
import { InputError, type Place } from "../input/errors";
import { isTrue, type Value } from "../lisp/values";
import type { DeriveOptions } from "./derivation";
import type { FormNode } from "./form";
import { type Formula, type GeneratingGrammar, HEAD, indexOfName, LOCAL, PARAMETER, type Slot } from "./grammar";
import { MAX_STEPS } from "./limits";

/** A condition that does not hold, or an equation that a word contradicts, and the node whose rule has it. */
export interface Breach {
  node: FormNode;
  formula: Formula;
}

class CountedRandom extends Random {
  draws = 0;

  override next(): number {
    this.draws++;
    return super.next();
  }
}

/** Works out each equation and condition as soon as its inputs are known, and can forget the values again. */
export class Attributes {
  readonly random = new CountedRandom(0);
  private steps = 0;
  private readonly parameters: Value[];
  /** Every value that was set, as its list and its place in that. */
  private readonly setLists: (Value | undefined)[][] = [];
  private readonly setIndices: number[] = [];

  constructor(
    private readonly grammar: GeneratingGrammar,
    settings: DeriveOptions["parameters"] = {},
  ) {
    const { parameters, file } = grammar;
    this.parameters = parameters.map(({ value }) => value);
    for (const [name, value] of Object.entries(settings)) {
      const index = indexOfName(parameters, name);
      const known = parameters.map((parameter) => parameter.name).join(", ") || "none";
      if (index < 0)
        throw new InputError("unknown-parameter", { file }, `there is no parameter "${name}" (it has: ${known})`);
      if (!Number.isFinite(value))
        throw new InputError("bad-value", { file }, `the parameter ${name} must be a number`);
      this.parameters[index] = value;
    }
  }

  /** A mark of the work done so far, to which `forgetSince` can go back. */
  get mark(): number {
    return this.setLists.length;
  }

  forgetSince(mark: number): void {
    for (let entry = mark; entry < this.mark; entry++) this.setLists[entry][this.setIndices[entry]] = undefined;
    this.setLists.length = this.setIndices.length = mark;
  }

  /** Counts work against the derivation's budget. */
  spend(steps: number, place?: Place): void {
    this.steps += steps;
    if (this.steps <= MAX_STEPS) return;
    const reason = `the derivation has no result after ${MAX_STEPS.toLocaleString("en")} steps`;
    throw new InputError("step-limit", place ?? { file: this.grammar.file }, reason);
  }

  /** After the node was rewritten: follows its values up and down the tree for as long as they settle others. */
  settle(rewritten: FormNode): Breach | undefined {
    const waiting = [rewritten];
    for (let node = waiting.pop(); node; node = waiting.pop()) {
      const formulas = node.rule?.formulas ?? [];
      this.spend(formulas.length);
      for (let index = 0; index < formulas.length; index++) {
        const formula = formulas[index];
        const { holder, index: place } = formula.target;
        const list = this.listOf(node, holder);
        if (list[place] !== undefined || !this.isReady(node, formula)) continue;
        const value = this.valueOf(node, formula, index);
        if (value === undefined) continue;
        if (!this.accepts(node, formula, value)) return { node, formula };
        list[place] = value;
        this.setLists.push(list);
        this.setIndices.push(place);
        const reader = holder === HEAD ? node.parent : node.children[holder];
        if (reader?.rule && waiting[waiting.length - 1] !== reader) waiting.push(reader);
      }
    }
    return undefined;
  }

  protected accepts(_node: FormNode, { kind }: Formula, value: Value): boolean {
    return kind === "value" || isTrue(value);
  }

  /** Each formula has random numbers of its own, so the order of evaluation does not matter. */
  protected valueOf(node: FormNode, { inputs, code, owner }: Formula, index: number): Value | undefined {
    if (!code) return this.read(node, inputs[0]);
    const { machine } = this.grammar;
    this.random.reseed(node.ruleSeed, -1 - index);
    machine.random = this.random;
    const value = machine.evaluate(
      owner,
      code,
      inputs.map((slot) => this.read(node, slot) as Value),
    );
    this.spend(machine.spent, owner.place);
    return value;
  }

  private isReady(node: FormNode, { inputs }: Formula): boolean {
    for (const slot of inputs) if (this.read(node, slot) === undefined) return false;
    return true;
  }

  private read(node: FormNode, { holder, index }: Slot): Value | undefined {
    return this.listOf(node, holder)[index];
  }

  private listOf(node: FormNode, holder: number): (Value | undefined)[] {
    if (holder === HEAD) return node.values;
    if (holder === LOCAL) return node.locals;
    return holder === PARAMETER ? this.parameters : node.children[holder].values;
  }
}
