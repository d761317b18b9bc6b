import { ArrowLeftRight, FileDiff, FileInput, FolderOpen, X } from "lucide-react";
import { host } from "../host";
import { useDisplay } from "../state/display";
import { currentDocument } from "../state/document";
import { NOT_OPENED } from "../state/opening";
import { attempt } from "../state/problem";
import type { Command } from "../ui/command";
import { hasModel } from "../ui/view/commands";
import { compareWith, endComparison, useComparing } from "./store";

const openTab = (): void => useDisplay.setState({ drawer: compareTab.id });

export const compareTab: Command = {
  id: "compare",
  label: "Compare",
  hint: "What has changed between this part and another revision, and what that does to the price",
  icon: FileDiff,
  shortcut: "Shift+C",
  enabled: hasModel,
  checked: () => useDisplay.getState().drawer === "compare",
  run: () => useDisplay.setState(({ drawer }) => ({ drawer: drawer === "compare" ? undefined : "compare" })),
};

export const chooseRevision: Command = {
  id: "compare-with",
  label: "Compare with a file…",
  hint: "Choose another revision of this part: STEP, TEC-REP or a document",
  icon: FolderOpen,
  enabled: hasModel,
  run: () =>
    attempt(NOT_OPENED, async () => {
      const extensions = ["step", "stp", "p21", "stpz", "stepz", "gz", "tec", "facetree"];
      const [source] = await host.chooseFiles({ title: "Another revision", extensions });
      if (!source) return;
      openTab();
      await compareWith(await source.read());
    }),
};

function importedFile() {
  const [first] = currentDocument()?.steps ?? [];
  return first?.type === "import" ? first.file : undefined;
}

export const compareWithImport: Command = {
  id: "compare-with-import",
  label: "Compare with the import",
  hint: "What the steps of this document have changed in the STEP file that it starts from",
  icon: FileInput,
  enabled: () => importedFile() !== undefined,
  run() {
    const file = importedFile();
    openTab();
    const bytesOf = ({ name, text }: { name: string; text: string }) => ({
      name,
      bytes: new TextEncoder().encode(text),
    });
    if (file) compareWith({ ...bytesOf(file), referred: file.referred?.map(bytesOf) });
  },
};

export const swapRevisions: Command = {
  id: "swap-revisions",
  label: "Swap old and new",
  hint: "Take the other file as the later revision, or as the earlier one again",
  icon: ArrowLeftRight,
  enabled: () => useComparing.getState().other !== undefined,
  run: () => useComparing.setState(({ shown }) => ({ shown: shown === "new" ? "old" : "new" })),
};

export const stopComparing: Command = {
  id: "stop-comparing",
  label: "Stop comparing",
  icon: X,
  enabled: () => Boolean(useComparing.getState().other ?? useComparing.getState().reading),
  run: endComparison,
};
