import { host } from "../host";
import { generatorMenu } from "../panels/generate/commands";
import { partsMenu } from "../panels/parts/commands";
import { editTools, planExports, planTab, shopFiles } from "../panels/plan/commands";
import { chooseScript } from "../panels/script/commands";
import { sketchMenu } from "../panels/sketch/commands";
import { saveGrammar, workbenchCommands } from "../panels/workbench/commands";
import { type Command, isEnabled, onCommandState } from "./command";
import * as document from "./document";
import * as file from "./file";
import * as grammar from "./grammar";
import { isTyping, shortcutOf } from "./keys";
import * as model from "./model";
import { open, openFolder } from "./opening";
import * as view from "./view";

/** Every command stands here once. Of two with the same key, the first that is enabled runs. */
export const MENUS: { label: string; sections: Command[][] }[] = [
  {
    label: "File",
    get sections() {
      const sections = [
        [...model.starts, document.editPart],
        [open, openFolder, file.cancel, file.close],
        document.saves,
      ];
      return [...sections, file.exports, document.recentFiles()].filter((section) => section.length > 0);
    },
  },
  {
    label: "Edit",
    sections: [
      [model.undo, model.redo, model.cancelEditing, model.rebuildAgain],
      [document.measure, document.stopMeasuring],
    ],
  },
  { label: "Model", sections: model.operationGroups },
  { label: "Sketch", sections: [...sketchMenu, [chooseScript]] },
  {
    label: "View",
    sections: [
      [view.fit, ...view.zoomSteps],
      [view.homeView, ...view.standardViews],
      [view.perspective, view.edges, view.xray, view.section, view.dimensions],
      [view.faceGraph, document.inches, view.darkTheme],
    ],
  },
  {
    label: "Selection",
    sections: [
      [view.findFeature, view.clearSelection],
      [view.zoomToSelection, view.lookAlongTool],
      [view.isolate, view.hide, view.showEverything],
    ],
  },
  {
    label: "Grammar",
    sections: [grammar.choices, [grammar.load, saveGrammar, grammar.resetReadings], workbenchCommands],
  },
  { label: "Plan", sections: [[planTab], [editTools, ...shopFiles], planExports] },
  { label: "Parts", sections: partsMenu },
  { label: "Generate", sections: generatorMenu },
  { label: "Help", sections: [[view.help]] },
];

const commands = () => MENUS.flatMap(({ sections }) => sections.flat());

function keepMenusCurrent() {
  let shown = "";
  function update() {
    const menus = MENUS.map(({ label, sections }) => ({
      label,
      sections: sections.map((items) =>
        items.map((command) => {
          const { id, label, shortcut } = command;
          return { id, label, shortcut, enabled: isEnabled(command), checked: command.checked?.() };
        }),
      ),
    }));
    const state = JSON.stringify(menus);
    if (state !== shown) host.setMenus(menus);
    shown = state;
  }
  onCommandState(update);
  update();
}

/** Connects the commands to the keyboard and the native menus. */
export function installCommands(): void {
  window.addEventListener("keydown", (event) => {
    const shortcut = shortcutOf(event);
    if (isTyping(event) && (!shortcut.startsWith("Mod") || /^Mod.*\+[ZY]$/.test(shortcut))) return;
    const command = commands().find(
      (candidate) => [candidate.shortcut, candidate.otherShortcut].includes(shortcut) && isEnabled(candidate),
    );
    if (!command) return;
    event.preventDefault();
    command.run();
  });
  host.onCommand((id) =>
    commands()
      .find((command) => command.id === id && isEnabled(command))
      ?.run(),
  );
  keepMenusCurrent();
}
