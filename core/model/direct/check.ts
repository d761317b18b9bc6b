import type { Keep } from "../../kernel/kernel";
import { OPEN } from "../../kernel/modelling/direct/enclosed";
import { liesOn } from "../../kernel/modelling/direct/extension";
import { Faces } from "../../kernel/modelling/direct/faces";
import type { Solid } from "../../kernel/modelling/solid";
import { demand } from "../operations/operation";

const isOpen = (name: string): boolean => name === OPEN || name.endsWith(`/${OPEN}`);

function checkSound(before: Faces, own: number[], after: Solid, loses: string): void {
  const kept = new Set(after.names.flat());
  const lost = before.solid.names.filter((names, face) => !own.includes(face) && !names.some((name) => kept.has(name)));
  demand(lost.length === 0, loses);
  demand(after.shells() <= before.solid.shells(), "This would split the part, or leave a closed cavity in it.");
  demand(after.isValid() || !before.solid.isValid(), "The kernel could not make a valid solid of this edit.");
}

/** Refuses a removal that leaves a trace of the feature, or takes anything else with it. */
export function checkRemoval(before: Faces, own: number[], after: Solid): void {
  const others = new Set(before.solid.names.flatMap((names, face) => (own.includes(face) ? [] : names)));
  demand(
    after.names.every((names) => names.some((name) => others.has(name))),
    "This feature runs into others in a way that cannot be closed. Remove those first.",
  );
  checkSound(before, own, after, "Another feature lies within this one, and would be lost. Remove that first.");
}

/**
 * Refuses a result unless it has each of the new feature's `walls` and no other new face, has lost no other face, and
 * the new walls meet only surfaces that the old ones met.
 */
export function checkEdit(before: Faces, own: number[], after: Solid, walls: string[][], keep: Keep): void {
  const others = new Set(before.solid.names.flatMap((names, face) => (own.includes(face) ? [] : names)));
  const isNew = (names: string[]): boolean => !names.some((name) => others.has(name));
  const made = after.names.flatMap((names, face) => (isNew(names) ? face : []));
  demand(
    made.every((face) => after.names[face].some((name) => !isOpen(name) && walls.some((wall) => wall.includes(name)))),
    "It would no longer meet the faces round it as it does now, and would leave a step or a gap. Try a smaller change.",
  );
  const present = new Set(made.flatMap((face) => after.names[face]));
  demand(
    walls.every((wall) => wall.some((name) => isOpen(name) || present.has(name))),
    "It would lose one of its faces: it would break through, leave the part or merge with another face.",
  );
  checkSound(before, own, after, "This would wipe out a face of another feature.");

  const faces = new Faces(after, keep);
  const met = before.round(own);
  const known = new Set(met.flatMap((face) => before.solid.names[face]));
  const wasMet = (face: number): boolean =>
    after.names[face].some((name) => known.has(name)) ||
    met.some((old) => liesOn(faces.shapeOf(face), before.shapeOf(old).surface));
  demand(faces.round(made).every(wasMet), "It would run into another feature, or break out of the part.");
}
