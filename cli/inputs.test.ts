import {
  copyFileSync,
  cpSync,
  linkSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { writeDocument } from "../core/model/document";
import { importedFile, newStep } from "../core/model/steps";
import { builtCommand } from "./test-support";

const { folder, facetree } = builtCommand();
const at = (name) => join(folder, name);
for (const name of [
  "shaft.xml",
  "street.xml",
  "street.geom",
  "flange.facetree",
  "pocketed-plate.step",
  "sketches/link.gxl",
]) {
  copyFileSync(`samples/${name}`, at(name.replace(/.*\//, "")));
}
cpSync("samples/grammars", folder, { recursive: true });
copyFileSync("samples/shop/small-shop.shop", at("my.shop"));
mkdirSync(at("deep/er"), { recursive: true });
symlinkSync(at("deep/er"), at("shortcut"), "junction");
symlinkSync("shaft.xml", at("soft.xml"));
linkSync(at("shaft.xml"), at("hard.xml"));
linkSync(at("street.geom"), at("street.mtl"));
linkSync(at("flange.facetree"), at("flange.step"));
linkSync(at("corner.tec"), at("example.lisp"));
writeFileSync(at("inner.gg"), '(make-gg :name "inner" :include "milling")');
writeFileSync(at("outer.gg"), '(make-gg :name "outer" :include "inner")');
writeFileSync(at("own.grg"), "using sketch;");
const script = (name, ...lines) => writeFileSync(at(name), ["import link.gxl own.grg", ...lines].join("\n"));
script("again.grs", "export link.gxl");
script("twice.grs", "export between.gxl", "import between.gxl own.grg", "export between.gxl");
const file = importedFile("pocketed-plate.step", readFileSync(at("pocketed-plate.step")));
const steps = [newStep("import", { file })];
writeFileSync(at("edited.facetree"), writeDocument({ name: "edited", units: "mm", parameters: [], steps }));

const contents = () =>
  readdirSync(folder, { withFileTypes: true }).flatMap((entry) =>
    entry.isFile() ? [[entry.name, readFileSync(at(entry.name), "latin1")]] : [],
  );

test.each([
  "generate shaft.xml -o shaft.xml",
  "generate shaft.xml -o deep/../shaft.xml",
  "generate shaft.xml -o soft.xml",
  "generate soft.xml -o hard.xml",
  "generate street.xml -o street.obj",
  "sketch link.gxl -o shortcut/../../link.gxl",
  "build flange.facetree -o flange.step",
  "build edited.facetree -o pocketed-plate.step",
  "plan pocketed-plate.step --shop my.shop --holes holes.csv --sheet ./my.shop",
  "plan pocketed-plate.step --grammar outer.gg --holes holes.csv --features inner.gg",
  "plan pocketed-plate.step --holes shortcut/a.csv --features deep/er/a.csv",
  "tune --grammar corner.gg corner.tec -o corner.gg",
  "tune --grammar corner.gg corner.tec -o example.lisp",
  "rewrite again.grs",
])("facetree %s is refused, and nothing is written", (command) => {
  const before = contents();
  const run = facetree(...command.split(" "));
  expect(run).toMatchObject({ status: 1, stderr: expect.stringContaining("choose another name") });
  expect(contents()).toEqual(before);
});

test("a script may replace its own exports, run after run", () => {
  for (const _ of [1, 2]) expect(facetree("rewrite", "twice.grs")).toMatchObject({ status: 0, stderr: "" });
});
