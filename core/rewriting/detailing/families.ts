import { cross2D, distance2D, subtract2D } from "../../geometry/vector-2d";
import { type Element, elementsById, positionOf, type Sketch } from "../../sketch/sketch";

/**
 * A rule that trims an element puts a new one in its place: its heir. Each family is listed under its first member,
 * the newest heir first. Matches and faces go by families, so they outlive the adding and removing of other levels.
 */
export type Families = ReadonlyMap<string, string[]>;

const NEAR = 1e-6;

export const familyOf = (families: Families, first: string): string[] => families.get(first) ?? [first];

export const firstOf = (families: Families, id: string): string =>
  [...families].find(([, members]) => members.includes(id))?.[0] ?? id;

function liesAlong(heir: Element, old: Element): boolean {
  if ("r" in heir && "r" in old) return distance2D([heir.x, heir.y], [old.x, old.y]) + Math.abs(heir.r - old.r) < NEAR;
  if (heir.kind !== "line" || old.kind !== "line") return false;
  const [start, end] = [positionOf(old, "start"), positionOf(old, "end")];
  const isOnLine = (dock: "start" | "end") =>
    Math.abs(cross2D(subtract2D(end, start), subtract2D(positionOf(heir, dock), start))) <
    NEAR * distance2D(start, end);
  return isOnLine("start") && isOnLine("end");
}

/** An element that a rule deletes or turns into construction is succeeded by the first new one that lies along it. */
export function withHeirs(families: Families, before: Sketch, after: Sketch): Families {
  const [was, is] = [before, after].map(elementsById);
  const fresh = new Set(after.elements.filter(({ id, construction }) => !construction && !was.has(id)));
  const grown = new Map(families);
  for (const old of before.elements) {
    if (old.construction || (is.has(old.id) && !is.get(old.id)?.construction)) continue;
    const heir = [...fresh].find((candidate) => liesAlong(candidate, old));
    if (!heir) continue;
    const first = firstOf(families, old.id);
    grown.set(first, [heir.id, ...familyOf(families, first)]);
    fresh.delete(heir);
  }
  return grown;
}

/** The newest heir of each family swaps ids with the first, so that its faces keep their names. */
export function withInheritedIds({ elements, constraints }: Sketch, families: Families): Sketch {
  const swaps = new Map<string, string>();
  for (const [first, [newest]] of families) swaps.set(first, newest).set(newest, first);
  const swapped = (id: string) => swaps.get(id) ?? id;
  return {
    elements: elements.map((element) => ({ ...element, id: swapped(element.id) })),
    constraints: constraints.map((constraint) => ({
      ...constraint,
      refs: constraint.refs.map((ref) => ({ ...ref, element: swapped(ref.element) })),
    })),
  };
}
