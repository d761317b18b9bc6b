import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { access, constants } from "node:fs/promises";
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

/** Electron's installer goes through a proxy only when it is told to. The one that npm is set to counts too. */
export function installerEnv(env: NodeJS.ProcessEnv): NodeJS.ProcessEnv {
  if (env.HTTPS_PROXY || env.https_proxy || env.HTTP_PROXY || env.http_proxy)
    return { ...env, ELECTRON_GET_USE_PROXY: "1" };
  const proxy = env.npm_config_https_proxy || env.npm_config_proxy;
  return proxy && URL.canParse(proxy) ? installerEnv({ ...env, HTTP_PROXY: proxy }) : env;
}

/** Returns the reason if it fails. */
async function downloadElectron(): Promise<string | undefined> {
  const folder = electronPackage();
  if (!folder) return "the package `electron` is not installed";
  const installer = join(folder, "install.js");
  try {
    await access(folder, constants.W_OK);
  } catch {
    return `its binary belongs in a folder that you may not write to. Run \`node "${installer}"\` once as administrator`;
  }
  console.error("Downloading Electron for the desktop window (first start only; --browser does without it)…");
  try {
    await promisify(execFile)(process.execPath, [installer], {
      timeout: DOWNLOAD_LIMIT_MS,
      env: installerEnv(process.env),
    });
    return undefined;
  } catch (error) {
    const [, cause = "no answer"] = /^\w*Error[^:\n]*: (.+)/m.exec((error as { stderr?: string }).stderr ?? "") ?? [];
    return `its binary could not be downloaded (${cause}). The next start tries again`;
  }
}

/** Chromium refuses to run its sandbox as root. */
export const electronFlags = (): string[] => (process.getuid?.() === 0 ? ["--no-sandbox"] : []);

export const hasDisplay = (): boolean =>
  process.platform !== "linux" || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);

/** Runs the desktop app until it is closed. Returns the reason if it cannot be started. */
export async function runElectron(appFolder: string, file?: string): Promise<string | undefined> {
  if (!hasDisplay()) return "there is no display";
  const obstacle = installedElectron() ? undefined : await downloadElectron();
  const binary = installedElectron();
  if (!binary) return obstacle ?? "its binary is missing";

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
