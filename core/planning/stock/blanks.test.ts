import { drawPolysides, makeCylinder } from "replicad";
import { describe, expect, test } from "vitest";
import { box, cut, pin, points, prism, rounded, shaft, turned } from "../../recognition/test-shapes";
import { graphOfShape } from "../../recognition/test-support";
import { faultsOf, planned, shopWith } from "../test-support";
import { blankInWords } from "../wording";
import { shareLeft, unsound } from "./test-support";

const names = ({ plan }) => plan.setups.map(({ operations }) => operations.map(({ operation }) => operation));
const held = ({ plan }) => plan.setups.map(({ holding }) => holding.kind);
const rules = ({ plan }) => plan.findings.map(({ rule }) => rule);

/** Plans a part, and checks that the operations take its blank down to it. */
function made(graph, options) {
  const part = planned(graph, options);
  expect([unsound(part), faultsOf(part), part.plan.unplanned]).toEqual([[], [], []]);
  expect(Math.abs(shareLeft(part))).toBeLessThan(0.04);
  return part;
}

const holed = graphOfShape(cut(pin(50, 30, 0, 8, 20)));
const bush = (outer, inner, length) => turned(points(inner / 2, 0, outer / 2, 0, outer / 2, length, inner / 2, length));
const bolt = graphOfShape(prism(drawPolysides(17 / Math.sqrt(3), 6), 30, 7).fuse(pin(0, 0, 0, 10, 30)));
const sideHoles = [makeCylinder(3, 15, [50, 0, 10], [0, 1, 0]), makeCylinder(3, 15, [50, 60, 10], [0, -1, 0])];
const threeSided = graphOfShape(cut(pin(20, 30, 10, 8, 10), ...sideHoles));

describe("stock", () => {
  test.each([
    [{}, "Block 103 × 63 × 25"],
    [{ stock: { form: "flat" } }, "Flat bar 103 × 70 × 25"],
    [{ stock: { form: "flat" }, stockSizes: "inch" }, "Flat bar 103 × 63.5 × 25.4"],
    [{ stock: { form: "round" } }, "Bar ⌀120 × 23"],
  ])("for a block, %j gives %s", (options, words) => {
    const { plan } = made(holed, options);
    expect([blankInWords(plan.blanks[0]), plan.blanks[0].removed, plan.findings]).toEqual([words, 1, []]);
  });

  test("a bolt keeps the flats of its hexagon bar, and has them milled from round bar", () => {
    const part = made(bolt);
    const { id } = part.report.features.find(({ is, sort }) => [sort, ...is].includes("HEXAGON"));
    expect(part.plan.blanks[0]).toMatchObject({ form: "hexagon", size: [17, 40.5], left: 0 });
    expect(part.plan.indirect).toContainEqual({ feature: id, through: [], supplied: true });
    expect(made(bolt, { stock: { form: "round" } }).plan.setups.at(-1).machine).toBe("mill");
  });

  test("a wide bore is bored from tube, not drilled", () => {
    const part = made(bush(76, 52, 40));
    expect(part.plan.blanks[0]).toMatchObject({ form: "tube", bore: 50, size: [80, 50] });
    expect(names(part).flat().join()).toMatch(/^(?!.*drill).*rough-bore/);
  });

  test("a form that does not suit the part is a finding", () => {
    for (const [graph, form, taken] of [
      [holed, "tube", "plate"],
      [bolt, "tube", "round"],
      [bolt, "plate", "round"],
    ]) {
      const part = planned(graph, { stock: { form } });
      expect([part.plan.blanks[0].form, rules(part)]).toEqual([taken, ["stock-form-unfit"]]);
    }
  });

  test("of a supplied blank only what is marked is machined", () => {
    const graph = graphOfShape(cut(prism(rounded(30, 20, 5, 25), 12, 8), pin(70, 30, 0, 36, 20)));
    const [pocket, hole] = ["POCKET", "HOLE"].map(
      (name) => planned(graph).report.features.find(({ family }) => family === name).id,
    );
    const stock = { form: "supplied", machined: [hole] };
    const part = planned(graph, { stock });
    expect([names(part), held(part), unsound(part), rules(part)]).toEqual([
      [["rough-bore", "finish-bore"]],
      ["vise"],
      [],
      [],
    ]);
    expect(part.operations[0].note).toContain("⌀30 to ⌀36");
    expect(part.plan).toMatchObject({
      blanks: [{ cost: 0, preparation: [] }],
      indirect: [{ feature: pocket, supplied: true }],
    });
    expect(rules(planned(graph, { stock, requirements: { [pocket]: { finish: 1.6 } } }))).toEqual(["not-machined"]);
  });

  test("a supplied shaft is turned by its skin", () => {
    const graph = graphOfShape(shaft());
    const { id } = planned(graph).report.features.find(
      ({ sort, attributes }) => sort === "SHOULDER" && attributes.diameter === 16,
    );
    const { operations } = planned(graph, { stock: { form: "supplied", machined: [id] } });
    expect(operations[0].note).toMatch(/^⌀3\d.* to ⌀16/);
    const [taken] = operations[0].removes;
    expect(Math.max(...taken.profile.map(([radius]) => radius))).toBeLessThan(18.1);
  });
});

describe("bars", () => {
  test("a spacer is turned on the bar and parted off, in one setup", () => {
    const part = made(bush(20, 8, 15));
    expect([held(part), names(part)[0].at(-1), part.plan.blanks[0].preparation]).toEqual([["bar"], "part-off", []]);
  });

  test("a pin with a thin head is turned shank first, whichever way it lies", () => {
    for (const angle of [0, 180]) {
      const shape = turned(points(0, 0, 3, 0, 3, 14, 5, 14, 5, 15, 4.5, 15.5, 0, 15.5)).rotate(
        angle,
        [0, 0, 0],
        [1, 0, 0],
      );
      expect(held(made(shape))).toEqual(["bar", "chuck"]);
    }
  });

  test("one too thick for the spindle is sawn longer, to have something to hold", () => {
    const part = made(bush(58, 10, 40));
    expect(part.plan.setups.map(({ holding }) => holding.text)).toEqual([
      "In the chuck, by 6.5 of ⌀60",
      "In the chuck, by 25 of ⌀58",
    ]);
    expect(part.plan.blanks[0].size).toEqual([60, 48]);
  });
});

describe("squaring and holding", () => {
  test("a block that is cut from one side is turned over in that setup", () => {
    const { plan } = made(holed);
    expect(plan.blanks[0].preparation.map(({ machine }) => machine)).toEqual(["saw"]);
    expect(plan.setups).toHaveLength(1);
    expect(plan.setups[0].operations.at(-1)).toMatchObject({ operation: "face-turned-over", direction: [0, 0, 1] });
    expect(plan.setups[0].holding.text).toMatch(
      /^In the vise, by 3.5 of spare stock.* 63 apart. Turned over: .* 60 apart$/,
    );
  });

  test("a long bar that is drilled from its end is faced on all six sides first", () => {
    const part = made(box(0, 0, 0, 200, 30, 20).cut(makeCylinder(3, 15, [0, 15, 10], [1, 0, 0])));
    expect(names(part)[0].slice(0, 6)).toEqual(Array(6).fill("square"));
  });

  test("a part with no flat sides goes into soft jaws, which take time to cut", () => {
    const lobes = pin(0, 0, 0, 40, 12)
      .fuse(pin(24, 12, 0, 30, 12))
      .fuse(pin(-22, 16, 0, 24, 12));
    const part = made(lobes.cut(pin(0, 0, 0, 8, 4)).cut(pin(24, 12, 8, 8, 4)));
    expect(held(part)).toEqual(["vise", "soft-jaws"]);
    expect(part.plan.setups[1].costs.batch).toBeGreaterThan(2 * part.plan.setups[0].costs.batch);
  });

  test("a setup that cuts all that could be gripped is a finding", () => {
    const graph = graphOfShape(bush(58, 6, 40));
    const machined = planned(graph).report.features.map(({ id }) => id);
    const part = planned(graph, { stock: { form: "supplied", machined } });
    expect([held(part)[0], rules(part)]).toEqual(["none", ["nothing-to-hold"]]);
  });
});

describe("equipment", () => {
  const machines = ({ plan }) => plan.setups.map(({ machine }) => machine);

  test.each(["tilting-mill", "indexing-head"])("with a %s three sides take one setup", (id) => {
    const [plain, part] = [made(threeSided), made(threeSided, { equipment: [id] })];
    expect([machines(plain), machines(part), held(part)]).toEqual([["mill", "mill", "mill"], [id], ["vise"]]);
    expect(part.plan.cost.total).toBeLessThan(plain.plan.cost.total);
    expect(part.plan.equipment.filter(({ available }) => available)).toMatchObject([{ id }]);
  });

  test("an indexing head does not reach the end that it holds", () => {
    const through = cut(box(0, 25, 15, 100, 10, 5), box(0, 25, 0, 100, 10, 5), box(45, 0, 15, 10, 60, 5));
    expect(machines(made(through, { equipment: ["indexing-head"] }))).toEqual(["mill", "mill"]);
  });

  test("driven tools drill across a shaft, at their own speed, if the shop owns them", () => {
    const graph = graphOfShape(shaft().cut(makeCylinder(1.5, 40, [-20, 0, 100], [1, 0, 0])));
    const part = made(graph, { shop: shopWith("(equipment driven-tools :owned t :rpm 3000)") });
    expect([machines(planned(graph)), machines(part).sort()]).toEqual([
      ["lathe", "lathe", "mill"],
      ["driven-tools", "lathe"],
    ]);
    const drill = part.operations.find(({ operation }) => operation === "drill");
    expect([drill.rpm, Math.abs(drill.direction[0]), drill.tool.rotates]).toEqual([3000, 1, undefined]);
  });

  test("unknown equipment is refused with what there is", () => {
    expect(() => planned(holed, { equipment: ["robot"] })).toThrow("choose from indexing-head, tilting-mill");
    expect(() => shopWith("(equipment robot)")).toThrow(/my.shop:2:1: robot needs a :kind/);
  });
});
