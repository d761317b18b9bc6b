import { draw, drawRoundedRectangle, makeBox, makeCylinder, type Shape3D, sketchCircle } from "replicad";
import { describe, expect, test } from "vitest";
import { deriveGraph } from "../../kernel/part";
import { kernel, stepOf } from "../../kernel/test-parts";
import { labelsOf, reportOf } from "../../recognition/test-support";
import { readDocument, writeDocument } from "../document";
import { addStep, newDocument } from "../edits";
import { Rebuilder } from "../rebuilder";
import { newStep } from "../steps";
import { editInputs } from "./picked";

const rebuilder = new Rebuilder(kernel);

function built(document) {
  const { steps, workpiece } = rebuilder.rebuild(document);
  const graph = deriveGraph(workpiece.part({ mesh: false }));
  const reason = steps.find((step) => step.reason)?.reason;
  return { reason, graph, report: reportOf(graph), pickables: workpiece.pickables(), volume: workpiece.volume() };
}

const imported = async (shape: Shape3D | string) =>
  newDocument(
    newStep("import", { file: { name: "part.step", text: typeof shape === "string" ? shape : await stepOf(shape) } }),
  );

function edited(document, label: RegExp, inputs) {
  const part = built(document);
  const feature = part.report.features.find((candidate) => label.test(candidate.label));
  expect(feature, labelsOf(part.report).join("; ")).toBeDefined();
  return addStep(document, newStep("edit-feature", { ...editInputs(feature, part), ...inputs }, document.steps));
}

/** The edit gives the part that would have been built with the new values. */
async function expectEdit(before: Shape3D | string, label: RegExp, inputs, wanted: Shape3D) {
  const after = built(edited(await imported(before), label, inputs));
  expect(after.reason).toBeUndefined();
  const expected = reportOf(wanted);
  const sizes = (report) =>
    labelsOf(report).map((text) => text.replace(/\d+\.\d+/g, (size) => Number(size).toFixed(1)));
  expect(sizes(after.report)).toEqual(sizes(expected));
  expect(after.report.bodies[0].volume / expected.bodies[0].volume).toBeCloseTo(1, 4);
  const places = ({ features }) =>
    features.map(({ attributes }) => attributes.position?.map((x) => x.toFixed(2)).join()).sort();
  expect(places(after.report)).toEqual(places(expected));
}

const block = () => makeBox([0, 0, 0], [100, 60, 30]);
const rod = (diameter: number, from: number, to = 30, x = 40) => makeCylinder(diameter / 2, to - from, [x, 30, from]);
const recess = (length: number, width: number, depth: number, x = 40) =>
  drawRoundedRectangle(length, width, 4)
    .sketchOnPlane("XY", [x, 30, 30 - depth])
    .extrude(depth)
    .asShape3D();
const turned = (...points: [number, number][]) =>
  points
    .slice(1)
    .reduce((pen, point) => pen.lineTo(point), draw(points[0]))
    .close()
    .sketchOnPlane("XZ")
    .revolve([0, 0, 1])
    .asShape3D();

/** Each part as a function of the values that its edits change. */
const PARTS = {
  drilled: ({ diameter = 8, depth = 15, x = 0 }) =>
    block().cut(
      turned([0, 30], [diameter / 2, 30], [diameter / 2, 30 - depth], [0, 30 - depth - 0.3 * diameter]).translate(
        40 + x,
        30,
        0,
      ),
    ),
  counterbored: ({ diameter = 8, counterboreDepth = 6 }) =>
    block()
      .cut(rod(diameter, 0))
      .cut(rod(16, 30 - counterboreDepth)),
  "D-shaped": ({ diameter = 24, x = 0 }) =>
    block().cut(rod(diameter, 20, 30, 40 + x).cut(makeBox([48 + x, 0, 0], [99, 60, 30]))),
  entered: ({ diameter = 20, x = 0 }) =>
    block()
      .cut(rod(diameter, 5, 30, 40 + x))
      .cut(makeCylinder(3, 30, [40, 0, 15], [0, 1, 0])),
  across: ({ diameter = 8 }) => makeCylinder(20, 100, [0, 30, 10], [1, 0, 0]).cut(rod(diameter, -20, 40)),
  pocket: ({ length = 40, width = 24, depth = 10, x = 0 }) => block().cut(recess(length, width, depth, 40 + x)),
  notched: ({ length = 40 }) =>
    block()
      .cut(recess(length, 24, 10))
      .cut(recess(40, 10, 4, 62)),
  island: ({ length = 50, depth = 10 }) => block().cut(recess(length, 40, depth).cut(rod(10, 0, 26))),
  slot: ({ width = 10, depth = 8, x = 0 }) =>
    block().cut(makeBox([40 + x - width / 2, 0, 30 - depth], [40 + x + width / 2, 60, 30])),
  step: ({ width = 15 }) => block().cut(makeBox([0, 0, 22], [100, width, 30])),
  boss: ({ diameter = 20, height = 10 }) =>
    block()
      .fuse(rod(diameter, 30, 30 + height))
      .cut(rod(6, 10, 60)),
  groove: ({ width = 4, diameter = 24 }) =>
    turned(
      [0, 0],
      [15, 0],
      [15, 40 - width / 2],
      [diameter / 2, 40 - width / 2],
      [diameter / 2, 40 + width / 2],
      [15, 40 + width / 2],
      [15, 80],
      [0, 80],
    ),
  shaft: ({ diameter = 20 }) =>
    turned(
      [0, 0],
      [15, 0],
      [15, 30],
      [diameter / 2, 30],
      [diameter / 2, 59],
      [diameter / 2 - 1, 60],
      [6, 60],
      [6, 80],
      [0, 80],
    ),
  fillet: ({ radius = 3 }) => block().fillet(radius, (edges) => edges.containsPoint([50, 0, 30])),
  chamfer: ({ width = 2 }) => block().chamfer(width, (edges) => edges.containsPoint([50, 0, 30])),
};

describe("an edit gives the part that was built with the new values", () => {
  test.each([
    ["drilled", /^Blind hole/, { diameter: 11, depth: 9 }],
    ["counterbored", /^Through hole/, { diameter: 6, counterboreDepth: 9 }],
    ["D-shaped", /D blind hole/, { diameter: 30 }],
    ["entered", /⌀20/, { diameter: 14 }],
    ["across", /^Through hole/, { diameter: 12 }],
    ["pocket", /pocket/, { length: 50, width: 12, depth: 14 }],
    ["pocket", /pocket/, { x: 30 }],
    ["notched", /40 × 24/, { length: 34 }],
    ["island", /pocket/, { length: 60, depth: 13 }],
    ["slot", /slot/, { width: 6, depth: 12 }],
    ["step", /step/, { width: 20 }],
    ["boss", /^Boss/, { diameter: 16, height: 14 }],
    ["groove", /groove/, { width: 6, diameter: 20 }],
    ["shaft", /^Diameter ⌀20/, { diameter: 17 }],
    ["fillet", /^Fillet/, { radius: 5 }],
    ["chamfer", /^Chamfer/, { width: 1 }],
  ])("%s %s %o", (part, label, values) =>
    expectEdit(PARTS[part]({}), label, { change: "x" in values ? "move" : "resize", ...values }, PARTS[part](values)),
  );

  test.each(["counterbored", "step"])("%s, removed", (part) =>
    expectEdit(PARTS[part]({}), /./, { change: "remove" }, block()),
  );

  test("a hole that is stored as a spline", async () => {
    const [first, ...others] = [-1, 15, 31].map((z) => sketchCircle(5, { origin: [40, 30, z] }));
    const spline = await stepOf(block().cut(first.loftWith(others, { ruled: false })));
    expect(spline).toContain("B_SPLINE_SURFACE");
    expect(spline).not.toContain("CYLINDRICAL_SURFACE");
    await expectEdit(spline, /^Through hole ⌀10/, { change: "remove" }, block());
    await expectEdit(spline, /^Through hole ⌀10/, { diameter: 7 }, block().cut(rod(7, 0)));
  });
});

describe("an edit that cannot be made says why, and changes nothing", () => {
  test.each([
    ["pocket", /pocket/, { depth: 35 }, /break through/],
    ["pocket", /pocket/, { change: "move", x: 50 }, /leave the part|break out/],
    ["shaft", /^Diameter ⌀20/, { diameter: 30 }, /merge|wipe out/],
    ["D-shaped", /hole/, { diameter: 12 }, /lose its flat/],
    ["entered", /⌀20/, { change: "remove" }, /another feature ends in it/],
  ])("%s %s %o", async (part, label, inputs, reason) => {
    const document = await imported(PARTS[part]({}));
    const after = built(edited(document, label, inputs));
    expect(after.reason).toMatch(reason);
    expect(after.volume).toBe(built(document).volume);
  });
});

test("edits of one feature follow each other, and are saved as version 2", async () => {
  const longer = edited(await imported(PARTS.pocket({})), /pocket/, { length: 50 });
  const text = writeDocument(edited(longer, /pocket/, { change: "move", x: 10 }));
  expect(text).toContain("facetree-document/2");
  const { report } = built(readDocument("part.facetree", new TextEncoder().encode(text)));
  expect(report.features.map(({ attributes }) => [attributes.length, attributes.position])).toEqual([
    [50, [50, 30, 30]],
  ]);
});

test("a tapped hole is not moved away from its thread", () => {
  const start = newDocument(newStep("block"));
  const tapped = addStep(start, newStep("hole", { face: "block1/top", x: 30, y: 30, thread: "M8" }));
  const { reason, report } = built(edited(tapped, /hole/, { change: "move", x: 5 }));
  expect(reason).toMatch(/cannot be moved/);
  expect(report.features[0].attributes.thread).toBe("M8");
});
