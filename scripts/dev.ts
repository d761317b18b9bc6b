// npm run dev [-- --browser]
// Serves the interface from its sources, and shows it in Electron if one is installed.
import { type ChildProcess, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { relative, resolve } from "node:path";
import { parseArgs } from "node:util";
import { createServer, type Plugin } from "vite";
import { electronFlags, hasDisplay, installedElectron } from "../cli/electron";

/** What Electron's main and background processes are made from. The page reloads itself for the rest. */
const DESKTOP_FOLDERS = ["core", "electron", "node", "assets/grammars"];
const SETTLE_MS = 200;

/** Answers what `facetree open --browser` would, beside the interface's own files. */
const browserHost: Plugin = {
  name: "browser-host",
  configureServer({ middlewares }) {
    const kernel = createRequire(import.meta.url).resolve("replicad-opencascadejs/wasm");
    middlewares.use("/named-file", (_, response) => response.writeHead(204).end());
    middlewares.use("/kernel.wasm", (_, response) =>
      response.writeHead(200, { "Content-Type": "application/wasm" }).end(readFileSync(kernel)),
    );
  },
};

const { values } = parseArgs({ options: { browser: { type: "boolean" } } });
const server = await createServer({
  plugins: [browserHost],
  server: { host: "127.0.0.1" },
  // A package that is found only when a worker starts would reload the page in the middle of the work.
  optimizeDeps: { entries: ["index.html", "**/worker.ts"], exclude: ["replicad-opencascadejs"] },
});
await server.listen();
const page = server.resolvedUrls?.local[0];
console.log(page);

let running: ChildProcess | undefined;

async function restart(binary: string): Promise<void> {
  // A build that fails has said why, and the app stays as it is until the next change.
  if (spawnSync(process.execPath, ["scripts/build.js", "electron"], { stdio: "inherit" }).status !== 0) return;
  if (running) {
    // Asked politely, it would stay to ask about unsaved work. The new window offers to recover that.
    running.removeAllListeners("exit").kill("SIGKILL");
    await once(running, "exit");
  }
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: undefined, FACETREE_DEV_PAGE: page };
  running = spawn(binary, [...electronFlags(), "."], { env, stdio: "inherit" }).on("exit", () => process.exit());
}

const electron = !values.browser && hasDisplay() && installedElectron();
if (electron) {
  let restarts = restart(electron);
  let timer: NodeJS.Timeout | undefined;
  const folders = DESKTOP_FOLDERS.map((folder) => resolve(folder));
  server.watcher.add(folders).on("change", (file) => {
    if (file.endsWith(".test.ts") || folders.every((folder) => relative(folder, file).startsWith(".."))) return;
    clearTimeout(timer);
    timer = setTimeout(() => {
      restarts = restarts.then(() => restart(electron));
    }, SETTLE_MS);
  });
  process.on("exit", () => running?.kill("SIGKILL"));
} else console.error("Open this address in a browser. After `npm start` has installed Electron, it is used instead.");
