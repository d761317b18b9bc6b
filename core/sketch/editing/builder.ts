import { type Expression, isFreeName } from "../../expression/expression";
import { type Parameter, sameName } from "../../expression/parameters";
import { withoutIdleEdges } from "../part-edges";
import {
  type Constraint,
  type ConstraintType,
  type Element,
  elementsById,
  isDimension,
  misfit,
  type Ref,
  type Shape,
  type Sketch,
  SketchError,
} from "../sketch";
import { type Solution, solveSketch } from "../solver/solve";
import type { Snap } from "./snap";

export interface Drawn {
  solution: Solution;
  /** The ids of the new elements. */
  elements: string[];
}

export interface DrawOptions {
  construction?: boolean;
  parameters?: readonly Parameter[];
}

/** What the user typed for a new dimension. */
export interface Size {
  value: Expression;
  name?: string;
}

export function demandFreeName(name: string, used: string[]): void {
  if (!isFreeName(name)) throw new SketchError(`"${name}" cannot be a name. Use letters, digits and _.`);
  if (used.some((other) => sameName(other, name))) throw new SketchError(`"${name}" is already in use.`);
}

/** The prefix with a number above all that are in use. */
export function freshName(prefix: string, used: Iterable<string>): string {
  let last = 0;
  for (const name of used) {
    if (name.toLowerCase().startsWith(prefix))
      last = Math.max(last, Number(/^\d{1,9}$/.exec(name.slice(prefix.length)) ?? 0));
  }
  return `${prefix}${last + 1}`;
}

export const idsOf = ({ elements, constraints }: Sketch): string[] => [...elements, ...constraints].map(({ id }) => id);

export const namesOf = ({ constraints }: Sketch): string[] =>
  constraints.filter(isDimension).flatMap(({ name }) => name ?? []);

/** A sketch while shapes are added to it. */
export class SketchBuilder {
  private readonly sketch: Sketch;
  private readonly added: string[] = [];
  private readonly guesses = new Set<string>();
  private readonly elements: Map<string, Element>;
  /** By an id's prefix, the next number that is free. */
  private readonly numbers = new Map<string, number>();

  constructor(
    { elements, constraints }: Sketch,
    private readonly options: DrawOptions,
  ) {
    this.sketch = { elements: [...elements], constraints: [...constraints] };
    this.elements = elementsById(this.sketch);
  }

  private freshId(prefix: string): string {
    const number = this.numbers.get(prefix) ?? Number(freshName(prefix, idsOf(this.sketch)).slice(prefix.length));
    this.numbers.set(prefix, number + 1);
    return `${prefix}${number}`;
  }

  add(shape: Shape): string {
    const id = this.freshId(shape.kind);
    const element = { id, ...shape, ...(this.options.construction && { construction: true }) };
    this.sketch.elements.push(element);
    this.elements.set(id, element);
    this.added.push(id);
    return id;
  }

  /** A constraint that makes the shape what it is. */
  require(type: ConstraintType, ...refs: Ref[]): string {
    const id = this.freshId("c");
    this.sketch.constraints.push({ id, type, refs });
    return id;
  }

  /** A constraint that the user probably means. It is dropped if it conflicts. */
  guess(type: ConstraintType, ...refs: Ref[]): void {
    if (!misfit(type, refs, this.elements)) this.guesses.add(this.require(type, ...refs));
  }

  /** A dimension that the user asked for. Gives its name. */
  dimension(type: ConstraintType, refs: Ref[], { value, name: wanted }: Size): string {
    const used = [...namesOf(this.sketch), ...(this.options.parameters ?? []).map(({ name }) => name)];
    if (wanted !== undefined) demandFreeName(wanted, used);
    const name = wanted ?? freshName("d", used);
    this.sketch.constraints.push({ id: this.freshId("c"), type, refs, name, value });
    return name;
  }

  /** A hidden dimension that repeats the one of this name. It is dropped if it conflicts. */
  repeat(name: string, type: ConstraintType, ...refs: Ref[]): void {
    const id = this.freshId("c");
    this.sketch.constraints.push({ id, type, refs, value: name, hidden: true });
    this.guesses.add(id);
  }

  /** The sketch so far, which is not solved. */
  unsolved(): Sketch {
    return this.sketch;
  }

  tie(ref: Ref, { point, midpointOf, on = [] }: Snap): void {
    if (point) this.guess("coincident", ref, point);
    if (midpointOf) this.guess("midpoint", ref, { element: midpointOf });
    for (const element of on) this.guess("coincident", ref, { element });
  }

  finish(): Drawn {
    for (let { constraints } = this.sketch; ; ) {
      const solution = solveSketch(withoutIdleEdges({ ...this.sketch, constraints }), this.options.parameters);
      const isBlamed = ({ id }: Constraint) =>
        this.guesses.has(id) && solution.conflicts.some(({ constraint }) => constraint === id);
      if (!constraints.some(isBlamed)) return { solution, elements: this.added };
      constraints = constraints.filter((constraint) => !isBlamed(constraint));
    }
  }
}

const SMALLEST = 1e-3;

export function demandSize(size: number, shape: string): void {
  if (!(size >= SMALLEST && Number.isFinite(size))) throw new SketchError(`These points do not make ${shape}.`);
}
