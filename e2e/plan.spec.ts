import { expect } from "@playwright/test";
import { SELECTED, test } from "./app";
import { BLOCK, BLOCK_HOLE } from "./parts";

const SHOP = `(shop :version 1 :name "<b>Ours</b>")
(finding any-hole :for HOLE :title "A hole" :message "We charge for these.")`;

test("a part is planned, shown, planned again with other metal, tools and rules, and exported", {
  tag: "@quick",
}, async ({ start, write }) => {
  const app = await start(BLOCK);
  const { page, host } = app;
  await app.shows(BLOCK);
  await app.button("Plan").click();
  const panel = page.getByRole("region", { name: "Process plan" });
  const row = (name: RegExp) => panel.getByRole("button", { name });
  const choose = async (menu: string, item: string) => {
    await app.button(menu).click();
    await page.getByRole("menuitem", { name: item }).click();
  };

  await row(/^Setup 1: Mill, from \+Z/).click();
  await expect(page.getByRole("img", { name: "Tool direction: Mill, from +Z" })).toBeVisible();
  await page.keyboard.press("ArrowDown");
  await expect(row(/^Face the block/)).toHaveAttribute("aria-pressed", "true");
  await row(/^Mill the bore/).click();
  await expect(app.inspector).toContainText("End mill ⌀6");
  await expect.poll(() => app.spotOf(SELECTED, 0.1)).toBeTruthy();

  const slider = panel.getByRole("slider", { name: "Step of the plan" });
  await slider.fill("0");
  await expect(slider).toHaveAttribute("aria-valuetext", "The blank");
  await slider.press("ArrowRight");
  await expect(page.getByRole("img", { name: /^Tool direction: Face mill/ })).toBeVisible();
  await expect(row(/^Face the block/)).toHaveAttribute("aria-pressed", "true");

  await app.button(/^Show inches/).click();
  await expect(panel).toContainText(/in\/min.*Blind hole ⌀0\.315″ × 0\.4724″/s);
  await app.button(/^Show inches/).click();
  await panel.getByLabel("Material").selectOption("stainless");
  await expect(row(/^Mill the bore/)).toContainText("3395");

  await row(/^Quote$/).click();
  await expect(panel.getByRole("region", { name: "Quote" })).toContainText(/EUR each.*Not covered/s);
  await row(/^Operations$/).click();

  await app.button("Tools…").click();
  await page.getByRole("button", { name: "Add a tool" }).click();
  await page.getByLabel("Diameter of end-mill 1", { exact: true }).fill("6,35");
  await expect(app.button("Apply")).toBeDisabled();
  await page.getByLabel("Reach of end-mill 1", { exact: true }).fill("19");
  await page.getByLabel("Flutes of end-mill 1", { exact: true }).fill("3");
  await app.button("Apply").click();
  await expect(row(/^Mill the bore/)).toContainText("End mill ⌀6.35");
  expect(await host.saved(() => choose("Shop", "Save the shop file…"))).toContain("(6.35 19 3)");

  await host.pickFiles([write("bad.shop", `${SHOP}\n(machine mill :rpm 0)`)], () =>
    choose("Shop", "Load a shop file…"),
  );
  await expect(page.getByRole("alert")).toContainText("bad.shop:3:20");
  await expect(row(/^Mill the bore/)).toContainText("End mill ⌀6.35");

  await app.drop([write("ours.shop", SHOP)]);
  await row(/^Findings 1/).click();
  await row(/A hole/).click();
  await expect(app.rows(BLOCK_HOLE)).toHaveAttribute("aria-selected", "true");

  const sheet = await host.saved(() => choose("Export the plan", "Export the setup sheet as HTML…"));
  expect(sheet.match(/<img src="data:image\/png;base64,[^"]{5000,}"/g)).toHaveLength(2);
  expect(sheet).toContain("&#60;b&#62;Ours");
  expect(await host.saved(() => choose("Export the plan", "Export the hole table as CSV…"))).toContain(BLOCK_HOLE);
});
