import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { LastFolder } from "./last-folder";

const scratch = mkdtempSync(join(tmpdir(), "facetree-folder-"));
afterAll(() => rmSync(scratch, { recursive: true }));
const started = (store) => new LastFolder(join(scratch, store), () => "documents");

test("the folder is remembered from one start to the next, for as long as it exists", async () => {
  const folder = mkdtempSync(join(scratch, "parts-"));
  expect(started("a.json").path).toBe("documents");
  await started("a.json").note(folder);
  expect(started("a.json").path).toBe(folder);
  rmSync(folder, { recursive: true });
  expect(started("a.json").path).toBe("documents");
});

test.each([
  ['{"format":"facetree-last-folder/1","folder":"/"}', "/"],
  ['{"format":"facetree-last-folder/2","folder":"/"}', "documents"],
  ["{", "documents"],
])("the stored text %s gives %s", (text, path) => {
  writeFileSync(join(scratch, "b.json"), text);
  expect(started("b.json").path).toBe(path);
});

test("a folder that cannot be stored still holds until the app ends", async () => {
  writeFileSync(join(scratch, "file"), "");
  const last = started("file/c.json");
  await last.note(scratch);
  expect(last.path).toBe(scratch);
});
