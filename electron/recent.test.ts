import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { RecentFiles } from "./recent";

const folder = mkdtempSync(join(tmpdir(), "facetree-recent-"));
afterAll(() => rmSync(folder, { recursive: true }));

function file(name, content = "") {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

test("reads version 1, puts the last file first, and leaves out what is gone", async () => {
  const paths = JSON.stringify([file("a.step"), join(folder, "gone.step"), file("b.facetree")]);
  const store = file("recent.json", `{"format": "facetree-recent/1", "paths": ${paths}}`);
  await new RecentFiles(store).note(join(folder, "b.facetree"));
  expect(new RecentFiles(store).list().map(({ name }) => name)).toEqual(["b.facetree", "a.step"]);
});

test("starts afresh from a damaged list, and takes no path for a place", async () => {
  const recent = new RecentFiles(file("damaged.json", "{"));
  const path = file("c.facetree");
  const place = await recent.note(path);
  expect([recent.pathOf(place), recent.pathOf(path), recent.pathOf(undefined)]).toEqual([path, undefined, undefined]);
});
