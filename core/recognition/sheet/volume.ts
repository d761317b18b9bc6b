// The air that a cut through the flat leaves in the folded part.
import { areaOfLoops, boundsOf, cutLoop, type Loop } from "../../geometry/loop";
import { placeDirection } from "../../geometry/placement";
import type { Prism } from "../../geometry/solid";
import { negate, subtract, unit, type Vec3 } from "../../geometry/vector";
import { pointBy, seenFrom } from "../../sheet/flat/frames";
import type { Bend, FlatPattern, PanelRef } from "../../sheet/flat-pattern";
import type { Folding } from "../../sheet/folding";
import { Air } from "../volume/layers";
import type { Material } from "../volume/material";
import { MAX_SOLIDS, type Volume } from "../volume/volume";

/** An area of the flat, and the flanges and bends that it lies in. `lift` is its height in a form. */
export interface FlatCut {
  region: Loop[];
  panels: readonly PanelRef[];
  lift?: number;
}

/** A cut across a bend is a fan of prisms, each for at most so many degrees. */
const SLICE_ANGLE = 15;

const beyond = (loops: Loop[], bend: Bend, level: number, sign: number): Loop[] =>
  loops
    .map((loop) => cutLoop(loop, (point) => sign * (seenFrom(bend, point)[1] - level)))
    .filter(({ length }) => length > 2);

export function sheetVolume(
  material: Material,
  pattern: FlatPattern,
  { place }: Folding,
  cut: FlatCut,
): Volume | undefined {
  const { thickness, flanges, bends } = pattern;
  const { region, panels, lift = 0 } = cut;
  const solids: Prism[] = [];
  const addAir = (panel: PanelRef, loops: Loop[], up: Vec3): void => {
    if (loops.length === 0) return;
    const frame = material.frame(negate(up));
    const [bottom, middle, top] = [0, 0.5, 1].map((share) =>
      loops.map((loop) => loop.map(([x, y]) => place(panel, [x, y, lift + share * thickness]))),
    );
    const levelsOf = (points: Vec3[][]): number[] => points.flat().map((point) => frame.level(point));
    const [from, to] = [
      levelsOf(top).reduce((a, b) => Math.max(a, b)),
      levelsOf(bottom).reduce((a, b) => Math.min(a, b)),
    ];
    // The frame looks at the top side from above, and so sees the flat mirrored.
    const seen = middle.map((loop) => loop.map((point) => frame.project(point)).reverse());
    const air = to > from ? new Air(material, frame, seen, from, to).freeDownTo(to) : [];
    if (air.length > 0) solids.push(frame.prism(air.flat(), from, to));
  };
  const crossed = panels.flatMap(({ kind, index }) => (kind === "bend" ? [bends[index]] : []));
  for (const panel of panels) {
    const { kind, index } = panel;
    if (kind === "flange") {
      const own = crossed.reduce((loops, bend) => {
        const sign = bend.to === index ? 1 : bend.from === index ? -1 : 0;
        return sign === 0 ? loops : beyond(loops, bend, (sign * bend.allowance) / 2, sign);
      }, region);
      addAir(panel, own, placeDirection(flanges[index].placement, [0, 0, 1]));
      continue;
    }
    const bend = bends[index];
    const [, low, , high] = boundsOf(region.map((loop) => loop.map((point) => seenFrom(bend, point))));
    const [start, end] = [Math.max(low, -bend.allowance / 2), Math.min(high, bend.allowance / 2)];
    const count = Math.ceil((bend.angle * (end - start)) / bend.allowance / SLICE_ANGLE);
    for (let i = 0; i < count; i++) {
      const [from, to] = [i, i + 1].map((step) => start + ((end - start) * step) / count);
      const middle = pointBy(bend, 0, (from + to) / 2);
      const up = unit(subtract(place(panel, [...middle, thickness]), place(panel, [...middle, 0])));
      addAir(panel, beyond(beyond(region, bend, from, 1), bend, to, -1), up);
    }
  }
  if (solids.length === 0) return undefined;
  const sizeOf = ({ loops, depth }: Prism): number => areaOfLoops(loops) * depth;
  const largest = solids.sort((a, b) => sizeOf(b) - sizeOf(a)).slice(0, MAX_SOLIDS);
  return {
    solids: largest,
    faces: [],
    pieces: 1,
    fill: 1,
    size: largest.reduce((sum, solid) => sum + sizeOf(solid), 0),
  };
}
