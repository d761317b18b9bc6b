// The faces of earlier steps that a new step can stand on.
import { degrees, dot, type Vec2, type Vec3 } from "../../geometry/vector";
import { type Frame, toPlane } from "../../kernel/modelling/frame";
import { faceName } from "../../kernel/modelling/sweep";
import type { InputsOf, Step } from "../../model/operations";
import { DATUM_ROLE } from "../../model/operations/datum-plane";
import { axisFrame, placedFrame, planeFrame } from "../../model/operations/placement";
import { edgesOfFaces } from "../../model/operations/references";
import { BASE_PLANES } from "../../model/operations/sketch";
import { rangeOf } from "../shape/probed-part";
import { isAlike, isNear, isParallel, isSquare } from "../shape/view";
import type { History } from "./history";
import { tidy } from "./sizes";

export interface Footing {
  face: string;
  /** Of a round face: where the plane touches it. */
  around?: number;
  frame: Frame;
  /** Along the frame's normal. */
  level: number;
  /** The datum plane that has to come first, if it is one. */
  steps: Step[];
}

/** The faces that look `up`: first those that lie over or under the point, and of these the lowest. */
export function footingsAt({ survey }: History, up: Vec3, point: Vec3): Footing[] {
  const rated = survey.faces.flatMap(({ names: [face], plane, cylinder }, index) => {
    const isRound = cylinder !== undefined && !cylinder.hollow && isSquare(cylinder.direction, up);
    if (!isRound && !(plane && isAlike(plane.normal, up))) return [];
    const { x, y } = isRound ? axisFrame(cylinder) : { x: up, y: up };
    const around = isRound ? tidy(degrees(Math.atan2(dot(up, y), dot(up, x)))) : undefined;
    const frame = placedFrame(survey, { face, x: 0, y: 0, around: around ?? 0 });
    const rim = edgesOfFaces(survey, [index]).flatMap(({ points }) => points.map((at) => toPlane(frame, at)));
    const isOver = toPlane(frame, point).every((place, k) => {
      const [low, high] = rangeOf(rim.map((at) => at[k]));
      return place > low - 0.01 && place < high + 0.01;
    });
    if (!isAlike(frame.normal, up) || (isRound && !isOver)) return [];
    const rank = (isOver ? 0 : 2) + (isRound ? 1 : 0);
    return [{ rank, footing: { face, around, frame, level: dot(frame.origin, up), steps: [] } }];
  });
  const byLevel = (a: Footing, b: Footing) => (isNear(a.level, b.level) ? 0 : a.level - b.level);
  rated.sort((a, b) => (a.rank >> 1) - (b.rank >> 1) || byLevel(a.footing, b.footing) || a.rank - b.rank);
  return rated.map(({ footing }) => footing);
}

/** A datum plane, which is new unless an earlier one lies there. */
export function datumAt(history: History, up: Vec3, level: number): Footing {
  const frame = planeFrame({ origin: [up[0] * level, up[1] * level, up[2] * level], normal: up });
  const known = history.survey.datums?.find(
    ({ plane }) => plane && isAlike(plane.normal, up) && isNear(dot(plane.origin, up), level),
  );
  if (known) return { face: known.names[0], frame, level, steps: [] };
  const [tilt, turn] = [Math.atan2(Math.hypot(up[0], up[1]), up[2]), Math.atan2(up[1], up[0])].map((angle) =>
    tidy(degrees(angle)),
  );
  const datum = history.step("datum-plane", { tilt, turn, offset: history.sizes.length(level) });
  return { face: faceName(datum.id, DATUM_ROLE), frame, level, steps: [datum] };
}

export function placeOn({ sizes }: History, { face, frame, around = 0 }: Footing, point: Vec3) {
  const [x, y] = toPlane(frame, point).map((place) => sizes.length(place));
  return { face, x, y, around };
}

export interface SketchPlane {
  inputs: Pick<InputsOf<"sketch">, "plane" | "offset">;
  /** Whether its normal is the opposite of the direction that was asked for. */
  isFlipped: boolean;
  flat(point: Vec3): Vec2;
  steps: Step[];
}

/** A face at the level; or else a base plane, a parallel face or a datum plane, with an offset. */
export function sketchPlaneAt(history: History, up: Vec3, level: number, preferred?: string): SketchPlane {
  const { faces, datums = [] } = history.survey;
  const planes = [...faces, ...datums].flatMap(({ names, plane }) => (plane ? [{ name: names[0], ...plane }] : []));
  const bases = [...BASE_PLANES].map(([name, { normal }]) => ({ name, normal, origin: [0, 0, 0] as const }));
  const isThere = ({ origin }: { origin: Vec3 }) => isNear(dot(origin, up), level);
  const there = planes.filter(isThere).sort((a, b) => Number(b.name === preferred) - Number(a.name === preferred));
  const found = [...there, ...bases, ...planes].find(({ normal }) => isParallel(normal, up));
  if (!found) {
    const { face, frame, steps } = datumAt(history, up, level);
    return { inputs: { plane: face, offset: 0 }, isFlipped: false, flat: (point) => toPlane(frame, point), steps };
  }
  const [frame, sense] = [planeFrame(found), Math.sign(dot(found.normal, up))];
  const offset = isThere(found) ? 0 : history.sizes.length(sense * (level - dot(found.origin, up)));
  return {
    inputs: { plane: found.name, offset },
    isFlipped: sense < 0,
    flat: (point) => toPlane(frame, point),
    steps: [],
  };
}
