import { expect, test } from "vitest";
import { cut, pin } from "../recognition/test-shapes";
import { graphOfShape } from "../recognition/test-support";
import { quotePage, quoteTable } from "./export/quote";
import { quoteOf } from "./quote";
import { planned, shopWith } from "./test-support";

const graph = graphOfShape(cut(pin(20, 30, 0, 5, 20), pin(80, 30, 0, 5, 20)));

test("an order shares programming and setting up, and the margin is on all costs", () => {
  const shop = shopWith("(pricing :rate 60 :setup 10 :operation 5 :wear 0 :outside 4 :margin 50)");
  const { plan } = planned(graph, { shop });
  const [one, ten] = quoteOf(plan, [10, 1])[0].prices;
  // One setup that spots and drills; 3 minutes on the saw at 35, and twice 15 on the mill at 70.
  expect(one).toMatchObject({ quantity: 1, programming: 20, settingUp: 36.75, tools: 0, outside: 4 });
  expect(ten).toMatchObject({ programming: 2, machining: one.machining, material: one.material });
  expect(one.unit).toBeCloseTo(1.5 * (plan.cost.total + 24), 1);
  expect(ten.unit).toBeCloseTo(1.5 * (planned(graph, { shop, quantity: 10 }).plan.cost.total + 6), 1);
});

test("the page and the table say what the price rests on, and keep names as text", () => {
  const { plan, report } = planned(graph, { threads: ["all"], quantity: 25 });
  const [page, table] = [quotePage, quoteTable].map((write) => write({ ...plan, shop: "<b>Ours" }, report));
  for (const text of [page, table])
    expect(text).toMatch(/estimates.*100% of the waste.*Priced as threads.*2 × M6.*Fixtures/s);
  expect(page).toMatch(/1 off.*10 off.*25 off.*100 off/s);
  expect(page).not.toContain("<b>Ours");
  expect(table.trim().split("\n")).toHaveLength(5);
});

test("a price that is no number is refused with its place", () => {
  expect(() => shopWith("(pricing :margin -5)")).toThrow(/my.shop:2:18.*:margin must be a number from 0/);
});
