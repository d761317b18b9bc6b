import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { app, type BrowserWindow } from "electron";
import { readForPage } from "./files";

/** Some Linux desktops name a file by its URL. */
const pathOf = (operand: string) => (operand.startsWith("file:///") ? fileURLToPath(operand) : resolve(operand));

function fileOnCommandLine(): string | undefined {
  const operands = process.argv.slice(1).filter((argument) => !argument.startsWith("-"));
  // An Electron that is not packaged is given the app's folder first.
  const operand = operands[process.defaultApp ? 1 : 0];
  return operand && pathOf(operand);
}

let waitingFile = fileOnCommandLine();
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
  app.on("second-instance", (_event, _argv, _folder, data) => {
    const { file } = (data ?? {}) as { file?: string };
    if (file) open(file);
  });
  return app.requestSingleInstanceLock({ file: waitingFile ?? "" });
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
