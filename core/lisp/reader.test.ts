import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { InputError } from "../input/errors";
import { printValue } from "./print";
import { readAll } from "./reader";
import { datumValue, symbol } from "./values";

const values = (text) => readAll(text, "f").map(datumValue);
const printed = (text) =>
  values(text)
    .map((value) => printValue(value, Infinity))
    .join(" ");

describe("the reader", () => {
  it("reads every spelling of a number", () => {
    expect(values("1. .5 -.5 +3 1e-3 1d0 2.5F2 1/2 -3/4 −2")).toEqual([1, 0.5, -0.5, 3, 0.001, 1, 250, 0.5, -0.75, -2]);
  });

  it("reads what only looks like a number as a symbol", () => {
    expect(printed("+ - 1+ 1- 1e 1.2.3 a.b 1/x")).toBe("+ - 1+ 1- 1E 1.2.3 A.B 1/X");
  });

  it("ignores the case of symbols, but keeps _ and - apart", () => {
    const [a, b, c] = values("Big-Face BIG-FACE big_face");
    expect(a).toBe(b);
    expect(a).not.toBe(c);
    expect(readAll("Big-Face", "f")[0]).toMatchObject({ name: "BIG-FACE", text: "Big-Face" });
  });

  it("reads quotes, dotted pairs, vectors and strings", () => {
    expect(printed(`'a #'b (a . b) (a . (b c)) #(1 2) "x\\"y;" ’c “d”`)).toBe(
      `(QUOTE A) (FUNCTION B) (A . B) (A B C) (1 2) "x\\"y;" (QUOTE C) "d"`,
    );
  });

  it.each(["\n", "\r\n", "\r"])("places every datum, past comments, with %j between lines", (end) => {
    const [list] = readAll(["\ufeff; one", "#| two #| nested |#", "|# (a", "\tb)"].join(end), "f");
    expect(list).toMatchObject({
      file: "f",
      line: 3,
      column: 4,
      items: [
        { line: 3, column: 5 },
        { line: 4, column: 2 },
      ],
    });
  });

  it.each([
    ["(a\n (b)", "f:1:1: unbalanced brackets: this ( is never closed"],
    ["(a))", "f:1:4: unbalanced brackets: this ) closes nothing"],
    ['(a "b)', "f:1:4: this string is never closed"],
    ["#| a", "f:1:1: this #| comment is never closed"],
    ["(a . b c)", "f:1:4: a dot stands before the last element"],
    ["(. b)", "f:1:2: a dot stands before the last element"],
    ["(a ')", "f:1:4: nothing follows this quote"],
    ["(1,5)", "f:1:3: unexpected comma"],
    ["#.(x)", "f:1:1: #. is not supported"],
    ["1/0", "f:1:1: 1/0 is not a finite number"],
    ["a\0b", "f:1:1: control character"],
    ["'".repeat(100_000), "f:1:201: expressions nest deeper than 200"],
    ["(".repeat(201), "f:1:201: expressions nest deeper than 200"],
  ])("refuses bad text (%#)", (text, message) => {
    expect(() => readAll(text, "f")).toThrow(message);
  });

  it("takes 200 levels", () => {
    expect(readAll("(".repeat(200) + ")".repeat(200), "f")).toHaveLength(1);
  });

  it("reads back what is printed", () => {
    const { value } = fc.letrec((tie) => ({
      value: fc.oneof(
        { maxDepth: 4 },
        fc.double({ noNaN: true, noDefaultInfinity: true }).map((x) => x + 0),
        fc.string(),
        fc.stringMatching(/^s[a-z0-9_*<>=-]{0,6}$/).map(symbol),
        fc.array(tie("value"), { maxLength: 4 }),
      ),
    }));
    fc.assert(
      fc.property(value, (given) => void expect(values(printValue(given, Infinity))).toEqual([given])),
      { seed: 1 },
    );
  });

  it("reads or refuses any text", () => {
    const text = fc.string({ unit: fc.constantFrom(..."()'#|;\". \n\\a1/`,“”’\u00a0\u200b\u0085") });
    const outcome = (given) => {
      try {
        return Array.isArray(readAll(given, "f"));
      } catch (error) {
        return error instanceof InputError && error.place.line >= 1 && error.place.column >= 1;
      }
    };
    fc.assert(fc.property(text, outcome), { seed: 1, numRuns: 2000 });
  });
});
