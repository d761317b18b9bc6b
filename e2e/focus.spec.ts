import { expect } from "@playwright/test";
import { test } from "./app";
import { Modelling } from "./modelling";

test("while a step's form is open, keys go to it", { tag: "@quick" }, async ({ start }) => {
  const app = await start();
  const model = new Modelling(app);
  const { keyboard } = app.page;
  await model.newBlock();
  await model.begin("Hole");
  await keyboard.type("25");
  await expect(model.field("Diameter")).toHaveValue("25");
  await model.clickAt([50, 30, 30]);
  await keyboard.type("12");
  await expect(model.field("Diameter")).toHaveValue("12");
  await keyboard.press("Enter");
  await expect(app.rows("Through hole ⌀12 × 30")).toBeVisible();

  const row = model.steps("Hole").getByRole("button").first();
  for (const open of [() => row.dblclick(), () => model.choose("Hole", "Edit"), () => row.press("Enter")]) {
    await open();
    await model.settled();
    await expect(model.form.locator("input:focus")).toBeVisible();
    await keyboard.press("Delete");
    await row.press("Delete");
    await expect(model.steps()).toHaveCount(2);
    await keyboard.press("Escape");
    await expect(model.form).toBeHidden();
  }
  await expect(row).toBeFocused();
  await expect(app.rows("Through hole ⌀12 × 30")).toBeVisible();
  await keyboard.press("Delete");
  await expect(model.steps()).toHaveCount(1);
});

test("Delete does not take away the sketch that is open, and a number after Extrude is its length", async ({
  start,
}) => {
  const app = await start();
  const model = new Modelling(app);
  await model.newBlock();
  await model.begin("Sketch");
  await app.button("Top (XY)").click();
  await model.settled();
  await app.page.keyboard.press("c");
  for (const x of [300, 340]) await app.view.click({ position: { x, y: 300 }, force: true });
  await model.finish();
  const row = model.steps("Sketch").getByRole("button").first();
  await row.dblclick();
  await model.settled();
  await app.page.keyboard.press("Delete");
  await row.press("Delete");
  await expect(model.steps()).toHaveCount(2);
  await model.begin("Extrude");
  await app.page.keyboard.type("25");
  await app.page.keyboard.press("Enter");
  await expect(model.steps("Extrude")).toContainText("25");
});
