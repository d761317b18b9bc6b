// Chooses cuts until every face that is no blend lies bare.

import { cross, dot, negate, unit, type Vec3 } from "../../geometry/vector";
import { AXES } from "../../model/operations/placement";
import type { FeatureReport } from "../../recognition/report";
import { type Probe, type ProbedFace, reachAlong } from "../shape/probed-part";
import {
  axisNameOf,
  EVERY_LEVEL,
  holds,
  isAlike,
  isNear,
  isParallel,
  prismView,
  revolutionView,
  type Swept,
  type View,
} from "../shape/view";
import { type Blank, boxAbout, isInBlank } from "./blank";
import type { Boss } from "./bosses";
import { type Clearing, clearing } from "./clearing";
import { type Drilling, drillingOf, sweptOf } from "./drilling";
import { type Subject, vectorOf } from "./subject";

export interface Cut extends Swept {
  feature?: FeatureReport;
  /** The faces that it was chosen for. */
  faces: ProbedFace[];
  /** All the probes that it lays bare, also those of other features. */
  bares: Probe[];
  drilling?: Drilling;
  /** It is cut into a boss, and so comes after that. */
  isLate?: boolean;
}

/** A feature that takes more cuts than this is of a shape that cuts do not make. */
const MOST_CUTS = 8;
const MOST_DIRECTIONS = 12;
const MOST_FLOORS = 6;
const MOST_TRIES = 24;
const MUCH_BETTER = 0.1;

/** `bare` is the subject without its bosses. `left` are the probes that no cut reaches. */
export function cutsOf(subject: Subject, bare: Subject, blank: Blank, bosses: Boss[]): { cuts: Cut[]; left: Probe[] } {
  const raised = new Set(bosses.flatMap(({ faces }) => faces));
  const goals = subject.part.faces
    .flatMap((face) => (raised.has(face) ? [] : subject.goalsOn(face)))
    .filter(({ air }) => isInBlank(blank, air) || bosses.some((boss) => holds(boss, air)));
  const left = new Set(goals);
  const cuts: Cut[] = [];
  const take = (cut: Omit<Cut, "bares">) => {
    // A boss fills what an earlier cut has taken.
    const isFilled = (air: Vec3) => !cut.isLate && !cut.drilling && bosses.some((boss) => holds(boss, air));
    const bares = goals.filter(({ air }) => holds(cut, air) && !isFilled(air));
    for (const probe of bares) left.delete(probe);
    cuts.push({ ...cut, bares });
  };
  const leftOn = (faces: ProbedFace[]) => faces.flatMap(({ probes }) => probes.filter((probe) => left.has(probe)));
  const clear = (faces: ProbedFace[], feature?: FeatureReport) => {
    const isLate = faces.some((face) => bare.absent.has(face) && !raised.has(face));
    for (let count = 0; count < MOST_CUTS; count++) {
      const probes = leftOn(faces);
      const swept = probes.length > 0 && bestCut(isLate ? subject : bare, blank, probes, feature);
      if (!swept) return;
      take({ ...swept, feature, isLate, faces: facesUnder(probes.filter(({ air }) => holds(swept, air))) });
    }
  };
  const holes = subject.features.filter(({ family }) => family === "HOLE");
  const bored = holes.flatMap((hole) => subject.facesOf(hole));
  for (const feature of holes) {
    const [found, faces] = [drillingOf(subject, feature), subject.facesOf(feature)];
    if (!found || leftOn(faces).length === 0) continue;
    // A hole in line with this one keeps a step of its own.
    const isInLine = (other: ProbedFace) =>
      !faces.includes(other) && other.probes.some(({ air }) => holds(endless, air));
    const endless = sweptOf(found);
    const drilling = found.beyond > 0 && bored.some(isInLine) ? { ...found, beyond: 0 } : found;
    take({ ...sweptOf(drilling), feature, faces, drilling });
  }
  for (const feature of subject.features) clear(subject.facesOf(feature), feature);
  const named = new Set(subject.features.flatMap((feature) => subject.facesOf(feature)));
  for (const group of joinedGroups(facesUnder([...left]).filter((face) => !named.has(face))))
    clear(group, subject.featureOf(group[0]));
  return { cuts: withoutNeedless(cuts), left: [...left] };
}

const facesUnder = (probes: Probe[]): ProbedFace[] => [...new Set(probes.map(({ face }) => face))];

function joinedGroups(faces: ProbedFace[]): ProbedFace[][] {
  const waiting = new Set(faces);
  const groups: ProbedFace[][] = [];
  for (const first of waiting) {
    const group = [first];
    waiting.delete(first);
    for (const { borders } of group) for (const { face } of borders) if (waiting.delete(face)) group.push(face);
    groups.push(group);
  }
  return groups;
}

/** A cut goes if the others bare all that it does. */
function withoutNeedless(cuts: Cut[]): Cut[] {
  const uses = new Map<Probe, number>();
  const count = ({ bares }: Cut, by: number) => {
    for (const probe of bares) uses.set(probe, (uses.get(probe) ?? 0) + by);
  };
  for (const cut of cuts) count(cut, 1);
  const needless = [...cuts]
    .sort((a, b) => a.bares.length - b.bares.length)
    .filter((cut) => {
      const isNeedless = !cut.drilling && cut.bares.every((probe) => uses.get(probe) !== 1);
      if (isNeedless) count(cut, -1);
      return isNeedless;
    });
  return cuts.filter((cut) => !needless.includes(cut));
}

/** The one that bares most. Of equals, the first that needs no walls of other features. */
function bestCut(subject: Subject, blank: Blank, probes: Probe[], feature?: FeatureReport): Swept | undefined {
  const areaOf = (some: Probe[]) => some.reduce((sum, { area }) => sum + area, 0);
  const faces = facesUnder(probes);
  const options = viewsOf(faces, feature).flatMap((view) =>
    levelsOf(subject, view, faces).map((levels) => {
      const goals = probes.filter((probe) => mayBare(view, levels, probe));
      return { view, levels, goals, most: areaOf(goals) };
    }),
  );
  const slack = 1e-6 * areaOf(probes);
  options.sort((a, b) => (Math.abs(a.most - b.most) > slack ? b.most - a.most : 0));
  const tried: typeof options = [];
  let best: (Swept & Clearing) | undefined;
  for (const option of options) {
    const { view, levels, goals, most } = option;
    const isSettled = best?.borrowed === 0 || best?.view === options[0].view || tried.length > MOST_TRIES / 4;
    if (most === 0 || tried.length >= MOST_TRIES || (best && most < best.bared + (isSettled ? slack : -slack))) break;
    // From the other side it is the same slab.
    const mirrors = (other: typeof option) =>
      view.kind === "prism" &&
      isAlike(other.view.frame.normal, negate(view.frame.normal)) &&
      other.levels.every((level, k) => level === -levels[1 - k]);
    if (tried.some(mirrors)) continue;
    tried.push(option);
    const found = clearing(subject, { view, levels }, boxAbout(blank, view), goals);
    const gain = (found?.bared ?? 0) - (best?.bared ?? 0);
    // A cut that stops short of the open may leave a lid over its faces, so it must be much the better.
    if (levels[1] < Infinity && best?.levels[1] === Infinity && gain < MUCH_BETTER * best.bared) continue;
    if (found && (!best || gain > slack || (gain > -slack && found.borrowed < best.borrowed)))
      best = { view, levels, ...found };
  }
  return best && { view: best.view, levels: best.levels, areas: best.areas };
}

function mayBare(view: View, [low, high]: Swept["levels"], { face, point, air, normal }: Probe): boolean {
  if (view.level(air) <= low || view.level(air) >= high) return false;
  if (view.locusOf(face.surface)) return true;
  const isLevel = face.surface.kind === "plane" && isParallel(normal, view.frame.normal);
  return isLevel && [low, high].some((level) => isNear(view.level(point), level));
}

/** The likeliest first. A view along one of the part's axes needs no datum plane. */
function viewsOf(faces: ProbedFace[], feature?: FeatureReport): View[] {
  const surfaces = [...faces].sort((a, b) => b.area - a.area).map(({ surface }) => surface);
  const normals = surfaces.flatMap((surface) => (surface.kind === "plane" ? [surface.normal] : []));
  const axes = surfaces.flatMap((surface) => ("axis" in surface ? [surface.axis] : []));
  const creases = normals
    .slice(0, 4)
    .flatMap((a) => normals.slice(0, 6).flatMap((b) => (isParallel(a, b) ? [] : [unit(cross(a, b))])));
  const exact = [...axes, ...normals, ...creases];
  const given = vectorOf(feature, "axis");
  // The report's directions are rounded.
  const own = given
    ? [exact.find((way) => Math.abs(dot(way, given)) > 1 - 1e-6) ?? unit(given)].map((way) =>
        dot(way, given) > 0 ? negate(way) : way,
      )
    : [];
  const bothWays = (ways: Vec3[]) => ways.flatMap((way) => [way, negate(way)]);
  const isSimple = faces.length > 1 || own.every(axisNameOf);
  const ups = [...(isSimple ? own : []), ...bothWays([AXES.z, AXES.y, AXES.x]), ...own, ...bothWays(exact)]
    .filter((up, at, all) => all.findIndex((other) => isAlike(other, up)) === at)
    .slice(0, 2 * MOST_DIRECTIONS);
  const turns: View[] = [];
  for (const surface of surfaces) {
    if (surface.kind === "plane" || surface.kind === "freeform" || turns.some((view) => view.locusOf(surface)))
      continue;
    const direction = surface.kind === "sphere" ? (ups[0] ?? AXES.z) : surface.axis;
    if (turns.length < MOST_DIRECTIONS) turns.push(revolutionView({ origin: surface.origin, direction }));
  }
  const prisms = ups.map(prismView);
  return feature?.family === "GROOVE" ? [...turns, ...prisms] : [...prisms, ...turns];
}

/** From each floor or from right below, and up into the open or to where the faces end. */
function levelsOf(subject: Subject, view: View, faces: ProbedFace[]): Swept["levels"][] {
  if (view.kind === "revolution") return [EVERY_LEVEL];
  const up = view.frame.normal;
  const flats = (way: Vec3) =>
    [...faces]
      .sort((a, b) => b.area - a.area)
      .flatMap(({ surface }) =>
        surface.kind === "plane" && isAlike(surface.normal, way) ? view.level(surface.origin) : [],
      );
  const walls = faces.filter(({ surface }) => view.locusOf(surface));
  const reaches = walls.length > 0 ? [subject.withBlendsBeside(walls), walls].map((some) => reachAlong(some, up)) : [];
  const distinct = (levels: number[]) =>
    levels
      .filter((level, at) => levels.findIndex((other) => other === level || isNear(other, level)) === at)
      .slice(0, MOST_FLOORS);
  const feet = walls.map((wall) => reachAlong([wall], up)[0]);
  const lows = distinct([-Infinity, ...flats(up), ...reaches.map(([low]) => low), ...feet]);
  const highs = distinct([Infinity, ...flats(negate(up)), ...reaches.map(([, high]) => high)]);
  return highs.flatMap((high) =>
    lows.flatMap((low): Swept["levels"][] =>
      low < high - 0.01 && (low > -Infinity || high === Infinity) ? [[low, high]] : [],
    ),
  );
}
