import type { Parameter } from "../../expression/parameters";
import {
  type Constraint,
  type ConstraintType,
  type Element,
  isDimension,
  misfit,
  type Ref,
  type Sketch,
  SketchError,
} from "../sketch";
import { type Solution, solveSketch } from "../solver/solve";
import type { Snap } from "./snap";

type Shape<E = Element> = E extends Element ? Omit<E, "id"> : never;

export interface Drawn {
  solution: Solution;
  /** The ids of the new elements. */
  elements: string[];
}

export interface DrawOptions {
  construction?: boolean;
  parameters?: readonly Parameter[];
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

/** A sketch while one shape is added to it. */
export class SketchBuilder {
  private readonly sketch: Sketch;
  private readonly added: string[] = [];
  private readonly guesses = new Set<string>();

  constructor(
    { elements, constraints }: Sketch,
    private readonly options: DrawOptions,
  ) {
    this.sketch = { elements: [...elements], constraints: [...constraints] };
  }

  add(shape: Shape): string {
    const id = freshName(shape.kind, idsOf(this.sketch));
    this.sketch.elements.push({ id, ...shape, ...(this.options.construction && { construction: true }) });
    this.added.push(id);
    return id;
  }

  /** A constraint that makes the shape what it is. */
  require(type: ConstraintType, ...refs: Ref[]): string {
    const id = freshName("c", idsOf(this.sketch));
    this.sketch.constraints.push({ id, type, refs });
    return id;
  }

  /** A constraint that the user probably means. It is dropped if it conflicts. */
  guess(type: ConstraintType, ...refs: Ref[]): void {
    const elements = new Map(this.sketch.elements.map((element) => [element.id, element]));
    if (!misfit(type, refs, elements)) this.guesses.add(this.require(type, ...refs));
  }

  tie(ref: Ref, { point, midpointOf, on = [] }: Snap): void {
    if (point) this.guess("coincident", ref, point);
    if (midpointOf) this.guess("midpoint", ref, { element: midpointOf });
    for (const element of on) this.guess("coincident", ref, { element });
  }

  finish(): Drawn {
    for (let { constraints } = this.sketch; ; ) {
      const solution = solveSketch({ ...this.sketch, constraints }, this.options.parameters);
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
