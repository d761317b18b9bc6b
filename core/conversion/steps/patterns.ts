// A pattern step in place of all but one of a pattern's members.
import { degrees, dot, move, subtract, type Vec3 } from "../../geometry/vector";
import { bearing, polar } from "../../geometry/vector-2d";
import { heightAbove, toPlane, toSpace } from "../../kernel/modelling/frame";
import type { Step } from "../../model/operations";
import { AXES, axisFrame } from "../../model/operations/placement";
import type { FeatureReport } from "../../recognition/report";
import { positive, TURN } from "../../sketch/plane";
import type { Cut } from "../plan/cuts";
import { type Subject, vectorOf } from "../plan/subject";
import { rangeOf } from "../shape/probed-part";
import { AXIS_NAMES, holds, isNear, isParallel, revolutionView, type Swept } from "../shape/view";
import { footingsAt, placeOn } from "./footing";
import type { History } from "./history";
import { tidy, wordsOf } from "./sizes";

/** Takes a point of a copy back to the member that it copies. */
export type Return = (point: Vec3) => Vec3;

export interface Repetition {
  step: Step;
  returns: Return[];
}

export interface Pattern {
  feature: FeatureReport;
  /** The first lies at an end or a corner. */
  cuts: Cut[];
}

const placeOf = ({ feature }: Cut): Vec3 => vectorOf(feature, "position") ?? [0, 0, 0];

/** Those whose members are one cut each. */
export function patternsOf({ report }: Subject, cuts: Cut[]): Pattern[] {
  return report.features.flatMap((feature) => {
    const { members } = feature.attributes;
    if (feature.family !== "PATTERN" || !Array.isArray(members)) return [];
    const own = cuts.filter((cut) => members.includes(cut.feature?.id ?? ""));
    if (own.length !== members.length || new Set(own.map((cut) => cut.feature)).size < own.length) return [];
    const axis = axisOf(feature);
    if (!axis) return [{ feature, cuts: own.sort((a, b) => dot(subtract(placeOf(a), placeOf(b)), [1, 1, 1])) }];
    const angleOf = (cut: Cut) => positive(bearing([0, 0], toPlane(axisFrame(axis), placeOf(cut))) + 1e-3);
    own.sort((a, b) => angleOf(a) - angleOf(b));
    const gaps = own.map((cut, at) => positive(angleOf(cut) - angleOf(own.at(at - 1) ?? cut)));
    const first = gaps.findIndex((gap) => gap > Math.max(...gaps) - 1e-3);
    return [{ feature, cuts: [...own.slice(first), ...own.slice(0, first)] }];
  });
}

function axisOf(feature: FeatureReport) {
  const [origin, direction] = [vectorOf(feature, "position"), vectorOf(feature, "axis")];
  return feature.sort === "CIRCULAR-PATTERN" && origin && direction ? { origin, direction } : undefined;
}

/** Nothing unless copies of `swept` bare all that the other members do, and spare the part. */
export function repetitionOf(
  history: History,
  subject: Subject,
  pattern: Pattern,
  seed: Step,
  swept: Swept,
): Repetition | undefined {
  const found = (axisOf(pattern.feature) ? inCircle : inRows)(history, pattern, [seed.id]);
  if (!found) return undefined;
  const isTaken = (point: Vec3) => found.returns.some((back) => holds(swept, back(point)));
  const own = pattern.cuts.slice(1).flatMap(({ bares, faces }) => bares.filter(({ face }) => faces.includes(face)));
  const material = subject.part.faces
    .filter((face) => subject.stopsCuts(face, swept.view))
    .flatMap(({ probes }) => probes);
  return own.every(({ air }) => isTaken(air)) && !material.some((probe) => isTaken(probe.material)) ? found : undefined;
}

function inRows(history: History, { feature, cuts }: Pattern, steps: string[]): Repetition | undefined {
  const [first, second] = AXIS_NAMES.flatMap((direction, k) => {
    const places = cuts.map((cut) => placeOf(cut)[k]);
    const count = places.filter((place, at) => places.findIndex((other) => isNear(other, place)) === at).length;
    const [low, high] = rangeOf(places);
    return count > 1 ? [{ direction, count, pitch: (high - low) / (count - 1) }] : [];
  });
  if (!first || first.count * (second?.count ?? 1) !== cuts.length) return undefined;
  const pitchOf = ({ pitch }: typeof first) => history.sizes.of(feature, pitch, "pitch", "rowPitch");
  const rows = second && { rowDirection: second.direction, rows: second.count, rowPitch: pitchOf(second) };
  const returns = cuts.map((_, at): Return => {
    const [column, row] = [at % first.count, Math.floor(at / first.count)];
    return (point) =>
      move(
        move(point, AXES[first.direction], -column * first.pitch),
        AXES[second?.direction ?? "x"],
        -row * (second?.pitch ?? 0),
      );
  });
  const inputs = { steps, direction: first.direction, count: first.count, pitch: pitchOf(first), ...rows };
  return { step: history.step("linear-pattern", inputs, wordsOf(feature)), returns: returns.slice(1) };
}

function inCircle(history: History, { feature, cuts }: Pattern, steps: string[]): Repetition | undefined {
  const axis = axisOf(feature);
  if (!axis) return undefined;
  const view = revolutionView(axis);
  const { normal } = view.frame;
  const round = history.survey.faces.find(
    ({ cylinder }) => cylinder && view.locusOf({ kind: "cylinder", ...cylinder, axis: cylinder.direction }),
  );
  const flat = [normal, move([0, 0, 0], normal, -1)]
    .flatMap((up) => footingsAt(history, up, axis.origin))
    .find(({ around, frame }) => around === undefined && isParallel(frame.normal, normal));
  const place = round ? { face: round.names[0], x: 0, y: 0 } : flat && placeOn(history, flat, axis.origin);
  const frame = round?.cylinder ? axisFrame(round.cylinder) : flat && { ...flat.frame, origin: axis.origin };
  if (!place || !frame) return undefined;
  const [a, b] = cuts.map((cut) => bearing([0, 0], toPlane(frame, placeOf(cut))));
  const turn = positive(b - a + Math.PI) - Math.PI;
  const isFull = Math.abs(Math.abs(turn) * cuts.length - TURN) < 0.01;
  const span = isFull ? 360 : tidy(Number(degrees(turn).toFixed(2)) * (cuts.length - 1));
  const pitch = isFull ? TURN / cuts.length : (span * Math.PI) / 180 / (cuts.length - 1);
  const returns = cuts.slice(1).map(
    (_, at): Return =>
      (point) => {
        const flat = toPlane(frame, point);
        return toSpace(
          frame,
          polar([0, 0], Math.hypot(...flat), bearing([0, 0], flat) - (at + 1) * pitch),
          heightAbove(frame, point),
        );
      },
  );
  const inputs = { steps, face: place.face, x: place.x, y: place.y, count: cuts.length, span };
  return { step: history.step("circular-pattern", inputs, wordsOf(feature)), returns };
}
