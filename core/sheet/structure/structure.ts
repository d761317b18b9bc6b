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

/**
 * A press brake bends upward and a punch forms upward. Failing those, the side with the countersinks or the lettering is
 * the top. Each test only breaks the tie that those before it leave, so the file's axes do not matter.
 */
function isUpsideDown({ flanges, bends, walls, shell }: Structure): boolean {
  const upward = (weight: (bend: Tree["bends"][number]) => number): number =>
    bends.reduce((sum, bend) => sum + (bend.up ? 1 : -1) * weight(bend), 0);
  const votes = [
    upward(() => 1),
    upward(({ from }) => Number(from === 0)),
    upward(({ top, bottom }) => areaOfFaces([...top, ...bottom])),
    walls.reduce(
      (sum, { proud, heights }) => sum + (proud.length > 0 ? Math.sign(heights[0] + heights[1] - shell.thickness) : 0),
      0,
    ),
    flanges.reduce((sum, { top, bottom }) => sum + areaOfFaces(bottom) - areaOfFaces(top), 0),
  ];
  return (votes.find((vote) => Math.abs(vote) > 0.01) ?? 0) < 0;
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
