import { linkSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { Inputs } from "./inputs";

const folder = mkdtempSync(join(tmpdir(), "facetree-inputs-"));
afterAll(() => rmSync(folder, { recursive: true }));
const [part, document, grammar] = ["a.step", "b.facetree", "street.xml"].map((name) => join(folder, name));
for (const file of [part, document, grammar]) writeFileSync(file, "");

test("an export does not replace the open part, until another is opened", () => {
  const inputs = new Inputs();
  inputs.noteOpened(part);
  inputs.noteSaved(document);
  linkSync(part, join(folder, "link.step"));
  expect(() => inputs.check(part, "a.step")).toThrow("a.step: it is an input");
  expect(() => inputs.check(join(folder, "link.step"), "a.step")).toThrow("the same file as the input a.step");
  expect(() => inputs.check(document, "b.stl")).toThrow("it is an input");
  inputs.noteOpened(document);
  expect(() => inputs.check(part, "b.step")).not.toThrow();
});

test("what the app edits can be saved where it came from, but not be replaced by an export", () => {
  const inputs = new Inputs();
  for (const file of [grammar, document]) inputs.noteOpened(file);
  expect(() => inputs.check(grammar, "street.xml")).not.toThrow();
  expect(() => inputs.check(document, "b.facetree", true)).not.toThrow();
  expect(() => inputs.check(grammar, "street-1.xml")).toThrow("it is an input");
});
