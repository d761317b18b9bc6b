import { expect, test } from "vitest";
import { startKernel } from "../kernel/kernel";
import { rectangleShapes } from "../sketch/editing/draw";
import { regionAt, regionsOf } from "../sketch/regions/regions";
import { circle, line, sketchOf } from "../sketch/testing";
import { readDocument, writeDocument } from "./document";
import { addStep, deleteStep, newDocument, renameParameter, setParameter } from "./edits";
import { Rebuilder } from "./rebuilder";
import { newStep } from "./steps";

const { PI } = Math;
const rebuilder = new Rebuilder(await startKernel());
const box = (from, to) => rectangleShapes(from, to).map((shape, at) => ({ id: `side${at}`, ...shape }));
const sketch = (plane, elements, ...briefs) => ["sketch", { plane, sketch: sketchOf(elements, ...briefs) }];
const use = (type, inputs, regions) => [type, { profile: { sketch: "sketch1", regions }, ...inputs }];
const documentOf = ([type, inputs], ...rest) =>
  rest.reduce(
    (document, [next, given]) => addStep(document, newStep(next, given, document.steps)),
    newDocument(newStep(type, inputs)),
  );
const reasonsOf = (document) => rebuilder.rebuild(document).steps.flatMap(({ reason }) => reason ?? []);

function volumeOf(document) {
  expect(reasonsOf(document)).toEqual([]);
  return rebuilder.rebuild(readDocument("saved", Buffer.from(writeDocument(document)))).workpiece.volume();
}

const BLOCK = ["block", { length: 100, width: 60, height: 30 }];
const PLATE = [...box([10, 5], [30, 25]), circle("bore", 20, 15, 4)];
const AXIS = { ...line("axis", [0, 0], [0, 9]), construction: true };
const RING = [...box([10, 0], [20, 5]), AXIS];
const LOBED = [...box([10, 5], [30, 25]), circle("lobe", 30, 15, 4)];
const inLobe = regionAt(regionsOf(sketchOf(LOBED)), [32, 15]).id;

test.each([
  ["an extrusion with a hole", (400 - 16 * PI) * 10, [sketch("xz", PLATE), use("extrude")]],
  ["regions that cross", (400 + 8 * PI) * 6, [sketch("xy", LOBED), use("extrude", { height: 6, direction: "both" })]],
  ["one chosen region", 80 * PI, [sketch("yz", LOBED), use("extrude", {}, [inLobe])]],
  ["a revolution", 1500 * PI, [sketch("xz", RING), use("revolve", { axis: "axis" })]],
  ["a torus", 2 * PI * 10 * 4 * PI, [sketch("xy", [circle("c", -10, 0, 2), AXIS]), use("revolve", { axis: "axis" })]],
  [
    "a quarter turn with a hole",
    (400 - 16 * PI) * 10 * PI,
    [sketch("xy", [...PLATE, AXIS]), use("revolve", { axis: "axis", angle: 90 })],
  ],
  [
    "a boss on a left-handed face",
    180000 + (400 - 16 * PI) * 10,
    [BLOCK, sketch("block1/left", PLATE), use("extrude")],
  ],
  ["a pocket with an island", 180000 - (400 - 16 * PI) * 5, [BLOCK, sketch("block1/top", PLATE), use("cut")]],
  [
    "a cut through all",
    180000 - (400 + 8 * PI) * 60,
    [BLOCK, sketch("block1/front", LOBED), use("cut", { extent: "through" })],
  ],
  [
    "a turned cut into the face",
    180000 - 375 * PI,
    [BLOCK, sketch("block1/top", RING), use("revolve", { axis: "axis", angle: -90, effect: "remove" })],
  ],
  [
    "a mirrored cut",
    180000 - 160 * PI,
    [BLOCK, sketch("block1/top", PLATE.slice(4)), use("cut"), ["mirror", { steps: ["cut1"] }]],
  ],
])("%s has its volume", (_, volume, steps) => {
  expect(volumeOf(documentOf(...steps))).toBeCloseTo(volume, 2);
});

test("a parameter drives a sketch, and later steps keep their faces", () => {
  const disc = sketch("xy", [circle("rim", 0, 0, 5)], ["diameter", "rim", "size"]);
  const drilled = documentOf(disc, use("extrude"), ["hole", { face: "extrude1/top", diameter: 4 }]);
  const sized = (value) => renameParameter(setParameter(drilled, { name: "size", value }), "size", "across");
  expect([20, 60].map((value) => volumeOf(sized(value)) / PI)).toEqual([960, 8960].map((v) => expect.closeTo(v, 4)));
  expect(reasonsOf(sized(-1))[0]).toBe("Diameter diameter_rim has no solution.");
  expect(reasonsOf(drilled)[0]).toMatch('no dimension or parameter "size"');
});

test.each([
  ["no closed region", [sketch("xy", [AXIS]), use("extrude")]],
  ["must start as one piece", [sketch("xy", [circle("a", 0, 0, 1), circle("b", 5, 0, 1)]), use("extrude")]],
  ["until a sketch is extruded", [sketch("xy", PLATE), use("cut")]],
  ["one side of the axis", [sketch("xy", [circle("c", 1, 0, 3), AXIS]), use("revolve", { axis: "axis" })]],
  ["lost a region", [sketch("xy", PLATE), use("extrude", {}, ["gone+"])]],
])("a step says: %s", (reason, steps) => {
  expect(reasonsOf(documentOf(...steps))).toEqual([expect.stringContaining(reason)]);
});

test("a step whose sketch is deleted says so, and a damaged sketch is refused", () => {
  const document = documentOf(BLOCK, sketch("block1/top", PLATE, ["radius", "bore", 4]), use("cut"));
  expect(rebuilder.rebuild(document).sketches.sketch1.frame.origin).toEqual([0, 0, 30].map((v) => expect.closeTo(v)));
  expect(reasonsOf(deleteStep(document, "sketch1"))).toEqual([expect.stringContaining("sketch (sketch1)")]);
  const damaged = writeDocument(document).replace('"element": "bore"', '"element": "gone"');
  expect(() => readDocument("d", Buffer.from(damaged))).toThrow('there is no element "gone"');
});
