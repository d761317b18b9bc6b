import { MENUS } from "./registry";

interface ShortcutTable {
  label: string;
  rows: [action: string, keys: string][];
}

/** What is no command, because it belongs to the control that has the pointer or the focus. */
const OF_CONTROLS: ShortcutTable[] = [
  {
    label: "3D view",
    rows: [
      ["Select", "Click"],
      ["Zoom to a feature", "Double-click"],
      ["Orbit", "Drag, arrows"],
      ["Pan", "Middle drag, Shift+arrows"],
      ["Pan with the left button", "Shift+drag"],
      ["Zoom to the pointer", "Wheel"],
      ["Place and finish a step", "Double-click"],
      ["Finish the step", "Enter"],
      ["Draw without snapping", "Alt+click"],
    ],
  },
  {
    label: "Lists",
    rows: [
      ["Next or previous row", "↓, ↑"],
      ["First or last row", "Home, End"],
      ["Unfold or fold a feature", "→, ←"],
      ["Open, edit or zoom to the row", "Enter"],
      ["The row’s menu", "Shift+F10"],
      ["Move a step", "Alt+↑, Alt+↓"],
      ["Delete a step", "Delete"],
    ],
  },
  {
    label: "Rule editor",
    rows: [
      ["Save and recognize", "Mod+S"],
      ["Complete", "Ctrl+Space"],
      ["Find and replace", "Mod+F"],
    ],
  },
];

/** Every key and gesture of the app. */
export const shortcutTables = (): ShortcutTable[] =>
  [
    ...MENUS.map<ShortcutTable>(({ label, sections }) => ({
      label,
      rows: sections.flat().flatMap(({ label, shortcut }) => (shortcut ? [[label.replace("…", ""), shortcut]] : [])),
    })),
    ...OF_CONTROLS,
  ].filter(({ rows }) => rows.length > 0);
