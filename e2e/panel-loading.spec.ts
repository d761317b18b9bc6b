import { expect } from "@playwright/test";
import { ELECTRON, test } from "./app";
import { Sketching } from "./sketching";

const FLANGE = "samples/flange.facetree";

test.skip(Boolean(ELECTRON), "the desktop's own protocol cannot be intercepted");

test("the page is busy until the sketcher has loaded and its camera has arrived", { tag: "@browser" }, async ({
  start,
}) => {
  const app = await start();
  const { page } = app;
  const sketch = new Sketching(app);
  let release = () => {};
  const released = new Promise<void>((resolve) => {
    release = resolve;
  });
  await page.route("**/editor-*.js", (route) => released.then(() => route.continue()));
  await app.button("New sketch").click();
  await expect(app.status).toContainText("Ready");
  await expect(app.view).toHaveAttribute("aria-busy", "false");
  expect(await page.locator("[aria-busy=true]").count()).toBeGreaterThan(0);

  const seenAtRest = await page.evaluateHandle(() => {
    const sights = new Set<string>();
    function look() {
      if (document.querySelector("[aria-busy=true]")) return;
      sights.add(JSON.stringify(document.querySelector(".sketcher .origin")?.getBoundingClientRect()));
    }
    // After the microtasks that the change has queued: no frame or click can come between those.
    const changes = new MutationObserver(() => queueMicrotask(look));
    changes.observe(document.body, { subtree: true, childList: true, attributes: true });
    return sights;
  });
  release();
  await sketch.says("Nothing drawn yet");
  await sketch.settled();
  expect(await seenAtRest.evaluate((sights) => [...sights])).toEqual([expect.stringContaining("left")]);
});

test("a panel that cannot be loaded says so, and the work can still be saved", { tag: "@browser" }, async ({
  start,
}) => {
  const app = await start(FLANGE);
  const model = new Sketching(app);
  await model.settled();
  await app.view.press("u");
  await model.settled();
  app.page.removeAllListeners("console");
  await app.page.route("**/{PlanPanel,GeneratorScreen}-*.js", (route) => route.abort());
  for (const open of [() => app.button("Plan").click(), () => app.view.press("Shift+G")]) {
    await open();
    await expect(app.page.getByRole("alert")).toContainText("A panel could not be shown");
    await app.button("Dismiss").click();
  }
  await app.button(/^Back/).click();
  expect(await model.save()).toContain('"units": "in"');
});
