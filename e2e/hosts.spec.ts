import { spawnSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { expect } from "@playwright/test";
import { ELECTRON, test } from "./app";
import { CLI, serve } from "./hosts";
import { BLOCK, BLOCK_HOLE } from "./parts";

/** Another site, on loopback, that notes what is asked of it. */
async function otherSite() {
  const visits: (string | undefined)[] = [];
  const server = createServer((request, response) => response.end(String(visits.push(request.url))));
  await once(server.listen(0, "127.0.0.1").unref(), "listening");
  const { port } = server.address() as AddressInfo;
  return { port, url: `http://127.0.0.1:${port}/`, visits };
}

test("nothing leads the window away from the app", async ({ start, write }) => {
  const app = await start(BLOCK);
  await app.shows(BLOCK);
  const [home, site] = [app.page.url(), await otherSite()];
  await app.drop([], site.url);
  await app.drop([write("page.html", "<!doctype html><h1>Elsewhere</h1>")]);
  await expect(app.page.getByRole("alert")).toContainText("page.html");
  const { electron } = app.host;
  if (electron) {
    expect(await app.page.evaluate((url) => window.open(url), site.url)).toBeNull();
    const refused = await electron.evaluate(({ BrowserWindow }, url) => {
      const [{ webContents }] = BrowserWindow.getAllWindows();
      webContents.executeJavaScript(`location.href = ${JSON.stringify(url)}`);
      return new Promise((resolve) => webContents.once("will-navigate", (event) => resolve(event.defaultPrevented)));
    }, site.url);
    expect(refused).toBe(true);
  }
  expect(await app.page.evaluate(() => [location.href, document.title])).toEqual([home, "typed-block.tec – Facetree"]);
  expect([site.visits, app.page.context().pages().length]).toEqual([[], 1]);
});

test("the page has no Node, and a policy without eval", { tag: "@quick" }, async ({ start }) => {
  const { page } = await start();
  expect(await page.evaluate(() => ["require", "process"].filter((name) => name in window))).toEqual([]);
  const policy = await page.evaluate(async () => (await fetch(location.href)).headers.get("Content-Security-Policy"));
  expect(policy).toMatch(/^default-src 'none'(?!.*unsafe)/);
});

test("the native menu runs commands, and shows their state", async ({ start }) => {
  test.skip(!ELECTRON, "only the desktop has one");
  const app = await start(BLOCK);
  await expect(app.rows(BLOCK_HOLE)).toBeVisible();
  const state = () =>
    app.host.electron?.evaluate(({ Menu }) => {
      const item = Menu.getApplicationMenu()?.getMenuItemById("xray");
      return [item?.enabled, item?.checked];
    });
  await expect.poll(state).toEqual([true, false]);
  await app.host.electron?.evaluate(({ Menu }) => Menu.getApplicationMenu()?.getMenuItemById("xray")?.click());
  await expect(app.button("X-ray")).toHaveAttribute("aria-pressed", "true");
  await expect.poll(state).toEqual([true, true]);
});

test("without Electron, `open` says so and serves the app and the file", { tag: "@no-window" }, async () => {
  const server = await serve([BLOCK], { ...process.env, DISPLAY: ":0", FACETREE_ELECTRON: "no-such-electron" });
  try {
    await expect.poll(server.messages).toContain("Electron is not available");
    expect(await (await fetch(server.url)).text()).toContain("<title>Facetree</title>");
    expect(await (await fetch(`${server.url}named-file`)).text()).toBe(readFileSync(BLOCK, "utf8"));
  } finally {
    await server.stop();
  }
});

test("`open` refuses a missing file, and a port that is in use", { tag: "@no-window" }, async () => {
  const open = (...args: string[]) =>
    spawnSync(process.execPath, [CLI, "open", "--browser", ...args], { encoding: "utf8" });
  expect(open("missing.step")).toMatchObject({
    status: 1,
    stdout: "",
    stderr: expect.stringContaining("missing.step"),
  });
  const { port } = await otherSite();
  expect(open("--port", String(port))).toMatchObject({ status: 1, stderr: expect.stringContaining("in use") });
});
