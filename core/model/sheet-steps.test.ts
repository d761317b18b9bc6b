import { describe, expect, test } from "vitest";
import { startKernel } from "../kernel/kernel";
import { readDocument, writeDocument } from "./document";
import { addStep, newDocument } from "./edits";
import { Rebuilder } from "./rebuilder";
import { newStep } from "./steps";

const { PI } = Math;
const rebuilder = new Rebuilder(await startKernel());

function documentOf([type, inputs], ...rest) {
  const add = (document, [next, given]) => addStep(document, newStep(next, given, document.steps));
  return rest.reduce(add, newDocument(newStep(type, inputs)));
}

const reasonsOf = (...steps) => rebuilder.rebuild(documentOf(...steps)).steps.flatMap(({ reason }) => reason ?? []);

function built(...steps) {
  expect(reasonsOf(...steps)).toEqual([]);
  const { workpiece } = rebuilder.rebuild(documentOf(...steps));
  const { faces, edges } = workpiece.pickables();
  const points = edges.flatMap((edge) => edge.points);
  const box = [Math.min, Math.max].map((end) =>
    [0, 1, 2].map((axis) => Number(end(...points.map((point) => point[axis])).toFixed(6)) + 0),
  );
  return { volume: workpiece.volume(), names: faces.flatMap(({ names }) => names), box };
}

const SHEET = ["sheet", { length: 100, width: 60, thickness: 2 }];
const flange = (faces, inputs = {}) => ["flange", { edge: { faces }, length: 20, radius: 3, ...inputs }];
const on = (rim, inputs) => flange(["sheet1/top", `sheet1/${rim}`], inputs);
/** The area of a bend's section in the sheet of 2 mm. */
const bend = (degrees, radius = 3) => ((degrees * PI) / 180) * (radius + 1) * 2;
const WALL = bend(90) + 30;

/** A sketch of lines through these corners. */
function polygon(...corners) {
  const elements = corners.map(([x1, y1], at) => {
    const [x2, y2] = corners[(at + 1) % corners.length];
    return { id: `side${at + 1}`, kind: "line", x1, y1, x2, y2 };
  });
  return [
    ["sketch", { plane: "xy", sketch: { elements, constraints: [] } }],
    ["sheet-profile", { profile: { sketch: "sketch1" }, thickness: 2 }],
  ];
}

describe("a flange has the size that its fields say", () => {
  // For each: the area that the section gains, and the part's least y, least z and greatest z.
  test.each([
    ["outer face at the edge", {}, WALL - 10, [0, 0, 20]],
    ["inner face at the edge", { position: "inner" }, WALL - 6, [-2, 0, 20]],
    ["bend from the edge", { position: "bend" }, WALL, [-5, 0, 20]],
    ["measured inside", { measure: "inner" }, WALL - 6, [0, 0, 22]],
    ["measured from the bend", { measure: "bend" }, WALL, [0, 0, 25]],
    ["only a bend", { measure: "bend", length: 0 }, bend(90) - 10, [0, 0, 5]],
    ["down", { direction: "down" }, WALL - 10, [0, -18, 2]],
    ["no inside radius", { radius: 0 }, bend(90, 0) + 36 - 4, [0, 0, 20]],
    ["sharp", { corner: "sharp" }, 36, [0, 0, 20]],
    ["hem", { angle: 180, radius: 0.5 }, bend(180, 0.5) + 35 - 5, [0, 0, 5]],
    ["shallow", { angle: 60 }, bend(60) + 40 - 20 / Math.sqrt(3), [-10, 0, 10 * Math.sqrt(3) + 1]],
  ])("%s", (_, inputs, gain, [y, low, high]) => {
    const { volume, box } = built(SHEET, on("front", inputs));
    expect(volume).toBeCloseTo(12000 + 100 * gain, 4);
    expect([box[0][1], box[0][2], box[1][2]]).toEqual([y, low, high].map((value) => expect.closeTo(value, 4)));
  });

  test.each([
    ["reliefs as wide and deep as the sheet is thick", {}, 30 * (WALL - 10) - 2 * 28],
    ["round reliefs", { relief: "round", reliefWidth: 4, reliefDepth: 3 }, 30 * (WALL - 10) - 4 * (24 + 2 * PI)],
    ["one relief, at a corner", { offset: 0 }, 30 * (WALL - 10) - 28],
    ["no relief where none is needed", { position: "bend" }, 30 * WALL],
    ["insets", { run: "inset", startInset: 10, endInset: 20 }, 70 * (WALL - 10) - 2 * 28],
  ])("on part of an edge: %s", (_, inputs, gain) => {
    expect(built(SHEET, on("front", { run: "part", ...inputs })).volume).toBeCloseTo(12000 + gain, 4);
  });
});

test("four flanges make a tray with open corners", () => {
  const { volume, box } = built(SHEET, ...["front", "back", "left", "right"].map((rim) => on(rim)));
  expect(volume).toBeCloseTo(90 * 50 * 2 + 280 * bend(90) + 300 * 30, 4);
  expect(box.flat()).toEqual([0, 0, 0, 100, 60, 20]);
});

test.each([[{ radius: 0 }], [{ corner: "sharp" }]])("a flange stands back from a neighbour with %o", (inputs) => {
  const first = built(SHEET, on("front", inputs)).volume;
  const { volume } = built(SHEET, on("front", inputs), flange(["sheet1/bottom", "sheet1/left"], { direction: "down" }));
  expect(volume - first).toBeCloseTo(56 * WALL - 58 * 10, 4);
});

test("flanges stand on flanges, take holes and can be mirrored", () => {
  const lip = flange(["flange1/outer", "flange1/tip"], { length: 12 });
  const hole = ["hole", { face: "flange1/outer", x: 50, y: 10, diameter: 4 }];
  const mirror = ["mirror", { steps: ["flange1", "flange2"], direction: "y", about: "position", position: 30 }];
  const { volume, box, names } = built(SHEET, on("front"), lip, mirror, hole);
  expect(volume).toBeCloseTo(100 * (100 + 4 * bend(90) + 40 + 28) - 16 * PI, 4);
  expect(box.flat()).toEqual([0, -10, 0, 100, 70, 20]);
  const roles = ["inner", "outer", "inner-bend", "outer-bend", "tip", "start", "end"];
  expect(names).toEqual(expect.arrayContaining(roles.map((role) => `flange2/${role}`)));
});

test("a sheet from a sketch takes flanges on a slanted edge and in an inner corner", () => {
  const base = polygon([0, 0], [80, 0], [110, 40], [50, 40], [50, 80], [0, 80]);
  const edge = (side, inputs) => flange(["sheet-profile1/top", `sheet-profile1/side${side}`], inputs);
  const flat = built(...base).volume;
  expect(flat).toBeCloseTo(2 * (95 * 40 + 50 * 40), 4);
  expect(built(...base, edge(2, { position: "bend" })).volume).toBeCloseTo(flat + 50 * WALL, 4);
  expect(built(...base, edge(4)).volume).toBeCloseTo(flat + 40 * (WALL - 10) - 2 * 2 * 9, 4);
});

test.each([
  [/between 1° and 180°/, on("front", { angle: 200 })],
  [/hem needs an inside radius/, on("front", { angle: 180, radius: 0 })],
  [/sharp bend can turn/, on("front", { angle: 180, corner: "sharp" })],
  [/shorter than its bend, which takes 5 mm/, on("front", { length: 4 })],
  [/past the end of the edge, which is 100 mm/, on("front", { run: "part", offset: 80 })],
  [/insets leave nothing/, on("front", { run: "inset", startInset: 96 })],
  [/would tear/, on("front", { run: "part", relief: "none" })],
  [/too short for the bend/, on("front", { radius: 70, length: 90 })],
  [/runs into the part/, on("back"), on("front", { angle: 180, length: 80 })],
  [/runs into the part/, on("back"), on("left", { relief: "none" })],
  [/runs into the part/, on("front"), flange(["flange1/inner", "flange1/tip"], { angle: 170, length: 40 })],
  [/rim of the sheet/, on("front"), flange(["sheet1/top", "flange1/inner-bend"])],
  [/rim of the sheet/, flange(["sheet1/front", "sheet1/left"])],
])("a flange is refused with %s", (reason, ...steps) => {
  expect(reasonsOf(SHEET, ...steps)).toEqual([expect.stringMatching(reason)]);
});

test("the preview already says that a flange runs into the part", () => {
  const document = documentOf(SHEET, on("back"), on("front", { angle: 180, length: 80 }));
  expect(rebuilder.preview(document, document.steps[2]).reason).toMatch(/runs into the part/);
});

test("a document with sheet steps is of version 2, and reads back", () => {
  const document = documentOf(SHEET, on("front", { run: "part" }));
  const text = writeDocument(document);
  expect(JSON.parse(text).format).toBe("facetree-document/2");
  expect(readDocument("a.facetree", new TextEncoder().encode(text))).toEqual(document);
});
