// What the history starts from: a block, an extruded outline or a revolved profile.

import type { Bounds } from "../../geometry/loop";
import { dot, negate, type Vec3 } from "../../geometry/vector";
import { toSpace } from "../../kernel/modelling/frame";
import { AXES } from "../../model/operations/placement";
import { cornersOf, polygonArea } from "../shape/area";
import { Cells } from "../shape/cells";
import { type ProbedFace, rangeOf, reachAlong } from "../shape/probed-part";
import { tracesOf } from "../shape/traces";
import { EVERY_LEVEL, holds, isAlike, prismView, revolutionView, type Swept, type View } from "../shape/view";
import { airAround, obstaclesIn } from "./clearing";
import type { FoldedSheet } from "./sheet";
import { isTurned, type Subject } from "./subject";

export interface Blank extends Swept {
  /** The corners of a box round it. */
  corners: Vec3[];
  /** Of a sheet. The blank's own areas are then its base. */
  sheet?: FoldedSheet;
}

/** The features whose walls may be those of the part's outline. */
const OUTSIDE = ["CONTOUR", "OUTLINE", "BOSS", "RIB"];

export const isInBlank = (blank: Blank, point: Vec3): boolean =>
  holds(blank, point) || (blank.sheet?.folds.some(({ flat }) => holds(flat, point)) ?? false);

export function sheetBlank({ part }: Subject, sheet: FoldedSheet): Blank {
  const [xs, ys, zs] = [AXES.x, AXES.y, AXES.z].map((way) => reachAlong(part.faces, way));
  return { ...sheet.base, sheet, corners: xs.flatMap((x) => ys.flatMap((y) => zs.map((z): Vec3 => [x, y, z]))) };
}

export function blankOf(subject: Subject): Blank {
  const turned = turnedBlank(subject);
  if (turned) return turned;
  const isOutside = (face: ProbedFace) => OUTSIDE.includes(subject.featureOf(face)?.family ?? "CONTOUR");
  const outside = subject.faces.filter((face) => isOutside(face) && !subject.isBlend(face));
  const options = [AXES.z, AXES.y, AXES.x].map((up) => {
    const view = prismView(up);
    const [across, along, levels] = [view.frame.x, view.frame.y, up].map((direction) => sidesAlong(subject, direction));
    const box: Bounds = [across[0], along[0], across[1], along[1]];
    const corners = cornersOf(box).flatMap((corner) => levels.map((level) => toSpace(view.frame, corner, level)));
    const blank = { view, levels, areas: outlineIn(subject, view, box, outside), corners };
    const bared = outside.flatMap(({ probes }) => probes).filter(({ air }) => !holds(blank, air));
    return { blank, bared: bared.reduce((sum, { area }) => sum + area, 0) };
  });
  return options.reduce((best, option) => (option.bared > best.bared * (1 + 1e-6) ? option : best)).blank;
}

function turnedBlank(subject: Subject): Blank | undefined {
  const { blank } = subject.report.bodies[0];
  if (blank.shape !== "bar" || !blank.volume) return undefined;
  const { faces } = subject;
  const rough = revolutionView({ origin: blank.volume.origin, direction: blank.volume.axis });
  const [round] = faces.filter(({ surface }) => surface.kind !== "plane" && rough.locusOf(surface));
  const origin = round && "origin" in round.surface ? round.surface.origin : rough.frame.origin;
  const view = revolutionView({ origin, direction: rough.frame.normal });
  const radiusOf = (some: ProbedFace[]) =>
    rangeOf(some.flatMap(({ points }) => points.map((point) => view.flat(point)[0])))[1];
  const walls = faces.flatMap(({ surface }) =>
    surface.kind === "cylinder" && view.locusOf(surface) ? surface.radius : [],
  );
  const radius = exactOrBeyond(radiusOf(faces), walls);
  const [start, end] = sidesAlong(subject, view.frame.normal);
  const outside = faces.filter((face) => {
    const feature = subject.featureOf(face);
    const isOwn = !feature || (isTurned(feature) && subject.features.includes(feature));
    return isOwn && !subject.isBlend(face);
  });
  const square = cornersOf([-radius, -radius, radius, radius]);
  const corners = square.flatMap((corner) => [start, end].map((height) => toSpace(view.frame, corner, height)));
  return { view, levels: EVERY_LEVEL, areas: outlineIn(subject, view, [0, start, radius, end], outside), corners };
}

/** A face at the part's very end is the blank's own. Elsewhere the blank is larger, so that no cut just grazes it. */
const exactOrBeyond = (reach: number, faces: number[]): number =>
  faces.find((place) => Math.abs(place - reach) < 0.01) ?? Math.ceil(reach + 0.5);

function sidesAlong({ faces }: Subject, direction: Vec3): [number, number] {
  const [low, high] = [negate(direction), direction].map((way) => {
    const flats = faces.flatMap(({ surface }) =>
      surface.kind === "plane" && isAlike(surface.normal, way) ? dot(surface.origin, surface.normal) : [],
    );
    return exactOrBeyond(reachAlong(faces, way)[1], flats);
  });
  return [-low, high];
}

/** The box, less the air outside the walls. */
function outlineIn(subject: Subject, view: View, box: Bounds, faces: ProbedFace[]): Swept["areas"] {
  const slab = { view, levels: EVERY_LEVEL };
  const walls = subject.withDrawnBlends(faces, view);
  const cells = new Cells(
    walls.flatMap((face) => tracesOf(face, slab)),
    box,
    { tight: true },
  );
  const goals = walls.flatMap(({ probes }) => probes.map(({ air }) => view.flat(air)));
  const air = airAround(cells, goals, obstaclesIn(subject, slab));
  const areas = cells.union(cells.all.filter((cell) => !air.has(cell)));
  const isWhole = areas.length === 1 && (view.kind === "prism" || areas[0].loops.length === 1);
  return isWhole ? areas : [polygonArea(cornersOf(box))];
}

/** Round the blank as the view shows it, with room to spare. */
export function boxAbout({ corners }: Blank, view: View): Bounds {
  const [[left, right], [bottom, top]] = [0, 1].map((k) => rangeOf(corners.map((corner) => view.flat(corner)[k])));
  const spare = Math.max(right - left, top - bottom) / 8;
  const low = view.kind === "prism" ? Math.floor(left - spare) : 0;
  return [low, Math.floor(bottom - spare), Math.ceil(right + spare), Math.ceil(top + spare)];
}
