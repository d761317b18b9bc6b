import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { ExpressionError } from "./expression";
import { ParameterScope } from "./parameters";
import { shownLength, typedLength } from "./units";

const scope = new ParameterScope([
  { name: "half", value: "Width / 2" },
  { name: "width", value: "2 in" },
  { name: "Höhe", value: 7 },
]);

describe("expressions", () => {
  test.each([
    ["width / 2", 25.4],
    ["half + höhe", 32.4],
    ["0.25 in", 6.35],
    ["12,5", 12.5],
    ["0,125 IN", 3.175],
    ['3/8"', 9.525],
    ["1 1/2 in", 38.1],
    ["2cm - 5mm", 15],
    ["(1 + 1) ft", 609.6],
    ["-2^2 + 2^3^2", 508],
    ["10 − 2 × 3", 4],
    ["1e2 + .5", 100.5],
    ["max(1, 5) + min(1,5; 2)", 6.5],
    ["10 * sin(30°)", 5],
    ["pi rad", 180],
  ])("%s is %d", (text, value) => {
    expect(scope.evaluate(text).value).toBeCloseTo(value, 9);
  });

  test.each([
    ["", "A value is missing"],
    ["2 +", "A value is missing"],
    ["(2", '")" is missing'],
    ["2 3", '"3" is not expected'],
    ["depth", 'no parameter "depth"'],
    ["constructor", 'no parameter "constructor"'],
    ["1 / 0", "has no value"],
    ["1,000", "Write 1.000 or 1000"],
    ["max(1,5)", "Write max(a; b)"],
    ["1 mm + 1 deg", "do not mix"],
    ["width in", "has a unit"],
    ["(".repeat(10_000), "at most 500 characters"],
  ])("%.20s is refused", (text, reason) => {
    expect(() => scope.evaluate(text)).toThrow(reason);
  });

  test("any text gives a number or a refusal", () => {
    const piece = fc.constantFrom(...'1 0 . , ; ( ) + - * / ^ in " ° max sqrt width e'.split(" "), " ");
    const outcome = (text) => {
      try {
        return Number.isFinite(scope.evaluate(text).value);
      } catch (error) {
        return error instanceof ExpressionError;
      }
    };
    fc.assert(fc.property(fc.oneof(fc.string({ unit: piece }), fc.string()), outcome), { seed: 1, numRuns: 2000 });
  });

  test("a cycle is named on every parameter that it spoils, and on no other", () => {
    const statuses = new ParameterScope([
      { name: "a", value: "b + 1" },
      { name: "b", value: "a" },
      { name: "c", value: "2 * b" },
      { name: "d", value: 4 },
    ]).statuses();
    const error = "These parameters depend on each other: a → b → a.";
    expect(statuses).toEqual([...["a", "b", "c"].map((name) => ({ name, error })), { name: "d", value: 4 }]);
  });

  test("a field in inches keeps the length that it shows", () => {
    for (const expression of [12.7, "12,7", "0.5 in", "half / 2"]) {
      expect(scope.evaluate(typedLength(shownLength(expression, "in"), "in")).value).toBeCloseTo(12.7, 9);
    }
    expect(typedLength(" 12.5 ", "mm")).toBe(12.5);
  });
});
