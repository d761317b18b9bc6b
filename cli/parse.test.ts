import { spawnSync } from "node:child_process";
import { copyFileSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { afterAll, describe, expect, test } from "vitest";
import { loadGrammarFile } from "../node/grammar-files";

const CORNER = "samples/grammars/corner.gg";
const folder = mkdtempSync(join(tmpdir(), "facetree-parse-"));
afterAll(() => rmSync(folder, { recursive: true }));

const facetree = (...args) =>
  spawnSync(process.execPath, ["--import", "tsx", "cli/facetree.ts", ...args], { encoding: "utf8" });
const json = (...args) => JSON.parse(facetree("parse", "--json", ...args).stdout);

function write(name, content) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

test("prints the trace and the first parse of the default graph", () => {
  const { status, stdout, stderr } = facetree("parse", "--grammar", CORNER, "--trace");
  expect([status, stderr]).toEqual([0, ""]);
  expect(stdout).toMatch(/^TO_PARSES 13 +CORNER of 7 8$/m);
  expect(stdout).toContain("CORNER (patch 13)  area=26\n  left: RIGHT-ANGLE (patch 7)  area=20\n    large: RA 1\n");
  expect(stdout).toContain("1 parse, 13 patches.");
});

test("gives every parse as JSON", () => {
  const report = json("samples/grammars/corner.tec", "--grammar", CORNER, "--all", "--strategy", "depth");
  expect(report).toMatchObject({
    format: "facetree-parse/1",
    grammar: "corner",
    parses: 2,
    patches: 14,
    stop: "exhausted",
  });
  expect(report.trees).toMatchObject(
    Array(2).fill({ sort: "CORNER", children: [{ role: "left" }, { role: "right" }] }),
  );
  expect(report.rules).toMatchObject([
    { sort: "ANGLE", complete: 3 },
    { sort: "CORNER", complete: 2 },
  ]);
});

test("a budget is no error, and names the busiest rule", () => {
  const { status, stdout, stderr } = facetree("parse", "--grammar", CORNER, "--max-patches", "9");
  expect([status, stdout]).toEqual([0, "No parse, 9 patches.\n"]);
  expect(stderr).toMatch(/--max-patches.*the rule for ANGLE at .*corner.gg:\d+/);
});

test("a plain grammar sees what it declares of STEP and of a written graph", () => {
  const part = "samples/pocketed-plate.step";
  const grammar = write(
    "faces.gg",
    `(make-gg :sorts '(((nonterminal FACE (subsorts RA RSC RSR PF RSCJ RSEC RST RSS FF)))
       ${["RA", "RSC", "RSR", "PF", "RSCJ", "RSEC", "RST", "RSS", "FF"].map((sort) => `((terminal ${sort}))`).join(" ")}
       ((edge NR) (ref-1 . surface_number_1) (ref-2 . surface_number_2))
       ((goal SKIN) (FACE . faces)))
     :rules '((SKIN ((collect FACE faces :seed (t))))))`,
  );
  const text = facetree("graph", part).stdout;
  const [fromStep, fromText] = [part, write("plate.tec", text)].map((file) => json(file, "--grammar", grammar));
  expect(fromStep.trees[0].children).toHaveLength(text.match(/\(boundary/g).length);
  expect(fromText.trees).toEqual(fromStep.trees);
});

test("a grammar that includes a shipped one gets the geometry", () => {
  const { rules } = json(
    "samples/pocketed-plate.step",
    "--grammar",
    write("mine.gg", '(make-gg :include "milling")'),
    "--all",
  );
  expect(rules.filter(({ sort, complete }) => sort.includes("HOLE") && complete > 0)).not.toEqual([]);
});

test("a hand-typed graph is checked as typed", () => {
  const graph = write("typed.tec", "(RA 1)\n(RA 2 (colour red))");
  const { status, stdout } = facetree("parse", graph, "--grammar", CORNER, "--json");
  expect(status).toBe(1);
  expect(JSON.parse(stdout)).toEqual({
    file: graph,
    error: { code: "undeclared-slot", message: expect.stringContaining(`${graph}:2:1: `) },
  });
});

test.each([
  [1, ["--grammar", "nowhere"], "nowhere.gg: there is no such grammar"],
  [2, ["--grammar", "milling"], "the grammar has no :default-graph"],
  [2, ["--grammar", CORNER, "--strategy", "best"], "unknown strategy best"],
])("exits with %i for %j", (status, args, message) => {
  expect(facetree("parse", ...args)).toMatchObject({ status, stdout: "", stderr: expect.stringContaining(message) });
});

describe("grammar files", () => {
  const from = join(folder, "asker.gg");

  test("are found beside the asking file before the shipped ones", () => {
    expect(loadGrammarFile("turning.gg", from).file).toBe(join("assets", "grammars", "turning.gg"));
    copyFileSync(CORNER, join(folder, "turning.gg"));
    const { file, text } = loadGrammarFile("turning.gg", from);
    expect([basename(file), text]).toEqual(["turning.gg", readFileSync(CORNER, "utf8")]);
    expect(loadGrammarFile("turning.gg", file).file).toBe(join("assets", "grammars", "turning.gg"));
  });

  test("never borrow the functions of a shipped grammar", () => {
    expect(loadGrammarFile("faces.lisp", from)).toBeUndefined();
  });

  test("may be saved as UTF-16", () => {
    expect(loadGrammarFile(write("wide.gg", Buffer.from("\ufeff; Maß", "utf16le"))).text).toBe("; Maß");
  });
});
