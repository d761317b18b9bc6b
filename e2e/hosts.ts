import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import {
  _electron,
  type Browser,
  type BrowserContext,
  type ElectronApplication,
  expect,
  type Page,
} from "@playwright/test";
import { electronFlags } from "../cli/electron";
import { CHROMIUM_FLAGS } from "./chromium";

export const CLI = "dist/cli/facetree.js";
const WINDOW = { width: 1280, height: 720 };

/** What a test has to do differently on the desktop and in a browser. */
export interface TestHost {
  page: Page;
  electron?: ElectronApplication;
  /** Answers the dialog that `action` opens. */
  pickFiles(paths: string[], action: () => Promise<void>): Promise<void>;
  /** The text of the file that `action` saves. */
  saved(action: () => Promise<void>): Promise<string>;
  /** From now on the background process answers nothing, as if it had a very large part. */
  stallBackground(): Promise<void>;
  /** The newest, once there are so many. */
  killBackground(count?: number): Promise<void>;
  /** Ends the app without warning, and starts it again as the same user. */
  crash(): Promise<TestHost>;
  close(): Promise<void>;
}

/** Runs `facetree open`, and waits for the address that it prints. */
export async function serve(args: string[], env = process.env) {
  const server = spawn(process.execPath, [CLI, "open", ...args], { env });
  let messages = "";
  server.stderr.on("data", (chunk) => {
    messages += chunk;
  });
  const lines = createInterface(server.stdout);
  const [url] = await Promise.race([once(lines, "line"), once(server, "close").then(() => [])]);
  if (!url) throw new Error(`facetree open ended: ${messages}`);
  return { url: String(url), messages: () => messages, stop: () => server.kill() && once(server, "exit") };
}

export async function startInBrowser(browser: Browser, file?: string): Promise<TestHost> {
  const server = await serve(["--browser", ...(file ? [file] : [])]);
  const context = await browser.newContext({ viewport: WINDOW });
  // No test can answer the browser's own save dialog. Without it, documents are downloaded.
  await context.addInitScript(() => Object.assign(window, { showSaveFilePicker: undefined }));
  return openPage(context, server);
}

async function openPage(context: BrowserContext, server: Awaited<ReturnType<typeof serve>>): Promise<TestHost> {
  const page = await context.newPage();
  // The first listener switches interception on, which a key press could otherwise overtake.
  page.on("filechooser", () => {});
  await page.goto(server.url);
  async function worker(count = 1) {
    await expect.poll(() => page.workers().length).toBe(count);
    await expect.poll(() => page.workers()[count - 1].evaluate(() => self.onmessage !== null)).toBe(true);
    return page.workers()[count - 1];
  }
  return {
    page,
    async pickFiles(paths, action) {
      const [chooser] = await Promise.all([page.waitForEvent("filechooser"), action()]);
      await chooser.setFiles(paths);
    },
    async saved(action) {
      const [download] = await Promise.all([page.waitForEvent("download"), action()]);
      return readFileSync(await download.path(), "utf8");
    },
    stallBackground: async () => (await worker()).evaluate(() => void Object.assign(self, { onmessage() {} })),
    killBackground: async (count) => (await worker(count)).evaluate(() => void setTimeout(() => self.close())),
    async crash() {
      await page.close();
      return openPage(context, server);
    },
    async close() {
      await context.close();
      await server.stop();
    },
  };
}

export async function startInElectron(
  executablePath: string,
  file?: string,
  scratch = mkdtempSync(join(tmpdir(), "facetree-e2e-")),
): Promise<TestHost> {
  let successor: TestHost | undefined;
  const flags = [...electronFlags(), ...CHROMIUM_FLAGS, `--user-data-dir=${scratch}`];
  const electron = await _electron.launch({ executablePath, args: [...flags, ".", ...(file ? [file] : [])] });
  const page = await electron.firstWindow();
  await page.setViewportSize(WINDOW);

  async function signalBackground(signal: string, count = 1) {
    const pids = () =>
      electron.evaluate(({ app }) =>
        app.getAppMetrics().flatMap(({ name, pid }) => (name === "Facetree recognizer" ? pid : [])),
      );
    await expect.poll(pids).toHaveLength(count);
    process.kill(Math.max(...(await pids())), signal);
  }
  return {
    page,
    electron,
    async pickFiles(paths, action) {
      await electron.evaluate(({ dialog }, chosen) => {
        dialog.showOpenDialog = async () => ({ canceled: false, filePaths: chosen });
      }, paths);
      await action();
    },
    async saved(action) {
      const path = join(mkdtempSync(join(scratch, "saved-")), "file.facetree");
      await electron.evaluate(({ dialog }, filePath) => {
        dialog.showSaveDialog = async () => ({ canceled: false, filePath });
      }, path);
      await action();
      await expect(() => readFileSync(path)).toPass();
      return readFileSync(path, "utf8");
    },
    stallBackground: () => signalBackground("SIGSTOP"),
    killBackground: (count) => signalBackground("SIGKILL", count),
    async crash() {
      const closed = electron.waitForEvent("close");
      process.kill(await electron.evaluate(() => process.pid), "SIGKILL");
      await closed;
      successor = await startInElectron(executablePath, undefined, scratch);
      return successor;
    },
    async close() {
      if (successor) return successor.close();
      // Unsaved work would hold the window open.
      await electron.evaluate(
        ({ BrowserWindow }) => void BrowserWindow.getAllWindows()[0]?.removeAllListeners("close"),
      );
      await electron.close();
      rmSync(scratch, { recursive: true, force: true, maxRetries: 5 });
    },
  };
}
