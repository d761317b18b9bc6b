import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { promisify } from "node:util";

const DOWNLOAD_LIMIT_MS = 10 * 60_000;
/** An Electron that fails sooner than this never showed a window. */
const START_LIMIT_MS = 5000;

function electronPackage(): string | undefined {
  try {
    return dirname(createRequire(import.meta.url).resolve("electron"));
  } catch {
    return undefined;
  }
}

/** The Electron that is already on this machine. Importing the package would start a download instead. */
export function installedElectron(): string | undefined {
  if (process.env.FACETREE_ELECTRON) return process.env.FACETREE_ELECTRON;
  const folder = electronPackage();
  if (!folder || !existsSync(join(folder, "path.txt"))) return undefined;
  const binary = join(folder, "dist", readFileSync(join(folder, "path.txt"), "utf8"));
  return existsSync(binary) ? binary : undefined;
}

async function downloadElectron(): Promise<string | undefined> {
  const folder = electronPackage();
  if (!folder) return undefined;
  console.error("Downloading Electron (first start only)…");
  const install = promisify(execFile)(process.execPath, [join(folder, "install.js")], { timeout: DOWNLOAD_LIMIT_MS });
  return install.then(installedElectron, () => undefined);
}

/** Chromium refuses to run its sandbox as root. */
export const electronFlags = (): string[] => (process.getuid?.() === 0 ? ["--no-sandbox"] : []);

/** Runs the desktop app until it is closed. Returns the reason if it cannot be started. */
export async function runElectron(appFolder: string, file?: string): Promise<string | undefined> {
  if (process.platform === "linux" && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY) {
    return "there is no display";
  }
  const binary = installedElectron() ?? (await downloadElectron());
  if (!binary) return "its binary could not be downloaded";

  // Editors built on Electron leave this set in their terminals, where it would turn the app into plain Node.
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: undefined };
  const started = Date.now();
  const app = spawn(binary, [...electronFlags(), appFolder, ...(file ? [file] : [])], { env, stdio: ["ignore", 2, 2] });
  const passOn = (signal: NodeJS.Signals) => app.kill(signal);
  process.once("SIGINT", passOn).once("SIGTERM", passOn);
  try {
    const [status, signal] = await once(app, "exit");
    if (status === 0 || app.killed) return undefined;
    if (Date.now() - started < START_LIMIT_MS) return `it ended at once (${signal ?? `status ${status}`})`;
    process.exitCode = 1;
    return undefined;
  } catch (error) {
    return `it could not be run (${(error as Error).message})`;
  } finally {
    // Ctrl+C has to stop the server that may follow.
    process.off("SIGINT", passOn).off("SIGTERM", passOn);
  }
}
