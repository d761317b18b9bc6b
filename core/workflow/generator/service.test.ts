import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { loadGeom } from "../../../node/geom-files";
import { startKernel } from "../../kernel/kernel";
import { GeneratorService } from "./service";

const kernel = startKernel();
const newService = () => new GeneratorService({ get: () => kernel, replace() {} });
const recipeOf = (file, rest = {}) => {
  const text = readFileSync(`samples/${file}`, "utf8");
  return { file, text, seed: 1, strategy: "probability", parameters: {}, reseeded: [], ...rest };
};
const drawing = { geom: loadGeom("samples/street.geom"), level: Infinity };
const WORD = { outputs: [{ format: "word", ending: "xml" }], baseName: "word" };

test("the street's windows and doors lie on the walls of their houses", async () => {
  const { tree, model } = await newService().show(recipeOf("street.xml"), drawing);
  const { positions, indices, faces } = model.mesh;
  const nameOf = (face) => tree.grammar.symbols[tree.symbols[model.faces[face.id].node]].name;
  const xs = (face) => [...indices.subarray(face.start, face.start + face.count)].map((index) => positions[3 * index]);
  let wall = [];
  for (const face of faces) {
    if (nameOf(face) === "body")
      wall = nameOf(faces[face.id - 1] ?? faces.at(-1)) === "body" ? [...wall, ...xs(face)] : xs(face);
    if (!/window|door/.test(nameOf(face))) continue;
    expect(xs(face).filter((x) => x < Math.min(...wall) || x > Math.max(...wall))).toEqual([]);
  }
  expect(model).toMatchObject({ finest: 2, unmapped: [] });
});

test("a new process finds the tree that was derived anew in another", async () => {
  const service = newService();
  const first = recipeOf("street.xml", { parameters: { gone: 3 } });
  const recipe = { ...first, reseeded: await service.anew(first, 1) };
  const [before, after] = [await service.show(first, drawing), await service.show(recipe, drawing)];
  expect(after.tree.symbols).not.toEqual(before.tree.symbols);
  expect(structuredClone(after).tree).toEqual((await newService().show(recipe, drawing)).tree);
});

test("a model that is too large to show falls back to a coarser level", async () => {
  const recipe = recipeOf("street.xml");
  const text = recipe.text.replace('value="70"', 'value="2400"');
  expect((await newService().show({ ...recipe, text }, drawing)).model).toMatchObject({ level: 1, finest: 2 });
});

test("a fault of the geom leaves the tree to be seen", async () => {
  const mappings = [{ symbol: "Row", prototype: "house-body", bindings: [] }];
  const shown = await newService().show(recipeOf("street.xml"), { ...drawing, geom: { ...drawing.geom, mappings } });
  expect(shown.faults).toEqual([
    { message: expect.stringContaining("Row has no attribute depth"), reason: expect.any(String) },
  ]);
  expect([shown.tree.parents[0], shown.model]).toEqual([-1, undefined]);
});

test("each face of a workpiece belongs to an operation, and its word parses to the same faces", async () => {
  const service = newService();
  const recipe = recipeOf("shaft.xml");
  const { tree, model } = await service.show(recipe, drawing);
  expect(model.mesh.faces.map(({ id }) => id)).toEqual([...model.faces.keys()]);
  expect(model.faces.filter(({ node }) => !tree.grammar.symbols[tree.symbols[node]].operation)).toEqual([]);
  const [{ name: file, content: text }] = (await service.export(recipe, drawing, WORD)).files;
  const parsed = await service.show({ ...recipe, seed: 2, word: { file, text } }, drawing);
  expect(parsed.faults).toEqual([]);
  expect(parsed.model.faces.map(({ label }) => label)).toEqual(model.faces.map(({ label }) => label));
});
