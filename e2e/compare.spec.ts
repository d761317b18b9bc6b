import { expect } from "@playwright/test";
import { CHANGE_COLOURS } from "../renderer/compare/colours";
import { test } from "./app";
import { Modelling } from "./modelling";
import { PLATE } from "./parts";

test("a STEP file is made editable, changed, exported, and compared with the first", async ({ start, write }) => {
  const app = await start();
  const model = new Modelling(app);
  await app.drop([PLATE]);
  await app.shows(PLATE);
  await app.button("Make editable").click();
  const dialog = app.page.getByRole("dialog", { name: "Make editable" });
  await expect(dialog).toContainText("it is the same part");
  await dialog.getByRole("button", { name: "OK" }).click();
  await model.edit(/Rectangular pocket/, { Length: "58" });
  await expect(app.rows(/^Rectangular pocket 58/)).toBeVisible();
  const exported = await app.host.saved(async () => {
    await app.button("Export").click();
    await app.page.getByRole("menuitem", { name: /STEP/ }).click();
  });

  const second = write("second.step", exported);
  await app.drop([second]);
  await app.button("Don’t save").click();
  await app.shows(second);
  await app.view.press("Shift+C");
  const compareWith = (path: string) => app.host.pickFiles([path], () => app.button("Compare with a file…").click());
  await compareWith(write("empty.step", ""));
  await expect(app.page.getByRole("alert")).toContainText("empty.step: the file is empty");
  await compareWith(PLATE);
  const changes = app.page.getByRole("region", { name: "Changes" });
  await expect(changes).toContainText("1 change: 1 resized.");
  await expect(changes).toContainText("Length: 58 mm, was 64 mm");
  await expect(app.page.getByRole("region", { name: "Price" })).toContainText(/Price: −\d.*Old.*of the waste.*New/);
  expect(await app.spotOf(CHANGE_COLOURS.resized)).toBeTruthy();
  await changes.getByRole("button", { name: /Resized/ }).click();
  await expect(app.inspector).toContainText("Rectangular pocket 58 × 56 × 12");
  await app.button("Swap old and new").click();
  await expect(changes).toContainText("Length: 64 mm, was 58 mm");
});
