import type { Solid } from "../../kernel/modelling/solid";

interface Built {
  id: string;
  type: string;
  made?: { solid: Solid };
}

const makers = new WeakMap<Solid, Set<string>>();

function makersOf(solid: Solid): Set<string> {
  const ids = makers.get(solid) ?? new Set(solid.names.flat().map((name) => name.slice(0, name.indexOf("/"))));
  makers.set(solid, ids);
  return ids;
}

/** The id of the later step that takes away the last face of this one. A direct edit does that on purpose. */
export function eraserOf(id: string, later: readonly Built[]): string | undefined {
  const last = later.findLast(({ made }) => made)?.made;
  if (!last || makersOf(last.solid).has(id)) return undefined;
  const eraser = later.find(({ made }) => made && !makersOf(made.solid).has(id));
  return eraser?.type.startsWith("edit-") ? undefined : eraser?.id;
}
