// Bosses and ribs that can be raised on the part, rather than left standing by a cut.
import { boundsOf } from "../../geometry/loop";
import { dot, negate } from "../../geometry/vector";
import type { FeatureReport } from "../../recognition/report";
import { covers } from "../shape/area";
import { Cells } from "../shape/cells";
import { type ProbedFace, reachAlong } from "../shape/probed-part";
import { tracesOf } from "../shape/traces";
import { EVERY_LEVEL, holds, isAlike, isNear, NEAR, prismView, type Swept } from "../shape/view";
import { type Subject, vectorOf } from "./subject";

export interface Boss extends Swept {
  feature: FeatureReport;
  /** Its walls and top, and the blends along them. */
  faces: ProbedFace[];
  /** The faces of what is cut into it. */
  hollows: ProbedFace[];
}

const RAISED = ["BOSS", "RIB"];
const CUT_INTO = ["HOLE", "POCKET", "PASSAGE", "SLOT", "GROOVE", "LETTERING"];

/** The lowest first, so that each has its footing. */
export function bossesOf(subject: Subject): Boss[] {
  const bosses = subject.features.flatMap(
    (feature) => (RAISED.includes(feature.family) && bossOf(subject, feature)) || [],
  );
  return bosses.sort((a, b) => a.levels[0] - b.levels[0]);
}

function bossOf(subject: Subject, feature: FeatureReport): Boss | undefined {
  const axis = vectorOf(feature, "axis");
  const own = subject.facesOf(feature).filter((face) => !subject.isBlend(face));
  const beside = subject.withBlendsBeside(own).flatMap(({ borders }) => borders.map(({ face }) => face));
  const ways = [...own, ...beside].flatMap(({ surface }) => (surface.kind === "plane" ? [surface.normal] : []));
  const up = axis && ways.find((way) => dot(way, negate(axis)) > 1 - 1e-6);
  if (!up) return undefined;
  const view = prismView(up);
  const walls = subject.withDrawnBlends(own, view);
  const points = walls.flatMap((wall) => wall.points.map(view.flat));
  if (points.length === 0) return undefined;
  const [left, bottom, right, top] = boundsOf([points]);
  const traces = walls.flatMap((wall) => tracesOf(wall, { view, levels: EVERY_LEVEL }));
  const spare = right - left + top - bottom;
  const cells = new Cells(traces, [left - spare, bottom - spare, right + spare, top + spare]);
  const areas = cells.union(cells.all.filter(({ isMaterial }) => isMaterial));
  if (areas.length !== 1 || areas[0].loops.flat().some(({ open }) => open)) return undefined;

  const flats = [...new Set(beside)].flatMap((face) =>
    face.surface.kind === "plane" && isAlike(face.surface.normal, up)
      ? [{ face, level: view.level(face.surface.origin) }]
      : [],
  );
  const isOver = ({ face }: (typeof flats)[number]) =>
    face.probes.every(({ point }) => covers(areas[0], view.flat(point)));
  const high = Math.max(...flats.filter(isOver).map(({ level }) => level));
  const [lowest, highest] = reachAlong(walls, up);
  // On a curved face it starts where its walls do.
  const foot = Math.max(
    lowest,
    ...flats.filter((flat) => !isOver(flat) && flat.level < highest - NEAR).map(({ level }) => level),
  );
  // Its walls may run on down into a chamfer of what it stands on. If they go further, they are the part's own sides.
  const under = walls.flatMap(({ borders }) =>
    borders.flatMap(({ face, edge }) => (edge.convexity === "concave" && subject.isBlend(face) ? [face] : [])),
  );
  if (!(high > highest - NEAR) || lowest < Math.min(foot, reachAlong(under, up)[0]) - NEAR) return undefined;
  const tops = flats.filter((flat) => isOver(flat) && isNear(flat.level, high)).map(({ face }) => face);
  const faces = [...new Set(subject.withBlendsBeside([...walls, ...tops]))].filter(
    (face) => reachAlong([face], up)[1] > foot + NEAR,
  );
  const standing: Swept = { view, levels: [foot, high], areas };
  const hollows = subject.part.faces.filter(
    (face) => !faces.includes(face) && face.probes.some(({ material }) => holds(standing, material)),
  );
  const isCutInto = (face: ProbedFace) =>
    subject.isBlend(face) || CUT_INTO.includes(subject.featureOf(face)?.family ?? "");
  const low = lowest < foot - NEAR ? lowest : foot;
  return hollows.every(isCutInto) ? { view, levels: [low, high], areas, feature, faces, hollows } : undefined;
}
