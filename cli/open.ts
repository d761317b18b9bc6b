import { spawn } from "node:child_process";
import { access, constants, stat } from "node:fs/promises";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { InputError } from "../core/input/errors";
import { checkFileSize } from "../core/input/limits";
import { hasDisplay, runElectron } from "./electron";
import { serveApp } from "./server";

export interface OpenOptions {
  browser?: boolean;
  port?: number;
}

/** This module is built into dist/cli. */
const PACKAGE = fileURLToPath(new URL("../..", import.meta.url));

/** A browser keeps a page's storage, and so the user's grammars, by its port. Any other serves if this one is taken. */
const USUAL_PORT = 31_992;

const OPENERS: Record<string, string[]> = { darwin: ["open"], win32: ["rundll32", "url.dll,FileProtocolHandler"] };

async function checkReadable(file: string): Promise<void> {
  const found = await access(file, constants.R_OK).then(
    () => stat(file),
    ({ code }) => {
      throw new InputError("unreadable", { file }, code === "ENOENT" ? "there is no such file" : "it cannot be read");
    },
  );
  if (!found.isFile()) throw new InputError("unreadable", { file }, "this is not a file");
  checkFileSize(file, found.size);
}

async function serve(file: string | undefined, port: number | undefined): Promise<string> {
  const on = (port?: number) => serveApp({ folder: join(PACKAGE, "dist/renderer"), file, port });
  const { url } = await (port === undefined ? on(USUAL_PORT).catch(() => on()) : on(port)).catch((error) => {
    if (error.syscall !== "listen") throw error;
    const reason = error.code === "EADDRINUSE" ? "it is in use" : "it may not be used";
    throw new InputError("port", { file: `port ${port}` }, `${reason}; name another, or leave out --port`);
  });
  console.error("Open this address in a browser. Ctrl+C stops the server.");
  console.log(url);
  return url;
}

/** If this fails, the address has been printed anyway. */
function showInBrowser(url: string): void {
  const [command, ...args] = OPENERS[process.platform] ?? ["xdg-open"];
  spawn(command, [...args, url], { stdio: "ignore", detached: true })
    .on("error", () => undefined)
    .unref();
}

export async function openApp(file: string | undefined, { browser, port }: OpenOptions): Promise<void> {
  if (file !== undefined) await checkReadable(file);
  const path = file && resolve(file);
  if (!browser) {
    const obstacle = await runElectron(PACKAGE, path);
    if (!obstacle) return;
    console.error(`Electron is not available: ${obstacle}.\nServing the same interface on this computer instead.`);
  }
  const url = await serve(path, port);
  // A person who asked for a window still gets one.
  if (!browser && process.stdout.isTTY && hasDisplay()) showInBrowser(url);
}
