import { expect, test } from "vitest";
import { distance2D } from "../../geometry/vector-2d";
import { positionOf } from "../sketch";
import { circle, cyclicLinkage, framework, polygon, ref, sketchOf } from "../testing";
import { Drag } from "./drag";

const near = (point, digits = 7) => point.map((value) => expect.closeTo(value, digits));
const placesOf = ({ elements }) => elements.map((element) => positionOf(element));
const grab = (sketch, index) => new Drag(sketch, [ref(`p${index}`)], placesOf(sketch)[index]);
const CHAIN = [
  [
    [0, 0],
    [30, 40],
    [60, 0],
  ],
  [
    [0, 1],
    [1, 2],
  ],
];

function expectBarsToHold(sketch) {
  for (const { refs, value } of sketch.constraints) {
    const ends = refs.map(({ element }) => positionOf(sketch.elements.find(({ id }) => id === element)));
    expect(distance2D(...ends)).toBeCloseTo(value, 8);
  }
}

test("a dragged chain trails behind and straightens", () => {
  const drag = grab(framework(...CHAIN), 2);
  const [, middle] = placesOf(drag.moveTo([110, -20]));
  expect(middle).toEqual(near([70, 10]));
  for (let x = 110; x < 2000; x += 10) drag.moveTo([x, 0]);
  expect(placesOf(drag.moveTo([2000, 0]))).toEqual([near([1900, 0], 3), near([1950, 0], 3), [2000, 0]]);
  const { nodes, edges } = drag.graph();
  const labelOf = (id) => nodes.find((node) => node.id === id).label;
  expect(edges.map(({ from, to }) => `${labelOf(from)}>${labelOf(to)}`).sort()).toEqual([
    "Distance>p0",
    "Distance>p1",
    "p1>Distance",
    "p2>Distance",
  ]);
});

test("an anchored chain stretches towards what it cannot reach, and comes back unflipped", () => {
  const drag = grab(framework(...CHAIN, [0]), 2);
  const stretched = drag.moveTo([200, 0]);
  expectBarsToHold(stretched);
  expect(distance2D(placesOf(stretched)[2], [100, 0])).toBeLessThan(1);
  expect(placesOf(drag.moveTo([80, 0]))[1]).toEqual(near([40, 30]));
});

test("the cyclic linkage follows its free support, and returns with it", () => {
  const sketch = cyclicLinkage();
  const drag = grab(sketch, 2);
  expect(drag.graph().cycles).toHaveLength(1);
  for (const x of [78, 76, 74, 77, 83]) {
    const moved = drag.moveTo([x, 90]);
    expectBarsToHold(moved);
    expect(placesOf(moved)[2]).toEqual([x, 90]);
  }
  expect(placesOf(drag.moveTo([80, 90]))).toEqual(placesOf(sketch).map((place) => near(place)));
});

test("a crank turns right round, and a coupler point slides along its curve", () => {
  const places = [
    [0, 0],
    [0, 10],
    [40, 30],
    [40, 0],
    [15, 40],
  ];
  const sketch = framework(
    places,
    [
      [0, 1],
      [1, 2],
      [2, 3],
      [1, 4],
      [2, 4],
    ],
    [0, 3],
  );
  const crank = grab(sketch, 1);
  expect(crank.graph().cycles).toEqual([]);
  for (let turn = 0; turn < 6.3; turn += 0.3)
    expectBarsToHold(crank.moveTo([25 * Math.sin(turn), 25 * Math.cos(turn)]));
  expect(placesOf(crank.moveTo([0, 25]))).toEqual(places.map((place) => near(place)));
  const target = placesOf(crank.moveTo([5, 10]))[4];
  expect(placesOf(grab(sketch, 4).moveTo(target))[4]).toEqual(near(target, 2));
});

test("a rectangle's corner or side moves only what it must", () => {
  const square = [
    ["horizontal", "a"],
    ["vertical", "b"],
    ["horizontal", "c"],
    ["vertical", "d"],
  ];
  const sketch = sketchOf(
    ...polygon(
      ["a", "b", "c", "d"],
      [
        [0, 0],
        [9, 0],
        [9, 5],
        [0, 5],
      ],
    ),
    ...square,
  );
  expect(placesOf(new Drag(sketch, [ref("c.start")], [9, 5]).moveTo([12, 7]))).toEqual([
    [0, 0],
    [12, 0],
    [12, 7],
    [0, 7],
  ]);
  expect(placesOf(new Drag(sketch, [ref("b")], [9, 2]).moveTo([4, 2]))).toEqual([
    [0, 0],
    [4, 0],
    [4, 5],
    [0, 5],
  ]);
});

test("a rim changes the radius, or else moves the circle, or else stays", () => {
  const dragged = (...briefs) => new Drag(sketchOf([circle("c", 0, 0, 2)], ...briefs), [ref("c")], [2, 0]);
  expect(dragged().moveTo([5, 0]).elements[0]).toMatchObject({ x: 0, r: 5 });
  expect(dragged(["radius", "c", 2]).moveTo([5, 0]).elements[0]).toMatchObject({ x: 3, r: 2 });
  expect(dragged(["fixed", "c"]).canMove).toBe(false);
});
