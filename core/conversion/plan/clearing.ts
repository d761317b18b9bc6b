// Finds the profile that lays some faces bare and touches no material, with as few walls as will do.
import type { Bounds } from "../../geometry/loop";
import type { Vec2 } from "../../geometry/vector";
import { distance2D, polar } from "../../geometry/vector-2d";
import { lineLocus } from "../../sketch/plane";
import { type Area, covers } from "../shape/area";
import { type Cell, Cells } from "../shape/cells";
import { type Probe, type ProbedFace, rangeOf } from "../shape/probed-part";
import { type Trace, tracesOf } from "../shape/traces";
import type { Swept } from "../shape/view";
import type { Subject } from "./subject";

type Slab = Omit<Swept, "areas">;

interface Spot {
  probe: Probe;
  at: Vec2;
}

export interface Clearing {
  areas: Area[];
  /** Of the goals that it lays bare. */
  bared: number;
  /** How many walls it takes from other features. */
  borrowed: number;
}

const MOST_ROUNDS = 10;
/** From this round on, all the walls that are in the way are taken at once. */
const HASTY_ROUND = 4;
const MOST_WALLS = 400;

function spotsOf(probes: Probe[], side: "air" | "material", { view, levels }: Slab): Spot[] {
  const spots: Spot[] = [];
  for (const probe of probes) {
    const level = view.level(probe[side]);
    if (level > levels[0] && level < levels[1]) spots.push({ probe, at: view.flat(probe[side]) });
  }
  return spots;
}

/** Points of the material that a cut between the levels must spare. */
export function obstaclesIn(subject: Subject, slab: Slab): Spot[] {
  const faces = subject.faces.filter((face) => subject.stopsCuts(face, slab.view));
  return faces.flatMap(({ probes }) => spotsOf(probes, "material", slab));
}

export const isClear = (subject: Subject, swept: Swept): boolean =>
  !obstaclesIn(subject, swept).some(({ at }) => swept.areas.some((area) => covers(area, at)));

/** The free cells that hold goals, and all the free ones that join on to them. */
export function airAround(cells: Cells, goals: Vec2[], obstacles: Spot[]): Set<Cell> {
  const known = new Map<Cell, boolean>();
  const isFree = (cell: Cell): boolean => {
    const free = known.get(cell) ?? (!cell.isMaterial && !obstacles.some(({ at }) => covers(cell.area, at)));
    known.set(cell, free);
    return free;
  };
  const air = new Set(cells.all.filter((cell) => goals.some((goal) => covers(cell.area, goal)) && isFree(cell)));
  for (const { neighbours } of air) for (const next of neighbours) if (isFree(next)) air.add(next);
  return air;
}

export function clearing(subject: Subject, slab: Slab, box: Bounds, probes: Probe[]): Clearing | undefined {
  const wanted = spotsOf(probes, "air", slab);
  if (wanted.length === 0) return undefined;
  const obstacles = obstaclesIn(subject, slab);
  const own = [...new Set(wanted.map(({ probe }) => probe.face))];
  const walls = new Set(subject.withDrawnBlends(own, slab.view));
  const given = walls.size;
  // The blends that are drawn count for little, but the profile is not done until it has them.
  const drawn = [...walls].filter(
    (face) => subject.isBlend(face) && own.some(({ borders }) => borders.some((border) => border.face === face)),
  );
  const goals = [
    ...wanted,
    ...spotsOf(
      drawn.flatMap((face) => face.probes.map((probe) => ({ ...probe, area: 0 }))),
      "air",
      slab,
    ),
  ];
  let fewestLeft = Infinity;
  const traces = [...walls].flatMap((face) => tracesOf(face, slab));
  const lastResorts = [[], limitsOf(own, slab)];
  let [best, whole]: [Clearing | undefined, boolean] = [undefined, false];
  for (let round = 0; round < MOST_ROUNDS && walls.size <= MOST_WALLS; round++) {
    const cells = new Cells(traces, box, { whole });
    const air = airAround(
      cells,
      goals.map(({ at }) => at),
      obstacles,
    );
    const areas = cells.union(air);
    const left = goals.filter(({ at }) => !areas.some((area) => covers(area, at)));
    const bared = areaUnder(goals) - areaUnder(left);
    const gain = bared - (best?.bared ?? 0);
    if (gain > 1e-6 || (best && gain > -1e-6 && left.length < fewestLeft))
      [best, fewestLeft] = [{ areas, bared, borrowed: walls.size - given }, left.length];
    if (left.length === 0) break;
    const isNew = (face: ProbedFace) => !walls.has(face) && subject.isWall(face, slab.view);
    const more = cells.all.flatMap((cell) => {
      const within = air.has(cell) ? [] : left.filter(({ at }) => covers(cell.area, at));
      if (within.length === 0) return [];
      const blocking = obstacles.filter(({ probe, at }) => isNew(probe.face) && covers(cell.area, at));
      return round < HASTY_ROUND ? nearestRun(subject, blocking, within) : blocking.map(({ probe }) => probe.face);
    });
    for (const face of subject.withDrawnBlends(more, slab.view).filter(isNew)) {
      walls.add(face);
      traces.push(...tracesOf(face, slab));
    }
    if (more.length > 0) continue;
    const resort = lastResorts.shift();
    if (!resort || traces.length > MOST_WALLS / 8) break;
    traces.push(...resort);
    whole = true;
  }
  return best;
}

const areaUnder = (spots: Spot[]): number => spots.reduce((sum, { probe }) => sum + probe.area, 0);

/** The wall in the way that is nearest to the goals, with those in the way that join on to it. */
function nearestRun(subject: Subject, blocking: Spot[], goals: Spot[]): ProbedFace[] {
  if (blocking.length === 0) return [];
  const some = goals.filter((_, at) => at % Math.ceil(goals.length / 24) === 0);
  const gaps = blocking.map(({ at }) => Math.min(...some.map((goal) => distance2D(goal.at, at))));
  const faces = new Set(blocking.map(({ probe }) => probe.face));
  const run = new Set([blocking[gaps.indexOf(rangeOf(gaps)[0])].probe.face]);
  for (const wall of run) {
    for (const { borders } of subject.withBlendsBeside([wall]))
      for (const { face } of borders) if (faces.has(face)) run.add(face);
  }
  return [...run];
}

/** Where no wall bounds a cut: lines across the ends of its walls, and along the edges at which its floor meets a slope. */
function limitsOf(faces: ProbedFace[], slab: Slab): Trace[] {
  const { view } = slab;
  return faces.flatMap((face): Trace[] => {
    const { locus, span } = tracesOf(face, slab).at(0) ?? {};
    if (locus && span) {
      const { x, y, dx, dy, radius } = locus;
      if (radius === undefined) return span.map((at) => ({ locus: lineLocus(x + at * dx, y + at * dy, -dy, dx) }));
      return span.map((at) => ({ locus: lineLocus(x, y, ...polar([0, 0], 1, at)) }));
    }
    return face.borders.flatMap(({ face: { surface }, edge }) => {
      const [dx, dy] = view.flat(edge.tangent);
      const isSlope = view.kind === "prism" && surface.kind === "plane" && !view.locusOf(surface);
      return isSlope && Math.hypot(dx, dy) > 0.999 ? [{ locus: lineLocus(...view.flat(edge.point), dx, dy) }] : [];
    });
  });
}
