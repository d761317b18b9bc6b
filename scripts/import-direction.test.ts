import { readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import { expect, test } from "vitest";
import { PRODUCT_FOLDERS, wrongImports } from "./import-direction";

const project = Object.fromEntries(
  PRODUCT_FOLDERS.flatMap((folder) =>
    readdirSync(folder, { recursive: true })
      .filter((name) => /\.tsx?$/.test(name))
      .map((name) => `${folder}/${name.replaceAll("\\", "/")}`)
      .map((file) => [file, readFileSync(file, "utf8")]),
  ),
);

test("every import of the product points down", () => {
  expect(wrongImports(project)).toEqual([]);
});

// A check that never fires looks just like one that passes. So it is tried on offenders.
test.each([
  'import { a } from "../model/document";',
  'import type { A } from "../model/document";',
  'import {\n  a,\n  type B,\n} from "../model/document";',
  'export * from "../model/document";',
  'import "../model/document";',
  'const load = () => import("../model/document");',
  'type A = import("../model/document").A;',
])("an offender among the project's own files is found: %s", (code) => {
  expect(wrongImports({ ...project, "core/sketch/offender.ts": code })).toContain(
    "core/sketch/offender.ts imports core/model/document, but that lies in a higher layer",
  );
});

/** Each import is written as "file > target". */
function check(imports) {
  const sources = {};
  for (const [file, target] of imports.map((each) => each.split(" > ")))
    sources[`${file}.ts`] = `import "./${posix.relative(posix.dirname(file), target)}";`;
  return wrongImports(sources);
}

test.each([
  ["higher layer", ["core/input/a > core/tecrep/b"]],
  ["higher layer", ["core/workflow/a > node/b"]],
  ["higher layer", ["node/a > cli/b"]],
  ["higher layer", ["renderer/host/a > electron/b"]],
  ["higher layer", ["renderer/viewer/a > renderer/plan/b"]],
  ["higher layer", ["renderer/plan/a > renderer/app/b"]],
  ["stay apart", ["electron/a > cli/b"]],
  ["stay apart", ["renderer/host/a > node/b"]],
  ["stay apart", ["renderer/plan/a > renderer/new-workspace/b"]],
  ["no layer", ["core/new/a > core/input/b"]],
  ["no layer", ["core/model/a > core/loose"]],
  ["no layer", ["cli/a > scripts/b"]],
  ["tests only", ["core/sketch/a > core/sketch/testing"]],
  ["each other", ["core/sketch/a > core/kernel/b", "core/kernel/c > core/sketch/d"]],
  ["each other", ["core/model/x/y/a > core/model/x/z/b", "core/model/x/z/c > core/model/x/y/d"]],
  ["each other", ["core/model/a > core/model/x/b", "core/model/x/c > core/model/d"]],
  ["each other", ["core/model/a > core/model/x", "core/model/x/index > core/model/d"]],
  ["each other", ["cli/x/a > cli/y/b", "cli/y/c > cli/z/d", "cli/z/e > cli/x/f"]],
])("refused (%s): %j", (fault, imports) => {
  expect(check(imports)).toEqual(imports.map(() => expect.stringContaining(fault)));
});

test("imports that point down, or one way within a layer, pass", () => {
  const imports = [
    "cli/a > node/b",
    "cli/b > package.json",
    "renderer/main > renderer/app/b",
    "renderer/app/a > renderer/new-workspace/b",
    "renderer/new-workspace/a > renderer/ui/b",
    "core/generation/a > core/model/b",
    "core/input/a.test > core/model/b",
  ];
  expect(check(imports)).toEqual([]);
});
