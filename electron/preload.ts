import { contextBridge, ipcRenderer, webUtils } from "electron";
import { type Bridge, START_BACKGROUND, STOP_BACKGROUND } from "../core/workflow/bridge";

const bridge: Bridge = {
  chooseFile: (choice) => ipcRenderer.invoke("chooseFile", choice),
  chooseFiles: (choice) => ipcRenderer.invoke("chooseFiles", choice),
  chooseFolder: () => ipcRenderer.invoke("chooseFolder"),
  readChosen: (token, isOpened) => ipcRenderer.invoke("readChosen", token, isOpened),
  chooseGrammar: () => ipcRenderer.invoke("chooseGrammar"),
  saveFile: (file) => ipcRenderer.invoke("saveFile", file),
  saveDocument: (file) => ipcRenderer.invoke("saveDocument", file),
  recentFiles: () => ipcRenderer.invoke("recentFiles"),
  openRecent: (place) => ipcRenderer.invoke("openRecent", place),
  setUnsaved: (unsaved) => ipcRenderer.send("setUnsaved", unsaved),
  onClosing(listener) {
    ipcRenderer.on("closing", () => listener());
  },
  closeWindow: () => ipcRenderer.send("closeWindow"),
  setMenus: (bar) => ipcRenderer.send("setMenus", bar),
  onFile(listener) {
    ipcRenderer.on("file", (_, file) => listener(file));
    ipcRenderer.send("awaitingFiles");
  },
  onCommand(listener) {
    ipcRenderer.on("command", (_, id) => listener(id));
  },
  onBackgroundExit(listener) {
    ipcRenderer.on("backgroundExit", (_, id) => listener(id));
  },
};

contextBridge.exposeInMainWorld("facetree", bridge);

window.addEventListener("message", ({ source, data, ports }) => {
  if (source !== window || ![START_BACKGROUND, STOP_BACKGROUND].includes(data?.order)) return;
  ipcRenderer.postMessage(data.order, data.id, [...ports]);
});

/** Electron has `webUtils` from version 29, and had `File.path` until 32. */
const pathOf = (file: File & { path?: string }) => file.path ?? webUtils.getPathForFile(file);

// The page reads dropped files by itself. The main process is told where they lie, so that no export replaces one.
window.addEventListener(
  "drop",
  ({ dataTransfer }) => ipcRenderer.send("dropped", [...(dataTransfer?.files ?? [])].map(pathOf).filter(Boolean)),
  { capture: true },
);
