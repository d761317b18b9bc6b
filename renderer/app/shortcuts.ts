import { allMenus } from "./registry";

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
      ["Pan", "Shift+drag, Shift+arrows"],
      ["Pan by mouse alone", "Middle drag"],
      ["Zoom to the pointer", "Wheel"],
      ["Place and finish a step", "Double-click"],
      ["Finish the step", "Enter"],
      ["What can be done here", "Right-click, Shift+F10"],
      ["Point by keys, then click", "Space"],
      ["Move that pointer", "Arrows"],
      ["Move it finely", "Shift+arrows"],
      ["Draw without snapping", "Alt+click"],
    ],
  },
  {
    label: "Flat view",
    rows: [
      ["Select the next or previous feature", "Arrows"],
      ["Pan the flat", "Drag, Shift+arrows"],
      ["Zoom the flat", "Wheel, Z, Shift+Z"],
      ["Fit the flat", "F"],
      ["Zoom to what is selected", "Enter, double-click"],
    ],
  },
  {
    label: "Lists",
    rows: [
      ["Next or previous row", "Down, Up"],
      ["First or last row", "Home, End"],
      ["Unfold or fold a feature", "Right, Left"],
      ["Open, edit or zoom to the row", "Enter"],
      ["The row’s menu", "Shift+F10"],
      ["Move a step", "Alt+Up, Alt+Down"],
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
    ...allMenus().map<ShortcutTable>(({ label, sections }) => ({
      label,
      rows: sections.flat().flatMap(({ label, shortcut }) => (shortcut ? [[label.replace("…", ""), shortcut]] : [])),
    })),
    ...OF_CONTROLS,
  ].filter(({ rows }) => rows.length > 0);
