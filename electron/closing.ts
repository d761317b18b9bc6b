import type { BrowserWindow } from "electron";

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
  // The new page offers to recover the work. A page that dies without any is left, so that it cannot die without end.
  page.on("render-process-gone", () => {
    if (unsaved) page.reload();
    unsaved = false;
  });
}
