import { expect, test } from "vitest";
import { cut, pin } from "../recognition/test-shapes";
import { graphOfShape } from "../recognition/test-support";
import { quotePage } from "./export/quote-page";
import { quoteTable } from "./export/quote-table";
import { quoteOf, unitPrice } from "./quote";
import { quotedFile } from "./quoting/items";
import { headingOf, quoteFor, withoutSuperseded } from "./quoting/order";
import { type Planned, planned, shopWith } from "./test-support";

const graph = graphOfShape(cut(pin(20, 30, 0, 5, 20), pin(80, 30, 0, 5, 20)));

test("an order shares programming and setting up, and the margin is on all costs", () => {
  const shop = shopWith("(pricing :rate 60 :setup 10 :operation 5 :wear 0 :outside 4 :margin 50)");
  const { plan } = planned(graph, { shop });
  const [one, ten] = quoteOf(plan, [10, 1])[0].prices;
  // One setup of five runs, three of which square the block; 3 minutes on the saw at 35, and 15 on the mill at 70.
  expect(one).toMatchObject({ quantity: 1, programming: 35, settingUp: 19.25, tools: 0, outside: 4 });
  expect(ten).toMatchObject({ programming: 3.5, machining: one.machining, material: one.material });
  expect(one.unit).toBeCloseTo(1.5 * (plan.cost.total + 39), 1);
  expect(ten.unit).toBeCloseTo(1.5 * (planned(graph, { shop, quantity: 10 }).plan.cost.total + 7.5), 1);
});

const itemsOf = (part: Planned, file: string) => quotedFile({ ...part, report: { ...part.report, file } });
const HEADING = headingOf("Job", { quantities: [10, 1] });

test("the page and the table say what the price rests on, and keep names as text", () => {
  const part = planned(graph, { threads: ["all"] });
  const quote = quoteFor([itemsOf(part, "=a.step")], headingOf("a", { quantity: 25, customer: "<b>Ours" }));
  for (const reader of ["customer", "shop"] as const) {
    const [page, table] = [quotePage(quote, reader), quoteTable(quote, reader)];
    for (const text of [page, table]) {
      expect(text).toMatch(/estimates.*Priced as threads.*2 × M6.*Fixtures/s);
      expect(/Margin|The margin/.test(text)).toBe(reader === "shop");
    }
    expect(page).toMatch(/1 piece.*10 pieces.*25 pieces.*100 pieces.*100% of the waste/s);
    expect(page).not.toContain("<b>Ours");
    expect(table.trim().split("\n").slice(1)).toEqual(Array(4).fill(expect.stringMatching(/^'=a,/)));
  }
});

test("copies of a part are one line and one batch, and its mirror image is another part", () => {
  const [left, right] = [20, 80].map((x) => planned(cut(pin(x, 15, 10, 8, 10))));
  const files = [itemsOf(left, "left.step"), itemsOf(right, "right.step"), itemsOf(left, "old/copy.step")];
  const { lines, totals, gaps } = quoteFor(files, HEADING, [{ file: "bad.step", reason: "the file is empty" }]);
  expect(lines.map(({ name, count }) => [name, count])).toEqual([
    ["left", 2],
    ["right", 1],
  ]);
  expect(lines[0].prices[1].unit).toBe(unitPrice(left.plan, 20));
  expect(totals[1]).toBeCloseTo(20 * unitPrice(left.plan, 20) + 10 * unitPrice(right.plan, 10), 2);
  expect(gaps).toEqual(["bad.step is not quoted: the file is empty."]);
});

test("a file that an assembly takes a part from, or that a document holds, is not quoted twice", () => {
  const part = planned(graph);
  const assembly = { ...itemsOf(part, "job/top.step"), referred: ["parts/Plate.stp"] };
  expect(quoteFor([assembly, itemsOf(part, "job/parts/plate.stp")], HEADING).lines).toMatchObject([{ count: 1 }]);
  expect(withoutSuperseded(["a.STEP", "a.facetree", "b/a.step"], String)).toEqual(["a.facetree", "b/a.step"]);
});

test("a price that is no number is refused with its place", () => {
  expect(() => shopWith("(pricing :margin -5)")).toThrow(/my.shop:2:18.*:margin must be a number from 0/);
});
