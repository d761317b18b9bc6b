import { CircleStop, FolderX, RotateCw, Sheet as Spreadsheet, Table2 } from "lucide-react";
import { isOwnGrammar } from "../../../core/parser/grammar/grammar-files";
import type { FileSource } from "../../../core/workflow/host";
import { host } from "../../host";
import { useDisplay } from "../../state/display";
import { openPart } from "../../state/opening";
import { attempt } from "../../state/problem";
import { currentOptions } from "../../state/recognition";
import { shownModel } from "../../state/workflow";
import type { Command } from "../../ui/command";
import { partsCsv } from "./rows";
import { closeParts, isUnfinished, recognizeRest, shownRows, useParts } from "./store";

const hasParts = () => useParts.getState().rows.length > 0;
const isRunning = () => useParts.getState().batch !== undefined;

/** With the grammar that its row was made with, unless the user's own has come into use. */
export function openRow(source: FileSource): void {
  useParts.setState({ current: source });
  if (!shownModel()) useDisplay.setState({ drawer: partsTab.id });
  openPart(source.open(), isOwnGrammar(currentOptions().grammar) ? undefined : useParts.getState().recognition);
}

export const partsTab: Command = {
  id: "parts",
  label: "Parts",
  hint: "The table of the files that were opened together",
  icon: Table2,
  shortcut: "B",
  enabled: hasParts,
  checked: () => useDisplay.getState().drawer === partsTab.id,
  run: () => useDisplay.setState(({ drawer }) => ({ drawer: drawer === partsTab.id ? undefined : partsTab.id })),
};

function stepping(id: string, label: string, shortcut: string, step: number): Command {
  function run() {
    const rows = shownRows();
    const next = rows[rows.findIndex(({ source }) => source === useParts.getState().current) + step];
    if (next) openRow(next.source);
  }
  return { id, label, shortcut, enabled: hasParts, run };
}

export const cancelParts: Command = {
  id: "cancel-parts",
  label: "Stop",
  hint: "What has been recognized stays",
  icon: CircleStop,
  enabled: isRunning,
  run: () => useParts.getState().batch?.cancel(),
};

export const resumeParts: Command = {
  id: "resume-parts",
  label: "Try the rest again",
  hint: "Recognize the parts that failed or were cancelled",
  icon: RotateCw,
  enabled: () => !isRunning() && useParts.getState().rows.some(isUnfinished),
  run: recognizeRest,
};

export const exportParts: Command = {
  id: "export-parts",
  label: "Export the table of parts as CSV…",
  icon: Spreadsheet,
  enabled: hasParts,
  run: () =>
    attempt("The file could not be saved", () =>
      host.saveFile({ name: "parts.csv", bytes: new TextEncoder().encode(partsCsv(shownRows())) }),
    ),
};

export const closeTable: Command = {
  id: "close-parts",
  label: "Close the table",
  icon: FolderX,
  enabled: hasParts,
  run: closeParts,
};

export const partsMenu: Command[][] = [
  [
    partsTab,
    stepping("next-part", "Open the next part", "J", 1),
    stepping("last-part", "Open the previous part", "K", -1),
  ],
  [cancelParts, resumeParts],
  [exportParts, closeTable],
];
