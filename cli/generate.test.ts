import { readdirSync, readFileSync, truncateSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { expect, test } from "vitest";
import { builtCommand } from "./test-support";

const { folder, facetree } = builtCommand();
const [street, block] = ["street", "milled-block"].map((name) => resolve(`samples/${name}.xml`));
const text = (name) => readFileSync(join(folder, name), "utf8");

test("a data set has a STEP file and a document for each seed, and a label for each face", () => {
  const run = facetree("generate", block, "--seed", "8", "--count", "3", "--set", "most=4", "-o", "sets/blocks");
  expect(run).toMatchObject({ status: 0, stdout: "3 of 3 written to sets/blocks\n" });
  const names = [10, 8, 9].flatMap((seed) => [`milled-block-${seed}.facetree`, `milled-block-${seed}.step`]);
  expect(readdirSync(join(folder, "sets/blocks")).sort()).toEqual([...names, "truth.json"]);
  const { labels } = JSON.parse(text("sets/blocks/truth.json"));
  expect(Object.keys(labels)).toEqual([8, 9, 10].map((seed) => `milled-block-${seed}.step`));
  for (const [name, faces] of Object.entries(labels)) {
    expect(text(`sets/blocks/${name}`).match(/ADVANCED_FACE/g)).toHaveLength(faces.length);
  }
  expect(facetree("generate", block, "--seed", "9", "--set", "most=4", "--format", "obj", "-o", "one.STP").status).toBe(
    0,
  );
  expect(text("one.STP")).toBe(text("sets/blocks/milled-block-9.step"));
  for (const label of labels["milled-block-9.step"]) expect(text("one.mtl")).toContain(label.replaceAll("-", "_"));
});

test("a second run adds to a folder's labels, and someone else's are left alone", () => {
  const run = (seed) =>
    facetree("generate", block, "--seed", seed, "--set", "most=3", "--format", "step", "-o", "both");
  expect(["2", "1"].map((seed) => run(seed).status)).toEqual([0, 0]);
  expect(Object.keys(JSON.parse(text("both/truth.json")).features)).toEqual([
    "milled-block-2.step",
    "milled-block-1.step",
  ]);
  writeFileSync(join(folder, "both/truth.json"), '{"labels": {}}');
  expect(run("3")).toMatchObject({ status: 1, stderr: expect.stringContaining("truth.json: these are not labels") });
  expect([text("both/truth.json"), readdirSync(join(folder, "both")).length]).toEqual(['{"labels": {}}', 3]);
});

test("a huge file is refused for its size", () => {
  writeFileSync(join(folder, "huge.xml"), "");
  truncateSync(join(folder, "huge.xml"), 200 * 2 ** 20);
  expect(facetree("generate", "huge.xml", "-o", "x").stderr).toContain("huge.xml: at 200 MB the file is far past");
});

test("a model is written in the format of its ending, at the level that is asked for", () => {
  const sizes = ["0", "2"].map((level) => {
    const run = facetree("generate", street, "--level", level, "--format", "x3d,vrml,kml", "-o", `street ${level}.obj`);
    expect(run).toMatchObject({ status: 0, stdout: "", stderr: "" });
    return text(`street ${level}.obj`).length;
  });
  expect(sizes[1]).toBeGreaterThan(5 * sizes[0]);
  expect(["x3d", "vrml", "kml"].map((ending) => /<X3D|#VRML V2|<kml/.exec(text(`street 2.${ending}`))[0])).toEqual([
    "<X3D",
    "#VRML V2",
    "<kml",
  ]);
});

test("a folder's name may have a dot", () => {
  for (const name of ["set.2", "set.v2", "set.gltf/", "set.gltf"]) {
    expect(facetree("generate", street, "--format", "tree", "-o", name).stdout).toContain("1 of 1 written");
  }
});

test("a length is converted to the parameter's own unit", () => {
  const [bare, ...others] = ["30", "30 m", "3000 cm", "20 + 10 m"].map((length) => {
    facetree("generate", street, "--set", `length=${length}`, "-o", "short.word.xml");
    return text("short.word.xml");
  });
  expect(others).toEqual([bare, bare, bare]);
});

test("a word is parsed, or the place where it does not fit is told", () => {
  facetree("generate", street, "-o", "street.word.xml");
  expect(facetree("generate", street, "--parse", "street.word.xml").stdout).toContain('symbol="Street" rule="street"');
  writeFileSync(join(folder, "word.txt"), "body door gable-roof\nroad body pent-roof");
  expect(facetree("generate", street, "--parse", "word.txt")).toMatchObject({
    status: 1,
    stdout: "",
    stderr: expect.stringContaining("word.txt:2:11: symbol 6, pent-roof, does not fit: expected"),
  });
});

test.each([
  [2, [street], "required option"],
  [2, [street, "--strategy", "best", "-o", "x"], "Allowed choices"],
  [2, [street, "-o", "x.gltf"], "It must end in one of .step, .stp, .facetree, .stl, .tec, .obj"],
  [2, [street, "--count", "2", "-o", "x.3MF"], "For a folder of this name, add a slash"],
  [1, [street, "--set", "storeys=3 m", "-o", "x.obj"], "gives storeys no unit"],
  [1, [street, "--set", "length=30 deg", "-o", "x.obj"], "It must be a length, not an angle"],
  [1, [street, "-o", "x.step"], "makes no solid"],
  [1, [street, "--set", "width=3", "--count", "1000", "-o", "x"], 'no parameter "width"'],
  [1, [street, "--geom", street, "-o", "x.obj"], "ZIP"],
  [1, [street, "-o", "missing/x.obj"], "its folder does not exist"],
  [1, ["none.xml", "-o", "x"], "none.xml"],
])("exit status %i for %j", (status, args, words) => {
  const run = facetree("generate", ...args);
  expect(run).toMatchObject({ status, stdout: "", stderr: expect.stringContaining(words) });
  expect(run.stderr.split("\n").length).toBeLessThan(100);
  expect(readdirSync(folder).filter((name) => name.startsWith("x"))).toEqual([]);
});
