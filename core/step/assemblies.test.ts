import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, describe, expect, test } from "vitest";
import { reportText } from "../../cli/report-text";
import { readGraph } from "../../node/read-part";
import { drilledBlock, stepOf, turnedPin } from "../kernel/test-parts";
import { planText } from "../planning/export/text";
import { planned } from "../planning/test-support";
import { reportOf } from "../recognition/test-support";
import { Assembler, named } from "./test-assembler";
import { firstDifference, readOwn, readWithKernel } from "./test-support";

const block = named(await stepOf(drilledBlock()), "block");
const faces = /CLOSED_SHELL\('',\(([^)]*)/.exec(block)[1].match(/\d+/g);

function paint(file, item, colour, type = "STYLED_ITEM") {
  const fill = file.add(`FILL_AREA_STYLE('',(#${file.add(`FILL_AREA_STYLE_COLOUR('',#${file.add(colour)})`)}))`);
  const side = file.add(`SURFACE_SIDE_STYLE('',(#${file.add(`SURFACE_STYLE_FILL_AREA(#${fill})`)}))`);
  const style = file.add(`PRESENTATION_STYLE_ASSIGNMENT((#${file.add(`SURFACE_STYLE_USAGE(.BOTH.,#${side})`)}))`);
  file.add(`${type}('',(#${style}),#${item})`);
}

function gearbox(part = block) {
  const file = new Assembler(part);
  const [top, pair] = [file.product("gearbox"), file.product("pair")];
  file.use(top, pair, file.frame([0, 0, 100], [0, 1, 0], [0, 0, 1]), "left");
  file.use(pair, file.part, file.frame([50, 0, 0]), "block:1");
  file.use(pair, file.part, file.frame([200, 0, 0], [1, 2, 2], [2, -1, 0]), "block:2");
  file.use(top, file.part, file.frame([-70, 5, 0], [0, 0, -1]));
  file.use(top, file.part, file.operator([0, 300, 0], 1, true));
  paint(file, 15, "COLOUR_RGB('',1.,0.5,0.)");
  paint(file, faces[6], "DRAUGHTING_PRE_DEFINED_COLOUR('blue')", "OVER_RIDING_STYLED_ITEM");
  const material = file.add(
    `REPRESENTATION('material name',(#${file.add("DESCRIPTIVE_REPRESENTATION_ITEM('C45','')")}),${file.context})`,
  );
  file.add(
    `PROPERTY_DEFINITION_REPRESENTATION(#${file.add("PROPERTY_DEFINITION('material property','material name',#5)")},#${material})`,
  );
  return String(file);
}

const { graph } = await readOwn(gearbox());
const report = reportOf(graph, { volumes: true });
const bodyByBody = { ...graph, repeats: undefined };

test("the report has the tree, the parts list, the colours and the materials", () => {
  const facts = { name: "block", colour: "#ff8000", material: "C45" };
  const leaf = (body, instance) => ({ name: "block", instance, bodies: [body], children: [] });
  const pair = { name: "pair", instance: "left", bodies: [], children: [leaf(1, "block:1"), leaf(2, "block:2")] };
  expect(report.products).toEqual([{ name: "gearbox", bodies: [], children: [pair, leaf(3), leaf(4)] }]);
  expect(report.parts).toEqual([
    { ...facts, quantity: 3, instances: [[1], [2], [3]] },
    { ...facts, quantity: 1, instances: [[4]], mirrored: true },
  ]);
  expect(report.bodies).toMatchObject([facts, facts, facts, facts]);
  expect(report.faces.flatMap(({ id, colour }) => (colour === "#0000ff" ? id : []))).toEqual([7, 15, 23, 31]);
});

test("for a person, a part stands once, and the parts list has its quantity", () => {
  const text = reportText(report, []);
  expect(text.match(/Blind hole/g)).toHaveLength(2);
  expect(text).toContain("Parts:\n  3 × block, C45  (bodies 1-3)\n  1 × block, mirrored, C45  (body 4)");
});

test("a face keeps its colour when healing reorders the faces", async () => {
  const healed = await readWithKernel(gearbox(block.replace(/(ADVANCED_FACE\([^;]*)\.F\.\);/, "$1.T.);")));
  expect(healed.reader).toBe("kernel");
  expect(healed.product.paint[0].faces.map((id) => healed.graph.faces[id - 1].sort)).toEqual(Array(4).fill("RSCJ"));
});

describe("a repeated part", () => {
  const whole = reportOf(bodyByBody, { volumes: true });

  test("is recognized once, with the result that each instance would have had", () => {
    expect(report.bodies.map(({ repeats }) => repeats)).toEqual([undefined, 1, 1, undefined]);
    expect(report.stats.patches).toBe(whole.stats.patches / 2);
    const said = ({ faces, features, tree }) => ({ faces, features, tree });
    expect(firstDifference(said(report), said(whole), 1e-4)).toBeUndefined();
    const centres = ({ bodies }) =>
      bodies.map(
        ({
          blank: {
            volume: { origin, axis, depth },
          },
        }) => origin.map((value, k) => value + (axis[k] * depth) / 2),
      );
    expect(new Set(centres(report).map(String)).size).toBe(4);
  });

  test("is recognized by itself where the user has chosen a reading in it", () => {
    const { bodies } = reportOf(graph, { prefer: [report.features[1].key] });
    expect(bodies.map(({ repeats }) => repeats)).toEqual([undefined, undefined, 1, undefined]);
  });

  test("is planned once, as one batch, and listed with its quantity", () => {
    const [plan, apart] = [planned(graph).plan, planned(bodyByBody).plan];
    const cuts = ({ setups }) =>
      setups.map(({ body, name, direction, operations }) => ({
        ...{ body, name, direction },
        operations: operations.map(({ feature, faces, minutes }) => ({ feature, faces, minutes })),
      }));
    expect(firstDifference(cuts(plan), cuts(apart), 1e-4)).toBeUndefined();
    expect(plan.blanks.map(({ count, repeats }) => count ?? `as ${repeats}`)).toEqual([3, "as 1", "as 1", 1]);
    expect(plan.minutes.cutting).toBeCloseTo(apart.minutes.cutting, 2);
    expect(plan.minutes.handling).toBeLessThan(apart.minutes.handling);
    const text = planText(plan, report);
    expect(text).toContain("Body 1 (block) × 3");
    expect(text).not.toContain("Body 2");
  });
});

describe("parts in other files", async () => {
  const root = mkdtempSync(join(tmpdir(), "facetree-assembly-"));
  const folder = join(root, "job");
  afterAll(() => rmSync(root, { recursive: true }));
  const pin = await stepOf(turnedPin());
  const referring = (...files) => {
    const file = new Assembler(block);
    const top = file.product("top");
    file.use(top, file.part, file.frame([0, 0, 0]));
    for (const [i, name] of files.entries())
      file.use(top, file.external(`part ${i}`, name), file.frame([100 * (i + 1), 0, 0]));
    return String(file);
  };
  const open = (text) => {
    writeFileSync(join(folder, "top.step"), text);
    return readGraph(join(folder, "top.step"));
  };
  mkdirSync(join(folder, "Parts"), { recursive: true });
  writeFileSync(join(folder, "Parts", "Pin.STEP"), pin.replace(".MILLI.", ".CENTI."));
  writeFileSync(join(folder, "Parts", "inner.step"), referring("Pin.STEP"));
  writeFileSync(join(folder, "pin.step"), pin);
  writeFileSync(join(folder, "cut.step"), pin.slice(0, 900));
  writeFileSync(join(folder, "back.step"), referring("top.step"));
  writeFileSync(join(root, "outside.step"), pin);
  symlinkSync(join(root, "outside.step"), join(folder, "link.step"));

  test("are followed beside the assembly and below it, each in its own units", async () => {
    const { graph, warnings, reader } = await open(
      referring("parts\\\\pin.step", "Parts/inner.step", "C:\\\\Users\\\\a\\\\pin.step"),
    );
    const balls = graph.faces
      .filter(({ sort }) => sort === "RSS")
      .map(({ surface }) => [surface.origin[0], surface.radius].map(Math.round));
    expect(balls).toEqual([
      [100, 30],
      [300, 30],
      [300, 3],
    ]);
    expect(graph.product.roots[0].children[2]).toMatchObject({
      name: "part 1",
      file: "Parts/inner.step",
      children: { length: 2 },
    });
    expect([warnings, reader]).toEqual([[], "facetree"]);
  });

  test("are named if they are missing, damaged or outside its folder", async () => {
    const { graph, warnings } = await open(referring("bolt.step", "../outside.step", "link.step", "cut.step"));
    expect(graph.faces).toHaveLength(8);
    expect(warnings).toEqual([
      expect.stringContaining("not found: bolt.step, outside.step, link.step."),
      expect.stringMatching(/cut\.step is left out: the file is cut short/),
    ]);
    expect(graph.product.roots[0].children[1]).toEqual({
      name: "part 0",
      file: "bolt.step",
      missing: true,
      bodies: [],
      children: [],
    });
  });

  test("are refused if they lead back to the assembly", async () => {
    await expect(open(referring("back.step"))).rejects.toMatchObject({ code: "cyclic" });
  });
});
