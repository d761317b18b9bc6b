import { expect, test } from "vitest";
import { menuTemplate } from "./menu";

const item = (id, shortcut, enabled = true) => ({ id, label: id, shortcut, enabled });
const menus = [
  { label: "Edit", sections: [[item("undo", "Mod+Z"), item("redo", "Mod+Y", false), item("rebuild", "Mod+B")]] },
  { label: "Sketch", sections: [[item("sketch-all", "Mod+A")]] },
  { label: "Generate", sections: [[item("generator-undo", "Mod+Z")]] },
];

const itemsOnMac = (inTextField, run = () => {}) =>
  menuTemplate({ menus, inTextField }, run, true).flatMap(({ submenu = [] }) => submenu);

test("in a text field, undo, redo and select-all are the field's, whatever the model could undo", () => {
  const items = itemsOnMac(true);
  const roles = items.filter(({ role, enabled }) => role && enabled !== false).map(({ role }) => role);
  expect(roles).toEqual(expect.arrayContaining(["undo", "redo", "selectAll"]));
  expect(items.flatMap(({ accelerator }) => accelerator ?? [])).toEqual(["CmdOrCtrl+B"]);
});

test("elsewhere, undo is the model's", () => {
  const ran = [];
  const items = itemsOnMac(false, (id) => ran.push(id));
  items.find(({ accelerator }) => accelerator === "CmdOrCtrl+Z").click();
  expect(ran).toEqual(["undo"]);
  expect(items.filter(({ role }) => role === "undo" || role === "redo")).toEqual([]);
});
