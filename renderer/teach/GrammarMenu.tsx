import { useOwnGrammars } from "../state/own-grammars";
import { useModel, usePresetOptions } from "../state/workflow";
import { MenuButton } from "../ui/menus";
import { resetReadings } from "../ui/part-commands";
import { grammarsInWords } from "../ui/wording";
import { choices, load } from "./grammar-commands";
import { ownGrammarChoices, saveGrammar } from "./workbench/commands";

export function GrammarMenu() {
  const model = useModel();
  const preset = usePresetOptions();
  const options = model?.options ?? preset;
  const automatic = model?.report ? `Automatic (${grammarsInWords(model.report)})` : "Automatic";
  return (
    <MenuButton
      label="The rules that features are recognized by"
      sections={[
        [...choices, ...ownGrammarChoices(useOwnGrammars())],
        [load, saveGrammar, resetReadings],
      ]}
      enabled
    >
      <span className="faint grammar-word">Grammar</span>{" "}
      <strong className="grammar-name">{options.grammar ?? automatic}</strong>
    </MenuButton>
  );
}
