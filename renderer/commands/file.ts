import { FileJson, FileText, FileX, FolderOpen } from "lucide-react";
import { readDocument } from "../../core/model/document";
import { DOCUMENT_FILE_NAME } from "../../core/model/formats";
import { writeTecRep } from "../../core/tecrep/write";
import { GRAMMAR_FILE_NAME } from "../../core/workflow/grammar-files";
import type { Model } from "../../core/workflow/machine";
import { host } from "../host";
import type { NamedBytes } from "../host/host";
import { readFile } from "../host/read-file";
import { openDocument } from "../state/document";
import { attempt } from "../state/problem";
import { isWorking, shownModel, workflow } from "../state/workflow";
import type { Command } from "./command";
import { adoptGrammar, optionsForNewPart, optionsWith } from "./grammar";

const NOT_OPENED = "The file could not be opened";
let latestOpening: unknown;

/** Of two files that are being read at once, the one asked for last is opened. */
export function openPart(reading: Promise<NamedBytes | undefined>, grammarFiles: File[] = []): Promise<void> {
  latestOpening = reading;
  return attempt(NOT_OPENED, async () => {
    const file = await reading;
    const ownFiles = await Promise.all(grammarFiles.map(readFile));
    const options = ownFiles.length > 0 ? optionsWith(ownFiles) : optionsForNewPart();
    if (!file || latestOpening !== reading) return;
    if (DOCUMENT_FILE_NAME.test(file.name)) openDocument(readDocument(file.name, file.bytes), { file, options });
    else workflow.send({ type: "open", file, options });
  });
}

export function openDropped(files: File[]): Promise<void> {
  const grammarFiles = files.filter(({ name }) => GRAMMAR_FILE_NAME.test(name));
  const part = files.find((file) => !grammarFiles.includes(file));
  return part ? openPart(readFile(part), grammarFiles) : adoptGrammar(Promise.all(grammarFiles.map(readFile)));
}

export const open: Command = {
  id: "open",
  label: "Open…",
  hint: "A STEP or TEC-REP file. You can also drop one on the window",
  icon: FolderOpen,
  shortcut: "Mod+O",
  run() {
    const extensions = ["step", "stp", "p21", "stpz", "gz", "tec", "facetree"];
    openPart(host.chooseFile({ title: "Parts", extensions }));
  },
};

export const cancel: Command = {
  id: "cancel",
  label: "Cancel",
  shortcut: "Escape",
  // Esc belongs to the open form while a quick rebuild runs unseen.
  enabled: () => isWorking() && !workflow.getSnapshot().context.quiet,
  run: () => workflow.send({ type: "cancel" }),
};

export const close: Command = {
  id: "close",
  label: "Close the part",
  icon: FileX,
  enabled: () => shownModel() !== undefined,
  run: () => workflow.send({ type: "close" }),
};

function save(ending: string, textOf: (model: Model) => string | undefined): Promise<void> {
  return attempt("The file could not be saved", async () => {
    const model = shownModel();
    const text = model && textOf(model);
    if (!text) return;
    await host.saveFile({
      name: model.name.replace(/(\.[^.]+)?(\.gz)?$/i, ending),
      bytes: new TextEncoder().encode(text),
    });
  });
}

export const exports: Command[] = [
  {
    id: "export-graph",
    label: "Export the face graph as TEC-REP…",
    icon: FileText,
    shortcut: "Mod+E",
    enabled: () => shownModel()?.graph !== undefined,
    run: () => save(".tec", ({ graph }) => graph && writeTecRep(graph)),
  },
  {
    id: "export-report",
    label: "Export the report as JSON…",
    icon: FileJson,
    shortcut: "Mod+Shift+E",
    enabled: () => shownModel()?.report !== undefined,
    run: () => save(".json", ({ report }) => report && `${JSON.stringify(report, null, 2)}\n`),
  },
];
