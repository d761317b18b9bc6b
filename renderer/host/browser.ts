import type { StartBackground } from "../../core/workflow/messages";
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
  chooseFile: async ({ extensions }) => (await choose(extensions, false))[0],
  chooseGrammar: () => choose(["gg", "lisp"], true),
  async saveFile({ name, bytes }) {
    const link = document.createElement("a");
    link.href = URL.createObjectURL(new Blob([bytes.slice()]));
    link.download = name;
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
  },
  async onFile(listener) {
    const response = await fetch("named-file");
    if (response.status !== 204) listener(namedFile(response));
  },
  // A page has no menu bar; every command is in the toolbar too.
  setMenus() {},
  onCommand() {},
  startBackground: startWorker,
};
