import { create } from "zustand";
import { onModelChange } from "./workflow";

export interface Visibility {
  hidden: ReadonlySet<number>;
  /** When set, all other faces are ghosts. */
  isolated?: ReadonlySet<number>;
  /** Families that are left out of the tree, and lose their colour. */
  filteredOut: ReadonlySet<string>;
}

const ALL_SHOWN: Visibility = { hidden: new Set(), isolated: undefined, filteredOut: new Set() };

export const useVisibility = create<Visibility>(() => ALL_SHOWN);

export const showAll = (): void => useVisibility.setState(ALL_SHOWN);

export const isAllShown = ({ hidden, isolated, filteredOut }: Visibility): boolean =>
  hidden.size === 0 && !isolated && filteredOut.size === 0;

/** Adds the items, or takes them out if all are in already. */
function toggled<T>(set: ReadonlySet<T>, items: readonly T[]): ReadonlySet<T> {
  if (!items.every((item) => set.has(item))) return new Set([...set, ...items]);
  const rest = new Set(set);
  for (const item of items) rest.delete(item);
  return rest;
}

export const toggleHidden = (faces: number[]): void =>
  useVisibility.setState(({ hidden }) => ({ hidden: toggled(hidden, faces) }));

export const toggleFamily = (family: string): void =>
  useVisibility.setState(({ filteredOut }) => ({ filteredOut: toggled(filteredOut, [family]) }));

export const isIsolated = (isolated: Visibility["isolated"], faces: number[]): boolean =>
  isolated?.size === new Set(faces).size && faces.every((face) => isolated.has(face));

export const toggleIsolated = (faces: number[] | undefined): void =>
  useVisibility.setState(({ isolated }) => ({
    isolated: !faces || isIsolated(isolated, faces) ? undefined : new Set(faces),
  }));

onModelChange((model) => model?.mesh, showAll);
