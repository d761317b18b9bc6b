import { type Placement, placeDirection, placePoint } from "../../geometry/placement";
import { add, distance, dot, scale, subtract, type Vec3 } from "../../geometry/vector";
import type { Blank } from "../../recognition/shape/blank";
import { BoxTree, boxAround } from "../../recognition/shape/box-tree";
import { span } from "../../recognition/shape/measure";
import { placeSurface } from "../../tecrep/place";
import { type ComparedFace, rangesOf, TOLERANCE } from "../overlay/faces";
import { isOneSurface } from "../overlay/surfaces";
import { cornerMotions } from "./corners";
import { shiftFinder } from "./shifts";
import { turnsOf } from "./turns";

const MOST_SCORED_FACES = 150;
const MOST_SCORED_MOTIONS = 150;
/** Motions that score this share of the best are compared in full, as a few faces can tip the score. */
const RIVAL_SHARE = 0.8;
/** The given motion, and one that lays blank on blank, need less. */
const FAVOURED_SHARE = 0.4;

/** The faces that few others are like, which tell the sides of a nearly symmetric part apart, and the largest. */
function tellingFaces(faces: ComparedFace[]): ComparedFace[] {
  if (faces.length <= MOST_SCORED_FACES) return faces;
  const kindOf = ({ area }: ComparedFace): string => area.toPrecision(3);
  const likes = new Map<string, number>();
  for (const face of faces) likes.set(kindOf(face), (likes.get(kindOf(face)) ?? 0) + 1);
  const largest = faces.toSorted((a, b) => b.area - a.area);
  const rarest = largest.toSorted((a, b) => (likes.get(kindOf(a)) ?? 0) - (likes.get(kindOf(b)) ?? 0));
  return [...new Set([rarest, largest].flatMap((some) => some.slice(0, MOST_SCORED_FACES / 2)))];
}

/** Counts the old faces that a motion lays on the surface of a new one. One that also has its area counts more. */
function scorer(old: ComparedFace[], now: ComparedFace[]): (motion: Placement) => number {
  const tree = new BoxTree(now, ({ rim }) => boxAround(rim, TOLERANCE));
  const faces = tellingFaces(old);
  const total = faces.reduce((sum, { area }) => sum + area, 0);
  return (motion) =>
    faces.reduce((score, face) => {
      const marks = face.marks.map((mark) => placePoint(motion, mark));
      const surface = face.surface.kind === "freeform" ? undefined : placeSurface(face.surface, motion);
      const hasArea = ({ area }: ComparedFace): boolean => Math.abs(area - face.area) < 2e-3 * area;
      const twins = tree
        .within(rangesOf(boxAround(marks, face.size / 20)))
        .filter((other) =>
          surface
            ? isOneSurface(surface, other.surface, marks, face.size)
            : other.surface.kind === "freeform" &&
              hasArea(other) &&
              other.rim.some((point) => distance(point, marks[0]) < face.size / 20),
        );
      const worth = twins.length === 0 ? 0 : twins.some(hasArea) ? 1.2 : 1;
      return score + worth * (1 + (10 * face.area) / total);
    }, 0);
}

const centreOf = ({ axes, ranges, bar }: Blank): Vec3 =>
  bar
    ? add(bar.origin, scale(bar.axis, bar.length / 2))
    : axes.map((axis, k) => scale(axis, (ranges[k].low + ranges[k].high) / 2)).reduce(add);

/** Whether a rotation turns one blank into the other. */
function turnsInto(turn: Placement, old: Blank, now: Blank): boolean {
  const liesAlong = (from: Vec3, to: Vec3): boolean => Math.abs(dot(placeDirection(turn, from), to)) > 1 - 1e-8;
  const isEqual = (a: number, b: number): boolean => Math.abs(a - b) < TOLERANCE;
  if (old.bar && now.bar)
    return (
      liesAlong(old.bar.axis, now.bar.axis) &&
      isEqual(old.bar.radius, now.bar.radius) &&
      isEqual(old.bar.length, now.bar.length)
    );
  return (
    !old.bar &&
    !now.bar &&
    old.axes.every((from, i) =>
      now.axes.some((to, k) => liesAlong(from, to) && isEqual(span(old.ranges[i]), span(now.ranges[k]))),
    )
  );
}

/** Whether two motions take some faces to the same place. */
export const moveAlike = (a: Placement, b: Placement, faces: ComparedFace[]): boolean =>
  faces.every(({ marks: [mark] }) => distance(placePoint(a, mark), placePoint(b, mark)) < TOLERANCE) &&
  distance(a.x, b.x) + distance(a.y, b.y) < 1e-4;

/**
 * The motions that may lay the old faces on the new ones. `given` comes first if it is among them, and then the best.
 * If the `blanks` are alike they stay on each other, or a large pattern that has moved would move the blank instead.
 */
export function likelyMotions(
  old: ComparedFace[],
  now: ComparedFace[],
  given: Placement,
  blanks?: [Blank, Blank],
): Placement[] {
  const [turns, shiftsFor, score] = [turnsOf(old, now), shiftFinder(old, now), scorer(old, now)];
  const voted = turns.flatMap(shiftsFor).sort((a, b) => b.votes - a.votes);
  const onBlank = (turn: Placement): Placement[] =>
    blanks && turnsInto(turn, ...blanks)
      ? [{ ...turn, origin: subtract(centreOf(blanks[1]), placeDirection(turn, centreOf(blanks[0]))) }]
      : [];
  const fitting = turns.flatMap(onBlank);
  const scored = [
    given,
    ...voted.slice(0, MOST_SCORED_MOTIONS).map(({ motion }) => motion),
    ...fitting,
    ...cornerMotions(old, now),
  ]
    .map((motion) => ({ motion, score: score(motion) }))
    .sort((a, b) => b.score - a.score);
  const probes = tellingFaces(old).slice(0, 6);
  const staying = scored.filter(
    ({ motion, score }) =>
      score > FAVOURED_SHARE * scored[0].score && onBlank(motion).some((own) => moveAlike(own, motion, probes)),
  );
  const field = staying.length > 0 ? staying : scored;
  const rivals = field.filter(
    ({ motion, score }) => score >= (motion === given ? FAVOURED_SHARE : RIVAL_SHARE) * field[0].score,
  );
  const motions = rivals.map(({ motion }) => motion).sort((a, b) => Number(b === given) - Number(a === given));
  return motions.filter((motion, index) => motions.findIndex((other) => moveAlike(other, motion, probes)) === index);
}
