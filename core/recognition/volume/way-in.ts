import { type Bounds, boundsOf, encloses, type Loop } from "../../geometry/loop";
import type { Solid } from "../../geometry/solid";
import { dot, negate, type Vec3 } from "../../geometry/vector";
import { extentAlong, parallel } from "../shape/measure";
import type { WholeFace } from "../shape/whole-face";
import { blankLevels } from "./blank-solid";
import { solidHolds } from "./chords";
import { Air } from "./layers";
import type { Material } from "./material";
import { prismsOf } from "./milled";
import { MAX_SOLIDS, type Volume, volumeExtent } from "./volume";
import type { Waste } from "./waste";

/** A proven cut, and the directions in which it may be open: its tool's own first, and then any others. */
export interface Cut {
  volume: Volume;
  faces: readonly WholeFace[];
  ways: Vec3[];
}

const MAX_LAYERS = 3;
const POINTS_PER_COLUMN = 6;
/** No more of the rest's points than this are tried, spread evenly over it. */
const MAX_POINTS = 600;
/** A cut needs this many points of the rest in its way before they are taken for more than chance. */
const LEAST_POINTS = 3;

/**
 * Where the blank still stands between the outside and a cut's mouth, and no other cut takes it, the cut's own tool has
 * to. Gives those solids for each cut, and takes them from the waste.
 */
export function clearWaysIn(material: Material, cuts: readonly Cut[], waste: Waste): Map<Cut, Solid[]> {
  const ways = new Map<Cut, Solid[]>();
  const all = waste.restPoints(POINTS_PER_COLUMN);
  let rest = all.filter((_, i) => i % Math.ceil(all.length / MAX_POINTS) === 0);
  const { body } = material;
  const largestFirst = [...cuts].sort((a, b) => b.volume.size - a.volume.size);
  for (let turn = 0; cuts.some((cut) => cut.ways[turn]); turn++) {
    for (const cut of largestFirst.filter((each) => each.ways[turn])) {
      if (rest.length < LEAST_POINTS) return ways;
      const frame = material.frame(cut.ways[turn]);
      const { axis } = frame;
      const { mouth, solids } = cut.volume;
      const top = blankLevels(body, axis).low;
      const isSwept = mouth && parallel(mouth.frame.axis, axis);
      const level = isSwept ? volumeExtent(cut.volume, axis).low : extentAlong(cut.faces, axis).low;
      if (level - top < 2 * material.sag) continue;
      const outline: Loop[] = isSwept
        ? mouth.loops.map((loop) => loop.map((point) => frame.project(mouth.frame.place(point, 0))))
        : [material.hullOf(cut.faces, frame)];
      if (isSwept && dot(mouth.frame.axis, axis) < 0) for (const loop of outline) loop.reverse();
      const bounds = boundsOf(outline);
      const isOver = (point: Vec3): boolean => {
        const [x, y] = frame.project(point);
        return frame.level(point) < level && holds(bounds, x, y) && encloses(outline, x, y);
      };
      const isInTheWay = (point: Vec3): boolean =>
        body.rays.isClear(point, axis, level - frame.level(point) + material.sag) &&
        body.rays.isClear(point, negate(axis), body.size);
      const seeds: Vec3[] = [];
      for (const point of rest)
        if (seeds.length < LEAST_POINTS && isOver(point) && isInTheWay(point)) seeds.push(point);
      const room = MAX_SOLIDS - solids.length - (ways.get(cut)?.length ?? 0);
      if (seeds.length < LEAST_POINTS || room < 1) continue;
      const layers = new Air(material, frame, outline, top, level).layers(Math.min(MAX_LAYERS, room));
      const way = prismsOf(layers, frame);
      ways.set(cut, [...(ways.get(cut) ?? []), ...way]);
      waste.take(way);
      rest = rest.filter((point) => !isOver(point) || !way.some((solid) => solidHolds(solid, point)));
    }
  }
  return ways;
}

const holds = (bounds: Bounds, x: number, y: number): boolean =>
  x >= bounds[0] && x <= bounds[2] && y >= bounds[1] && y <= bounds[3];
