import { expect } from "@playwright/test";
import { SELECTED, test } from "./app";
import { Modelling, shaftRims } from "./modelling";
import { PLATE } from "./parts";

test("a block is pocketed and drilled by mouse, then edited, undone, saved and reopened", async ({ start, write }) => {
  const app = await start();
  const model = new Modelling(app);
  await model.newBlock();
  await model.begin("Pocket");
  await model.pointAt([50, 30, 30], 5);
  await expect.poll(() => app.spotOf(SELECTED, 0.08)).toBeTruthy();
  await model.clickAt([50, 30, 30], 5);
  await expect(model.field("X")).toHaveValue("50");
  await expect(model.field("Y")).toHaveValue("30");
  await model.finish();
  await model.add("Hole", [15, 15, 30]);
  await model.add("Chamfer", [50, 0, 30], { Width: "2,5" });
  await model.begin("Mirror");
  await model.form.getByRole("checkbox", { name: /Hole/ }).check();
  await model.finish();
  await expect(app.rows("Through hole ⌀8 × 30, 2 places")).toBeVisible();
  await expect(app.rows(/Chamfer 2.5/)).toBeVisible();

  await app.rows("Rectangular pocket 30 × 20 × 8").click();
  const labelPlace = () =>
    app.page.getByLabel("Dimensions on the model").getByText("30", { exact: true }).boundingBox();
  await app.view.press("z");
  await app.atRest();
  const before = await labelPlace();
  await model.edit("Pocket", { Depth: "0.5 in" });
  await expect(app.page.getByRole("treeitem", { selected: true })).toHaveText("Rectangular pocket 30 × 20 × 12.7");
  expect(await labelPlace()).toEqual(before);
  await app.button("Undo").click();
  await expect(app.inspector).toContainText("Depth 8 mm");
  await app.page.keyboard.press("ControlOrMeta+y");
  await expect(app.inspector).toContainText("Depth 12.7 mm");

  await model.edit("Block", { "Height (Z)": "40" });
  await expect(app.rows("Through hole ⌀8 × 40, 2 places")).toBeVisible();
  const features = await app.rows().allTextContents();
  const path = write("block.facetree", await model.save());
  await app.button("Close the part").click();
  await app.host.pickFiles([path], () => app.button("Open…").click());
  await app.shows(path);
  await expect(app.rows()).toHaveText(features);
  await expect(model.steps()).toHaveCount(5);
});

test("a shaft is grooved and bored by mouse, then edited, undone, saved and reopened", async ({ start, write }) => {
  const app = await start();
  const model = new Modelling(app);
  await app.button("New stepped shaft").click();
  await app.button("Add a row").click();
  await model.finish({ "Diameter in row 4": "18", "Length in row 4": "20" });
  await model.look(
    shaftRims([
      [20, 30],
      [32, 50],
      [24, 40],
      [18, 20],
    ]),
  );
  await model.add("Turned groove", [55, 0, 16]);
  await model.add("Bore", [140, 2, 2], { Diameter: "8" });
  await model.add("Chamfer", [140, 0, 9]);
  const groove = (size: string) => app.rows(new RegExp(`groove.* ${size}$`, "i"));
  await expect(groove("3 × 1.5")).toBeVisible();
  await expect(app.rows(/⌀8 × 20/).first()).toBeVisible();
  await expect(app.status).toContainText(/(99|100)% of the waste explained$/);

  await model.edit("Turned groove", { Width: "5" });
  await expect(groove("5 × 1.5")).toBeVisible();
  await app.page.keyboard.press("ControlOrMeta+z");
  await expect(groove("3 × 1.5")).toBeVisible();
  const features = await app.rows().allTextContents();
  const path = write("shaft.facetree", await model.save());
  await app.drop([path]);
  await app.shows(path);
  await expect(app.rows()).toHaveText(features);
});

test("a step, a slot, a boss and patterns are placed, and finished by Enter or a double click", async ({ start }) => {
  const app = await start();
  const model = new Modelling(app);
  await model.newBlock();
  await model.begin("Step");
  await model.clickAt([50, 0, 30]);
  await app.page.keyboard.press("Enter");
  await expect(app.rows(/step 100 × 10 × 8/)).toBeVisible();
  await model.add("Slot", [85, 40, 30], { Rotation: "90" });
  await model.begin("Boss");
  await model.pointAt([40, 35, 30]);
  await app.page.mouse.down({ clickCount: 2 });
  await app.page.mouse.up({ clickCount: 2 });
  await expect(app.rows(/boss ⌀20 × 10/i)).toBeVisible();
  await model.add("Hole", [22, 35, 30], { Diameter: "4" });
  await model.add("Circular pattern", [47.07, 27.93, 34], { Count: "4" });
  await expect(app.rows(/of 4: Through hole ⌀4/)).toBeVisible();
  await model.add("Hole", [20, 0, 10], { Diameter: "3", X: "6" });
  await model.begin("Linear pattern");
  await model.finish({ Pitch: "5" });
  await expect(app.rows(/Linear pattern of 3: Through hole ⌀3/)).toBeVisible();
  await expect(app.status).toContainText(/100% of the waste explained$/);
});

test("steps are suppressed, moved, rolled back and deleted, and a failure says why", async ({ start }) => {
  const app = await start();
  const model = new Modelling(app);
  await model.newBlock();
  await model.add("Pocket", [50, 30, 30]);
  await model.add("Hole", [55, 33, 22], { Diameter: "4" });
  await expect(app.rows("Through hole ⌀4 × 22")).toBeVisible();
  await model.choose("Pocket", "Suppress");
  await expect(model.steps("Hole")).toContainText("lost its face");
  await model.choose("Pocket", "Unsuppress");
  await model.steps("Hole").dragTo(model.steps("Pocket"));
  await expect(model.steps()).toHaveText([/Block/, /Hole.*lost its face/, /Pocket/]);
  await model.choose("Hole", "Move down");
  await model.choose("Pocket", "Roll back to here");
  await expect(app.rows(/hole/)).toHaveCount(0);
  await model.add("Fillet", [100, 0, 15], { Radius: "200" });
  await app.button("Roll to the end").click();
  await expect(model.steps()).toHaveText([/Block/, /Pocket/, /Fillet.*does not fit/, /Hole/]);
  await expect(app.rows("Through hole ⌀4 × 22")).toBeVisible();
  await model.choose("Fillet", "Delete");
  await expect(model.steps()).toHaveText([/Block/, /Pocket/, /Hole/]);
});

test("parameters drive fields, a cycle keeps the last solid, and all can be read in inches", async ({ start }) => {
  const app = await start();
  const model = new Modelling(app);
  async function enter(label: string, text: string) {
    await app.page.getByLabel(label).fill(text);
    await app.page.keyboard.press("Enter");
  }
  await model.newBlock();
  await model.add("Hole", [50, 30, 30], { Diameter: "12.7" });
  await app.page.getByRole("tab", { name: /Parameters/ }).click();
  await app.button("Add a parameter").click();
  await enter("Name of size1", "thick");
  await app.page.getByRole("tab", { name: /History/ }).click();
  await model.steps("Block").dblclick({ position: { x: 40, y: 10 } });
  await model.field("Height (Z)").fill("thin");
  await expect(model.form).toContainText('There is no parameter "thin"');
  await expect(app.button("OK")).toBeDisabled();
  await model.finish({ "Height (Z)": "thick / 2" });
  await app.page.getByRole("tab", { name: /Parameters/ }).click();
  await enter("Value of thick", "2 in");
  await expect(app.rows("Through hole ⌀12.7 × 25.4")).toBeVisible();
  await enter("Value of thick", "thick + 1");
  await expect(app.page.getByRole("list", { name: "Parameters" })).toContainText("thick → thick");
  await model.settled();
  await app.button(/^Show inches/).click();
  await app.rows("Through hole ⌀0.5 × 1").click();
  await expect(app.inspector).toContainText(/Diameter 0.5 in.*Depth 1 in/s);
  await expect(app.page.getByLabel("Dimensions on the model").locator("text")).toHaveText(["⌀0.5", "1"]);
});

test("the measure tool gives a length, a diameter and distances", async ({ start }) => {
  const app = await start();
  const model = new Modelling(app);
  const result = app.page.getByRole("region", { name: "Measurement" });
  await model.newBlock();
  await model.add("Hole", [50, 30, 30], { Diameter: "20" });
  await app.button("Measure").click();
  await model.clickAt([25, 0, 30]);
  await expect(result).toContainText("Length 100 mm");
  await model.clickAt([50, 40, 30]);
  await expect(result).toContainText(/Distance 30 mm.*Diameter 20 mm/s);
  await model.clickAt([0, 0, 30], 3);
  await model.clickAt([100, 20, 15]);
  await expect(result).toContainText("Distance 100 mm");
  await app.page.keyboard.press("Escape");
  await expect(app.inspector).toBeVisible();
});

test("a recognized hole of a STEP file is resized and removed from the inspector", async ({ start }) => {
  const app = await start(PLATE);
  const model = new Modelling(app);
  await app.rows(/^Through hole ⌀20/).click();
  await app.button("Resize…").click();
  await expect(model.field("Diameter")).toHaveValue("20");
  await model.field("Diameter").fill("40");
  await expect(model.form.getByRole("alert")).toContainText("leave no room");
  await expect(app.button("OK")).toBeDisabled();
  await model.finish({ Diameter: "24" });
  await app.rows(/^Through hole ⌀24/).click();
  await app.button("Remove…").click();
  await model.finish();
  await expect(model.steps()).toHaveText([/pocketed-plate.step/, /to diameter 24$/, /removed$/]);
  await expect(app.rows(/^Through hole ⌀2/)).toHaveCount(0);
  expect(await model.save()).toContain("ISO-10303-21");
  await app.button("Compare").click();
  await app.button("Compare with the import").click();
  await expect(app.page.getByRole("region", { name: "Changes" })).toContainText("1 change: 1 removed.");
});
