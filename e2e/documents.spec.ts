import { readFileSync } from "node:fs";
import { expect } from "@playwright/test";
import { App, ELECTRON, test } from "./app";
import { Modelling } from "./modelling";
import { BLOCK } from "./parts";
import { lower, SPACER, whenRescued } from "./unsaved-work";

test("unsaved work is asked about, and a damaged or newer document is refused untouched", async ({ start, write }) => {
  const app = await start(write("spacer.facetree", SPACER));
  const model = new Modelling(app);
  const question = app.page.getByRole("dialog", { name: "Unsaved work" });
  await model.edit("Block", { "Height (Z)": "12" });
  await expect(app.page).toHaveTitle("• spacer.facetree – Facetree");
  for (const [name, text, cause] of [
    ["cut.facetree", SPACER.slice(0, 60), /cut\.facetree.*damaged/],
    ["new.facetree", SPACER.replace("document/1", "document/9"), /new\.facetree.*newer Facetree/],
  ] as const) {
    const path = write(name, text);
    await app.drop([path]);
    await expect(app.page.getByRole("alert")).toContainText(cause);
    expect(readFileSync(path, "utf8")).toBe(text);
  }
  await app.drop([BLOCK]);
  await question.getByRole("button", { name: "Cancel" }).click();
  await expect(model.steps("100 × 60 × 12")).toBeVisible();
  await app.drop([BLOCK]);
  await question.getByRole("button", { name: "Don’t save" }).click();
  await app.shows(BLOCK);
  await expect(model.steps()).toHaveCount(0);
});

test("work is recovered after a crash, and what was saved is a recent file", async ({ start, write }) => {
  const first = await start(write("spacer.facetree", SPACER));
  await lower(first);
  await whenRescued(first);
  const app = new App(await first.host.crash());
  const model = new Modelling(app);
  await app.button("Recover").click();
  await expect(app.rows(/hole ⌀6.8 × 12, M8/)).toBeVisible();
  expect(await model.save()).toContain('"height": 12');
  await expect(app.page).not.toHaveTitle(/•/);
  await app.button("Close the part").click();
  await app.page.getByRole("region", { name: "Recent files" }).getByRole("button").first().click();
  await expect(model.steps("100 × 60 × 12")).toBeVisible();
  await expect(app.button("Recover")).toBeHidden();
});

test("on the desktop, Save replaces the opened file, and closing the window asks first", async ({ start, write }) => {
  test.skip(!ELECTRON, "a page can do neither");
  const path = write("spacer.facetree", SPACER);
  const app = await start(path);
  await lower(app);
  await app.host.electron?.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].close());
  await app.page.getByRole("dialog").getByRole("button", { name: "Cancel" }).click();
  await app.page.keyboard.press("ControlOrMeta+s");
  await expect.poll(() => readFileSync(path, "utf8")).toContain('"height": 12');
});

test("a browser that can write files asks once where, and then saves in place", { tag: "@browser" }, async ({
  start,
  write,
}) => {
  test.skip(Boolean(ELECTRON), "the desktop has its own dialogs");
  const app = await start(write("spacer.facetree", SPACER));
  const model = new Modelling(app);
  const file = await app.page.evaluateHandle(async () => {
    const handle = await (await navigator.storage.getDirectory()).getFileHandle("mine.facetree", { create: true });
    const answers = [handle];
    Object.assign(window, { showSaveFilePicker: async () => answers.pop() });
    return handle;
  });
  for (const height of ["12", "14"]) {
    await model.edit("Block", { "Height (Z)": height });
    await app.button("Save").click();
    await expect(app.page).toHaveTitle("mine.facetree – Facetree");
    expect(await file.evaluate(async (handle) => (await handle.getFile()).text())).toContain(`"height": ${height}`);
  }
});

test("a sample opens with its history, and is exported as STEP, STL and TEC-REP", async ({ start, write }) => {
  const app = await start();
  await app.button("U-guide").click();
  await app.shows("u-guide.facetree");
  await expect(new Modelling(app).steps("Front flange")).toBeVisible();
  const counts = (await app.status.innerText()).replace(/^.*\.facetree/, "");
  const exported = (name: RegExp) =>
    app.host.saved(async () => {
      await app.button("Export").click();
      await app.page.getByRole("menuitem", { name }).click();
    });
  expect((await exported(/STL/)).length).toBeGreaterThan(10_000);
  for (const path of [write("u.step", await exported(/STEP/)), write("u.tec", await exported(/TEC-REP/))]) {
    await app.drop([path]);
    await app.shows(path);
    await expect(app.status).toContainText(counts);
  }
});
