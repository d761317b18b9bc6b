import type { AttributeValue } from "../../sketch/exchange/typed-graph";
import type { Budget } from "./budget";
import type { Expression } from "./expression";
import type { Item } from "./graph";
import { errorAt, type Token, unsupported } from "./tokens";
import { fits, isNumeric, type ScalarType, type Type, typeName } from "./types";

export type Value = AttributeValue | Item;

/** The values of a rule's or function's variables, by their slots. */
export type Frame = Value[];

export interface Variable {
  name: string;
  slot: number;
  type: Type;
}

export interface Compiled {
  type: Type;
  run(frame: Frame, budget: Budget): Value;
}

export interface UserFunction extends Compiled {
  parameters: Variable[];
}

export interface Scope {
  variables: Map<string, Variable>;
  functions: Map<string, UserFunction>;
  /** Gathers the variables that are read. */
  used?: Set<Variable>;
}

const LONGEST_STRING = 10_000;

/** As in .NET, a half goes to the even side. */
const roundToEven = (x: number) => (Math.abs(x % 1) === 0.5 ? 2 * Math.round(x / 2) : Math.round(x));

const MATHS = new Map<string, (...operands: number[]) => number>(
  Object.entries({
    pow: Math.pow,
    sqrt: Math.sqrt,
    sqr: (x: number) => x * x,
    log: Math.log,
    sin: Math.sin,
    cos: Math.cos,
    tan: Math.tan,
    arcsin: Math.asin,
    arccos: Math.acos,
    arctan: Math.atan,
    abs: Math.abs,
    min: Math.min,
    max: Math.max,
    ceil: Math.ceil,
    floor: Math.floor,
    round: roundToEven,
    truncate: Math.trunc,
    sgn: Math.sign,
    pi: () => Math.PI,
    e: () => Math.E,
  }),
);
const KEEP_INTS = ["abs", "min", "max"];

type Table<Operand, Result> = Record<string, ((a: Operand, b: Operand) => Result) | undefined>;

const ARITHMETIC: Table<number, number> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "%": (a, b) => a % b,
};
const ORDER: Table<Value, boolean> = {
  "<": (a, b) => a < b,
  "<=": (a, b) => a <= b,
  ">": (a, b) => a > b,
  ">=": (a, b) => a >= b,
};
const EQUALITY: Table<Value, boolean> = { "==": (a, b) => a === b, "!=": (a, b) => a !== b };
const LOGIC: Table<Value, Value> = { "&": (a, b) => a && b, "|": (a, b) => a || b, "^": (a, b) => a !== b };

export function variableOf(name: Token, { variables, used }: Scope): Variable {
  const variable = variables.get(name.text);
  if (!variable) throw errorAt(name, `"${name.text}" is not declared`, "unknown-name");
  used?.add(variable);
  return variable;
}

export function attributeOf({ type }: Variable, name: Token) {
  const attribute = typeof type === "string" ? undefined : type.attributes.get(name.text);
  if (!attribute) throw errorAt(name, `${typeName(type)} has no attribute "${name.text}"`, "unknown-name");
  return attribute;
}

export function compileAs(wanted: Type, expression: Expression, scope: Scope): Compiled {
  const compiled = compile(expression, scope);
  if (fits(compiled.type, wanted)) return compiled;
  throw errorAt(
    expression.at,
    `this is of the type ${typeName(compiled.type)}, but ${typeName(wanted)} is expected`,
    "type",
  );
}

export function compileArguments(call: Token, types: Type[], operands: Expression[], scope: Scope): Compiled[] {
  if (operands.length === types.length) return operands.map((operand, at) => compileAs(types[at], operand, scope));
  const wanted = `${call.text}(${types.map(typeName).join(", ")})`;
  throw errorAt(
    call,
    `${wanted} takes ${types.length} argument${types.length === 1 ? "" : "s"}, not ${operands.length}`,
    "type",
  );
}

/** Checks the types once, so that running needs no checks. */
function compile(expression: Expression, scope: Scope): Compiled {
  const { at } = expression;
  switch (expression.kind) {
    case "literal":
      return { type: expression.type, run: () => expression.value };
    case "name": {
      const { type, slot } = variableOf(at, scope);
      return { type, run: (frame) => frame[slot] };
    }
    case "attribute": {
      const owner = variableOf(expression.owner, scope);
      return { type: attributeOf(owner, at).type, run: (frame) => (frame[owner.slot] as Item).attributes[at.text] };
    }
    case "call":
      return compileCall(at, expression.operands, scope);
    case "cast":
      return compileCast(at, expression.type, compile(expression.operand, scope));
    case "unary": {
      const { type, run } = compileAs(at.text === "!" ? "boolean" : "double", expression.operand, scope);
      if (at.text === "+") return { type, run };
      return { type, run: (frame, budget) => (at.text === "!" ? !run(frame, budget) : 0 - Number(run(frame, budget))) };
    }
    case "binary":
      return compileBinary(at, compile(expression.left, scope), compile(expression.right, scope));
    case "choice": {
      const test = compileAs("boolean", expression.test, scope);
      const [yes, no] = [compile(expression.yes, scope), compile(expression.no, scope)];
      const type = commonType(yes, no);
      if (!type) throw mismatch(at, yes, no);
      return { type, run: (frame, budget) => (test.run(frame, budget) ? yes : no).run(frame, budget) };
    }
  }
}

const commonType = ({ type: a }: Compiled, { type: b }: Compiled) => (fits(a, b) ? b : fits(b, a) ? a : undefined);

const mismatch = (at: Token, ...operands: Compiled[]) =>
  errorAt(at, `"${at.text}" does not apply to ${operands.map(({ type }) => typeName(type)).join(" and ")}`, "type");

function compileCall(at: Token, operands: Expression[], scope: Scope): Compiled {
  const own = scope.functions.get(at.text);
  if (own) {
    const types = own.parameters.map(({ type }) => type);
    const inputs = compileArguments(at, types, operands, scope);
    const run: Compiled["run"] = (frame, budget) => {
      const values = inputs.map((input) => input.run(frame, budget));
      return budget.call(at, () => own.run(values, budget));
    };
    return { type: own.type, run };
  }
  const formula = MATHS.get(at.text);
  if (!formula) throw unsupported(at, `the function "${at.text}"`);
  const inputs = compileArguments(at, Array(formula.length).fill("double"), operands, scope);
  return {
    type: KEEP_INTS.includes(at.text) && inputs.every(({ type }) => type === "int") ? "int" : "double",
    run: (frame, budget) => formula(...inputs.map((input) => input.run(frame, budget) as number)),
  };
}

function compileCast(at: Token, type: ScalarType, operand: Compiled): Compiled {
  const { run } = operand;
  if (fits(operand.type, type)) return { type, run };
  if (type === "int" && operand.type === "double")
    return { type, run: (...input) => Math.trunc(Number(run(...input))) };
  if (type === "string" && typeof operand.type === "string") return { type, run: (...input) => String(run(...input)) };
  throw mismatch(at, operand);
}

function compileBinary(at: Token, left: Compiled, right: Compiled): Compiled {
  const common = commonType(left, right);
  const strict = <Operand>(type: Type, operate: (a: Operand, b: Operand) => Value): Compiled => ({
    type,
    run: (frame, budget) => operate(left.run(frame, budget) as Operand, right.run(frame, budget) as Operand),
  });
  const [arithmetic, order, equality, logic] = [ARITHMETIC[at.text], ORDER[at.text], EQUALITY[at.text], LOGIC[at.text]];
  const types = [left.type, right.type];
  if (at.text === "+" && types.includes("string") && types.every((type) => typeof type === "string")) {
    return strict("string", (a, b) => {
      const joined = `${a}${b}`;
      if (joined.length <= LONGEST_STRING) return joined;
      throw errorAt(at, `a string may have at most ${LONGEST_STRING} characters`, "too-large");
    });
  }
  if (arithmetic && common === "double") return strict(common, arithmetic);
  if (arithmetic && common === "int") {
    return strict(common, (a: number, b: number) => {
      const result = Math.trunc(arithmetic(a, b)) + 0;
      if (Number.isSafeInteger(result)) return result;
      throw errorAt(at, b === 0 ? "this divides by zero" : "this whole number grows too large", "arithmetic");
    });
  }
  if (order && common && (isNumeric(common) || common === "string")) return strict("boolean", order);
  if (equality && (common || types.every((type) => typeof type !== "string"))) return strict("boolean", equality);
  if (logic && common === "int") throw unsupported(at, `a bitwise operator ("${at.text}")`);
  if (common !== "boolean" || arithmetic || order) throw mismatch(at, left, right);
  if (logic) return strict(common, logic);
  const decisive = at.text === "||";
  return { type: common, run: (...input) => (left.run(...input) === decisive ? decisive : right.run(...input)) };
}
