// What a sheet body is made of, in space. None of it depends on the bend allowances.
import type { Face, FaceGraph } from "../../tecrep/graph";
import type { PanelRef } from "../flat-pattern";
import { developableOf, matesOf } from "./mates";
import { areaOfFaces, Shell } from "./shell";
import { followSheet } from "./skins";
import { type Tree, treeOf } from "./tree";
import { type Seat, seatsOf, type Wall, wallsOf } from "./walls";

export interface Structure extends Tree {
  shell: Shell;
  seats: Map<Face, Seat>;
  walls: Wall[];
}

/** So many of the largest faces are tried as the one to start from. */
const SEEDS = 4;

/** Undefined if no large face has another one behind it at that thickness. */
export function structureOf(
  faces: readonly Face[],
  edges: FaceGraph["neighbourhoods"],
  thickness: number,
): Structure | undefined {
  const shell = new Shell(faces, edges, thickness);
  const wholes = [...new Set(faces.map((face) => shell.wholeOf(face)))].sort((a, b) => areaOfFaces(b) - areaOfFaces(a));
  for (const whole of wholes.filter(([face]) => developableOf(shell, face)).slice(0, SEEDS)) {
    const found = withoutForms(shell, whole[0]);
    if (!found) continue;
    const [mate] = matesOf(shell, whole);
    return (mate && isUpsideDown(found) && withoutForms(shell, mate)) || found;
  }
  return undefined;
}

/** A press brake bends upward, and a flat part lies with the side up that has the countersinks or the lettering. */
function isUpsideDown({ flanges, bends }: Tree): boolean {
  const ups = bends.reduce((sum, { up }) => sum + (up ? 1 : -1), 0);
  if (ups !== 0) return ups < 0;
  const weighed = bends.reduce((sum, { up, top, bottom }) => sum + (up ? 1 : -1) * areaOfFaces([...top, ...bottom]), 0);
  const surplus = flanges.reduce((sum, { top, bottom }) => sum + areaOfFaces(top) - areaOfFaces(bottom), 0);
  return Math.abs(weighed) > 0.01 ? weighed < 0 : surplus > 0.01;
}

/** A louvre or a bead has stretches that look like bends. It is told by what else hangs on them, and then left whole. */
function withoutForms(shell: Shell, seed: Face): Structure | undefined {
  const barred = new Set<Face>();
  for (;;) {
    const pieces = followSheet(shell, seed, barred);
    if (pieces.plates.length + pieces.joints.length === 0) return undefined;
    const tree = treeOf(pieces, shell.slack);
    const seats = seatsOf(tree);
    const structure = { ...tree, shell, seats, walls: wallsOf(shell, tree, seats) };
    const before = barred.size;
    const bar = (face: Face | undefined, panel: PanelRef | undefined): void => {
      const island = face && panel && !barred.has(face) ? islandRound(structure, face, panel) : [];
      if (island.some((member) => seats.has(member))) for (const member of island) barred.add(member);
    };
    for (const { closesLoop, top, from } of tree.bends)
      if (closesLoop) bar(top[0] ?? tree.flanges[from].top[0], { kind: "flange", index: from });
    for (const { proud, panels } of structure.walls) bar(proud[0], panels.get(proud[0])?.[0]);
    if (barred.size === before) return structure;
  }
}

/** The faces, this one among them, that lie within holes of the nearest flange toward the base that has them so. */
function islandRound({ shell, flanges, bends }: Structure, face: Face, { kind, index }: PanelRef): Face[] {
  for (let at: number | undefined = kind === "flange" ? index : bends[index].from; at !== undefined; ) {
    const { top, bottom, bend }: Tree["flanges"][number] = flanges[at];
    const host = new Set([...top, ...bottom]);
    let isWithin = host.size > 0 && !host.has(face);
    const island = shell.reached([face], ({ other, edge }) => {
      if (host.has(other) && edge.loops[edge.faces.indexOf(other.id)] === 0) isWithin = false;
      return isWithin && !host.has(other);
    });
    if (isWithin) return island;
    at = bend === null ? undefined : bends[bend].from;
  }
  return [];
}
