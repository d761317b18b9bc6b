import { Menu, type MenuItemConstructorOptions, type WebContents } from "electron";
import type { MenuTemplate } from "../core/workflow/host";

const onMac = process.platform === "darwin";

/** The page handles the keys itself. macOS cannot show a key without taking it, so plain keys go unshown there. */
function accelerator(shortcut: string | undefined): string | undefined {
  return onMac && !shortcut?.includes("Mod") ? undefined : shortcut?.replace("Mod", "CmdOrCtrl");
}

const SYSTEM_ITEMS: Record<string, MenuItemConstructorOptions[]> = {
  File: [{ type: "separator" }, { role: onMac ? "close" : "quit" }],
  // On macOS the clipboard's keys work in fields only through these.
  Edit: onMac
    ? [{ type: "separator" }, { role: "cut" }, { role: "copy" }, { role: "paste" }, { role: "selectAll" }]
    : [],
  View: [{ type: "separator" }, { role: "togglefullscreen" }],
};

export function showMenus(menus: MenuTemplate[], page: WebContents): void {
  const template = menus.map<MenuItemConstructorOptions>(({ label, sections }) => ({
    label,
    submenu: [
      ...sections.flatMap<MenuItemConstructorOptions>((items, index) => [
        ...(index > 0 ? [{ type: "separator" as const }] : []),
        ...items.map<MenuItemConstructorOptions>(({ id, label, shortcut, enabled, checked }) => ({
          id,
          label,
          enabled,
          ...(checked !== undefined && { type: "checkbox", checked }),
          accelerator: accelerator(shortcut),
          registerAccelerator: false,
          click: () => page.send("command", id),
        })),
      ]),
      ...(SYSTEM_ITEMS[label] ?? []),
    ],
  }));
  if (onMac) {
    template.splice(-1, 0, { role: "windowMenu" });
    template.unshift({ role: "appMenu" });
  }
  Menu.setApplicationMenu(Menu.buildFromTemplate(template));
}
