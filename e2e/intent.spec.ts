import { expect } from "@playwright/test";
import type { Vec3 } from "../core/geometry/vector";
import { type App, test } from "./app";
import { Modelling, shaftRims } from "./modelling";
import { Sketching } from "./sketching";

const shot = (app: App, name: string) => app.page.screenshot({ path: `lab/${name}.png` }); //SHOT

async function expectPlace(app: App, row: RegExp, place: RegExp) {
  await app.rows(row).first().click();
  await expect(app.inspector).toContainText(place);
}

test("a bracket's holes and slot follow its edges and middle, and a spoiled one says where", async ({ start }) => {
  const app = await start();
  const model = new Sketching(app);
  await app.page.setViewportSize({ width: 1280, height: 720 });
  await app.button("New sketch").click();
  await model.use("Line", [0, 0], [250, 0], [250, -25], [25, -25], [25, -150], [0, -150], [0, 0]);
  await model.dimension("base = 100", [70, 0], [125, 40]);
  await model.dimension("10", [250, -8], [290, -12]);
  await model.dimension("10", [8, -150], [12, -185]);
  await model.dimension("60", [0, -50], [-40, -75]);
  await model.begin("Extrude");
  await model.finish({ Height: "60" });
  const outline = [[0, 0], [100, 0], [100, -10], [10, -60], [0, -60]];
  await model.look(outline.flatMap(([x, y]) => [0, 60].map((z): Vec3 => [x, y, z])));

  await model.begin("Hole");
  await model.clickAt([10, -35, 30], 3);
  await expect(model.field("Z is measured").locator(":checked")).toHaveText("Centred");
  await model.finish({ Diameter: "22" });
  await model.begin("Slot");
  await model.clickAt([78, -10, 30]);
  await model.field("Ends").selectOption("Round");
  await model.field("Extent").selectOption("Through all");
  await model.finish({ "Distance for X": "22", Width: "8" });

  await model.pointAt([88, -10, 50]);
  await app.page.mouse.down({ button: "right" });
  await app.page.mouse.up({ button: "right" });
  await app.page.getByRole("menuitem", { name: "Hole here" }).waitFor(); await shot(app, "menu"); //SHOT
  await app.page.getByRole("menuitem", { name: "Hole here" }).click();
  await expect(model.field("X is measured").locator(":checked")).toHaveText("From the right edge");
  await model.field("Clearance for").selectOption("M6 screw");
  await model.field("Mouth").selectOption("Counterbore");
  await expect(model.form).toContainText("⌀6.6 (ISO 273), counterbored ⌀11 × 6.4 (DIN 974-1)");
  await model.settled(); await shot(app, "hole"); //SHOT
  await model.finish({ "Distance for X": "12", "Distance for Z": "9" });

  await model.edit("Extrude 1", { Height: "45" });
  await model.edit("Sketch 1", { "Value of base": "60" });
  await expect(app.status).toContainText(/features · 100% of the waste explained$/);
  await expectPlace(app, /hole ⌀22/, /-35, 22\.5/);
  await expectPlace(app, /passage 30 × 8/, /38, -?\d+, 22\.5/);
  await expectPlace(app, /hole ⌀6\.6/, /48, -10, 36/);

  await model.edit("Extrude 1", { Height: "20" });
  await expect(model.steps("Hole 1")).toContainText(/Breaks out of the part \(.* of Extrude 1\) at X 5, Y -35, Z (0|20)/);
  await expect(app.status).toContainText("2 steps need a look");
  await expect(model.steps("Extrude 1")).toBeInViewport();
  await shot(app, "warn"); //SHOT
  await model.steps("Hole 1").getByRole("button", { name: "It is meant" }).click();
  await expect(app.status).toContainText("1 step needs a look");
});

test("a shaft's keyway, circlip groove and threads follow its sections", async ({ start }) => {
  const app = await start();
  const model = new Modelling(app);
  await app.button("New stepped shaft").click();
  await app.button("Add a row").click();
  await model.finish({ "Diameter in row 3": "22", "Diameter in row 4": "16", "Length in row 4": "20" });
  await model.look(shaftRims([[20, 30], [32, 50], [22, 40], [16, 20]]));

  await model.begin("Keyway");
  await model.clickAt([95, 0, 11]);
  await model.field("Distance for Middle, along the axis").fill("15");
  const handle = app.page.locator(".handle[data-field=length] circle");
  await handle.hover();
  await app.page.mouse.down();
  const { x = 0, y = 0, width = 0, height = 0 } = (await handle.boundingBox()) ?? {};
  await app.page.mouse.move(x + width / 2 + 9, y + height / 2 + 4, { steps: 2 });
  await model.settled(); await shot(app, "keyway"); //SHOT
  await app.page.mouse.up();
  const length = await model.field("Length").inputValue();
  expect(Number(length)).toBeGreaterThan(20);
  await app.page.keyboard.press("Enter");
  await expect(model.form).toBeHidden();
  await model.add("Circlip groove", [116, 0, 11], { "Distance for Middle, along the axis": "5" });
  await model.add("Outside thread", [130, 0, 8]);
  await model.begin("Hole");
  await model.clickAt([140, 0, 0], 2);
  await model.field("Thread").selectOption("1/4-20 UNC");
  await model.field("Extent").selectOption("To a depth");
  await model.finish();

  await model.edit("Stepped shaft", { "Length in row 2": "70", "Length in row 3": "50", "Diameter in row 3": "25" });
  await expect(app.status).toContainText(/features · (99|100)% of the waste explained$/);
  await expectPlace(app, new RegExp(`keyway ${length} × 8 × 4`, "i"), /115, 0, 12\.5/);
  await expectPlace(app, /groove.* 1\.3 × 0\.55/i, /14(4\.35|5\.65), 0, 0/);
  await expectPlace(app, /hole.*1\/4-20 UNC/, /170, 0, 0/);
  await expect(app.rows(/M16/)).toBeVisible();

  await app.rows(/keyway/i).click({ button: "right" });
  await app.page.getByRole("menuitem").first().waitFor(); await shot(app, "tree"); //SHOT
  await app.page.getByRole("menuitem", { name: "Edit Keyway 1" }).click();
  await expect(model.field("Middle, along the axis")).toHaveValue("115");
});
