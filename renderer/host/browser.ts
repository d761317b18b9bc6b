import type { NamedBytes } from "../../core/input/bytes";
import type { Host } from "../../core/workflow/host";
import { browserDocuments, download, noteRecent } from "./browser-documents";
import { partsOfFolder } from "./folders";
import { readFile, sourceOf } from "./read-file";
import { inWorker } from "./web-workers";

async function namedFile(response: Response): Promise<NamedBytes> {
  if (!response.ok) throw new Error("The file named on the command line can no longer be read.");
  const name = decodeURIComponent(response.headers.get("File-Name") ?? "");
  return readFile(new File([await response.blob()], name));
}

function choose(extensions: string[], kind: { multiple?: true; webkitdirectory?: true } = {}): Promise<File[]> {
  return new Promise((resolve) => {
    const accept = extensions.map((extension) => `.${extension}`).join();
    const input = Object.assign(document.createElement("input"), { type: "file", accept, ...kind });
    input.onchange = () => resolve([...(input.files ?? [])]);
    input.oncancel = () => resolve([]);
    input.click();
  });
}

async function openChosen(file: File): Promise<NamedBytes> {
  const read = await readFile(file);
  await noteRecent(read);
  return read;
}

export const browserHost: Host = {
  async chooseFile({ extensions }) {
    const [file] = await choose(extensions);
    return file && openChosen(file);
  },
  async chooseFiles({ extensions }) {
    const files = await choose(extensions, { multiple: true });
    return files.map((file) => ({ ...sourceOf(file), open: () => openChosen(file) }));
  },
  chooseFolder: async () => partsOfFolder(await choose([], { webkitdirectory: true })),
  chooseGrammar: async () => Promise.all((await choose(["gg", "lisp"], { multiple: true })).map(readFile)),
  async saveFile(file) {
    download(file);
    return true;
  },
  ...browserDocuments,
  setUnsaved(unsaved) {
    window.onbeforeunload = unsaved ? () => true : null;
  },
  onClosing() {},
  async onFile(listener) {
    const response = await fetch("named-file");
    if (response.status !== 204) listener(namedFile(response));
  },
  // A page has no menu bar; every command is in the toolbar too.
  setMenus() {},
  onCommand() {},
  startBackground: inWorker((name) => new Worker(new URL("./worker.ts", import.meta.url), { type: "module", name })),
};
