import { Random, subseed } from "../geometry/random";
import { InputError, type Place } from "../input/errors";
import { Attributes } from "./attributes";
import type { DerivationNode, DeriveOptions } from "./derivation";
import { Form, type FormNode } from "./form";
import type { GeneratingGrammar, Rule } from "./grammar";
import { MAX_TAKEN_BACK } from "./limits";
import { DEFAULT_STRATEGY, STRATEGIES, type Strategy } from "./strategies";

/** A symbol that is rewritten, and what can still be tried there. */
interface Choice {
  node: FormNode;
  /** Those that are not given up yet. */
  rules: readonly Rule[];
  rule: Rule;
  /** What is left of the rule's `tries`. */
  tries: number;
  attempts: number;
  /** The state just before the rule was applied. */
  mark: number;
  luck: number;
}

/** A symbol that has used up its own rules costs its parent's rule so many tries. */
const COST_OF_A_CHILD = 5;
/** After so many failures with no gain, the fault is likely to lie far above, and the derivation starts afresh. */
const PATIENCE = 2000;
/** In random order, so many dead ends are put down to the order before other rules are chosen. */
const ORDERS = 50;
const STEPS_PER_CANDIDATE = 4;

/** One run of a grammar. A condition that fails takes back its own rule and all that came after. */
export class Processor {
  private readonly form: Form;
  private readonly attributes: Attributes;
  private readonly strategy: Strategy;
  private readonly choices: Choice[] = [];
  private readonly choosing = new Random(0);
  private readonly ordering: Random;
  /** How far to the left a rewriting can make a context fit. */
  private readonly reach: number;
  private readonly faults = new Map<object, { count: number; place: Place; what: string }>();
  private starts = 0;
  private deadEnds = 0;
  private otherWays = 0;
  private takenBack = 0;
  private largest = 0;
  private progress = { size: 0, failures: 0 };

  constructor(
    private readonly grammar: GeneratingGrammar,
    private readonly options: DeriveOptions,
  ) {
    const { strategy = DEFAULT_STRATEGY } = options;
    if (typeof strategy === "string" && !Object.hasOwn(STRATEGIES, strategy)) {
      const reason = `there is no strategy "${strategy}": use ${Object.keys(STRATEGIES).join(", ")}`;
      throw new InputError("unknown-strategy", { file: grammar.file }, reason);
    }
    this.strategy = typeof strategy === "string" ? STRATEGIES[strategy] : strategy;
    this.form = new Form(grammar);
    this.attributes = new Attributes(grammar, options.parameters);
    this.ordering = new Random(options.seed, -1);
    this.reach = grammar.rules.reduce((most, { right }) => Math.max(most, right.length), 0);
  }

  run(): DerivationNode[] {
    for (let choice = this.start(); ; ) {
      const breach = this.apply(choice);
      if (breach) {
        const { kind, owner } = breach.formula;
        this.note(breach.formula, owner.place, `the ${kind}-condition of rule ${breach.node.rule?.name} fails`);
        choice = this.backtrack(breach.node);
      } else if (this.form.open === 0) return this.form.finish();
      else choice = this.nextChoice(choice.node) ?? this.leaveDeadEnd();
    }
  }

  /** Grows whenever chance played a part. If it did not, applying a rule again would fail again. */
  private get luck(): number {
    return this.attributes.random.draws + this.otherWays;
  }

  private start(sameSeed = false): Choice {
    const { top } = this.form;
    this.takeBackTo(top);
    if (!sameSeed) top.seed = subseed(this.options.seed, this.starts++);
    this.progress = { size: 0, failures: 0 };
    return this.choiceAt(top, [this.grammar.opening]);
  }

  private choiceAt(node: FormNode, rules: readonly Rule[]): Choice {
    return this.chooseRule({ node, rules, rule: rules[0], tries: 0, attempts: 0, mark: 0, luck: 0 });
  }

  private seedOf({ node, attempts }: Choice): number {
    return subseed(this.options.reseeded?.get(node.seed) ?? node.seed, attempts);
  }

  private chooseRule(choice: Choice): Choice {
    this.attributes.spend(STEPS_PER_CANDIDATE * choice.rules.length, choice.rule.place);
    this.choosing.reseed(this.seedOf(choice), 2 ** 30);
    choice.rule = choice.rules.length > 1 ? this.strategy.choose(choice.rules, this.choosing) : choice.rules[0];
    choice.tries = choice.rule.tries;
    return choice;
  }

  private apply(choice: Choice) {
    choice.mark = this.attributes.mark;
    choice.luck = this.luck;
    this.choices.push(choice);
    this.form.rewrite(choice.node, choice.rule, this.seedOf(choice));
    choice.attempts++;
    const breach = this.attributes.settle(choice.node);
    if (!breach && this.form.size > this.progress.size) {
      this.progress = { size: this.form.size, failures: 0 };
      this.largest = Math.max(this.largest, this.form.size);
    }
    return breach;
  }

  /** Random order passes over every second symbol, and goes round until it has one. */
  private nextChoice(rewritten: FormNode): Choice | undefined {
    const isRandom = this.grammar.order === "random";
    let node = this.form.leftOf(rewritten, this.reach);
    for (let mayFit = isRandom; ; node = this.form.first, mayFit = false) {
      for (; node; node = node.next) {
        this.attributes.spend(1);
        if (node.symbol.terminal) continue;
        const rules = this.fittingRules(node);
        if (rules.length === 0) continue;
        if (!isRandom || this.ordering.chance(0.5)) return this.choiceAt(node, rules);
        mayFit = true;
      }
      if (!mayFit) return undefined;
    }
  }

  private fittingRules(node: FormNode): readonly Rule[] {
    const { rules } = node.symbol;
    this.attributes.spend(rules.length);
    const fits = (rule: Rule) => this.form.fits(node, rule);
    return rules.every(fits) ? rules : rules.filter(fits);
  }

  private leaveDeadEnd(): Choice {
    let stuck = this.form.first;
    while (stuck?.symbol.terminal) stuck = stuck.next;
    const { symbol, parent = this.form.top } = stuck ?? this.form.top;
    this.note(symbol, symbol.rules[0].place, `no rule for ${symbol.name} finds its context`);
    return this.grammar.order === "random" ? this.start(++this.deadEnds % ORDERS > 0) : this.backtrack(parent);
  }

  /** The same rule with other values, else another rule, else the same for the symbol above. */
  private backtrack(culprit: FormNode): Choice {
    if (++this.progress.failures > PATIENCE) return this.start();
    for (let [node, cost] = [culprit, 1]; ; cost = COST_OF_A_CHILD) {
      const choice = this.takeBackTo(node);
      const hadLuck = choice && (this.luck > choice.luck || this.grammar.order === "random");
      if (!choice || !node.parent) {
        if (!hadLuck) throw this.refusal();
        return this.start();
      }
      choice.tries -= cost;
      if (hadLuck && choice.tries > 0) return choice;
      choice.rules = choice.rules.filter((rule) => rule !== choice.rule);
      if (choice.rules.length > 0) return this.chooseRule(choice);
      node = node.parent;
    }
  }

  private takeBackTo(node: FormNode): Choice | undefined {
    for (let choice = this.choices.pop(); choice; choice = this.choices.pop()) {
      this.takenBack += choice.node === node ? 1 : choice.node.children.length + 1;
      if (this.takenBack > MAX_TAKEN_BACK.base + MAX_TAKEN_BACK.each * this.largest) throw this.refusal();
      this.form.restore(choice.node);
      this.attributes.forgetSince(choice.mark);
      if (choice.node === node) return choice;
      if (choice.rules.length > 1) this.otherWays++;
    }
    return undefined;
  }

  private note(cause: object, place: Place, what: string): void {
    this.faults.set(cause, { count: (this.faults.get(cause)?.count ?? 0) + 1, place, what });
  }

  private refusal(): InputError {
    const [{ count, place, what }] = [...this.faults.values()].sort((a, b) => b.count - a.count);
    const often = count > 1 ? `, ${count.toLocaleString("en")} times and more often than anything else` : "";
    return new InputError("unsatisfiable", place, `no derivation was found that meets the conditions: ${what}${often}`);
  }
}
