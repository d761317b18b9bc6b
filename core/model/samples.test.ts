import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { loadGrammarFile } from "../../node/grammar-files";
import { scoped, startKernel } from "../kernel/kernel";
import { importedSolid } from "../kernel/modelling/imported-solid";
import { deriveGraph } from "../kernel/part";
import { GrammarLibrary } from "../recognition/library";
import { recognize } from "../recognition/recognize";
import { withWorkpiece } from "./build";
import { readDocument, writeDocument } from "./document";

const kernel = await startKernel();
const grammars = new GrammarLibrary(loadGrammarFile);
const files = readdirSync("samples");

/** For each sample: how many features of a sort have these dimensions, which are the ones typed into it. */
const TYPED = {
  "angle-bracket": [
    [1, "RECTANGULAR-THROUGH-STEP", { length: 50, width: 78, depth: 48 }],
    [1, "PASSAGE", { length: 42, width: 10 }],
    [1, "THROUGH-HOLE", { diameter: 12, counterboreDiameter: 22, counterboreDepth: 7 }],
  ],
  "drive-shaft": [
    [1, "OBROUND-POCKET", { length: 36, width: 10, depth: 5 }],
    [1, "OBROUND-POCKET", { length: 28, width: 8, depth: 4 }],
    [2, "TURNED-GROOVE", { width: 1.6, depth: 0.7 }],
    [1, "BLIND-HOLE", { diameter: 6.8, depth: 22, countersinkDiameter: 10, countersinkAngle: 60, pointAngle: 118 }],
    [3, "CHAMFER", { width: 1.5 }],
    [1, "FILLET", { radius: 2 }],
  ],
  flange: [
    [6, "THROUGH-HOLE", { diameter: 9, counterboreDiameter: 15, counterboreDepth: 8.6 }],
    [2, "CHAMFER", { width: 1.5 }],
    [1, "FILLET", { radius: 4 }],
  ],
  "multi-clamp-block": [
    [3, "RECTANGULAR-THROUGH-SLOT", { width: 26, depth: 18 }],
    [1, "RECTANGULAR-THROUGH-SLOT", { length: 160, width: 14, depth: 10 }],
    [1, "RECTANGULAR-THROUGH-SLOT", { length: 160, width: 14, depth: 5 }],
    [2, "RECTANGULAR-THROUGH-STEP", { length: 160, width: 14, depth: 34 }],
    [3, "BLIND-HOLE", { diameter: 8.5, depth: 20 }],
    [3, "BLIND-HOLE", { diameter: 8, depth: 12 }],
    [4, "THROUGH-HOLE", { diameter: 7 }],
  ],
  "pocketed-plate": [
    [1, "RECTANGULAR-POCKET", { length: 64, width: 56, depth: 12, cornerRadius: 8 }],
    [1, "RECTANGULAR-PASSAGE", { length: 30, width: 20, cornerRadius: 4 }],
    [2, "OBROUND-POCKET", { length: 30, width: 10, depth: 6 }],
    [1, "THROUGH-HOLE", { diameter: 20, counterboreDiameter: 32, counterboreDepth: 10 }],
    [4, "THROUGH-HOLE", { diameter: 9, counterboreDiameter: 15, counterboreDepth: 9 }],
    [6, "BLIND-HOLE", { diameter: 4.2, depth: 14 }],
  ],
  "sensor-mount": [
    [1, "BOSS", { diameter: 31.75, height: 19.05 }],
    [1, "THROUGH-HOLE", { diameter: 14, countersinkDiameter: 17 }],
    [2, "PASSAGE", { length: 28.575, width: 7.112 }],
    [4, "CHAMFER", { width: 6.35 }],
  ],
  "sheet-bracket": [
    [3, "BEND", { angle: 90, radius: 2.5 }],
    [1, "BEND", { angle: 60, radius: 2.5, length: 50 }],
    [1, "HEM", { angle: 180, radius: 0.5 }],
    [1, "PASSAGE", { length: 56, width: 30, cornerRadius: 5 }],
    [5, "PASSAGE", { length: 24, width: 6 }],
    [2, "THROUGH-HOLE", { diameter: 5.5, countersinkDiameter: 8 }],
    [2, "THROUGH-HOLE", { diameter: 6.6 }],
  ],
  tunnel: [[1, "THROUGH-HOLE", { diameter: 90, depth: 120 }]],
  "u-guide": [
    [1, "RECTANGULAR-THROUGH-SLOT", { length: 120, width: 30, depth: 25 }],
    [2, "RECTANGULAR-THROUGH-STEP", { length: 120, width: 18, depth: 33 }],
    [1, "OBROUND-POCKET", { length: 80, width: 8, depth: 2 }],
    [6, "THROUGH-HOLE", { diameter: 6.6, counterboreDiameter: 11, counterboreDepth: 5 }],
    [2, "CHAMFER", { width: 2 }],
  ],
};

function built(document) {
  return withWorkpiece(kernel, "sample", document, (workpiece) => ({
    volume: workpiece.volume(),
    step: new TextDecoder().decode(workpiece.export("step")),
    pickables: workpiece.pickables(),
    report: recognize(deriveGraph(workpiece.part({ mesh: false })), { file: "sample", grammars }),
  }));
}

function matching({ features }, sort, dimensions) {
  return features.filter(
    (feature) =>
      [feature.sort, ...feature.is].includes(sort) &&
      Object.entries(dimensions).every(([name, value]) => Math.abs(feature.attributes[name] - value) < 0.005),
  );
}

describe.each(files.filter((file) => file.endsWith(".facetree")))("%s", (file) => {
  const name = file.replace(".facetree", "");
  const bytes = readFileSync(`samples/${file}`);
  const document = readDocument(file, bytes);
  const { volume, step, report } = built(document);

  test("is saved as it was read", () => {
    expect(writeDocument(document)).toBe(bytes.toString().replaceAll("\r\n", "\n"));
  });

  test("exports one valid solid, the same as any STEP file beside it", () => {
    const shipped = files.includes(`${name}.step`) ? [readFileSync(`samples/${name}.step`, "utf8")] : [];
    for (const text of [step, ...shipped]) {
      scoped((keep) => {
        const solid = keep(importedSolid(kernel, "part", name, text));
        expect([solid.isValid(), solid.shells(), solid.volume() / volume]).toEqual([true, 1, expect.closeTo(1, 5)]);
      });
    }
  });

  test("has no unexplained face", () => {
    expect(report.faces.filter(({ status }) => status === "unexplained")).toEqual([]);
  });

  test("is recognized with the dimensions that were typed", () => {
    const found = TYPED[name].map(([, sort, dimensions]) => [
      matching(report, sort, dimensions).length,
      sort,
      dimensions,
    ]);
    expect(found).toEqual(TYPED[name]);
  });
});
