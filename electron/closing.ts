import type { BrowserWindow } from "electron";

const RELAPSE_MS = 30_000;

/** With unsaved work the page asks the user first, and then closes the window itself. */
export function guardClosing(window: BrowserWindow): void {
  const page = window.webContents;
  let unsaved = false;
  page.ipc.on("setUnsaved", (_, value: boolean) => {
    unsaved = value;
    window.setDocumentEdited(value);
  });
  page.ipc.on("closeWindow", () => {
    unsaved = false;
    window.close();
  });
  window.on("close", (event) => {
    if (!unsaved) return;
    event.preventDefault();
    page.send("closing");
  });
  // The new page offers to recover the work. One that dies again at once is left, so that it cannot die without end.
  let lastDeath = 0;
  page.on("render-process-gone", (_, { reason }) => {
    const isWorthIt = unsaved || (reason !== "clean-exit" && Date.now() - lastDeath > RELAPSE_MS);
    lastDeath = Date.now();
    unsaved = false;
    // Chromium is still clearing the dead process away during this event.
    if (isWorthIt) setTimeout(() => page.isDestroyed() || page.reload());
  });
}
