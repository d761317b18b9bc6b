import { mkdirSync, writeFileSync } from "node:fs";
import { basename, dirname, resolve } from "node:path";
import { type Browser, test as base, expect, type Page } from "@playwright/test";
import { installedElectron } from "../cli/electron";
import { familyColour } from "../renderer/state/families";
import { canvasTheme } from "../renderer/ui/theme";
import { atRest } from "./at-rest";
import { launchChromium } from "./chromium";
import { startInBrowser, startInElectron, type TestHost } from "./hosts";
import { findColour } from "./pixels";

export const ELECTRON = installedElectron();
export const HOLE = familyColour("HOLE", []);
export const { selection: SELECTED, cap: CAP } = canvasTheme(false);

/** The app as a user meets it. */
export class App {
  readonly page: Page;

  constructor(readonly host: TestHost) {
    this.page = host.page;
  }

  get status() {
    return this.page.getByRole("status");
  }

  get inspector() {
    return this.page.getByRole("region", { name: "Inspector" });
  }

  get view() {
    return this.page.getByLabel("3D view");
  }

  rows(name?: string | RegExp) {
    return this.page.getByRole("tree", { name: "Features" }).getByRole("treeitem", { name });
  }

  button(name: string | RegExp) {
    return this.page.getByRole("button", { name, exact: true });
  }

  /** The same drag and drop that the system would deliver. */
  async drop(paths: string[], link?: string) {
    await this.status.waitFor();
    const session = await this.page.context().newCDPSession(this.page);
    const items = link ? [{ mimeType: "text/uri-list", data: link }] : [];
    const data = { items, files: paths.map((path) => resolve(path)), dragOperationsMask: 1 };
    for (const type of ["dragEnter", "dragOver", "drop"] as const) {
      await session.send("Input.dispatchDragEvent", { type, x: 640, y: 400, data });
    }
    await session.detach();
  }

  async reload() {
    const { electron } = this.host;
    await (electron?.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].reload()) ?? this.page.reload());
  }

  async shows(path: string) {
    await expect(this.status).toContainText(`Ready · ${basename(path)}`);
  }

  atRest() {
    return atRest(this.page);
  }

  /** Where the 3D view shows most of a colour, once it has come to rest. */
  async spotOf(colour: string, tolerance = 0.02) {
    await this.atRest();
    return this.view.evaluate(findColour, { colour, tolerance });
  }

  async moveTo(colour: string, tolerance?: number) {
    await expect.poll(() => this.spotOf(colour, tolerance)).toBeTruthy();
    const { x, y } = (await this.spotOf(colour, tolerance)) ?? { x: 0, y: 0 };
    await this.page.mouse.move(x, y);
  }

  async clickOn(colour: string, tolerance?: number) {
    await this.moveTo(colour, tolerance);
    await this.page.mouse.down();
    await this.page.mouse.up();
  }
}

interface Fixtures {
  /** Starts the app, with a file named on its command line if one is given. */
  start(file?: string): Promise<App>;
  /** Writes a scratch file, and returns its path. */
  write(name: string, content: string | Uint8Array): string;
}

export const test = base.extend<Fixtures, { chromium: Browser | undefined }>({
  chromium: [
    async ({ playwright: _ }, use) => {
      const browser = ELECTRON ? undefined : await launchChromium();
      await use(browser);
      await browser?.close();
    },
    { scope: "worker" },
  ],
  async start({ chromium }, use) {
    const hosts: TestHost[] = [];
    const faults: string[] = [];
    await use(async (file) => {
      const host = await (chromium ? startInBrowser(chromium, file) : startInElectron(ELECTRON ?? "", file));
      hosts.push(host);
      host.page.on("pageerror", (error) => faults.push(String(error.stack)));
      host.page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
      await host.page.getByRole("status").waitFor();
      return new App(host);
    });
    for (const host of hosts) await host.close();
    expect(faults).toEqual([]);
  },
  async write({ playwright: _ }, use, { outputDir }) {
    await use((name, content) => {
      const path = resolve(outputDir, name);
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(path, content);
      return path;
    });
  },
});
