import { expect } from "@playwright/test";
import type { Vec2 } from "../core/geometry/vector";
import { test } from "./app";
import { Sketching } from "./sketching";

/** Clicks at places in millimetres. `outline` is a path of the sketcher that is `width` wide. */
async function clickAt(sketch: Sketching, [outline, width]: [string, number], ...places: Vec2[]) {
  for (const [x, y] of places) {
    await sketch.settled();
    const box = await sketch.overlay
      .locator(outline)
      .first()
      .evaluate((path: SVGPathElement) => path.getBBox().width);
    await sketch.click([(x * box) / width, (y * box) / width]);
  }
}

test("a sketch is tied to the part's edges, follows them, and says when one is lost", async ({ start, write }) => {
  const app = await start();
  const { keyboard } = app.page;
  const sketch = new Sketching(app);
  const click = (...places: Vec2[]) => clickAt(sketch, [".curves.part > path", 100], ...places);
  await sketch.newBlock();
  await sketch.begin("Sketch");
  await sketch.clickAt([50, 30, 30]);
  await sketch.says("Nothing drawn yet");
  await sketch.begin("Circle");
  await click([80, 40]);
  await keyboard.type("=bore = 8\n");
  await sketch.begin("Dimension");
  await click([80, 40], [100, 15], [90, 50]);
  await sketch.enter("12");
  await click([88, 40], [30, 60], [60, 50]);
  await sketch.enter("bore + 2");
  await sketch.says("Fully constrained");
  await sketch.begin("Cut");
  await sketch.finish({ Depth: "bore / 2" });
  await sketch.edit("Block", { "Length (X)": "50", "Width (Y)": "40" });
  await app.rows("Blind hole ⌀8 × 4").click();
  await expect(app.inspector).toContainText("38, 30, 30");

  await app.page.getByRole("tab", { name: "Parameters" }).click();
  await app.page.getByLabel("Value of the dimension bore").fill("10");
  await keyboard.press("Enter");
  await expect(app.rows("Blind hole ⌀10 × 5")).toBeVisible();
  await app.page.getByRole("tab", { name: "History" }).click();

  await sketch.steps("Sketch 1").getByRole("button").first().dblclick();
  await sketch.says("Fully constrained");
  await sketch.settled();
  await sketch.finish();
  const saved = (await sketch.save()).replaceAll("block1/right", "block1/gone");
  await app.drop([write("lost.facetree", saved)]);
  await expect(sketch.steps("Sketch 1")).toContainText("lost an edge of the part");
  await sketch.steps("Sketch 1").getByRole("button").first().dblclick();
  await expect(sketch.conflict).toContainText("between block1/gone and block1/top");
  await sketch.settled();
  await app.button("Delete, with the constraints").click();
  await sketch.says("1 degree of freedom");
});

test("a cover is typed, rounded, offset, mirrored and trimmed, and takes a DXF profile", async ({ start, write }) => {
  const app = await start();
  const { keyboard } = app.page;
  const sketch = new Sketching(app);
  const click = (...places: Vec2[]) => clickAt(sketch, [".curves.held > path", 80], ...places);
  async function type(text: string) {
    for (const key of text) await keyboard.press(key === "\t" ? "Tab" : key);
  }
  await app.button("New sketch").click();
  await sketch.begin("Rectangle");
  await sketch.click([0, 0]);
  await sketch.moveTo([100, 100]);
  await type("80\t50");
  await keyboard.press("Enter");
  await sketch.says("Fully constrained");
  await keyboard.press("Shift+F");
  await keyboard.type("8");
  await click([80, 50], [0, 50]);
  await keyboard.press("Shift+O");
  await click([20, 0]);
  await sketch.moveTo([100, 30]);
  await keyboard.type("4\n");
  await sketch.says("Fully constrained");
  await type("l40\t10\n20\t90\n");
  await type("c20\t4\n6\n");
  await keyboard.press("m");
  await click([40, 15], [20, 7]);
  await keyboard.press("x");
  await click([40, 28]);
  await keyboard.press("t");
  await click([21, 4], [59, 4], [20, 1], [60, 1], [40, 20]);

  const disc = "0 SECTION 2 ENTITIES 0 CIRCLE 10 40 20 48 40 1 0 SPLINE 0 ENDSEC 0 EOF".replaceAll(" ", "\n");
  await app.drop([write("disc.dxf", disc)]);
  await expect(app.page.getByRole("note")).toContainText("Left out: 1 SPLINE.");
  await sketch.settled();
  await sketch.begin("Extrude");
  await sketch.finish({ Height: "5" });
  await expect(app.rows("Through hole ⌀2 × 5")).toBeVisible();
});
