import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { box, cut, pin, prism, rounded } from "../../recognition/test-shapes";
import { graphOfShape, reportOf } from "../../recognition/test-support";
import { quotePage } from "../export/quote-page";
import { quoteTable } from "../export/quote-table";
import { quoteText } from "../export/quote-text";
import type { Operation, Plan } from "../plan";
import { costsOf, quoteOf, unitPrice } from "../quote";
import { driversOf } from "../quoting/drivers";
import { quotedFile } from "../quoting/items";
import { headingOf, quoteFor } from "../quoting/order";
import { type Planned, planned, shopWith } from "../test-support";
import { Anchors } from "./anchors";
import {
  type Asked,
  type OperationEdit,
  withAdded,
  withChange,
  withoutDecisions,
  withRate,
  withRequirement,
} from "./edits";
import { estimatedPlan } from "./estimated-plan";
import { type Estimate, estimateSchema, isEmpty, NO_ESTIMATE } from "./schema";

const shop = shopWith("");
const EUR = { currency: "EUR", isMoney: () => true };
const hole = (x: number, diameter = 8) => pin(x, 12, 0, diameter, 20);
const pocket = (depth = 8) => box(30, 25, 20 - depth, 40, 25, depth);
const part = planned(cut(hole(20), hole(80), pocket()));

const planOf = (estimate: Estimate, of: Planned = part, own = shop) =>
  estimatedPlan(of, own, estimate, { choices: true });
const operationsIn = ({ setups }: Plan, name: string, feature?: string): Operation[] =>
  setups
    .flatMap(({ operations }) => operations)
    .filter((each) => each.operation === name && each.feature !== null && (feature ?? each.feature) === each.feature);
const holeAt = ({ report }: Planned, x: number) =>
  report.features.filter(({ family, attributes }) => family === "HOLE" && [attributes.position].flat()[0] === x)[0];
const lostIn = ({ revision }: Plan) => revision?.decisions.filter(({ lost }) => lost) ?? [];

const anchors = new Anchors(part.graph, part.report);
const plain = planOf(NO_ESTIMATE);
const changed = (operations: Operation[], edit: OperationEdit, estimate = NO_ESTIMATE) =>
  withChange(estimate, { anchors, report: part.report, blank: plain.blanks[0] }, operations, edit);
const [drilling] = operationsIn(plain, "drill", holeAt(part, 80).id);
const [roughing] = operationsIn(plain, "rough-mill");

test("an estimate that decides nothing gives the planner's price", () => {
  expect(unitPrice(plain)).toBe(unitPrice(part.plan));
  expect(plain.minutes.total).toBeCloseTo(part.plan.minutes.total, 2);
});

test("a time is charged at the machine's rate, with wear", () => {
  const plan = planOf(changed([drilling], { minutes: drilling.minutes + 6 }));
  const [before, after] = [plain, plan].map((each) => costsOf(each.blanks[0], each).piece);
  expect(after.machining - before.machining).toBeCloseTo(7, 2);
  expect(after.tools - before.tools).toBeCloseTo(1.2, 2);
});

test("a smaller cutter takes longer, and one that the shop no longer has is told", () => {
  const tool = roughing.choices?.find(({ name }) => name === "End mill ⌀6");
  const [retooled] = operationsIn(planOf(changed([roughing], { tool })), "rough-mill");
  expect(retooled.tool.name).toBe("End mill ⌀6");
  expect(retooled.minutes).toBeGreaterThan(roughing.minutes);
  const plan = planOf(changed([roughing], { tool: { name: "End mill ⌀6.1", reach: 20 } }));
  expect(lostIn(plan)).toMatchObject([{ kind: "change", text: expect.stringContaining("⌀6.1") }]);
  expect(unitPrice(plan)).toBe(unitPrice(plain));
});

test("a time stays with its operation, whichever cutter roughs before it", () => {
  const small = planned(cut(hole(80), prism(rounded(16, 14, 3, 40, 35), 16, 4)));
  const before = planOf(NO_ESTIMATE, small);
  const place = { anchors: new Anchors(small.graph, small.report), report: small.report, blank: before.blanks[0] };
  const [rough] = operationsIn(before, "rough-mill");
  const timed = withChange(NO_ESTIMATE, place, operationsIn(before, "drill"), { minutes: 9 });
  const tool = rough.choices?.find(({ name }) => name === "End mill ⌀10");
  const after = planOf(withChange(timed, place, [rough], { tool }), small);
  const [had, has] = [before, after].map(({ setups }) => setups.flatMap(({ operations }) => operations));
  expect(has.length).toBeGreaterThan(had.length);
  expect(has.filter(({ minutes }) => minutes === 9)).toMatchObject([{ operation: "drill" }]);
  expect(lostIn(after)).toEqual([]);
});

test("a part without a blank has no price", () => {
  const finding = { rule: "no-blank", severity: "error", title: "No blank", message: "It has no thickness." } as const;
  const plan = { ...plain, findings: [{ ...finding, body: 1, feature: null, faces: [] }] };
  const quote = quoteFor([quotedFile({ ...part, plan })], headingOf("a", { quantities: [1] }));
  expect(quoteText(quote)).toMatch(/No price.*The whole order +No price.*It has no thickness/s);
  for (const text of [quotePage(quote, "shop"), quoteTable(quote, "shop")]) expect(text).toContain("No price");
  expect(unitPrice(plan)).toBe(0);
});

test("a dropped operation leaves its waste, and is named as not covered", () => {
  const estimate = changed([drilling], { dropped: true });
  const plan = planOf(estimate);
  expect(plan.blanks[0].left / (Math.PI * 16 * 20)).toBeCloseTo(1, 0);
  expect(plan.blanks[0].removed).toBeLessThan(plain.blanks[0].removed ?? 0);
  expect(quotedFile({ ...part, plan }).items[0].gaps.join()).toMatch(/Drill, F\d Through hole ⌀8.*dropped/);
  expect(isEmpty(withoutDecisions(estimate, plan.revision?.decisions ?? []))).toBe(true);
});

test("a lot's price is shared by the order, and sums in another currency are not used", () => {
  const outside = { kind: "outside", name: "Anodize", piece: 2, lot: 50 } as const;
  const estimate = withRate(withAdded(NO_ESTIMATE, outside, EUR), "machine.mill.rate", 140, EUR);
  const [[one, ten], [usual]] = [planOf(estimate), plain].map((plan) => quoteOf(plan, [1, 10])[0].prices);
  expect([one.outside, ten.outside]).toEqual([52, 7]);
  expect(one.machining).toBeGreaterThan(1.5 * usual.machining);
  const abroad = planOf(estimate, part, { ...shop, currency: "USD" });
  expect(lostIn(abroad).map(({ kind }) => kind)).toEqual(["rate", "added"]);
  expect(unitPrice(abroad)).toBe(unitPrice(plain));
});

test("a time on equipment is charged with its surcharge, and equipment that the shop lacks is told", () => {
  const sided = planned(cut(hole(20), pin(0, 0, 0, 8, 15).rotate(90, [0, 0, 0], [0, 1, 0]).translate(0, 40, 12)));
  const estimate = { ...NO_ESTIMATE, equipment: ["tilting-mill", "robot"] };
  const before = planOf(estimate, sided);
  const [operation] = before.setups.find(({ machine }) => machine === "tilting-mill")?.operations ?? [];
  const place = { anchors: new Anchors(sided.graph, sided.report), report: sided.report, blank: before.blanks[0] };
  const after = planOf(withChange(estimate, place, [operation], { minutes: operation.minutes + 6 }), sided);
  expect(after.cost.machining - before.cost.machining).toBeCloseTo(9.5, 1);
  expect(lostIn(before)).toMatchObject([{ text: "Equipment: robot" }]);
});

test("of a supplied blank only the marked features are priced, and the quote says so", () => {
  const marked = withRequirement(NO_ESTIMATE, anchors, [holeAt(part, 80)], { machined: true });
  expect(planOf(marked).revision?.decisions).toEqual([]);
  const plan = planOf({ ...marked, stock: "supplied" });
  expect(driversOf(plan, part.report).flatMap(({ features }) => features)).toEqual([drilling.feature]);
  expect(quotedFile({ ...part, plan }).items).toMatchObject([
    {
      costs: { piece: { material: 0 } },
      assumptions: [expect.stringContaining("supplies"), expect.stringContaining(": machined")],
    },
  ]);
});

test("a guessed thread is called priced only where it is cut, and is no guess where it is asked for", () => {
  const tapped = planned(cut(hole(20, 5), hole(80, 5)));
  const [first, second] = [20, 80].map((x) => holeAt(tapped, x));
  const ask = (asked: Asked) => withRequirement(NO_ESTIMATE, new Anchors(tapped.graph, tapped.report), [first], asked);
  expect(planOf({ ...ask({ machined: true }), stock: "supplied", threads: ["M6"] }, tapped).threads).toEqual([
    { thread: "M6", features: [first.id], priced: true },
    { thread: "M6", features: [second.id], priced: false },
  ]);
  expect(planOf(ask({ thread: "M6" }), tapped).threads).toMatchObject([{ features: [second.id] }]);
  expect(lostIn(planOf({ ...ask({ thread: "M6" }), stock: "supplied" }, tapped))).toMatchObject([
    { kind: "requirement" },
  ]);
});

test("grooves round one axis are told apart", () => {
  const ring = (diameter: number) => pin(50, 30, 17, diameter, 3).cut(pin(50, 30, 17, diameter - 8, 3));
  const graph = graphOfShape(cut(ring(50), ring(30)));
  const report = reportOf(graph);
  const own = new Anchors(graph, report);
  const grooves = report.features.filter(({ family }) => family === "GROOVE");
  expect(grooves).toHaveLength(2);
  expect(grooves.map((groove) => own.find(own.of(groove))?.feature)).toEqual(grooves);
});

describe("after an edit of the part", () => {
  const timed = changed([drilling], { minutes: 9 });
  const estimate = withRequirement(timed, anchors, [holeAt(part, 80)], { fit: "H7" });

  test("a change stays with its hole, whatever its number is now", () => {
    const edited = planned(cut(hole(8), hole(20), hole(50, 12), hole(80), pocket(5)));
    const plan = planOf(estimate, edited);
    const { id } = holeAt(edited, 80);
    expect(id).not.toBe(drilling.feature);
    expect(lostIn(plan)).toEqual([]);
    expect(operationsIn(plan, "drill").flatMap(({ feature, minutes }) => (minutes === 9 ? feature : []))).toEqual([id]);
    expect(operationsIn(plan, "finish-ream").map(({ feature }) => feature)).toEqual([id]);
  });

  test("a change to a hole that is gone is told, and is not given to its twin", () => {
    const plan = planOf(estimate, planned(cut(hole(20), pocket(5))));
    expect(lostIn(plan).map(({ text }) => text)).toEqual([
      expect.stringMatching(/Through hole ⌀8.*fit H7/),
      expect.stringMatching(/Drill, Through hole ⌀8.*9 min/),
    ]);
    expect(operationsIn(plan, "finish-ream")).toEqual([]);
  });

  test("a time for a pocket that is deeper now is not trusted", () => {
    const plan = planOf(changed([roughing], { minutes: 3 }), planned(cut(hole(20), hole(80), pocket(12))));
    expect(lostIn(plan)).toMatchObject([{ lost: expect.stringContaining("another depth") }]);
  });
});

test("whatever is changed, the estimate can be saved, and the drivers add up to the price without its margin", () => {
  const operations = plain.setups.flatMap((setup) => setup.operations);
  const edit = fc.oneof(
    fc.constant({ dropped: true as const }),
    fc.record({ minutes: fc.integer({ min: 0, max: 90 }) }),
  );
  const edits = fc.uniqueArray(fc.tuple(fc.constantFrom(...operations), edit), {
    selector: ([operation]) => operation,
  });
  const base = planned(part.graph, { quantity: 7 }).plan;
  const property = fc.property(edits, (made) => {
    const first = withAdded(NO_ESTIMATE, { kind: "own", name: "Deburr", minutes: 2, settingUp: 5, rate: 40 }, EUR);
    const estimate = made.reduce((before, [operation, edit]) => changed([operation], edit, before), first);
    const plan = estimatedPlan(part, shop, estimateSchema.parse(JSON.parse(JSON.stringify(estimate))), {}, () => base);
    const [{ unit, margin }] = quoteOf(plan, [7])[0].prices;
    expect(lostIn(plan)).toEqual([]);
    expect(Math.abs(driversOf(plan, part.report).reduce((sum, { cost }) => sum + cost, margin - unit))).toBeLessThan(
      0.05,
    );
  });
  fc.assert(property, { seed: 1, numRuns: 25 });
});
