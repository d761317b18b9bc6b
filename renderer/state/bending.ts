import { create } from "zustand";
import type { SourceFile } from "../../core/parser/grammar/sources";

/** What decides how much sheet goes into a bend. The flat pattern and the plan both follow it. */
interface Bending {
  /** The user's shop file, which may have a K-factor and a table of allowances. */
  shop?: SourceFile;
  /** Typed by the user, in place of both. */
  kFactor?: number;
}

export const useBending = create<Bending>(() => ({}));
