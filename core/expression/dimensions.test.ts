import fc from "fast-check";
import { expect, test } from "vitest";
import { solveSketch } from "../sketch/solver/solve";
import { line, sketchOf } from "../sketch/testing";
import { ParameterScope } from "./parameters";
import { valueAs } from "./quantity";
import { shownLength, typedLength } from "./units";

const parameters = Object.entries({ w: "100 mm", h: "2 in", turn: "30 deg", len: 100, n: 3, area: "w * h" }).map(
  ([name, value]) => ({ name, value }),
);
const scope = new ParameterScope(parameters);
const lengthOf = (text) => valueAs("length", scope.evaluate(text));
function inSketch(text) {
  const sketch = sketchOf([line("a", [0, 0], [10, 0])], ["length", "a", text, "d"]);
  return solveSketch(sketch, parameters).dimensions.get("d");
}

test.each([
  ["3 / 8 in", 9.525],
  ["1/2 cm", 5],
  ["1.5/2 in", 19.05],
  ["(1 + 2) / 8 in", 9.525],
  ["3/8/2 in", 4.7625],
  ["1-1/2 in", 38.1],
  ['12-1/4"', 311.15],
  ["1 1 / 2 cm", 15],
  ["2 * 1-1/2 in", 76.2],
  ["w - 1-1/2 in", 61.9],
  ["n * 3 / 8 in", 28.575],
  ["n * 1/2 cm", 15],
  ["10 * sin(pi/6 rad)", 5],
])("the fraction in %s makes %d mm", (text, value) => {
  expect([lengthOf(text), inSketch(text)]).toEqual([expect.closeTo(value, 9), expect.closeTo(value, 9)]);
});

test.each([
  ["pi/2 rad", 90],
  ["3 * pi / 4 rad", 135],
  ["22 1/2°", 22.5],
  ["90-1/2 deg", 89.5],
  ["turn / 2 deg", 15],
  ["360 deg / floor(w / 1 in)", 120],
  ["atan(h / h)", 45],
])("%s is %d degrees", (text, value) => {
  expect(valueAs("angle", scope.evaluate(text))).toBeCloseTo(value, 9);
});

test.each([
  ["w/2 mm", 50],
  ["len/2 mm", 50],
  ["w * 2 mm", 200],
  ["n * 2 mm", 6],
  ["10 + 1 in", 35.4],
  ["2 in * 3", 152.4],
  ["20 - 1/2 in", 7.3],
  ["100-1/2 in", 87.3],
  ["50-3/2 in", 11.9],
  ["10-1/2 mm", 9.5],
  ["len-1/2 in", 87.3],
  ["len*2-1/2 in", 187.3],
  ["sqrt(w^2 + 75^2)", 125],
  ["sqrt(w * len)", 100],
  ["sqrt(area)", Math.sqrt(5080)],
  ["area / w", 50.8],
  ["w^2 / (8 * len)", 12.5],
  ["0.01 * w * w", 100],
  ["600 / w", 6],
  ["w / h * 5", 500 / 50.8],
  ["5 / 1 m * w", 0.5],
  ["3 / 100 mm * w", 3],
  ["floor(len / 2 cm) * 2 cm", 100],
  ["floor(100 / 2.5 cm) * 10", 40],
  ["round(w / 1 in) in", 101.6],
  ["w * turn * pi / 180", (100 * Math.PI) / 6],
  ["w * turn / 1 rad", (100 * Math.PI) / 6],
  ["360 / 30 deg * w", 1200],
])("%s keeps the value that stored documents rely on", (text, value) => {
  expect([lengthOf(text), inSketch(text)]).toEqual([expect.closeTo(value, 9), expect.closeTo(value, 9)]);
});

test.each([
  ["2 mm * 3 mm", "an area"],
  ["1 in * 1 in / 2", "an area"],
  ["w * h", "an area"],
  ["area", "an area"],
  ["pi * w^2", "an area"],
  ["2 * w * h", "an area"],
  ["w * 2 in", "an area"],
  ["w^3", "a volume"],
  ["sqrt(w)", "a power of a length"],
  ["1 / w", "a ratio"],
  ["3 / (8 in)", "a power of a length"],
  ["w / h", "a ratio"],
  ["n / 8 in", "write (a / b) in"],
  ["w * 30 deg", "a mix"],
  ["1/2 deg", "an angle"],
  ["area + w", "do not mix"],
  ["10 * sin(w)", "no sine"],
  ["10^-3 m", "exponent"],
])("%s is no length", (text, words) => {
  expect(() => lengthOf(text)).toThrow(words);
  expect(() => inSketch(text)).toThrow(words);
});

test("a fraction with a unit is that share of the unit, however it is spaced", () => {
  const units = Object.entries({ mm: 1, cm: 10, m: 1000, in: 25.4, '"': 25.4, ft: 304.8, deg: 1, rad: 180 / Math.PI });
  const gap = fc.constantFrom("", " ", "  ");
  const isRight = (above, below, [unit, size], a, b, c) =>
    Math.abs(scope.evaluate(`${above}${a}/${b}${below}${c}${unit}`).value - (above / below) * size) < 1e-9;
  const [above, below] = [1, 2].map((min) => fc.integer({ min, max: 64 }));
  fc.assert(fc.property(above, below, fc.constantFrom(...units), gap, gap, gap, isRight), { seed: 1, numRuns: 500 });
});

test("a bare fraction is in the units that are shown", () => {
  expect(["1-1/2", "3 / 8"].map((text) => lengthOf(typedLength(text, "in")))).toEqual(
    [38.1, 9.525].map((value) => expect.closeTo(value, 9)),
  );
  expect(lengthOf(typedLength(shownLength("3/8", "in"), "in"))).toBe(0.375);
});
