import { expect } from "@playwright/test";
import DxfParser, { type ILwpolylineEntity } from "dxf-parser";
import type { Vec3 } from "../core/geometry/vector";
import { writeDocument } from "../core/model/document";
import { addStep, newDocument } from "../core/model/edits";
import { newStep } from "../core/model/steps";
import { test } from "./app";
import { Modelling } from "./modelling";

const SHEET = [0, 120].flatMap((x) => [0, 80].flatMap((y) => [0, 2].map((z): Vec3 => [x, y, z])));

/** Two flaps that clear each other when they are bent, but would be cut from the same corner of the sheet. */
const FLAPS = [
  ["sheet1/front", "sheet1/top", "up"],
  ["sheet1/left", "sheet1/top", "down"],
  ["flange1/start", "flange1/inner", "up"],
  ["flange2/start", "flange2/inner", "up"],
] as const;
const OVERLAPPING = FLAPS.reduce(
  (document, [rim, side, direction]) => {
    const inputs = { edge: { faces: [rim, side] as [string, string] }, direction, position: "bend" as const };
    return addStep(document, newStep("flange", inputs, document.steps));
  },
  newDocument(newStep("sheet")),
);

test("a sheet is bent, unfolded, laid flat by the shop's table or a K-factor, and exported", async ({
  start,
  write,
}) => {
  const app = await start();
  const { page, host } = app;
  const model = new Modelling(app);
  await app.button("New sheet").click();
  await model.finish();
  await model.look(SHEET);
  await model.add("Flange", [60, 80, 2], { "Inside radius": "3" });
  await model.begin("Flange");
  await expect(model.field("Inside radius")).toHaveValue("3");
  await model.clickAt([60, 0, 2]);
  await model.field("Direction").selectOption("down");
  await model.finish({ Angle: "180", "Inside radius": "1", Length: "10" });

  // The flats have 72, 20 and 7, and the bends π/2 × 3.88 and π × 1.88.
  await app.view.press("Shift+B");
  const panel = page.getByRole("region", { name: "Flat pattern" });
  const bend = (name: RegExp) => panel.getByRole("table", { name: "Bends" }).getByRole("row", { name });
  await expect(panel).toContainText(/120 × 111 × 2 mm\s*Proven/);
  await bend(/ 90° 3 120 6\.09$/).click();
  await expect(app.rows(/^Bend/)).toHaveAttribute("aria-selected", "true");
  await app.rows(/^Hem/).click();
  await expect(bend(/ 180° 1 120 5\.91$/)).toHaveAttribute("aria-current", "true");
  await panel.locator(".flat-flange").first().click();
  await expect(app.inspector).toContainText("lange");

  const slider = page.getByRole("slider", { name: "Unfold the sheet" });
  const picture = () => app.atRest().then(() => app.view.evaluate((view: HTMLCanvasElement) => view.toDataURL()));
  const folded = await picture();
  await slider.press("End");
  await expect(slider).toHaveAttribute("aria-valuetext", "Flat");
  expect(await picture()).not.toBe(folded);
  await app.view.press("Shift+U");
  await expect(slider).toHaveAttribute("aria-valuetext", "Folded");

  await app.drop([write("ours.shop", "(shop :version 1)\n(bending :k-factor 0.44 :allowances ((2 3 90 5.59)))")]);
  await page.getByRole("region", { name: "Process plan" }).waitFor();
  await app.button("Flat pattern").click();
  await expect(panel).toContainText(/120 × 110\.5 × 2 mm.*ours\.shop.*1 of 2 bends follow/s);
  await panel.getByLabel("K-factor").fill("0,5");
  await page.keyboard.press("Enter");
  await expect(panel).toContainText("120 × 111.57 × 2 mm");

  const dxf = new DxfParser().parseSync(await host.saved(() => app.button(/^Export DXF/).click()));
  const outline = dxf?.entities.find(({ layer }) => layer === "OUTLINE") as ILwpolylineEntity;
  expect(Math.max(...outline.vertices.map(({ y }) => y))).toBeCloseTo(99 + 4 * Math.PI, 3);

  await app.drop([write("flaps.facetree", writeDocument(OVERLAPPING))]);
  await app.button("Don’t save").click();
  await expect(panel.getByRole("list", { name: "Problems" })).toContainText("overlaps itself");
  await expect(app.button(/^Export DXF/)).toBeDisabled();
  await app.button("Export").click();
  await page.getByRole("menuitem", { name: /DXF/ }).click();
  await expect(page.getByRole("alert")).toContainText(/not exported.*overlaps itself.* At /s);
});
