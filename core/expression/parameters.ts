import { type Expression, ExpressionError, evaluate, type Quantity } from "./expression";

export interface Parameter {
  name: string;
  value: Expression;
  comment?: string;
}

export type ParameterStatus = { name: string } & (Quantity | { error: string });

const DEEPEST_CHAIN = 50;

/** A document's parameters, each worked out once. They may use each other in any order; names ignore case. */
export class ParameterScope {
  private readonly known = new Map<Parameter, Quantity | ExpressionError>();
  private readonly pending: Parameter[] = [];

  constructor(readonly parameters: readonly Parameter[]) {}

  /** Throws an ExpressionError. */
  evaluate(expression: Expression): Quantity {
    return evaluate(expression, (name) => {
      const parameter = this.parameters.find((candidate) => sameName(candidate.name, name));
      if (!parameter) throw new ExpressionError(`There is no parameter "${name}".`);
      const result = this.resultOf(parameter);
      if (result instanceof ExpressionError) throw result;
      return result;
    });
  }

  statuses(): ParameterStatus[] {
    return this.parameters.map((parameter) => {
      const result = this.resultOf(parameter);
      return { name: parameter.name, ...(result instanceof ExpressionError ? { error: result.message } : result) };
    });
  }

  private resultOf(parameter: Parameter): Quantity | ExpressionError {
    if (this.pending.includes(parameter)) {
      const cycle = [...this.pending.slice(this.pending.indexOf(parameter)), parameter].map(({ name }) => name);
      return new ExpressionError(`These parameters depend on each other: ${cycle.join(" → ")}.`);
    }
    const result = this.known.get(parameter) ?? this.workOut(parameter);
    this.known.set(parameter, result);
    return result;
  }

  private workOut(parameter: Parameter): Quantity | ExpressionError {
    if (this.pending.length >= DEEPEST_CHAIN) {
      return new ExpressionError(`Parameters may depend on later ones at most ${DEEPEST_CHAIN} deep.`);
    }
    this.pending.push(parameter);
    try {
      return this.evaluate(parameter.value);
    } catch (error) {
      if (error instanceof ExpressionError) return error;
      throw error;
    } finally {
      this.pending.pop();
    }
  }
}

export const sameName = (a: string, b: string): boolean => a.toLowerCase().normalize() === b.toLowerCase().normalize();
