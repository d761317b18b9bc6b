import { readFileSync, rmSync } from "node:fs";
import { dirname } from "node:path";
import { expect } from "@playwright/test";
import { App, CAP, ELECTRON, HOLE, test } from "./app";
import { Modelling } from "./modelling";
import { BLOCK, PLATE } from "./parts";
import { FROZEN, lower, rescues, SPACER, whenRescued } from "./unsaved-work";

const UNSAVED = "• spacer.facetree – Facetree";

const loweredHole = (app: App) => app.rows(/hole ⌀6.8 × 12, M8/);

/** A browser's save dialog then gives a file of the page's own storage, which holds the document as it was opened. */
function offerFileToBrowser({ page }: App) {
  return page.evaluate(async (text) => {
    const folder = await (await navigator.storage.getDirectory()).getDirectoryHandle("work", { create: true });
    const file = await folder.getFileHandle("spacer.facetree", { create: true });
    await new Blob([text]).stream().pipeTo(await file.createWritable());
    Object.assign(window, { showSaveFilePicker: async () => file });
  }, SPACER);
}

/** The next save writes half of its bytes and hangs. Returns a check for that moment. */
async function hangNextSave(app: App, path: string): Promise<() => Promise<boolean> | boolean> {
  if (!app.host.electron) {
    await offerFileToBrowser(app);
    await app.page.evaluate(() => {
      const { prototype } = FileSystemWritableFileStream;
      const { write } = prototype;
      prototype.write = async function (bytes: Uint8Array<ArrayBuffer>) {
        await write.call(this, bytes.slice(0, bytes.length / 2));
        await new Promise(() => Object.assign(window, { halfWritten: true }));
      };
    });
    return () => app.page.evaluate(() => "halfWritten" in window);
  }
  await app.host.electron.evaluate(async (_, path) => {
    const files = process.getBuiltinModule?.("fs/promises") ?? process.mainModule?.require("fs/promises");
    const handle = await files.open(path);
    Object.getPrototypeOf(handle).writeFile = async function (bytes: Uint8Array) {
      await this.write(bytes.slice(0, bytes.length / 2));
      await new Promise(() => Object.assign(globalThis, { halfWritten: this }));
    };
    await handle.close();
  }, path);
  return async () => (await app.host.electron?.evaluate(() => "halfWritten" in globalThis)) ?? false;
}

test("a background process that is killed in a rebuild, or at rest, takes no work with it", async ({
  start,
  write,
}) => {
  const app = await start(write("spacer.facetree", SPACER));
  await lower(app);
  await app.host.stallBackground();
  await app.view.press("ControlOrMeta+z");
  await expect(app.page.getByRole("progressbar", { name: "Reading the solid" })).toBeVisible();
  await app.host.killBackground();
  await expect(app.rows(/hole ⌀6.8 × 30, M8/)).toBeVisible();
  await new Modelling(app).settled();
  await app.host.killBackground();
  await app.view.press("ControlOrMeta+Shift+z");
  await expect(loweredHole(app)).toBeVisible();
  await expect(app.page).toHaveTitle(UNSAVED);
});

test("killed in the middle of a save, the old file is whole and the work comes back", { tag: "@browser" }, async ({
  start,
  write,
}) => {
  const path = write("spacer.facetree", SPACER);
  const first = await start(path);
  await lower(first);
  await whenRescued(first);
  const isHalfWritten = await hangNextSave(first, path);
  await first.button("Save").click();
  await expect.poll(isHalfWritten).toBe(true);
  await expect(first.page).toHaveTitle(UNSAVED);

  const app = new App(await first.host.crash());
  const inBrowser = () =>
    app.page.evaluate(async () => {
      const folder = await (await navigator.storage.getDirectory()).getDirectoryHandle("work");
      return (await (await folder.getFileHandle("spacer.facetree")).getFile()).text();
    });
  expect(ELECTRON ? readFileSync(path, "utf8") : await inBrowser()).toBe(SPACER);
  await app.button("Recover").click();
  await expect(loweredHole(app)).toBeVisible();
  await expect(app.page).toHaveTitle(UNSAVED);
});

test("a save to a place that cannot be written says why, and the work stays, unsaved", { tag: "@browser" }, async ({
  start,
  write,
}) => {
  const path = write("work/spacer.facetree", SPACER);
  const app = await start(path);
  await lower(app);
  // Permissions would not stop root. A folder that is gone, as on a stick that was pulled, stops everyone.
  rmSync(dirname(path), { recursive: true });
  if (!ELECTRON) {
    await offerFileToBrowser(app);
    await app.page.evaluate(async () =>
      (await navigator.storage.getDirectory()).removeEntry("work", { recursive: true }),
    );
  }
  await app.button("Save").click();
  const refusal = /spacer\.facetree: it cannot be written: its folder does not exist/;
  await expect(app.page.getByRole("alert")).toContainText(refusal);
  await expect(app.page).toHaveTitle(UNSAVED);
  await whenRescued(app);

  await app.button("Dismiss").click();
  await app.drop([BLOCK]);
  await app.page
    .getByRole("dialog", { name: "Unsaved work" })
    .getByRole("button", { name: "Save", exact: true })
    .click();
  await expect(app.page.getByRole("alert")).toContainText(refusal);
  await expect(loweredHole(app)).toBeVisible();

  await app.page.evaluate(() => Object.assign(window, { showSaveFilePicker: undefined }) && undefined);
  expect(await new Modelling(app).save()).toContain('"height": 12');
  await expect(app.page).not.toHaveTitle(/•/);
  await expect(app.page.getByRole("alert")).toBeHidden();
  await expect.poll(() => rescues(app)).toEqual([]);
});

test("unsaved work that was stored in the first format is recovered", async ({ start }) => {
  const app = await start();
  await rescues(app, FROZEN.record);
  await app.reload();
  await app.button("Recover").click();
  await expect(new Modelling(app).steps("100 × 60 × 17")).toBeVisible();
});

test("a desktop window whose page dies comes back, and offers the work", async ({ start, write }) => {
  test.skip(!ELECTRON, "a browser shows a page of its own");
  const app = await start(write("spacer.facetree", SPACER));
  await lower(app);
  await whenRescued(app);
  // Playwright gives a page up once it has crashed.
  const text = () =>
    app.host.electron?.evaluate(({ BrowserWindow }) =>
      Promise.race([
        BrowserWindow.getAllWindows()[0].webContents.executeJavaScript("document.body.innerText"),
        new Promise((resolve) => setTimeout(resolve, 1000)),
      ]),
    );
  await app.host.electron?.evaluate(({ BrowserWindow }) => {
    process.kill(BrowserWindow.getAllWindows()[0].webContents.getOSProcessId(), "SIGKILL");
  });
  await expect.poll(text).toEqual(expect.stringMatching(/spacer\.facetree.*Left unsaved.*Recover/s));
});

test("after the WebGL context is lost, the picture comes back, with what changed meanwhile", async ({ start }) => {
  const app = await start(BLOCK);
  await app.shows(BLOCK);
  await expect.poll(() => app.spotOf(HOLE)).toBeTruthy();
  const context = await app.view.evaluateHandle((canvas: HTMLCanvasElement) =>
    canvas.getContext("webgl2")?.getExtension("WEBGL_lose_context"),
  );
  const picture = async () => {
    await app.atRest();
    return app.view.evaluate((canvas: HTMLCanvasElement) => canvas.toDataURL());
  };
  const before = await picture();
  await context.evaluate((handle) => handle?.loseContext());
  await expect(app.page.getByRole("alert")).toContainText("The 3D view has stopped");
  await context.evaluate((handle) => handle?.restoreContext());
  await expect.poll(async () => (await picture()) === before).toBe(true);
  await expect(app.page.getByRole("alert")).toBeHidden();

  await context.evaluate((handle) => handle?.loseContext());
  await app.drop([PLATE]);
  await app.shows(PLATE);
  await app.view.press("s");
  await context.evaluate((handle) => handle?.restoreContext());
  await expect.poll(() => app.spotOf(CAP)).toBeTruthy();
  await app.view.press("s");
  await app.clickOn(HOLE);
  await expect(app.inspector).toContainText(/hole ⌀/i);
});

test("on the desktop, the picture outlives the graphics process, time after time", async ({ start }) => {
  test.skip(!ELECTRON, "a browser decides that for itself");
  const app = await start(BLOCK);
  await app.shows(BLOCK);
  await expect.poll(() => app.spotOf(HOLE)).toBeTruthy();
  // From the screen: after such a crash, an old Chromium cannot copy one canvas to another.
  const { x = 0, y = 0 } = (await app.spotOf(HOLE)) ?? {};
  const hole = () => app.page.screenshot({ clip: { x: x - 2, y: y - 2, width: 4, height: 4 } });
  const before = await hole();
  for (let time = 0; time < 2; time++) {
    const news = await app.view.evaluateHandle((canvas) => {
      const heard = { restored: false };
      canvas.addEventListener("webglcontextrestored", () => Object.assign(heard, { restored: true }));
      return heard;
    });
    await app.host.electron?.evaluate(({ app }) => {
      for (const { type, pid } of app.getAppMetrics()) if (type === "GPU") process.kill(pid, "SIGKILL");
    });
    await expect.poll(() => news.evaluate(({ restored }) => restored)).toBe(true);
    await expect.poll(hole).toEqual(before);
  }
});

test("the page can fetch nothing outside the app", async ({ start }) => {
  test.skip(!ELECTRON, "the server's own tests cover the browser");
  const { host } = await start();
  const paths = [
    "app/index.html",
    "app/../../package.json",
    "app/..%2F..%2Fpackage.json",
    "app/..\\electron\\main.cjs",
    `app/${process.cwd()}/package.json`,
    "other/index.html",
    "app.other/index.html",
  ];
  const statuses = await host.electron?.evaluate(
    ({ net }, paths) => Promise.all(paths.map(async (path) => (await net.fetch(`facetree://${path}`)).status)),
    paths,
  );
  expect(statuses).toEqual([200, ...paths.slice(1).map(() => 404)]);
});

test("a file that macOS hands to the running app opens, and a missing one is named", async ({ start }) => {
  test.skip(!ELECTRON, "only the desktop is handed files");
  const app = await start();
  const handOver = (path: string) =>
    app.host.electron?.evaluate(({ app }, path) => app.emit("open-file", { preventDefault() {} }, path), path);
  await handOver(`${process.cwd()}/${BLOCK}`);
  await app.shows(BLOCK);
  await handOver(`${process.cwd()}/gone.step`);
  await expect(app.page.getByRole("alert")).toContainText("gone.step: there is no such file");
});

test("an export does not replace the part that was dropped", async ({ start, write }) => {
  test.skip(!ELECTRON, "A browser's exports are downloads, which replace nothing.");
  const original = readFileSync(BLOCK, "utf8");
  const path = write("block.step", original);
  const app = await start();
  await app.drop([path]);
  await app.shows(path);
  await app.host.electron?.evaluate(({ dialog }, filePath) => {
    dialog.showSaveDialog = async () => ({ canceled: false, filePath });
  }, path);
  await app.button("Export").click();
  await app.page.getByRole("menuitem", { name: /TEC-REP/ }).click();
  await expect(app.page.getByRole("alert")).toContainText("block.step: it is an input");
  expect(readFileSync(path, "utf8")).toBe(original);
});
