// The faces that are not on the two sides of the sheet: cut edges, and whatever is sunk into it or pressed out of it.
import { offsetFrom } from "../../geometry/coincidence";
import { dot, norm, reject, subtract, type Vec3 } from "../../geometry/vector";
import type { Face } from "../../tecrep/graph";
import { triangulateFace } from "../../tecrep/triangulate";
import type { PanelRef } from "../flat-pattern";
import type { Shell } from "./shell";
import type { Tree } from "./tree";

export type SheetSide = "top" | "bottom";

/** Where a face on one side of the sheet belongs. The faces of one flange or bend share their `panel`. */
export interface Seat {
  panel: PanelRef;
  side: SheetSide;
}

/** A connected set of such faces. */
export interface Wall {
  faces: Face[];
  /** The sides of the sheet that it has an edge with. */
  sides: Set<SheetSide>;
  /** For each face, the flanges and bends that it borders on, or that the nearest face does. */
  panels: Map<Face, PanelRef[]>;
  /** The least and the greatest height of its points above the bottom side. */
  heights: [number, number];
  /** The faces that stand out of the sheet. */
  proud: Face[];
}

export function seatsOf({ flanges, bends }: Tree): Map<Face, Seat> {
  const seats = new Map<Face, Seat>();
  for (const [kind, list] of [
    ["flange", flanges],
    ["bend", bends],
  ] as const) {
    for (const [index, skins] of list.entries()) {
      const panel = { kind, index };
      for (const side of ["bottom", "top"] as const) for (const face of skins[side]) seats.set(face, { panel, side });
    }
  }
  return seats;
}

/** A face's boundary, and points within it where it may bulge beyond that. */
function pointsOn(face: Face): Vec3[] {
  const { surface, loops } = face;
  if (surface.kind === "sphere" || surface.kind === "torus") return triangulateFace(face).points;
  return loops.flat().concat(surface.kind === "freeform" ? surface.samples.map(({ point }) => point) : []);
}

/** How far a point lies above the bottom side, if it lies over that flange or bend. */
function heightOver({ flanges, bends }: Tree, { kind, index }: PanelRef, point: Vec3, thickness: number): number {
  if (kind === "flange") {
    const { top, normal } = flanges[index];
    const [{ surface, loops }] = top;
    return (
      thickness + (surface.kind === "plane" ? offsetFrom(surface, point) : dot(subtract(point, loops[0][0]), normal))
    );
  }
  const { centre, axis, radius, up } = bends[index];
  const depth = norm(reject(subtract(point, centre), axis)) - radius;
  return up ? thickness - depth : depth;
}

export function wallsOf(shell: Shell, tree: Tree, seats: ReadonlyMap<Face, Seat>): Wall[] {
  const { thickness, slack } = shell;
  const outside = (height: number): number => Math.max(0, -height, height - thickness);
  const seen = new Set<Face>();
  const walls: Wall[] = [];
  for (const first of shell.faces) {
    if (seats.has(first) || seen.has(first)) continue;
    const faces = shell.reached([first], ({ other }) => !seats.has(other));
    const wall: Wall = { faces, sides: new Set(), panels: new Map(), heights: [Infinity, -Infinity], proud: [] };
    for (const face of faces) {
      seen.add(face);
      const beside = shell.contactsOf(face).flatMap(({ other }) => seats.get(other) ?? []);
      for (const { side } of beside) wall.sides.add(side);
      if (beside.length > 0) wall.panels.set(face, [...new Set(beside.map(({ panel }) => panel))]);
    }
    for (const [face, panels] of wall.panels)
      for (const { other } of shell.contactsOf(face))
        if (!seats.has(other) && !wall.panels.has(other)) wall.panels.set(other, panels);
    for (const [face, panels] of wall.panels) {
      let most = 0;
      for (const point of pointsOn(face)) {
        const height = panels
          .map((panel) => heightOver(tree, panel, point, thickness))
          .reduce((a, b) => (outside(b) < outside(a) ? b : a));
        wall.heights = [Math.min(wall.heights[0], height), Math.max(wall.heights[1], height)];
        most = Math.max(most, outside(height));
      }
      if (most > 2 * slack) wall.proud.push(face);
    }
    walls.push(wall);
  }
  return walls;
}
