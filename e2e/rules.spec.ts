import { expect } from "@playwright/test";
import { writeDocument } from "../core/model/document";
import { addStep, newDocument } from "../core/model/edits";
import { newStep } from "../core/model/steps";
import { plate } from "../core/rewriting/detailing/test-plate";
import { test } from "./app";
import { Modelling } from "./modelling";

const PLATE = addStep(
  newDocument(newStep("sketch", { plane: "xy", sketch: plate() })),
  newStep("extrude", { profile: { sketch: "sketch1" } }),
);

const OWN_RULES = `using sketch;
rule AddPin { c:Circle; modify { p:Point; eval { p.t_x = 20; p.t_y = 20; } } }
rule BadDock { c:Circle; modify { c -e:Coincident-> :Point; eval { e.Dock1 = "EndPoint"; } } }`;

test("rules detail a sketch level by level, and a coarse dimension reaches the solid", async ({ start, write }) => {
  const app = await start(write("plate.facetree", writeDocument(PLATE)));
  const { page } = app;
  const model = new Modelling(app);
  const slider = page.getByRole("slider", { name: "Level of detail" });
  async function select(x: number, y: number) {
    await model.settled();
    const box = await page
      .locator(".sketcher > .curves.held > path:first-child")
      .evaluate((path) => path.getBoundingClientRect().toJSON());
    await page.mouse.click(box.left + (box.width * x) / 100, box.bottom - (box.height * y) / 80);
  }
  await model.settled();
  await model.steps("Sketch").getByRole("button").first().dblclick();
  await expect(model.form).toContainText("Fully constrained");

  const tab = (name: string) => model.form.getByRole("tab", { name }).click();
  await expect(app.button("Tunnel centre")).toBeHidden();
  await tab("Rules");
  await expect(model.form).toContainText("Rounds the corner with an arc");

  await select(100, 80);
  await app.button("Corner fillet").click();
  await model.field("Radius").fill("90");
  await expect(model.form.getByRole("alert")).toContainText("small enough");
  await expect(app.button("Apply")).toBeDisabled();
  await model.field("Radius").fill("Width / 5");
  await model.field("Radius").press("Enter");
  await expect(slider).toHaveAttribute("aria-valuetext", "1: Corner fillet");
  await tab("Constraints");
  await expect(model.field("Value of Fillet")).toHaveValue("Width / 5");
  await tab("Rules");

  await select(57.07, 32.93);
  await app.button("Bolt circle").click();
  await app.button("Apply").click();
  await expect(slider).toHaveValue("2");
  await page.keyboard.press("ControlOrMeta+z");
  await expect(slider).toHaveAttribute("max", "1");
  await page.keyboard.press("ControlOrMeta+y");
  await expect(slider).toHaveAttribute("aria-valuetext", "2: Bolt circle");

  const load = (text: string) => page.locator("form input[type=file][multiple]").setInputFiles(write("own.grg", text));
  await load("rule R { iterated { } }");
  await expect(model.form.getByRole("alert")).toContainText('own.grg:1:10: a repeated pattern ("iterated")');
  await load(OWN_RULES);
  await expect(model.form).toContainText("own.grg 2 rules");
  await select(57.07, 32.93);
  await app.button("Bad dock").click();
  await expect(model.form.getByRole("alert")).toContainText('there is no dock "EndPoint"');
  await app.button("Back").click();
  await app.button("Add pin").click();
  await expect(model.form.getByRole("note")).toContainText("adds 2 degrees of freedom");
  await app.button("Back").click();

  await tab("Constraints");
  await slider.fill("0");
  await expect(model.field("Value of Fillet")).toBeHidden();
  await model.field("Value of Width").fill("150");
  await model.field("Value of Width").press("Enter");
  await slider.fill("2");
  await tab("Rules");
  await select(0, 0);
  await app.button("Corner chamfer").click();
  await app.button("OK").click();
  await model.settled();
  await expect(app.rows(/R ?30\b/)).toHaveCount(1);
  const { levels } = JSON.parse(await model.save()).steps[0].details;
  expect(levels).toMatchObject([
    { rule: "Fillet", values: { radius: "Width / 5" } },
    { rule: "BoltCircle" },
    { rule: "Chamfer" },
  ]);
});

test("a script runs in the app, and what it exports is saved or opened as a sketch", async ({ start, write }) => {
  const app = await start();
  const dialog = app.page.getByRole("dialog", { name: "Rewrite script" });
  const script = write("own.grs", "new graph own\nexec AddPin\nexport pin.gxl");
  await app.drop([script]);
  await expect(dialog.getByRole("alert")).toContainText('own.grs:1:11: the file "own.grg" is not found. Give it');
  await app.page.keyboard.press("Escape");
  await app.drop([script, write("own.grg", OWN_RULES)]);
  await expect(dialog).toContainText("AddPin: failed, 0 rewrites");
  await app.button("Close").click();

  await app.button("New").click();
  await app.host.pickFiles(["samples/rules/tunnel.grs"], () => app.page.getByText("Run a rewrite script…").click());
  await expect(dialog).toContainText("CreateGap(8.0): succeeded, 8 rewrites, well-constrained");
  expect(await app.host.saved(() => app.button("Save tunnel-4.gxl").click())).toContain("<gxl");
  await app.button("Open tunnel-6b.gxl").click();
  await expect(new Modelling(app).form).toContainText("Fully constrained");
});
