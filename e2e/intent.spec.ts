import { expect } from "@playwright/test";
import type { Vec3 } from "../core/geometry/vector";
import { type App, test } from "./app";
import { Modelling, shaftRims } from "./modelling";
import { Sketching } from "./sketching";

async function expectPlace(app: App, row: RegExp, place: RegExp) {
  await app.rows(row).first().click();
  await expect(app.inspector).toContainText(place);
}

test("a bracket's holes and slot follow its edges and middle, and a spoiled one says where", async ({ start }) => {
  const app = await start();
  const model = new Sketching(app);
  await app.page.setViewportSize({ width: 1280, height: 720 });
  await app.button("New sketch").click();
  await model.use("Line", [0, 0], [74, 0], [74, 245], [393, 245], [393, 319], [0, 319], [0, 0]);
  await model.dimension("base = 80", [90, 319], [200, 350]);
  await model.dimension("15", [393, 270], [420, 265]);
  await model.dimension("15", [25, 0], [37, -35]);
  await model.dimension("65", [0, 60], [-40, 100]);
  await model.begin("Extrude");
  await model.finish({ Height: "60" });
  const outline = [
    [0, 0],
    [15, 0],
    [80, 50],
    [80, 65],
    [0, 65],
  ];
  await model.look(outline.flatMap(([x, y]) => [0, 60].map((z): Vec3 => [x, y, z])));

  await model.begin("Hole");
  await model.clickAt([15, 25, 30], 3);
  await expect(model.field("Z is measured").locator(":checked")).toHaveText("Centred");
  await model.finish({ Diameter: "22" });
  await model.begin("Slot");
  await model.clickAt([58, 50, 30]);
  await model.field("Ends").selectOption("Round");
  await model.field("Extent").selectOption("Through all");
  await model.finish({ "Distance for X": "22", Width: "8" });

  await model.pointAt([75, 50, 50]);
  await app.page.mouse.down({ button: "right" });
  await app.page.mouse.up({ button: "right" });
  await app.page.getByRole("menuitem", { name: "Hole here" }).click();
  await expect(model.field("X is measured").locator(":checked")).toHaveText("From right edge");
  await model.field("Clearance for").selectOption("M6 screw");
  await model.field("Mouth").selectOption("Counterbore");
  await expect(model.form).toContainText("⌀6.6 (ISO 273), counterbored ⌀11 × 6.4 (DIN 974-1)");
  await model.finish({ "Distance for X": "12", "Distance for Z": "9" });

  await model.edit("Extrude 1", { Height: "45" });
  await model.edit("Sketch 1", { "Value of base": "60" });
  await expect(app.status).toContainText(/features · 100% of the waste explained$/);
  await expectPlace(app, /hole ⌀22/, /25, 22\.5/);
  await expectPlace(app, /passage 30 × 8/, /38, -?\d+, 22\.5/);
  await expectPlace(app, /hole ⌀6\.6/, /48, 50, 36/);

  await model.edit("Extrude 1", { Height: "27" });
  await expect(model.steps("Hole 2")).toContainText(/Runs into Slot 1 at X 4\d/);
  await expect(app.status).toContainText("1 step needs a look");
  await expect(model.steps("Extrude 1")).toBeInViewport();
  await model.steps("Hole 2").getByRole("button", { name: "It is meant" }).click();
  await expect(app.status).not.toContainText("a look");
});

test("a shaft's keyway, circlip groove and threads follow its sections", async ({ start }) => {
  const app = await start();
  const model = new Modelling(app);
  await app.button("New stepped shaft").click();
  await app.button("Add a row").click();
  await model.finish({ "Diameter in row 3": "22", "Diameter in row 4": "16", "Length in row 4": "20" });
  await model.look(
    shaftRims([
      [20, 30],
      [32, 50],
      [22, 40],
      [16, 20],
    ]),
  );

  await model.begin("Keyway");
  await model.clickAt([95, 0, 11]);
  await model.field("Distance for Middle, along the axis").fill("15");
  const handle = app.page.locator(".handle[data-field=length]");
  await handle.hover();
  await app.page.mouse.down();
  const { x = 0, y = 0, width = 0, height = 0 } = (await handle.boundingBox()) ?? {};
  await app.page.mouse.move(x + width / 2 + 9, y + height / 2 + 4, { steps: 2 });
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

  await app.page.getByRole("menuitem", { name: "Edit Keyway 1" }).click();
  await expect(model.field("Middle, along the axis")).toHaveValue("115");
});
