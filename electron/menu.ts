import type { MenuItemConstructorOptions as Item } from "electron";
import type { MenuBar } from "../core/workflow/host";

type PageItem = MenuBar["menus"][number]["sections"][number][number];

/** On macOS a field has these keys only through the menu's roles, so no command may hold them while it has the focus. */
const FIELD_KEYS = /^Mod\+(Shift\+)?[ZYA]$/;

const SEPARATOR: Item = { type: "separator" };

const systemItems = (onMac: boolean): Record<string, Item[]> => ({
  File: [SEPARATOR, { role: onMac ? "close" : "quit" }],
  // On macOS the clipboard's keys work in fields only through these.
  Edit: onMac ? [SEPARATOR, { role: "cut" }, { role: "copy" }, { role: "paste" }, { role: "selectAll" }] : [],
  View: [SEPARATOR, { role: "togglefullscreen" }],
});

/** The native menus for the page's commands. `run` is given the id of one that is clicked. */
export function menuTemplate(
  { menus, inTextField }: MenuBar,
  run: (id: string) => void,
  onMac = process.platform === "darwin",
): Item[] {
  /** The page handles the keys itself. macOS cannot show a key without taking it, so plain keys go unshown there. */
  function accelerator(shortcut: string | undefined): string | undefined {
    if (!shortcut || (inTextField && FIELD_KEYS.test(shortcut))) return undefined;
    return onMac && !shortcut.includes("Mod") ? undefined : shortcut.replace("Mod", "CmdOrCtrl");
  }

  function itemOf({ id, label, shortcut, enabled, checked }: PageItem): Item {
    if (inTextField && (id === "undo" || id === "redo")) return { id, role: id, registerAccelerator: false };
    return {
      id,
      label,
      enabled,
      ...(checked !== undefined && { type: "checkbox", checked }),
      accelerator: accelerator(shortcut),
      registerAccelerator: false,
      click: () => run(id),
    };
  }

  const template = menus.map<Item>(({ label, sections }) => ({
    label,
    submenu: [
      ...sections.flatMap((items, index) => [...(index > 0 ? [SEPARATOR] : []), ...items.map(itemOf)]),
      ...(systemItems(onMac)[label] ?? []),
    ],
  }));
  if (onMac) {
    template.splice(-1, 0, { role: "windowMenu" });
    template.unshift({ role: "appMenu" });
  }
  return template;
}
