import { FolderOpen } from "lucide-react";
import { host } from "../host";
import { adoptGrammar, apply, canRecognize, currentOptions } from "../state/recognition";
import type { Command } from "../ui/command";

function choice(grammar: string | undefined, label: string): Command {
  return {
    id: `grammar-${grammar ?? "automatic"}`,
    label,
    enabled: canRecognize,
    checked: () => currentOptions().grammar === grammar,
    run: () => apply({ ...currentOptions(), grammar, prefer: [] }),
  };
}

export const choices = [
  choice(undefined, "Automatic"),
  choice("milling", "Milling"),
  choice("turning", "Turning"),
  choice("sheet", "Sheet metal"),
];

export const load: Command = {
  id: "load-grammar",
  label: "Load your own grammar…",
  icon: FolderOpen,
  shortcut: "Mod+G",
  enabled: canRecognize,
  run: () => adoptGrammar(host.chooseGrammar()),
};
