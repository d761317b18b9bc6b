import { expect } from "@playwright/test";
import { type App, test } from "./app";
import { BLOCK, BLOCK_HOLE, PLATE } from "./parts";

async function pictureOf(app: App) {
  await app.atRest();
  return app.view.evaluate((canvas: HTMLCanvasElement) => canvas.toDataURL());
}

test("a part shows its mass, a feature its volume, and the status bar what is left", async ({ start, write }) => {
  const app = await start(BLOCK);
  await app.shows(BLOCK);
  await expect(app.status).toContainText(/1 feature · 100% of the waste explained$/);

  // Preferences as the first release stored them.
  const stored = { state: { perspective: false, edges: false, dimensions: true }, version: 1 };
  await app.page.evaluate((text) => localStorage.setItem("facetree-preferences", text), JSON.stringify(stored));
  await app.reload();
  await app.drop([BLOCK]);
  await expect(app.inspector).toContainText(/Milled.*47\.4 cm³.*128 g/);
  await app.inspector.getByLabel("Material for the mass").selectOption({ label: "Mild steel" });
  await expect(app.inspector).toContainText("372 g");
  const kept = await app.page.evaluate(() => JSON.parse(localStorage.getItem("facetree-preferences") ?? "").state);
  expect(kept).toMatchObject({ edges: false, volumes: true, material: "mild-steel" });

  await app.rows(BLOCK_HOLE).click();
  await expect(app.inspector).toContainText("Checked against the part");
  const withVolume = await pictureOf(app);
  await app.page.keyboard.press("v");
  await expect.poll(async () => (await pictureOf(app)) === withVolume).toBe(false);

  await app.drop([PLATE]);
  await app.shows(PLATE);
  const like = app.rows(/, 2 places$/).first();
  await expect(like).toHaveAttribute("aria-expanded", "false");
  await like.click();
  await expect(app.inspector).toContainText("2 places");
  await app.inspector
    .getByRole("button", { name: /^F\d+ / })
    .last()
    .click();
  await expect(like).toHaveAttribute("aria-expanded", "true");

  await app.drop([write("holes-only.gg", '(make-gg :include "holes")')]);
  await app.button(/^\d\d?% of the waste explained · \d+ faces unexplained$/).click();
  await expect(app.rows(/^Unexplained/)).toHaveAttribute("aria-selected", "true");
  await expect(app.inspector).toContainText("drawn in red");
});
