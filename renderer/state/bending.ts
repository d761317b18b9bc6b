import { create } from "zustand";
import type { SourceFile } from "../../core/parser/grammar/sources";

/** What decides how much sheet goes into a bend in the flat view and its DXF. */
interface Bending {
  /** The user's shop file, which may have a K-factor and a table of allowances. */
  shop?: SourceFile;
  /** Typed by the user, in place of both. The plan keeps to the shop, so that a price depends on nothing else. */
  kFactor?: number;
}

export const useBending = create<Bending>(() => ({}));
