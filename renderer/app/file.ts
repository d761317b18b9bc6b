import { FileBox, FileClock, FileJson, FileText, FileX, Triangle } from "lucide-react";
import { EXPORT_FORMATS, type ExportFormat } from "../../core/model/formats";
import { writeStl } from "../../core/model/stl";
import { withoutVolumes } from "../../core/recognition/report";
import { writeTecRep } from "../../core/tecrep/write";
import type { Model } from "../../core/workflow/machine";
import { host } from "../host";
import { currentDocument } from "../state/document";
import { openPart, renamed } from "../state/opening";
import { attempt } from "../state/problem";
import { mayLeave, useSaving } from "../state/saving";
import { ask, shownModel, workflow } from "../state/workflow";
import type { Command } from "../ui/command";

export const close: Command = {
  id: "close",
  label: "Close the part",
  icon: FileX,
  enabled: () => shownModel() !== undefined,
  run: async () => (await mayLeave()) && workflow.send({ type: "close" }),
};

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
    run: () => save(".json", ({ report }) => report && `${JSON.stringify(withoutVolumes(report), null, 2)}\n`),
  },
];

export const recentFiles = (): Command[] =>
  useSaving.getState().recent.map(({ name, where, place }) => ({
    id: `recent-${place}`,
    label: name,
    hint: where,
    icon: FileClock,
    run: () => openPart(host.openRecent(place)),
  }));
