import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { Random } from "../geometry/random";
import { startKernel } from "../kernel/kernel";
import { detail } from "../rewriting/testing";
import { offset } from "../sketch/editing/offset";
import { roundCorner } from "../sketch/editing/round";
import { exportSketch, importSketch } from "../sketch/exchange/gxl";
import { solveSketch } from "../sketch/solver/solve";
import { circle, line, sketchOf } from "../sketch/testing";
import { readDocument, writeDocument } from "./document";
import { addStep, changeNamedDimension, changeStep, newDocument, suppressStep } from "./edits";
import { namedDimensions } from "./named-dimensions";
import { Rebuilder } from "./rebuilder";
import { newStep } from "./steps";

const rebuilder = new Rebuilder(await startKernel());
const documentOf = ([type, inputs], ...rest) =>
  rest.reduce(
    (document, [next, given]) => addStep(document, newStep(next, given, document.steps)),
    newDocument(newStep(type, inputs)),
  );
const saved = (document) => readDocument("saved", Buffer.from(writeDocument(document)));
const changed = (document, index, inputs) => changeStep(document, { ...document.steps[index], ...inputs });
const reasonsOf = (document) => rebuilder.rebuild(document).steps.flatMap(({ reason }) => reason ?? []);
const on = (element, ...faces) => ({ ...element, construction: true, edge: { faces } });

function elementOf(document, id) {
  expect(reasonsOf(document)).toEqual([]);
  return rebuilder.rebuild(document).sketches.sketch1.sketch.elements.find((element) => element.id === id);
}

const BLOCK = ["block", { length: 100, width: 60, height: 10 }];
const RIGHT = on(line("right", [100, 0], [100, 60]), "block1/right", "block1/top");
const BACK = on(line("back", [100, 60], [0, 60]), "block1/back", "block1/top");
const CORNER_HOLE = sketchOf(
  [RIGHT, BACK, circle("bore", 90, 48, 3)],
  ["distance", "bore.centre right", 10],
  ["distance", "bore.centre back", 12],
  ["diameter", "bore", 6, "size"],
);
const onTop = (sketch) => ["sketch", { plane: "block1/top", sketch }];
const CUT = ["cut", { profile: { sketch: "sketch1" }, extent: "through" }];

test("a hole keeps its distances from the edges, and its side of them, however far they move", () => {
  const document = saved(documentOf(BLOCK, onTop(CORNER_HOLE), CUT));
  const random = new Random(1);
  for (let count = 0; count < 6; count++) {
    const [length, width] = [random.between(20, 400), random.between(20, 120)];
    const resized = changed(document, 0, { length, width });
    expect(elementOf(resized, "bore")).toMatchObject({
      x: expect.closeTo(length - 10, 6),
      y: expect.closeTo(width - 12, 6),
    });
    expect(rebuilder.rebuild(resized).workpiece.volume()).toBeCloseTo((length * width - 9 * Math.PI) * 10, 3);
  }
});

test("a circle stays concentric with a hole, and follows its size", () => {
  const rim = on(circle("rim", 30, 30, 5), "block1/top", "hole1/bore");
  const seat = sketchOf([rim, circle("seat", 30, 30, 8)], ["concentric", "rim seat"], ["distance", "rim seat", 3]);
  const document = documentOf(BLOCK, ["hole", { face: "block1/top", x: 30, y: 30, diameter: 10 }], onTop(seat));
  expect(elementOf(changed(document, 1, { x: 70, diameter: 24 }), "seat")).toMatchObject({
    x: 70,
    r: expect.closeTo(15),
  });
  expect(reasonsOf(suppressStep(document, "hole1", true))).toEqual([
    expect.stringContaining("lost an edge of the part that it is tied to (between block1/top and hole1/bore)"),
  ]);
});

test("an offset of a face's outline follows it, with a round and a rule's chamfer", () => {
  const front = on(line("front", [0, 0], [100, 0]), "block1/front", "block1/top");
  const left = on(line("left", [0, 60], [0, 0]), "block1/left", "block1/top");
  const inset = offset(sketchOf([front, RIGHT, BACK, left]), ["front", "right", "back", "left"], 5).solution.sketch;
  const detailed = detail({ sketch: roundCorner(inset, [95, 55], 4).solution.sketch }, "Chamfer", "line1 line2", {
    size: 2,
  });
  const document = saved(documentOf(BLOCK, ["sketch", { plane: "block1/top", ...detailed }], CUT));
  for (const [length, width] of [
    [22, 200],
    [700, 19],
  ]) {
    const resized = changed(document, 0, { length, width });
    const window = (length - 10) * (width - 10) - 4 * (4 - Math.PI) - 2;
    expect(reasonsOf(resized)).toEqual([]);
    expect(rebuilder.rebuild(resized).workpiece.volume()).toBeCloseTo(10 * (length * width - window), 3);
  }
});

test("a shaft's rim is a line from the side, and an edge that is cut in two is still one", () => {
  const end = on(line("end", [100, -20], [100, 20]), "bar1/end", "bar1/wall");
  const bar = documentOf(
    ["bar", { diameter: 40, length: 100, axis: "x" }],
    ["sketch", { plane: "xz", sketch: sketchOf([end]) }],
  );
  const moved = elementOf(changed(bar, 0, { diameter: 30, length: 70 }), "end");
  expect([moved.x1, moved.y1, moved.y2]).toEqual([70, -15, 15].map((value) => expect.closeTo(value, 9)));
  const notched = documentOf(BLOCK, ["hole", { face: "block1/top", x: 100, y: 20, diameter: 10 }], onTop(CORNER_HOLE));
  expect(elementOf(changed(notched, 0, { width: 80 }), "right")).toMatchObject({
    y1: expect.closeTo(0),
    y2: expect.closeTo(80),
  });
});

test("constraints that the moved edges contradict are named", () => {
  const across = sketchOf(
    [BACK, line("rib", [100, 60], [0, 60])],
    ["coincident", "rib.start back.start"],
    ["coincident", "rib.end back.end"],
    ["length", "rib", 100, "span"],
  );
  expect(reasonsOf(changed(documentOf(BLOCK, onTop(across)), 0, { length: 80 }))).toEqual([
    expect.stringMatching(/^The part's edges have moved\. Length span contradicts/),
  ]);
});

test("the edges need version 2, and are fixed in a GXL file", () => {
  expect(writeDocument(documentOf(BLOCK, onTop(CORNER_HOLE)))).toContain("facetree-document/2");
  const exported = importSketch("a.gxl", Buffer.from(exportSketch(CORNER_HOLE)));
  expect(solveSketch(exported).status).toBe("well-constrained");
});

test("a saved document with edges, symmetry and a shared dimension builds as it did", () => {
  const document = readDocument("tray", readFileSync("core/model/fixtures/sketch-edges-2.facetree"));
  expect(elementOf(document, "far").x).toBeCloseTo(50, 6);
  expect(rebuilder.rebuild(document).workpiece.volume()).toBeCloseTo(24000 - 54 * Math.PI, 3);
});

const DISC = sketchOf([circle("rim", 0, 0, 5)], ["diameter", "rim", 10, "across"]);
const extruded = (height) =>
  documentOf(["sketch", { plane: "xy", sketch: DISC }], ["extrude", { profile: { sketch: "sketch1" }, height }]);

test("a named dimension serves other steps, is changed from outside its sketch, and is renamed in them", () => {
  const document = extruded("across * 2");
  const [across] = namedDimensions(document);
  expect(() => changeNamedDimension(document, across, { value: "depth" })).toThrow('no dimension or parameter "depth"');
  const wider = saved(changeNamedDimension(document, across, { name: "bore", value: 20 }));
  expect(wider.steps[1].height).toBe("bore * 2");
  expect(rebuilder.rebuild(wider).workpiece.volume()).toBeCloseTo(4000 * Math.PI, 3);
  expect([document, extruded(5)].map((one) => /document\/(\d)/.exec(writeDocument(one))[1])).toEqual(["2", "1"]);
});

test("two sketches with one name each keep their own", () => {
  const other = sketchOf(
    [circle("a", 0, 0, 1), circle("b", 9, 0, 1)],
    ["diameter", "a", 4, "across"],
    ["radius", "b", "across"],
  );
  const document = addStep(extruded(5), newStep("sketch", { plane: "xy", sketch: other }, extruded(5).steps));
  expect(rebuilder.rebuild(document).sketches.sketch2.sketch.elements[1].r).toBeCloseTo(4);
  expect(namedDimensions(document).map(({ isShared }) => isShared)).toEqual([false, false]);
});
