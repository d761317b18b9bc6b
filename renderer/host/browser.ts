import type { StartBackground } from "../../core/workflow/messages";
import { browserDocuments, download, noteRecent } from "./browser-documents";
import type { Host, NamedBytes } from "./host";
import { readFile } from "./read-file";

const startWorker: StartBackground = ({ onReply, onExit }) => {
  const name = crypto.randomUUID();
  const worker = new Worker(new URL("./worker.ts", import.meta.url), { type: "module", name });
  worker.onerror = onExit;
  worker.onmessage = ({ data }) => {
    // A worker has no exit event. It holds a lock under its name for life, so getting that lock means it has ended.
    if (data === name) navigator.locks.request(name, onExit);
    else onReply(data);
  };
  return { send: (request) => worker.postMessage(request), stop: () => worker.terminate() };
};

async function namedFile(response: Response): Promise<NamedBytes> {
  if (!response.ok) throw new Error("The file named on the command line can no longer be read.");
  const name = decodeURIComponent(response.headers.get("File-Name") ?? "");
  return readFile(new File([await response.blob()], name));
}

function choose(extensions: string[], multiple: boolean): Promise<NamedBytes[]> {
  return new Promise((resolve) => {
    const accept = extensions.map((extension) => `.${extension}`).join();
    const input = Object.assign(document.createElement("input"), { type: "file", multiple, accept });
    input.onchange = () => resolve(Promise.all([...(input.files ?? [])].map(readFile)));
    input.oncancel = () => resolve([]);
    input.click();
  });
}

export const browserHost: Host = {
  async chooseFile({ extensions }) {
    const [file] = await choose(extensions, false);
    if (file) await noteRecent(file);
    return file;
  },
  chooseGrammar: () => choose(["gg", "lisp"], true),
  saveFile: async (file) => download(file),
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
  startBackground: startWorker,
};
