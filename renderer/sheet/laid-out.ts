import type { FlatPattern } from "../../core/sheet/flat-pattern";

/** Whether the whole sheet lies flat. One that overlaps itself does, so it has a size and folds, but cannot be cut. */
export const isLaidOut = ({ problems }: FlatPattern): boolean => problems.every(({ code }) => code === "overlap");
