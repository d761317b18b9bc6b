import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { app, type BrowserWindow } from "electron";
import { readForPage } from "./files";

function fileOnCommandLine(argv: string[], folder: string): string | undefined {
  const paths = argv
    .slice(1)
    .filter((argument) => !argument.startsWith("-"))
    // Some Linux desktops name a file by its URL.
    .map((operand) => (operand.startsWith("file:///") ? fileURLToPath(operand) : resolve(folder, operand)));
  // An Electron that is not packaged is given the app's folder first.
  return paths.find((path) => !existsSync(join(path, "package.json")));
}

let waitingFile = fileOnCommandLine(process.argv, process.cwd());
let deliver: ((path: string) => void) | undefined;

function open(path: string): void {
  if (deliver) deliver(path);
  else waitingFile = path;
}

/**
 * False if Facetree is running already, which then gets the file. A second one could not use the user's storage, and so
 * would have neither their grammars nor recovery.
 */
export function takeFilesFromSystem(): boolean {
  app.on("open-file", (event, path) => {
    event.preventDefault();
    open(path);
  });
  app.on("second-instance", (_, argv, folder) => {
    const file = fileOnCommandLine(argv, folder);
    if (file) open(file);
  });
  return app.requestSingleInstanceLock();
}

/** A file waits until the page listens. */
export function deliverFilesTo(window: BrowserWindow): void {
  const page = window.webContents;
  page.ipc.on("awaitingFiles", () => {
    deliver = async (path) => {
      const file = await readForPage(path);
      if (!page.isDestroyed()) page.send("file", file);
    };
    if (waitingFile) deliver(waitingFile);
    waitingFile = undefined;
  });
  page.on("render-process-gone", () => {
    deliver = undefined;
  });
  app.on("second-instance", () => {
    if (window.isDestroyed()) return;
    if (window.isMinimized()) window.restore();
    window.focus();
  });
}
