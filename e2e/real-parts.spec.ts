import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect } from "@playwright/test";
import { PART_FILE_NAME } from "../core/input/file-kind";
import { HOLE, test } from "./app";

const folder = process.env.FACETREE_PARTS ?? "";

test("every part in the folder opens, with its holes highlighted and clickable", async ({ start }) => {
  test.skip(!folder, "FACETREE_PARTS names no folder");
  const names = readdirSync(folder).filter((name) => PART_FILE_NAME.test(name));
  test.setTimeout(names.length * 90_000);
  const app = await start();
  let partsWithHoles = 0;

  for (const name of names) {
    await test.step(name, async () => {
      await app.drop([join(folder, name)]);
      await app.shows(name);
      await expect(app.rows().first()).toBeVisible();
      const isolateHoles = app.button("Isolate: Hole");
      if ((await isolateHoles.count()) === 0) return;
      partsWithHoles++;
      // Holes that are turned away, or filled by bolts, are seen through the faded rest, which pales their colour.
      const covered = !(await app.spotOf(HOLE));
      if (covered) await isolateHoles.press("Enter").then(() => isolateHoles.blur());
      await app.clickOn(HOLE, covered ? 0.14 : undefined);
      await expect(app.inspector).toContainText(/hole.*Diameter/is);
      await expect(app.rows(/hole/i).and(app.page.locator("[aria-selected=true]"))).toBeInViewport();
    });
  }
  expect(partsWithHoles).toBeGreaterThan(0);
});
