import { FileBox, FileJson, FileText, FileX, Triangle } from "lucide-react";
import { readDocument } from "../../core/model/document";
import { DOCUMENT_FILE_NAME, EXPORT_FORMATS, type ExportFormat } from "../../core/model/formats";
import { writeStl } from "../../core/model/stl";
import { writeTecRep } from "../../core/tecrep/write";
import type { PlacedFile } from "../../core/workflow/host";
import type { Model } from "../../core/workflow/machine";
import type { RecognitionOptions } from "../../core/workflow/messages";
import { host } from "../host";
import { openInGenerator, roleOf } from "../panels/generate/files";
import { currentDocument, openDocument } from "../state/document";
import { attempt } from "../state/problem";
import { mayLeave, refreshRecent } from "../state/saving";
import { ask, isWorking, shownModel, workflow } from "../state/workflow";
import type { Command } from "./command";
import { optionsForNewPart } from "./grammar";

export const NOT_OPENED = "The file could not be opened";
let latestOpening: unknown;

/** Of two files that are being read at once, the one asked for last is opened. */
export function openPart(reading: Promise<PlacedFile | undefined>, given?: RecognitionOptions): Promise<void> {
  latestOpening = reading;
  return attempt(NOT_OPENED, async () => {
    const file = await reading;
    const options = given ? { ...given } : optionsForNewPart();
    if (!file || latestOpening !== reading) return;
    refreshRecent();
    if (roleOf(file)) return openInGenerator(Promise.resolve([file]));
    const document = DOCUMENT_FILE_NAME.test(file.name) ? readDocument(file.name, file.bytes) : undefined;
    if (!(await mayLeave())) return;
    if (document) openDocument(document, { file, options });
    else workflow.send({ type: "open", file, options });
  });
}

export const cancel: Command = {
  id: "cancel",
  label: "Cancel",
  shortcut: "Escape",
  inGenerator: true,
  // Esc belongs to the open form while a quick rebuild runs unseen.
  enabled: () => isWorking() && !workflow.getSnapshot().context.quiet,
  run: () => workflow.send({ type: "cancel" }),
};

export const close: Command = {
  id: "close",
  label: "Close the part",
  icon: FileX,
  enabled: () => shownModel() !== undefined,
  run: async () => (await mayLeave()) && workflow.send({ type: "close" }),
};

export const renamed = (file: string, ending: string): string => file.replace(/(\.[^.]+)?(\.gz)?$/i, ending);

type Content = Uint8Array | string | undefined;

function save(ending: string, contentOf: (model: Model) => Content | Promise<Content>): Promise<void> {
  return attempt("The file could not be saved", async () => {
    const model = shownModel();
    const content = model && (await contentOf(model));
    if (!content) return;
    const bytes = typeof content === "string" ? new TextEncoder().encode(content) : content;
    await host.saveFile({ name: renamed(model.name, ending), bytes });
  });
}

/** A document is exported from its solid, whichever step is being edited; another part from what is shown. */
function exportAs(format: ExportFormat, ofShown?: (model: Model) => Content): Promise<void> {
  const document = currentDocument();
  return save(`.${EXPORT_FORMATS[format].endings[0]}`, (model) =>
    document ? ask({ kind: "export", document, format }) : ofShown?.(model),
  );
}

export const exports: Command[] = [
  {
    id: "export-step",
    label: "Export the workpiece as STEP…",
    icon: FileBox,
    enabled: () => currentDocument() !== undefined,
    run: () => exportAs("step"),
  },
  {
    id: "export-stl",
    label: "Export a mesh as STL…",
    icon: Triangle,
    enabled: () => Boolean(shownModel()?.mesh.faces.length),
    run: () => exportAs("stl", ({ mesh }) => writeStl(mesh)),
  },
  {
    id: "export-graph",
    label: "Export the face graph as TEC-REP…",
    icon: FileText,
    shortcut: "Mod+E",
    enabled: () => shownModel()?.graph !== undefined,
    run: () => exportAs("tec-rep", ({ graph }) => graph && writeTecRep(graph)),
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
