import { host } from "../host";
import { type Command, isEnabled, onCommandState } from "../ui/command";
import { isInTextField, isTyping, shortcutOf } from "../ui/keys";
import { cancel, saves } from "../ui/part-commands";
import { help } from "../ui/view/commands";
import * as file from "./file";
import { open, openFolder } from "./opening";
import { WORKSPACES } from "./workspaces";

/** The order of the menus. One that a workspace adds beyond these comes after them, and Help is last. */
const ORDER = ["File", "Edit", "Model", "Sketch", "View", "Selection", "Grammar", "Sheet", "Plan", "Parts"];
const LABELS = [...new Set([...ORDER, ...WORKSPACES.flatMap(({ menus }) => Object.keys(menus)), "Help"])];

const ownSections = (): Record<string, Command[][]> => ({
  File: [[open, openFolder, cancel, file.close], saves, file.exports, file.recentFiles()],
  Help: [[help]],
});

/** Every command stands here once. Of two with the same key, the first that is enabled runs. */
export function allMenus(): { label: string; sections: Command[][] }[] {
  const sources = [...WORKSPACES.map(({ menus }) => menus), ownSections()];
  return LABELS.map((label) => ({
    label,
    sections: sources.flatMap((menus) => menus[label] ?? []).filter((section) => section.length > 0),
  }));
}

const commands = () => allMenus().flatMap(({ sections }) => sections.flat());

function keepMenusCurrent() {
  let shown = "";
  function update() {
    const menus = allMenus().map(({ label, sections }) => ({
      label,
      sections: sections.map((items) =>
        items.map((command) => {
          const { id, label, shortcut } = command;
          return { id, label, shortcut, enabled: isEnabled(command), checked: command.checked?.() };
        }),
      ),
    }));
    const bar = { menus, inTextField: isInTextField() };
    const state = JSON.stringify(bar);
    if (state !== shown) host.setMenus(bar);
    shown = state;
  }
  onCommandState(update);
  // A field that is removed loses the focus without an event, so the end of each key press and click counts too.
  for (const type of ["focusin", "focusout", "keyup", "pointerup"]) window.addEventListener(type, update, true);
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
