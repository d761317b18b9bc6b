import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { dirname } from "node:path";
import { expect } from "@playwright/test";
import { test } from "./app";
import { CLI } from "./hosts";
import { BLOCK, PLATE } from "./parts";

const DEAREST = "#a31531";

test("a STEP file is estimated, saved, opened again and quoted, alone and in its folder", async ({ start, write }) => {
  const app = await start(PLATE);
  const { page, host } = app;
  await app.shows(PLATE);
  await app.button("Plan").click();
  const panel = page.getByRole("region", { name: "Process plan" });
  const row = (name: RegExp) => panel.getByRole("button", { name }).first();
  const enter = async (label: string, text: string) => {
    await page.getByLabel(label, { exact: true }).fill(text);
    await page.keyboard.press("Enter");
  };
  const exported = (item: string) =>
    host.saved(async () => {
      await app.button("Export the plan").click();
      await page.getByRole("menuitem", { name: item }).click();
    });

  await panel.getByLabel("Material").selectOption("mild-steel");
  await row(/^\d+ × M\d+\?$/).click();
  await expect(row(/^Tap/)).toBeVisible();
  await row(/^Finish mill.*Obround/).click();
  await enter("Minutes each", "6,5");
  await expect(row(/^Finish mill.*Obround/)).toContainText("13 min");
  await app.inspector.getByLabel("Tool").selectOption({ index: 2 });
  await expect(row(/^Finish mill.*Obround/).locator(".plan-changed")).toHaveCount(2);
  await row(/^Spot/).click();
  await app.button("Drop the operation").click();
  await expect(row(/^Changes 2/)).toBeVisible();
  await page.keyboard.press("ControlOrMeta+z");
  await expect(row(/^Changes 1/)).toBeVisible();

  await app
    .rows(/^Through hole/)
    .first()
    .click();
  await enter("Fit", "seven");
  await expect(app.inspector.getByRole("alert")).toContainText("such as H7");
  await enter("Fit", "H7");
  await app.button("Stock and machines…").click();
  await page.getByLabel("Sizes").selectOption("inch");
  await expect(page.getByRole("dialog")).toContainText(/Planned from.*101\.6/);
  await page.keyboard.press("Escape");
  await app.button("Rates…").click();
  await enter("Margin, %", "35");
  await page.keyboard.press("Tab");
  await page.getByRole("dialog").getByRole("button", { name: "Close" }).click();
  await app.button("Add an operation…").click();
  await page.getByRole("tab", { name: "Outside" }).click();
  await page.getByLabel("Name").fill("=Black <oxide>");
  await enter("Price a lot, EUR", "80");

  await page.keyboard.press("Escape");
  await row(/^Costs$/).click();
  await expect(row(/Black <oxide>/)).toContainText("80.00");
  await expect.poll(() => app.spotOf(DEAREST, 0.1)).toBeTruthy();
  await row(/^Quote$/).click();
  await enter("Quantities", "5, 50");
  await enter("Customer", "<b>Works</b>");
  await expect(panel.getByRole("row")).toHaveCount(3);
  await expect(panel).toContainText(/Priced as threads.*fit H7.*Not covered/s);
  const table = await exported("Export the calculation as CSV…");

  const saved = write("job/pocketed-plate.facetree", await host.saved(() => page.keyboard.press("ControlOrMeta+s")));
  const scripted = write("scripted.csv", "");
  execFileSync(process.execPath, [CLI, "plan", saved, "--quote", scripted]);
  const withoutFile = (text: string) => text.replace(/pocketed-plate\.\w+/g, "");
  expect(withoutFile(readFileSync(scripted, "utf8"))).toBe(withoutFile(table));

  await app.drop([BLOCK]);
  await app.shows(BLOCK);
  await app.drop([saved]);
  await app.shows(saved);
  expect(withoutFile(await exported("Export the calculation as CSV…"))).toBe(withoutFile(table));
  const printed = await exported("Export the quote as HTML…");
  expect(printed).toMatch(/&#60;b&#62;Works.*5 pieces.*50 pieces.*<img src="data:image\/png.*Included: =Black/s);
  expect(printed).not.toMatch(/margin is|Programming takes/);

  write("job/pocketed-plate.step", readFileSync(PLATE));
  write("job/empty.step", "");
  for (const name of ["block", "copy"]) write(`job/${name}.tec`, readFileSync(BLOCK));
  await app.drop([dirname(saved)]);
  await app.button("Quote all…").click();
  const order = page.getByRole("dialog", { name: "Quote" });
  await expect(order.getByRole("table", { name: "Parts of the quote" }).getByRole("row")).toHaveText([
    /In a set/,
    /blockMild steel2/,
    /pocketed-plateMild steel1/,
    /The whole order/,
  ]);
  const whole = await host.saved(() => app.button("Export the quote as CSV…").click());
  expect(whole).toMatch(/empty.step is not quoted: the file is empty.*Included: =Black/s);
});
