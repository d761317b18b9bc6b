import { expect } from "@playwright/test";
import type { Core } from "cytoscape";
import { type App, CAP, HOLE, SELECTED, test } from "./app";
import { BLOCK, BLOCK_HOLE, PLATE } from "./parts";

/** The drawn nodes, read from Cytoscape's own record on its container. */
function graphNodes(app: App) {
  return app.page.getByRole("img", { name: "Face graph" }).evaluate((container) => {
    const { x, y } = container.getBoundingClientRect();
    const nodes = (container as { _cyreg?: { cy: Core } })._cyreg?.cy.nodes().toArray() ?? [];
    return nodes.map((node) => ({
      face: Number(node.id()),
      marks: node.classes(),
      x: x + node.renderedPosition().x,
      y: y + node.renderedPosition().y,
    }));
  });
}

test("the 3D view, the tree and the face graph light up together", async ({ start }) => {
  const app = await start(BLOCK);
  await app.shows(BLOCK);
  await app.button("Face graph").click();
  await expect.poll(() => graphNodes(app)).toHaveLength(8);
  const row = app.rows(BLOCK_HOLE);
  const marked = (mark: string) => async () =>
    (await graphNodes(app)).filter(({ marks }) => marks.includes(mark)).map(({ face }) => face);
  const ways = {
    view: () => app.moveTo(HOLE),
    tree: () => row.hover(),
    async graph() {
      const { x, y } = (await graphNodes(app))[6];
      await app.page.mouse.move(x, y, { steps: 2 });
    },
  };

  for (const [name, pointAtHole] of Object.entries(ways)) {
    await test.step(`from the ${name}`, async () => {
      await pointAtHole();
      await expect(row).toHaveAttribute("data-hovered", "true");
      await expect.poll(marked("hovered")).toEqual([7, 8]);
      await expect.poll(() => app.spotOf(HOLE)).toBeUndefined();
      await app.page.mouse.down();
      await app.page.mouse.up();
      await expect(row).toHaveAttribute("aria-selected", "true");
      await expect.poll(marked("selected")).toEqual([7, 8]);
      await expect.poll(() => app.spotOf(SELECTED)).toBeTruthy();
      await app.status.hover();
      await app.page.keyboard.press("Escape");
      await expect.poll(marked("selected")).toEqual([]);
      await expect(row).toHaveAttribute("data-hovered", "false");
    });
  }
});

test("the camera follows the keys, the view cube and the mouse, and rests in between", async ({ start }) => {
  const app = await start(BLOCK);
  await app.shows(BLOCK);
  const sides = app.page.getByLabel("View cube").locator(".side text");
  await app.page.keyboard.press("6");
  await expect(sides).toHaveText(["Bottom"]);
  expect(await app.spotOf(HOLE)).toBeUndefined();
  await app.button("Home view").click();
  await expect(sides).toHaveCount(3);
  await sides.filter({ hasText: "Top" }).click();
  await expect(sides).toHaveText(["Top"]);

  const before = await app.spotOf(HOLE);
  await app.moveTo(HOLE);
  await app.page.mouse.wheel(0, -300);
  await app.status.hover();
  await expect.poll(async () => (await app.spotOf(HOLE))?.side).toBeGreaterThan((before?.side ?? 0) * 1.3);
  const after = await app.spotOf(HOLE);
  expect(Math.hypot((after?.x ?? 0) - (before?.x ?? 0), (after?.y ?? 0) - (before?.y ?? 0))).toBeLessThan(8);

  await app.moveTo(HOLE);
  await app.page.mouse.down();
  await app.page.mouse.move(500, 300, { steps: 3 });
  await app.page.mouse.up();
  await expect(sides).toHaveCount(3);
  await expect(app.page.getByRole("treeitem", { selected: true })).toHaveCount(0);

  await app.status.hover();
  await app.atRest();
  const drawsAtRest = await app.page.evaluate(async () => {
    let draws = 0;
    WebGL2RenderingContext.prototype.drawElements = () => void draws++;
    for (let frame = 0; frame < 10; frame++) await new Promise(requestAnimationFrame);
    return draws;
  });
  expect(drawsAtRest).toBe(0);
});

test("a section is capped, x-ray reaches hidden features, and features can be hidden and filtered", async ({
  start,
}) => {
  const app = await start(BLOCK);
  await app.shows(BLOCK);
  const { keyboard } = app.page;
  await app.rows(BLOCK_HOLE).click();
  await keyboard.press("s");
  await expect(app.page.getByLabel("Position of the plane")).toHaveValue("15");
  await keyboard.press("1");
  await app.clickOn(CAP);
  await expect(app.page.getByRole("treeitem", { selected: true })).toHaveCount(0);
  await app.moveTo(HOLE);
  const inBore = await app.status.hover().then(() => app.spotOf(HOLE));

  await keyboard.press("s");
  await expect.poll(() => app.spotOf(HOLE)).toBeUndefined();
  await keyboard.press("x");
  await app.page.mouse.click(inBore?.x ?? 0, inBore?.y ?? 0);
  await expect(app.inspector).toContainText(BLOCK_HOLE);

  for (const key of ["x", "0", "h", "Escape"]) await keyboard.press(key);
  await app.status.hover();
  await expect.poll(() => app.spotOf(HOLE)).toBeUndefined();
  await app.button("Show all").click();
  await expect.poll(() => app.spotOf(HOLE)).toBeTruthy();
  await app.button("Hole 1").click();
  await app.status.hover();
  await expect(app.rows()).toHaveText([/Stock/]);
  await expect.poll(() => app.spotOf(HOLE)).toBeUndefined();
});

test("patterns are folded, and open by the keyboard or for a member clicked in 3D", async ({ start }) => {
  const app = await start(PLATE);
  const pattern = app.rows(/pattern/i).first();
  const selected = app.page.getByRole("treeitem", { selected: true });
  await expect(pattern).toHaveAttribute("aria-expanded", "false");
  await pattern.click();
  await app.page.keyboard.press("ArrowRight");
  await app.page.keyboard.press("ArrowDown");
  await expect(selected).toContainText(/^\w+ hole/);
  await app.page.keyboard.press("ArrowLeft");
  await app.page.keyboard.press("ArrowLeft");
  await expect(pattern).toHaveAttribute("aria-expanded", "false");
  await app.status.hover();
  await app.clickOn(SELECTED);
  await expect(pattern).toHaveAttribute("aria-expanded", "true");
  await expect(selected).toContainText(/^\w+ hole/);
});

test("preferences stored by version 1 are taken up", async ({ start }) => {
  const app = await start();
  const stored = '{"state":{"perspective":true,"edges":true,"dimensions":true,"theme":"dark"},"version":1}';
  await app.page.evaluate((text) => localStorage.setItem("facetree-preferences", text), stored);
  await app.page.reload();
  await expect(app.button("Perspective")).toHaveAttribute("aria-pressed", "true");
  await expect(app.page.locator("html")).toHaveCSS("color-scheme", "dark");
});
