import type { Change } from "../../core/comparison/comparison";

/** They stand apart from the amber of a selection. */
export const CHANGE_COLOURS: Record<Change["kind"], string> = {
  added: "#2fb56b",
  removed: "#e5484d",
  resized: "#3b8bf0",
  moved: "#a861e8",
  changed: "#16b3b8",
};
