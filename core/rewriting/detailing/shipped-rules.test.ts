import fc from "fast-check";
import { expect, test } from "vitest";
import { changeDimension } from "../../sketch/editing/constrain";
import { sketchOfGraph } from "../../sketch/exchange/from-graph";
import { regionsOf } from "../../sketch/regions/regions";
import { emptySketch } from "../../sketch/sketch";
import { solveSketch } from "../../sketch/solver/solve";
import { fixPoint, line, sketchOf } from "../../sketch/testing";
import { detail, NO_PARAMETERS, run, SHIPPED } from "../testing";
import { derive, finestSketch } from "./levels";
import { isForSketches } from "./offers";
import { plate } from "./test-plate";

const { PI, sqrt, asin, tan, cos, sin } = Math;
const finest = (detailed) => finestSketch(detailed, NO_PARAMETERS);
const areaOf = (sketch) => regionsOf(sketch).reduce((sum, { area, depth }) => sum + (depth % 2 ? 0 : area), 0);
const statusesOf = (detailed) => derive(detailed, NO_PARAMETERS).solvedLevels.map(({ host }) => host.solution.status);

function chordOf({ elements }) {
  const { x1, y1, x2, y2 } = elements.find(({ name }) => name === "Floor");
  return [x2 - x1, y1, y2];
}

const TO_THE_FLOOR = [
  ["CreateCenter", ""],
  ["CreateOuterHull", "level1-centre"],
  ["CreateInnerHull", "level2-hull"],
  ["CreateBottomFloor", "level3-hull"],
];
const tunnel = (...more) =>
  [...TO_THE_FLOOR, ...more].reduce((so, [rule, at]) => detail(so, rule, at), { sketch: emptySketch() });

test("the tunnel's floor has the right chord at each radius and offset", () => {
  const share = fc.integer({ min: 0, max: 95 }).map((percent) => percent / 100);
  const property = fc.property(fc.integer({ min: 2, max: 9000 }), share, (radius, part) => {
    const offset = part * (radius - 1);
    const expected = [2 * sqrt((radius - 1) ** 2 - offset ** 2), -offset, -offset].map((value) =>
      expect.closeTo(value, 5),
    );
    const steps = `CreateCenter(0, 0) && CreateOuterHull(${radius}) && CreateInnerHull(1) && CreateBottomFloor(${offset})`;
    const sketch = sketchOfGraph(run(`new graph tunnel\nexec ${steps}\nexport t.gxl`).graph);
    expect(chordOf(solveSketch(sketch).sketch)).toEqual(expected);
    const { sketch: base, details } = tunnel();
    const values = [{ x: 0, y: 0 }, { radius }, { thickness: 1 }, { offset }];
    const levels = details.levels.map((level, at) => ({ ...level, values: values[at] }));
    expect(chordOf(finest({ sketch: base, details: { ...details, levels } }))).toEqual(expected);
  });
  fc.assert(property, { seed: 8, numRuns: 20 });
});

test("the floor follows by its constraints alone, once the rules are gone", () => {
  const sketch = changeDimension(finest(tunnel()), "level2-size", { value: 105 });
  expect(chordOf(solveSketch(sketch).sketch)[0]).toBeCloseTo(2 * sqrt(100 ** 2 - 28 ** 2));
});

const segment = (radius, half) => radius ** 2 * asin(half / radius) - half * sqrt(radius ** 2 - half ** 2);
const PLATE = 8000 - 100 * PI;
const ON_THE_PLATE = [
  ["Chamfer", "right top", { size: 5 }, PLATE - 12.5],
  ["Fillet", "origin", { radius: 10 }, PLATE - 100 + 25 * PI],
  ["ReliefGroove", "bottom right", { width: 6, depth: 1, runOut: 30 }, PLATE + 6 - 0.5 / tan(PI / 6)],
  ["ReliefGroove", "right bottom", { width: 6, depth: 1, runOut: 90 }, PLATE + 6],
  ["Keyway", "bore", { width: 6, depth: 3, direction: 200 }, PLATE - 6 * (13 - sqrt(91)) + segment(10, 3)],
  ...[2, 3, 6, 24].map((count) => [
    "BoltCircle",
    "bore",
    { count, diameter: 4, direction: 30 },
    PLATE - count * 4 * PI,
  ]),
];

test.each(ON_THE_PLATE)(
  "%s at %s with %j keeps the plate well-constrained, and has its area",
  (rule, at, values, area) => {
    const detailed = detail({ sketch: plate() }, rule, at, values);
    expect(statusesOf(detailed)).toEqual(["well-constrained", "well-constrained"]);
    expect(areaOf(finest(detailed))).toBeCloseTo(area, 5);
  },
);

const VARIANTS = [
  [["CreateGap", "level4-floor"]],
  [
    ["SplitLine", "level4-floor"],
    ["CreateGapL", "level4-floor.start"],
    ["CreateGapR", "level5-right.end"],
  ],
];

test.each(VARIANTS.map((steps) => [steps]))("each step of the tunnel is well-constrained, up to %j", (steps) => {
  expect(statusesOf(tunnel(...steps))).toEqual(Array(5 + steps.length).fill("well-constrained"));
});

test("these tests cover every shipped rule", () => {
  const tested = new Set([...ON_THE_PLATE, ...TO_THE_FLOOR, ...VARIANTS.flat()].map(([rule]) => rule));
  expect(
    new Set(SHIPPED.flatMap(({ rules }) => [...rules.values()].filter(isForSketches).map(({ name }) => name))),
  ).toEqual(tested);
});

test("a corner is detailed at any angle, however its lines run", () => {
  const rules = fc.constantFrom("Chamfer", "Fillet", "ReliefGroove");
  const property = fc.property(
    rules,
    fc.nat(359),
    fc.integer({ min: 20, max: 160 }),
    fc.boolean(),
    fc.boolean(),
    (rule, turn, angle, flipA, flipB) => {
      const leg = (id, degrees, flip) => {
        const ends = [
          [0, 0],
          [50 * cos((degrees * PI) / 180), 50 * sin((degrees * PI) / 180)],
        ];
        return line(id, ends[Number(flip)], ends[Number(!flip)]);
      };
      const legs = [leg("a", turn, flipA), leg("b", turn + (rule === "ReliefGroove" ? 90 : angle), flipB)];
      const sketch = sketchOf([fixPoint("o", 0, 0), ...legs], ["fixed", "a"], ["fixed", "b"]);
      const detailed = detail({ sketch }, rule, "o");
      expect(statusesOf(detailed)).toEqual(["well-constrained", "well-constrained"]);
      const { elements } = finest(detailed);
      const ends = elements
        .filter((one) => "x1" in one && !one.construction)
        .flatMap(({ x1, y1, x2, y2 }) => [
          [x1, y1],
          [x2, y2],
        ]);
      const isLoose = ([x, y]) => ends.filter(([u, v]) => Math.hypot(u - x, v - y) < 1e-6).length === 1;
      expect(ends.filter(isLoose).map(([x, y]) => Math.hypot(x, y))).toEqual([expect.closeTo(50), expect.closeTo(50)]);
    },
  );
  fc.assert(property, { seed: 8, numRuns: 60 });
});

test("all the workpiece rules go on one sketch, and two on one line", () => {
  const steps = [
    ["BoltCircle", "bore"],
    ["Keyway", "bore"],
    ["Chamfer", "bottom left"],
    ["Fillet", "bottom right"],
    ["Fillet", "top right"],
    ["ReliefGroove", "top left"],
    ["Fillet", "level3-bevel bottom"],
  ];
  const detailed = steps.reduce((so, [rule, at]) => detail(so, rule, at), { sketch: plate() });
  expect(statusesOf(detailed)).toEqual(Array(8).fill("well-constrained"));
});
