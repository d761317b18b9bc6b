import type { DisplayUnits } from "../../expression/units";
import { dot, norm, unit, type Vec3 } from "../../geometry/vector";
import { equal } from "../../lisp/equality";
import { LispError, MissingValueError } from "../../lisp/machine";
import { errorAt } from "../../lisp/reader";
import { isTrue, type LispRecord, type LispSymbol, record, symbol, type Value } from "../../lisp/values";
import { remembered } from "../maps";
import type { Holding } from "../plan";
import type { Machine, Material } from "../shop/definitions";
import { plainName, shippedKey } from "../shop/own-names";
import { MAKE, type OperationType, type SkeletalPlan, type Trigger } from "../shop/rules";
import type { Shop } from "../shop/shop";
import type { ToolRecord } from "../shop/tools";
import type { Access } from "./access";
import { type FeatureNode, match, NO_ROLES, type Roles } from "./feature-node";
import type { Jaws } from "./jaws";
import type { Terms } from "./purchase";

const MAX_GOAL_DEPTH = 50;
const MAX_STEPS_OF_A_FEATURE = 5000;

/** A plan cannot go on. It is no `Error`, so Lisp lets it pass and the next plan is tried. */
export class GiveUp {
  constructor(
    readonly reason: string,
    /** The faces that no tool gets to, if that is why. */
    readonly hidden: readonly number[] = [],
  ) {}
}

export interface Place {
  machine: Machine;
  direction: Vec3;
}

/** An elementary operation, before it has its tool and its turn. */
export interface Step {
  node: FeatureNode;
  type: OperationType;
  /** All the tools that fit, with the best first. */
  tools: readonly ToolRecord[];
  args: readonly Value[];
  faces: readonly number[];
  plan: SkeletalPlan;
  /** Set on the cut that takes the bulk of a feature, for which the estimator may name a wider cutter. */
  isBulk?: boolean;
}

export interface Way extends Place {
  steps: Step[];
  /** The features whose material lies in the way of its tools until they are cut. */
  openers?: FeatureNode[];
}

/** Operations that share a setup, in each of the ways in which they could be done. */
export interface Job {
  node: FeatureNode;
  ways: Way[];
}

export interface Held extends Holding {
  /** To make or to set up what holds it, once for a batch. */
  minutes: number;
}

/** What the plans made of one feature. */
export interface Outcome {
  jobs: Job[];
  /** The features that it was refined into, and those that its operations make as well. */
  subgoals: FeatureNode[];
  covered: FeatureNode[];
  blank?: number[];
  terms?: Terms;
  /** The features that the blank has already. */
  supplied?: readonly FeatureNode[];
  held?: Held;
  failure?: GiveUp;
}

export const sameDirection = (a: Vec3, b: Vec3): boolean => dot(a, b) > 1 - 1e-6;

const nothing = (): Outcome => ({ jobs: [], subgoals: [], covered: [] });

/** Refines the skeletal plans of one body, a feature at a time. It is the context of all Lisp that runs meanwhile. */
export class Refinement {
  /** The faces that an operation would be said to cut. */
  faces: readonly number[] = [];
  /**
   * How often Lisp has read the feature, its faces or its direction. An estimate that leaves this count unchanged
   * holds for any feature, so it can be reused.
   */
  featureReads = 0;
  /** Set while a way to hold the part is looked for. */
  jaws?: Jaws;
  private roles = NO_ROLES;
  private outcome = nothing();
  private way?: Way;
  private stepCount = 0;
  private readonly active: { plan: SkeletalPlan; args: readonly Value[] }[] = [];
  private readonly records = new Map<object, LispRecord>();

  constructor(
    readonly shop: Shop,
    readonly material: Material,
    readonly access: Access,
    private node: FeatureNode,
    readonly units: DisplayUnits = "mm",
  ) {}

  get place(): Way {
    if (this.way) return this.way;
    throw new LispError("this can only be used inside (at machine directions …)");
  }

  outcomeOf(node: FeatureNode, goal = MAKE): Outcome {
    [this.outcome, this.stepCount] = [nothing(), 0];
    try {
      const owner = { title: `the plan for ${node.label}`, place: { file: "plans" } };
      this.run(node, { owner }, () => this.achieve(this.plannersGoal(goal), []));
      return this.outcome;
    } catch (error) {
      if (error instanceof GiveUp) return { ...nothing(), failure: error };
      if (!this.isOddFeature(error)) throw error;
      return { ...nothing(), failure: new GiveUp(`It lacks a dimension that its plan needs: ${error.message}`) };
    }
  }

  /** The steps for a goal in a given setup, or none if its plans give up. */
  stepsFor(node: FeatureNode, goal: string, { machine, direction }: Place, args: readonly Value[]): Step[] {
    const way: Way = { machine, direction, steps: [] };
    [this.outcome, this.stepCount] = [nothing(), 0];
    const owner = { title: `the plan for the goal ${goal}`, place: { file: "plans" } };
    this.run(node, { owner }, () => this.undoable(() => this.achieve(this.plannersGoal(goal), args)), way);
    return way.steps;
  }

  /** The planner asks for the shipped goal, also where a shop has one of its own of that name. */
  private plannersGoal(goal: string): string {
    return this.shop.plans.has(shippedKey(goal)) ? shippedKey(goal) : goal;
  }

  /** A shipped rule that fails has met a user's sort without the usual attributes. That is no fault of the shop. */
  isOddFeature(error: unknown): error is MissingValueError {
    return error instanceof MissingValueError && error.place.file !== this.shop.ownFile && !this.node.isA("WORKPIECE");
  }

  /** Runs Lisp for a feature, on a fresh budget. */
  private run<Result>(node: FeatureNode, { owner }: Pick<Trigger, "owner">, code: () => Result, way?: Way): Result {
    this.node = node;
    this.faces = node.faces;
    this.roles = NO_ROLES;
    this.way = way;
    this.shop.lisp.context = this;
    return this.shop.lisp.evaluate(owner, code, undefined);
  }

  /** Runs an estimate or a finding. Only a plan may give up. */
  ask<Result>(node: FeatureNode, rule: Pick<Trigger, "owner">, code: () => Result, way?: Way): Result {
    const answer = () => {
      try {
        return code();
      } catch (error) {
        throw error instanceof GiveUp ? new LispError(`only a plan can give up: ${error.reason}`) : error;
      }
    };
    return this.run(node, rule, answer, way);
  }

  /** Whether the trigger fires for the current feature. If so, `%` sees its roles from now on. */
  triggers(trigger: Trigger, args: readonly Value[] = []): boolean {
    const roles: Roles | undefined = match(this.node, trigger);
    this.roles = roles ?? this.roles;
    return roles !== undefined && isTrue(trigger.holds(args));
  }

  read(label: LispSymbol): Value {
    this.featureReads++;
    return this.roles.get(label) ?? this.node.field(label);
  }

  recordOf(entry: Machine | Material): LispRecord {
    return remembered(this.records, entry, () => record({ ...entry, id: symbol(entry.id) }));
  }

  /** Tries in turn the plans of the nearest sort that has one that fires. If all give up, the first reason is given. */
  achieve(goal: string, args: readonly Value[]): void {
    const { roles } = this;
    try {
      for (const sort of this.node.sorts) {
        let failure: GiveUp | undefined;
        for (const plan of this.shop.plans.get(goal)?.get(sort) ?? []) {
          const given = this.attempt(plan, args);
          if (given === true) return;
          failure ??= given || undefined;
        }
        if (failure) throw failure;
      }
    } finally {
      this.roles = roles;
    }
    throw new GiveUp(
      `No plan ${goal === MAKE ? "" : `for the goal ${plainName(goal)} `}applies to a ${this.node.sorts[0]}.`,
    );
  }

  at(machine: Machine, directions: readonly Vec3[], actions: () => void): void {
    if (this.way) throw new LispError("one (at …) cannot stand inside another");
    if (directions.some((direction) => !(norm(direction) > 1e-9))) throw new LispError("a direction cannot be zero");
    const ways: Way[] = [];
    const tried: Vec3[] = [];
    let failure: GiveUp | undefined;
    for (const direction of directions.map(unit)) {
      if (tried.some((other) => sameDirection(other, direction))) continue;
      tried.push(direction);
      const way: Way = { machine, direction, steps: [] };
      this.way = way;
      const given = this.undoable(actions);
      this.way = undefined;
      if (given) failure ??= given;
      else ways.push(way);
    }
    if (ways.length === 0) throw failure ?? new GiveUp("No tool gets to it from any side.", this.faces);
    if (ways.every(({ steps }) => steps.length > 0)) this.outcome.jobs.push({ node: this.node, ways });
  }

  on(faces: readonly number[], actions: () => Value): Value {
    const before = this.faces;
    this.access.sheetsOf(faces);
    this.faces = faces;
    try {
      return actions();
    } finally {
      this.faces = before;
    }
  }

  cut(operation: string, tools: readonly ToolRecord[], args: readonly Value[]): void {
    const [type, current] = [this.shop.operations.get(operation), this.active.at(-1)];
    if (!type || !current) throw new LispError("only a plan can cut");
    if (tools.length === 0) throw new GiveUp(`The library has no tool that fits for: ${type.name}.`);
    if (++this.stepCount > MAX_STEPS_OF_A_FEATURE)
      throw new LispError(`more than ${MAX_STEPS_OF_A_FEATURE} operations for one feature`, "step-limit");
    this.place.steps.push({ node: this.node, type, tools, args, faces: this.faces, plan: current.plan });
  }

  refine(features: readonly FeatureNode[]): void {
    this.outcome.subgoals = [...this.outcome.subgoals, ...this.below(features, "refine")];
  }

  covers(features: readonly FeatureNode[]): void {
    this.outcome.covered = [...this.outcome.covered, ...this.below(features, "cover")];
  }

  chooseBlank(size: number[], terms: Terms): void {
    const { bar } = this.access.body.blank;
    const { form, bore = 0, along = 0 } = terms;
    const count = bar || form === "round" ? 2 : 3;
    if (this.node.parent) throw new LispError("only a plan for the WORKPIECE chooses the blank");
    if (size.length !== count || !size.every((length) => length > 0 && length < Infinity))
      throw new LispError(`this blank takes ${count} lengths above 0`);
    if (bar ? form === "plate" || form === "flat" : form === "hexagon" || form === "tube")
      throw new LispError(`a ${bar ? "bar" : "block"} cannot be of the form ${form}`);
    if (bore >= size[0] || (bore > 0 && form !== "tube"))
      throw new LispError("only a tube has a :bore, below its diameter");
    if (![0, 1, 2].includes(along)) throw new LispError(":along is 0, 1 or 2");
    Object.assign(this.outcome, { blank: size, terms });
  }

  supplies(features: readonly FeatureNode[]): void {
    if (this.node.parent) throw new LispError("only a plan for the WORKPIECE says what its blank supplies");
    this.outcome.supplied = [...(this.outcome.supplied ?? []), ...this.below(features, "supply")];
  }

  hold(held: Held): void {
    this.outcome.held = held;
  }

  /** Subgoals lead down the tree, so refining always ends. */
  private below(features: readonly FeatureNode[], verb: string): readonly FeatureNode[] {
    const isBelow = ({ parent }: FeatureNode): boolean => parent === this.node || (!!parent && isBelow(parent));
    const parts = new Set(this.node.parts);
    const stray = features.find((feature) => !parts.has(feature) && !isBelow(feature));
    if (stray)
      throw new LispError(`a plan can ${verb} only what is below its feature, not ${stray.label}`, "plan-cycle");
    return features;
  }

  /** True if the plan went through, false if it did not fire, or else why it gave up. */
  private attempt(plan: SkeletalPlan, args: readonly Value[]): boolean | GiveUp {
    const again = this.active.findIndex((entry) => entry.plan === plan && equal(entry.args, args, this.shop.lisp));
    if (again >= 0 || this.active.length >= MAX_GOAL_DEPTH) {
      const from = again >= 0 ? again : this.active.map((entry) => entry.plan).lastIndexOf(plan);
      const names = [...this.active.slice(Math.max(0, from)).map((entry) => entry.plan.name), plan.name];
      throw errorAt("plan-cycle", plan.owner.place, `plans call each other without end: ${names.join(" → ")}`);
    }
    let fired = false;
    this.active.push({ plan, args });
    try {
      const given = this.undoable(() => {
        fired = this.triggers(plan, args);
        if (fired) plan.run(args);
      });
      return given ?? fired;
    } finally {
      this.active.pop();
    }
  }

  private undoable(actions: () => void): GiveUp | undefined {
    const { lisp } = this.shop;
    const { depth } = lisp;
    const before = { ...this.outcome };
    const jobCount = before.jobs.length;
    const steps = this.way?.steps.length ?? 0;
    try {
      actions();
      return undefined;
    } catch (error) {
      if (!(error instanceof GiveUp)) throw error;
      lisp.depth = depth;
      this.outcome = { ...before, jobs: before.jobs.slice(0, jobCount) };
      this.way?.steps.splice(steps);
      return error;
    }
  }
}
