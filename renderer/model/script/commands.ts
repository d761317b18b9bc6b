import { ScrollText } from "lucide-react";
import { create } from "zustand";
import type { NamedBytes } from "../../../core/input/bytes";
import type { FileSource } from "../../../core/workflow/host";
import { host } from "../../host";
import { attempt } from "../../state/problem";
import type { Command } from "../../ui/command";

export const SCRIPT_FILE_NAME = /\.grs$/i;

/** The script whose dialog is open, and then the files that came with it. */
export const useScript = create<{ files?: NamedBytes[] }>(() => ({}));

export function openScript(choosing: Promise<FileSource[]>): Promise<void> {
  return attempt("The script could not be run", async () => {
    const sources = await choosing;
    if (sources.length === 0) return;
    const scripts = sources.filter(({ path }) => SCRIPT_FILE_NAME.test(path));
    if (scripts.length !== 1) throw new Error("Give one .grs script, with the rule and GXL files that it names.");
    const others = sources.filter(({ path }) => /\.(grg|gm|gri|gxl)$/i.test(path));
    useScript.setState({ files: await Promise.all([...scripts, ...others].map(({ read }) => read())) });
  });
}

export const chooseScript: Command = {
  id: "run-script",
  label: "Run a rewrite script…",
  hint: "A .grs file, with the rule and GXL files that it names. What it exports opens as a sketch",
  icon: ScrollText,
  run: () => openScript(host.chooseFiles({ title: "Rewrite scripts", extensions: ["grs", "grg", "gm", "gri", "gxl"] })),
};
