import { LispError, type Machine } from "../machine";
import { printValue } from "../print";
import { isNil, LispSymbol, symbol, type Value } from "../values";
import { asNumber, asSymbol, atLeast, type Builtin, type Builtins, binary, expected, unary } from "./define";
import { append } from "./lists";

const MAX_TEXT_LENGTH = 100_000;

function asText(value: Value, machine: Machine): string {
  if (typeof value === "string") {
    machine.spend(value.length);
    return value;
  }
  if (value instanceof LispSymbol) return value.plain.name;
  if (value === true || isNil(value)) return printValue(value);
  throw expected("a string or a symbol", value);
}

function show(value: Value, quoteStrings: boolean, machine: Machine): string {
  const text = printValue(value, MAX_TEXT_LENGTH, quoteStrings);
  if (text.length > MAX_TEXT_LENGTH) throw new LispError(`a text may have at most ${MAX_TEXT_LENGTH} characters`);
  machine.spend(text.length);
  return text;
}

function format(control: Value, args: Value[], machine: Machine): string {
  let next = 0;
  return asText(control, machine).replace(
    /~(?:,(\d\d?))?(.?)/gs,
    (whole, digits: string | undefined, letter: string) => {
      const directive = letter.toLowerCase();
      if (directive === "%") return "\n";
      if (directive === "~") return "~";
      if (!/[asdf]/.test(directive))
        throw new LispError(`${whole} is not supported: use ~a, ~s, ~d, ~f, ~,2f, ~% or ~~`);
      if (next === args.length) throw new LispError(`no argument is left for ${whole}`);
      const value = args[next++];
      return directive === "f" && digits
        ? asNumber(value).toFixed(Number(digits))
        : show(value, directive === "s", machine);
    },
  );
}

const comparing = (holds: (a: string, b: string) => Value | boolean): Builtin =>
  binary((a, b, machine) => holds(asText(a, machine), asText(b, machine)));

export const stringBuiltins: Builtins = {
  string: unary(asText),
  "symbol-name": unary(asText),
  intern: unary((name, machine) => symbol(asText(name, machine))),
  "string-upcase": unary((text, machine) => asText(text, machine).toUpperCase()),
  "string-downcase": unary((text, machine) => asText(text, machine).toLowerCase()),
  "string=": comparing((a, b) => a === b),
  "string/=": comparing((a, b) => a !== b),
  "string<": comparing((a, b) => a < b),
  "string>": comparing((a, b) => a > b),
  "string-equal": comparing((a, b) => a.toUpperCase() === b.toUpperCase()),
  search: comparing((part, whole) => whole.includes(part) && whole.indexOf(part)),
  "princ-to-string": unary((value, machine) => show(value, false, machine)),
  concatenate: atLeast(1, ([type, ...parts], machine) => {
    const { name } = asSymbol(type);
    if (name === "LIST" || name === "VECTOR") return append(parts, machine);
    if (name !== "STRING") throw expected("'string or 'list", type);
    return parts.map((part) => (isNil(part) ? "" : asText(part, machine))).join("");
  }),
  format: atLeast(2, ([destination, control, ...args], machine) => {
    if (!isNil(destination)) throw new LispError("a grammar cannot print: write (format nil …) to get a string");
    return format(control, args, machine);
  }),
  error: atLeast(1, ([control, ...args], machine) => {
    throw new LispError(format(control, args, machine));
  }),
};
