import { expect } from "@playwright/test";
import { test } from "./app";
import { Sketching } from "./sketching";

test("a plate is drawn, dimensioned, dragged, freed of conflicts and extruded by mouse", async ({ start }) => {
  const app = await start();
  const { page } = app;
  const sketch = new Sketching(app);
  await app.button("New sketch").click();
  await sketch.use("Rectangle", [2, 2], [300, 200]);
  await sketch.use("Circle", [100, 100], [130, 100]);
  await sketch.says("5 degrees of freedom");
  await sketch.dimension("width = 60", [60, 0], [150, -40]);
  await sketch.dimension("width / 5", [100, 130], [150, 160]);
  await expect(sketch.text("ƒ ⌀12")).toBeVisible();
  await sketch.says("3 degrees of freedom");

  await sketch.use("Dimension", [0, 60], [-40, 100]);
  await app.button("d2 is driven").click();
  const before = Number(await sketch.field("Value of d2").inputValue());
  await sketch.moveTo([60, 200]);
  await page.mouse.down();
  await sketch.moveTo([90, 250]);
  await expect(sketch.text(/^\(/)).not.toHaveText(`(${before})`);
  await page.mouse.up();
  expect(Number(await sketch.field("Value of d2").inputValue())).toBeGreaterThan(before * 1.2);
  await expect(sketch.text("width = 60")).toBeVisible();

  await sketch.use("Dimension", [60, 250], [150, 285]);
  await expect(sketch.conflict).toContainText(/Length d3 already follows from .*Length width/);
  await app.button("Make it driven").click();
  await expect(sketch.text("(60)")).toBeVisible();

  await sketch.text("ƒ ⌀12").dblclick({ force: true });
  await sketch.enter("depth");
  await expect(page.getByRole("alert")).toContainText('There is no dimension or parameter "depth"');
  await sketch.enter("-4");
  await expect(sketch.conflict).toContainText("Diameter d1 has no solution. The last good geometry stays.");
  await page.keyboard.press("ControlOrMeta+z");
  await expect(sketch.conflict).toBeHidden();

  await sketch.click([220, 60]);
  await sketch.begin("Extrude");
  await expect(sketch.form).toContainText("1 region");
  await app.button("Take all").click();
  await expect(sketch.form).toContainText("All regions");
  await sketch.settled();
  await page.getByRole("img", { name: "Regions of the sketch" }).locator(".regions.selected").click({ force: true });
  await expect(sketch.form).toContainText("1 region");
  await sketch.finish({ Height: "15" });
  await expect(app.rows("Through hole ⌀12 × 15")).toBeVisible();
  await sketch.edit("Sketch", { "Value of width": "70" });
  await expect(app.rows("Through hole ⌀14 × 15")).toBeVisible();
});

test("a GXL file opens as a sketch, shows its cycle, and is exported again", async ({ start }) => {
  const app = await start();
  await app.drop(["samples/sketches/linkage.gxl"]);
  await app.button("Constraint graph").click();
  await expect(app.page.getByRole("img", { name: /^Constraint graph: \d+ nodes, 1 cycle/ })).toBeVisible();
  expect(await app.host.saved(() => app.button("Export GXL…").click())).toContain('<type xlink:href="#FixPoint"/>');
});

test("Cancel asks before a drawing is lost, and a sketch alone says what it lacks", async ({ start }) => {
  const app = await start();
  const sketch = new Sketching(app);
  const question = app.page.getByRole("dialog", { name: "Changes to the sketch" });
  await app.button("New sketch").click();
  await sketch.use("Circle", [100, 100], [130, 100]);
  await app.button("Cancel").click();
  await expect(question.getByRole("button", { name: "Keep editing" })).toBeFocused();
  await app.page.keyboard.press("Escape");
  await expect(app.button("Cancel")).toBeFocused();
  await sketch.says("3 degrees of freedom");
  await app.button("Cancel").click();
  await app.button("Discard").click();
  await expect(sketch.form).toBeHidden();
  await app.button("Plan").click();
  await expect(app.page.getByText("There is no solid yet")).toHaveCount(2);
});
