import { beforeAll, describe, expect, it } from "vitest";
import { loadGrammarFile } from "../../node/grammar-files";
import { getKernel, kernels } from "../../node/kernel";
import { Random } from "../geometry/random";
import type { Kernel } from "../kernel/kernel";
import { deriveGraph } from "../kernel/part";
import { withWorkpiece } from "../model/build";
import { type ModelDocument, readDocument, writeDocument } from "../model/document";
import { GrammarLibrary } from "../recognition/library";
import { recognize } from "../recognition/recognize";
import { solveSketch } from "../sketch/solver/solve";
import type { Conversion } from "./conversion";
import { convert } from "./convert";
import { differencesFrom } from "./differences";
import { probePart } from "./shape/probed-part";
import { faultOfChange, featureSizes } from "./test-support";

type Written = Record<string, unknown>;

const grammars = new GrammarLibrary(loadGrammarFile);
const encoded = (text: string) => new TextEncoder().encode(text);
let kernel: Kernel;

const documentOf = (steps: Written[]): ModelDocument =>
  readDocument("part", encoded(JSON.stringify({ format: "facetree-document/2", steps })));
const volumeOf = (document: ModelDocument) =>
  withWorkpiece(kernel, "part", document, (workpiece) => workpiece.volume());
const typesOf = ({ document }: Conversion) => document.steps.map(({ type }) => type);

async function converted(steps: Written[]): Promise<Conversion> {
  const original = documentOf(steps);
  const bytes = withWorkpiece(kernel, "part", original, (workpiece) => workpiece.export("step"));
  const conversion = await convert({ name: "part.step", bytes }, {}, { kernels, grammars });
  expect(conversion.verdict).toBe("same");
  const saved = readDocument("part", encoded(writeDocument(conversion.document)));
  expect(volumeOf(saved) / volumeOf(original)).toBeCloseTo(1, 6);
  return conversion;
}

const top = { face: "block/top" };
const PLATE: Written[] = [
  { id: "block", type: "block", length: 100, width: 60, height: 20, x: -50, y: 5, z: -20 },
  { id: "pocket", type: "pocket", ...top, x: -20, y: 35, length: 30, width: 20, cornerRadius: 4, depth: 8 },
  { id: "drain", type: "hole", face: "pocket/floor", x: -20, y: 35, diameter: 5, extent: "blind", depth: 6 },
  { id: "slot", type: "slot", ...top, x: 15, y: 35, width: 8, depth: 5, angle: 90 },
  {
    id: "bolt",
    type: "hole",
    ...top,
    x: 35,
    y: 15,
    diameter: 6.6,
    mouth: "counterbore",
    counterboreDiameter: 11,
    counterboreDepth: 6,
  },
  { id: "bolts", type: "linear-pattern", steps: ["bolt"], direction: "y", count: 3, pitch: 20 },
  { id: "edge", type: "chamfer", edges: [{ faces: ["block/left", "block/top"] }], width: 1.5 },
];

beforeAll(async () => {
  kernel = await getKernel();
});

describe("a milled plate", () => {
  let plate: Conversion;
  beforeAll(async () => {
    plate = await converted(PLATE);
  });

  it("gets the steps that it was made by, with the chamfer last", () => {
    expect(typesOf(plate).sort()).toEqual(["block", "chamfer", "hole", "hole", "linear-pattern", "pocket", "slot"]);
    expect(plate.document.steps[0]).toMatchObject({ type: "block", x: -50, y: 5, z: -20 });
    expect(plate.document.steps.at(-1)).toMatchObject({ type: "chamfer", name: "Chamfer" });
  });

  it("has each hole on the face that it starts from, and its sizes as round parameters", () => {
    const { steps, parameters } = plate.document;
    expect(steps.find(({ name }) => name === "Blind hole")).toMatchObject({
      face: "pocket1/floor",
      x: -20,
      y: 35,
      pointAngle: 118,
    });
    const values = Object.fromEntries(parameters.map(({ name, value }) => [name, value]));
    expect(values).toMatchObject({
      blank_length: 100,
      pocket1_depth: 8,
      pocket1_corner_radius: 4,
      slot1_width: 8,
      pattern1_pitch: 20,
    });
  });

  it("is recognized at the new size when one is changed by a tenth", () => {
    const [random, sizes] = [new Random(7), featureSizes(plate.document)];
    for (const factor of [0.9, 1.1, 0.9, 1.1]) {
      const size = sizes[Math.floor(random.next() * sizes.length)];
      expect(faultOfChange(kernel, grammars, plate.document, size, factor), size).toBeUndefined();
    }
  });
});

describe("a spoiled history", () => {
  const changed = (changes: Record<string, Written>) => PLATE.map((step) => ({ ...step, ...changes[String(step.id)] }));
  const tiny = {
    id: "tiny",
    type: "hole",
    ...top,
    x: 0,
    y: 10,
    diameter: 0.2,
    extent: "blind",
    depth: 0.02,
    bottom: "flat",
  };
  const originals = new Map<Written[], Parameters<typeof differencesFrom>[0]>();
  const differences = (steps: Written[], original = PLATE) => {
    if (!originals.has(original)) {
      const graph = withWorkpiece(kernel, "part", documentOf(original), (workpiece) =>
        deriveGraph(workpiece.part({ mesh: false })),
      );
      const report = recognize(graph, { file: "part", grammars });
      originals.set(original, { part: probePart(graph), report, distanceToFreeform: () => Infinity });
    }
    const [known, document] = [originals.get(original), documentOf(steps)];
    return known && withWorkpiece(kernel, "part", document, (workpiece) => differencesFrom(known, workpiece, document));
  };

  it("is told from a sound one", () => expect(differences(PLATE)).toEqual([]));

  it.each<[string, Record<string, Written>, RegExp]>([
    ["a hole moved by 0.01", { drain: { x: -19.99 } }, /Blind hole/],
    ["a bore 0.02 wider", { bolt: { diameter: 6.62 } }, /Through hole/],
    ["a pocket 0.01 deeper", { pocket: { depth: 8.01 } }, /pocket/],
    ["a pocket turned by 0.05°", { pocket: { angle: 0.05 } }, /pocket/],
    ["a slot of the same volume", { slot: { width: 8.04, depth: 40 / 8.04 } }, /slot/],
    ["a drill point of 120°", { drain: { pointAngle: 120 } }, /Blind hole/],
    ["a chamfer 0.02 wider", { edge: { width: 1.52 } }, /Chamfer/],
  ])("is not the same with %s", (_, changes, feature) => {
    const missing = differences(changed(changes))?.filter(({ kind }) => kind === "missing");
    expect(missing?.map(({ label }) => label)).toContainEqual(expect.stringMatching(feature));
  });

  it("is not the same with a tiny hole too many or too few", () => {
    expect(differences([...PLATE, tiny])).toContainEqual(expect.objectContaining({ kind: "extra", label: "Hole" }));
    expect(differences(PLATE, [...PLATE, tiny])).toContainEqual(expect.objectContaining({ kind: "missing" }));
  });
});

it("makes a shaft of a turned part, in inches if it was drawn so", async () => {
  const sections = [
    { diameter: "0.75 in", length: "1.5 in" },
    { diameter: "1.25 in", length: "2 in" },
  ];
  const shaft = await converted([
    { id: "shaft", type: "shaft", sections, axis: "y", x: "1 in" },
    { id: "groove", type: "groove", face: "shaft/section-1", x: "0.5 in", width: "0.125 in", depth: "0.0625 in" },
    {
      id: "key",
      type: "slot",
      face: "shaft/section-2",
      x: "2.5 in",
      ends: "round",
      length: "1 in",
      width: "0.25 in",
      depth: "0.125 in",
    },
  ]);
  expect(typesOf(shaft).sort()).toEqual(["groove", "shaft", "slot"]);
  expect(shaft.document.units).toBe("in");
  expect(shaft.document.parameters.map(({ value }) => value)).toEqual(expect.arrayContaining(["1.25 in", "0.25 in"]));
});

it("draws other outlines as fully constrained sketches, and moves a skew part into place", async () => {
  const part = await converted([
    { id: "block", type: "block", length: 80, width: 50, height: 20 },
    { id: "wide", type: "pocket", ...top, x: 40, y: 25, length: 40, width: 12, cornerRadius: 3, depth: 6 },
    { id: "across", type: "pocket", ...top, x: 40, y: 25, length: 12, width: 30, cornerRadius: 3, depth: 6 },
    { id: "move", type: "move-part", turnX: 20, turnY: -35, turnZ: 50, x: 7, y: -3, z: 11 },
  ]);
  expect(typesOf(part)).toEqual(["block", "sketch", "cut", "move-part"]);
  const [, step] = part.document.steps;
  const solution = step.type === "sketch" ? solveSketch(step.sketch, part.document.parameters) : undefined;
  expect(solution?.status).toBe("well-constrained");
  expect(solution?.sketch.elements.filter(({ kind }) => kind === "arc")).toHaveLength(8);
});

it("raises a boss on the plate that it stands on", async () => {
  const part = await converted([
    { id: "block", type: "block", length: 60, width: 40, height: 10 },
    { id: "boss", type: "boss", ...top, x: 20, y: 20, diameter: 16, height: 8 },
    { id: "bore", type: "hole", face: "boss/top", x: 20, y: 20, diameter: 6 },
  ]);
  expect(part.document.steps).toMatchObject([
    { type: "block" },
    { type: "boss", face: "block1/top" },
    { type: "hole", face: "boss1/top" },
  ]);
});

it("folds a bent sheet from its base", async () => {
  const part = await converted([
    { id: "sheet", type: "sheet", length: 90, width: 60, thickness: 2 },
    { id: "up", type: "flange", edge: { faces: ["sheet/front", "sheet/top"] }, length: 25, radius: 3 },
    { id: "down", type: "flange", edge: { faces: ["sheet/back", "sheet/bottom"] }, length: 20, radius: 3, angle: 60 },
    { id: "fixing", type: "hole", face: "up/outer", x: 30, y: 15, diameter: 5 },
  ]);
  expect(typesOf(part)).toEqual(["sketch", "sheet-profile", "flange", "flange", "hole"]);
  expect(part.document.parameters).toEqual(
    expect.arrayContaining([
      { name: "sheet_thickness", value: 2 },
      { name: "bend_radius", value: 3 },
    ]),
  );
});
