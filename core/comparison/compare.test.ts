import {
  type AnyShape,
  draw,
  makeBox,
  makeCompound,
  makeCylinder,
  type Shape3D,
  sketchCircle,
  sketchEllipse,
} from "replicad";
import { expect, test } from "vitest";
import { Random } from "../geometry/random";
import { partOfShape } from "../kernel/part";
import { kernel } from "../kernel/test-parts";
import { compareParts } from "./compare";
import { disguised, partOfSteps, revisionOf, type StepSpec } from "./test-revisions";
import { detailsOf, titleOf } from "./wording";

type Given = AnyShape | StepSpec[];

const partOf = (given: Given) =>
  Array.isArray(given) ? partOfSteps(given) : partOfShape(kernel, given.wrapped, { mesh: false });

/** A line for each change, when the new part lies elsewhere and has its faces in another order. */
function changes(old: Given, now: Given): string[] {
  const comparison = compareParts(revisionOf(partOf(old)), revisionOf(disguised(partOf(now), new Random(7))));
  expect(comparison.same).toBe(comparison.changes.length === 0);
  return comparison.changes.map((change) =>
    [`${change.kind} ${titleOf(change)}`, ...detailsOf(change).filter((line) => !/^(At|Position:) /.test(line))].join(
      "; ",
    ),
  );
}

const BLOCK: StepSpec = ["block", { length: 100, width: 60, height: 30 }];
const TOP = { face: "block1/top", x: 30, y: 25 };
const block = () => makeBox([0, 0, 0], [100, 60, 30]);
const rod = (x: number, y: number, radius = 3) => makeCylinder(radius, 30, [x, y, 0]);
const shaft = (...sections: number[][]): StepSpec => [
  "shaft",
  { sections: sections.map(([diameter, length]) => ({ diameter, length, endDiameter: 0 })) },
];

test.each<[string, (value: number) => StepSpec[], number, number, (string | RegExp)[]]>([
  [
    "a pocket that grows at one end",
    (n) => [BLOCK, ["pocket", { ...TOP, length: n, x: 10 + n / 2 }]],
    30,
    40,
    [/^resized .*; Length: 40 mm, was 30 mm$/],
  ],
  [
    "a width that outgrows the length",
    (n) => [BLOCK, ["pocket", { ...TOP, width: n }]],
    20,
    36,
    [/^resized .*; Width: 36 mm, was 20 mm$/],
  ],
  ["a turned pocket", (n) => [BLOCK, ["pocket", { ...TOP, angle: n }]], 0, 20, [/^moved .*; Length direction: /]],
  [
    "a hole that is wider and elsewhere",
    (n) => [BLOCK, ["hole", { ...TOP, diameter: n, x: 20 + n }]],
    8,
    10,
    [/Diameter: 10 mm, was 8 mm; By 2 mm$/],
  ],
  [
    "a new counterbore",
    (n) => [BLOCK, ["hole", { ...TOP, mouth: n ? "counterbore" : "plain" }]],
    0,
    1,
    [/Counterbore diameter: 14 mm, was none/],
  ],
  [
    "a thread in the same bore",
    (n) => [BLOCK, ["hole", { ...TOP, diameter: 5, thread: n ? "M6" : "none" }]],
    0,
    1,
    [/^changed .*Thread: M6, was none$/],
  ],
  [
    "a wider step",
    (n) => [BLOCK, ["step", { edge: { faces: ["block1/front", "block1/top"] }, width: n }]],
    10,
    14,
    [/^resized .*step.* 14 mm, was 10 mm$/],
  ],
  [
    "a larger chamfer",
    (n) => [BLOCK, ["chamfer", { edges: [{ faces: ["block1/front", "block1/top"] }], width: n }]],
    1,
    2,
    [/^resized Chamfer.*Width: 2 mm, was 1 mm$/],
  ],
  [
    "a higher boss",
    (n) => [BLOCK, ["boss", { ...TOP, height: n }]],
    10,
    12,
    [/^resized Boss.*Height: 12 mm, was 10 mm$/, /^resized Blank; Height: 42 mm, was 40 mm$/],
  ],
  ["a thinner journal", (n) => [shaft([30, 40], [n, 25])], 20, 18, [/^resized Diameter.*Diameter: 18 mm, was 20 mm$/]],
  [
    "a longer journal",
    (n) => [shaft([30, 40], [20, n])],
    25,
    30,
    [/^resized Diameter ⌀20.*Length: 30 mm, was 25 mm$/, /^resized Blank/],
  ],
  [
    "a pocket that takes its chamfer along",
    (n) => [
      BLOCK,
      ["pocket", { ...TOP, x: n }],
      ["chamfer", { edges: [{ faces: ["pocket1/front", "block1/top"] }], width: 1 }],
    ],
    30,
    35,
    [/^moved Rectangular pocket.*By 5 mm$/],
  ],
  [
    "a pattern that has moved by most of its pitch",
    (n) => [
      BLOCK,
      ["hole", { ...TOP, x: n, diameter: 4 }],
      ["linear-pattern", { steps: ["hole1"], count: 4, pitch: 10 }],
    ],
    10,
    17,
    new Array(4).fill(/^moved Through hole.*By 7 mm$/),
  ],
])("%s", (_, part, old, now, wanted) => {
  expect(changes(part(old), part(now))).toEqual(wanted.map((line) => expect.stringMatching(line)));
});

test("faces that are split, or stored as splines, are the same", () => {
  const halves = draw([27, 25])
    .halfEllipse(6, 0, 3)
    .halfEllipse(-6, 0, 3)
    .close()
    .sketchOnPlane("XY")
    .extrude(30) as Shape3D;
  const [first, ...others] = [-1, 15, 31].map((z) => sketchCircle(3, { origin: [30, 25, z] }));
  for (const hole of [halves, first.loftWith(others, { ruled: false })])
    expect(changes(block().cut(rod(30, 25)), block().cut(hole))).toEqual([]);
});

test("a mirror image is not the same part", () => {
  const part = () =>
    block()
      .cut(rod(20, 15))
      .cut(makeCylinder(5, 10, [70, 20, 20]));
  expect(changes(part(), part().mirror("XZ"))).not.toEqual([]);
});

test("a freeform face that bulges a little more is a change, though its edges are the same", () => {
  const vase = (waist: number) => {
    const [first, ...others] = [
      [20, 0],
      [waist, 20],
      [15, 50],
    ].map(([size, z]) => sketchEllipse(size, 10, { origin: [0, 0, z] }));
    return first.loftWith(others, { ruled: false });
  };
  expect(changes(vase(14), vase(14))).toEqual([]);
  expect(changes(vase(14), vase(14.1))).not.toEqual([]);
});

test("the bodies of an assembly are added, moved and changed one by one", () => {
  const base = (radius: number) =>
    block()
      .cut(rod(20, 15, radius))
      .cut(rod(70, 20, 6));
  const key = (x: number) => makeBox([x, 40, 30], [x + 20, 46, 34]);
  const lines = changes(makeCompound([base(3), key(5)]), makeCompound([base(4), key(12), rod(70, 20, 5)]));
  expect(lines.sort()).toEqual([
    "added Body 3",
    "moved Body 2; By 7 mm",
    expect.stringMatching(/^resized Through hole.*8 mm, was 6 mm$/),
  ]);
});
