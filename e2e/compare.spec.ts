import { expect } from "@playwright/test";
import { CHANGE_COLOURS } from "../renderer/compare/colours";
import { test } from "./app";
import { Modelling } from "./modelling";
import { PLATE } from "./parts";

test("direct edits are compared with the import, and one that cannot be made is refused", async ({ start }) => {
  const app = await start(PLATE);
  const model = new Modelling(app);
  await app.rows(/^Rectangular pocket/).click();
  await app.button("Resize…").click();
  await model.field("Depth").fill("40");
  await expect(model.form.getByRole("alert")).toContainText("break through");
  await expect(app.button("OK")).toBeDisabled();
  await model.finish({ Depth: "12", Length: "60" });
  await app.rows(/^Through hole ⌀20/).click();
  await app.button("Remove…").click();
  await model.finish();
  await model.settled();

  await app.view.press("Shift+C");
  await app.button("Compare with the import").click();
  const changes = app.page.getByRole("region", { name: "Changes" });
  await expect(changes).toContainText("2 changes: 1 removed, 1 resized.");
  await expect(changes).toContainText("Length: 60 mm, was 64 mm");
  await expect(app.page.getByRole("region", { name: "Price" })).toContainText(/Price: −\d.*Old.*of the waste/);
  expect(await app.spotOf(CHANGE_COLOURS.resized)).toBeTruthy();
  await app.button("Swap old and new").click();
  await expect(changes).toContainText("2 changes: 1 added, 1 resized.");
});
