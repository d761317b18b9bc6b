import { expect, test } from "vitest";
import { readGraph } from "../../../node/read-part";
import { drilledBlock, stepOf, turnedPin } from "../../kernel/test-parts";
import { writeDocument } from "../../model/document";
import { newDocument } from "../../model/edits";
import { keptFile } from "../../model/lone-import";
import { newStep } from "../../model/steps";
import { reportOf } from "../../recognition/test-support";
import { Assembler, named } from "../../step/test-assembler";
import { quotedFile } from "../quoting/items";
import { headingOf, quoteFor } from "../quoting/order";
import { shopWith } from "../test-support";
import { Anchors } from "./anchors";
import { withChange, withPartMaterial } from "./edits";
import { estimatedPlan } from "./estimated-plan";
import { type Estimate, NO_ESTIMATE } from "./schema";

// Two blocks, and a pin that lies in another file, as a saved document holds them.
const file = new Assembler(named(await stepOf(drilledBlock()), "block"));
const top = file.product("top");
for (const x of [0, 100]) file.use(top, file.part, file.frame([x, 0, 0]));
file.use(top, file.external("pin", "pin.step"), file.frame([200, 0, 0]));
const referred = [{ name: "pin.step", bytes: Buffer.from(named(await stepOf(turnedPin()), "pin")) }];
const kept = keptFile({ name: "top.step", bytes: Buffer.from(String(file)), referred });
const saved = writeDocument(newDocument(newStep("import", { file: kept })));
const { graph } = await readGraph("top.facetree", Buffer.from(saved));
const part = { graph, report: reportOf(graph, { volumes: true }) };
const shop = shopWith("");

function quoted(estimate: Estimate) {
  const plan = estimatedPlan(part, shop, estimate, { choices: true });
  return { plan, ...quoteFor([quotedFile({ ...part, plan })], headingOf("top", { quantities: [5] })) };
}
const plain = quoted(NO_ESTIMATE);

test("a document that only holds an assembly keeps its names, instances and further files", () => {
  expect(saved).toContain("facetree-document/2");
  expect(plain.lines.map(({ name, prices }) => [name, prices[0].pieces])).toEqual([
    ["block", 10],
    ["pin", 5],
  ]);
});

test("a part of another material costs what it would if all were of that", () => {
  const { lines } = quoted(withPartMaterial(NO_ESTIMATE, ["pin"], "stainless"));
  const stainless = quoted({ ...NO_ESTIMATE, material: "stainless" }).lines[1];
  expect(lines.map(({ material }) => material)).toEqual(["Aluminium", "Stainless steel"]);
  expect(lines.map(({ prices }) => prices)).toEqual([plain.lines[0].prices, stainless.prices]);
});

test("a part that is left out is in neither the plan nor the price, and the quote says so", () => {
  const { plan, lines, gaps, lost } = quoted({ ...NO_ESTIMATE, omitted: ["block", "washer"] });
  expect(new Set(plan.setups.map(({ body }) => body))).toEqual(new Set(plain.lines[1].bodies));
  expect(lines).toMatchObject([{ prices: plain.lines[1].prices }]);
  expect(gaps).toEqual(["block is not quoted."]);
  expect(lost).toEqual([expect.stringMatching(/^washer.*no longer has this part/)]);
});

test("a change to a part holds for all its instances", () => {
  const cuts = plain.plan.setups.flatMap(({ operations }) => operations.filter(({ feature }) => feature !== null));
  const place = { anchors: new Anchors(graph, part.report), report: part.report, blank: plain.plan.blanks[0] };
  const { plan } = quoted(withChange(NO_ESTIMATE, place, [cuts[0]], { minutes: 30 }));
  const timed = plan.setups.filter(({ operations }) => operations.some(({ minutes }) => minutes === 30));
  expect(timed.map(({ body }) => body)).toEqual([1, 2]);
});
