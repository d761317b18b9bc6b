import type { Random } from "../../geometry/random";
import { dimensionValues } from "../dimensions";
import { type Constraint, type Element, faultOfSketch, isDimension, type Sketch, SketchError } from "../sketch";
import { Equation, span, type Values } from "./equation";
import { Layout, type Variable } from "./layout";
import { Translator } from "./translate";

export interface Dimension {
  constraint: Constraint;
  slot: number;
  /** The equation that ties the value to the geometry. */
  measure: Equation;
  /** The value that is asked for, where it is known beforehand. */
  target?: number;
}

/** A line this short, or a radius this small, has shrunk to nothing. */
const COLLAPSED = 1e-6;

/** A sketch as variables and equations. */
export class System {
  readonly layout: Layout;
  readonly variables: Variable[];
  readonly variableOf: number[];
  /** Oldest first, but those that yield come last. */
  readonly equations: Equation[] = [];
  readonly dimensions: Dimension[] = [];
  /** The geometry as drawn, and the dimensions as asked for. */
  readonly drawn: Values;
  /** Half the diagonal of what is drawn, and at least 1. */
  readonly size: number;
  /** An equation holds when its residual is within this. */
  readonly tolerance: number;
  private readonly extents: { element: Element; slots: number[] }[] = [];

  /** Throws a SketchError. */
  constructor(readonly sketch: Sketch) {
    const fault = faultOfSketch(sketch);
    if (fault) throw new SketchError(`The sketch is damaged: ${fault.reason}.`);
    this.layout = new Layout(sketch);
    this.variables = this.layout.variables;
    this.variableOf = this.layout.variableOf;
    this.translate();
    this.drawn = Float64Array.from(this.layout.drawn);
    for (const { slot, measure, target } of this.dimensions) {
      if (target === undefined) measure.solveFor(slot, this.drawn);
    }
    this.size = sizeOf([...this.layout.joinsAt.keys()], this.drawn);
    this.tolerance = this.drawn.reduce((most, value) => Math.max(most, Math.abs(value) * 1e-13), 1e-9);
    for (const element of sketch.elements) {
      if (element.kind === "point") continue;
      const parts = element.kind === "line" ? (["start", "end"] as const) : (["radius"] as const);
      const slots = parts.map((part) => this.layout.slotOf(element.id, part));
      const isDot = element.kind === "line" && element.x1 === element.x2 && element.y1 === element.y2;
      if (!isDot) this.extents.push({ element, slots });
    }
  }

  /** The lines and circles that these values shrink to nothing, with the slots of their ends or radius. */
  collapsed(values: Values, shortest = COLLAPSED) {
    return this.extents.filter(
      ({ slots }) => !((slots.length === 1 ? values[slots[0]] : span(values, slots[0], slots[1])) > shortest),
    );
  }

  /** The indices of the equation's variables, each once. */
  variablesOf({ slots }: Equation): number[] {
    const found: number[] = [];
    for (const slot of slots) {
      const variable = this.variableOf[slot];
      if (variable >= 0 && !found.includes(variable)) found.push(variable);
    }
    return found;
  }

  /** How readily a slot gives way: a value that only measures follows the geometry. */
  easeOf(slot: number): number {
    return this.variables[this.variableOf[slot]].dimension === undefined ? 1 : 1e4;
  }

  /** The sum of the squares of how far the variables move. */
  travel(from: Values, to: Values): number {
    return to.reduce((sum, value, slot) => {
      return this.variableOf[slot] < 0 ? sum : sum + (value - from[slot]) ** 2 / this.easeOf(slot);
    }, 0);
  }

  /** The values with each variable moved at random, by up to `reach`. */
  shaken(values: Values, reach: number, random: Random): Values {
    return values.map((value, slot) => (this.variableOf[slot] < 0 ? value : value + reach * random.between(-1, 1)));
  }

  private translate(): void {
    const { layout, sketch, equations } = this;
    const translator = new Translator(layout, sketch.constraints);
    const values = dimensionValues(sketch);
    const used = new Set([...values.values()].flatMap((value) => (typeof value === "number" ? [] : value.inputs)));
    const usedSlots = new Map<Constraint, number>();
    const slots = sketch.constraints.map((constraint) => {
      if (!isDimension(constraint)) return -1;
      const value = values.get(constraint) ?? (used.has(constraint) ? undefined : 0);
      if (typeof value === "number") return layout.constant(value);
      const slot = layout.scalar(0, { refs: [], dimension: constraint.id });
      usedSlots.set(constraint, slot);
      return slot;
    });
    const slotOf = (constraint: Constraint) => usedSlots.get(constraint) ?? -1;
    for (const { id, kind, edge } of sketch.elements) {
      if (kind === "arc" && !edge) equations.push(...translator.arcEquations(id));
    }
    const yielding: Equation[] = [];
    for (const [index, constraint] of sketch.constraints.entries()) {
      if (layout.joined.has(constraint)) continue;
      const slot = slots[index];
      const own = translator.equations(constraint, slot);
      if (slot >= 0) {
        const value = values.get(constraint);
        const target = typeof value === "number" ? value : undefined;
        this.dimensions.push({ constraint, slot, measure: own[0], target });
        if (constraint.driven) own.length = used.has(constraint) ? 1 : 0;
        if (typeof value === "object") {
          own.push(new Equation("linear", [], [[slot, 1]], 0, { ...value, inputs: value.inputs.map(slotOf) }));
        }
      }
      for (const equation of own) {
        equation.owner = constraint.id;
        (equation.yields ? yielding : equations).push(equation);
      }
    }
    equations.push(...yielding);
  }
}

function sizeOf(points: number[], values: Values): number {
  const spreads = [0, 1].map((axis) => {
    const places = points.map((point) => values[point + axis]);
    return places.reduce((a, b) => Math.max(a, b), -Infinity) - places.reduce((a, b) => Math.min(a, b), Infinity);
  });
  return points.length === 0 ? 1 : Math.max(1, Math.hypot(...spreads) / 2);
}
