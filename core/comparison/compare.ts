import { IN_PLACE, type Placement, placePoint } from "../geometry/placement";
import { distance, norm, subtract, type Vec3 } from "../geometry/vector";
import { splitBodies } from "../recognition/shape/body";
import { boxAround } from "../recognition/shape/box-tree";
import { likelyMotions, moveAlike } from "./alignment/alignment";
import { type BodyChanges, bodyChanges, type ComparedBody } from "./body-changes";
import { type Change, COMPARISON_FORMAT, type Comparison, type Revision, type Subject } from "./comparison";
import { noteChanges } from "./notes";
import { AXES, comparedFace, middleOf, placedFace, TOLERANCE } from "./overlay/faces";
import { type LaidFace, overlayOf } from "./overlay/overlay";
import { rounded } from "./values";

/** As many motions are compared in full as this many faces allow, within the two bounds. */
const FACE_BUDGET = 12_000;
const TRIED_MOTIONS = { least: 4, most: 48 };
/** Parts that keep a smaller share of their faces are hardly revisions of each other. */
const LEAST_KEPT = 0.3;

const WORTH = { same: 1, trimmed: 0.8, alone: 0 };

type Fit = BodyChanges & { motion: Placement };

const bodiesOf = ({ graph, report }: Revision): ComparedBody[] =>
  splitBodies(graph).map((body) => ({ body, report, faces: body.wholeFaces.map(comparedFace) }));

const triedOf = (motions: Placement[], faces: number): Placement[] =>
  motions.slice(0, Math.max(TRIED_MOTIONS.least, Math.min(TRIED_MOTIONS.most, FACE_BUDGET / faces)));

/** A change counts one. Faces that nothing accounts for count more, as they are the poorest thing to be told. */
const countOf = ({ changes }: BodyChanges): number =>
  changes.reduce(
    (sum, { of, old, new: now }) =>
      sum + 1 + (of === "faces" ? ((old?.faces.length ?? 0) + (now?.faces.length ?? 0)) / 4 : 0),
    0,
  );

/** Of equally many changes, the smaller: few values, and short ways. */
const extentOf = ({ changes }: BodyChanges): number =>
  changes.reduce((sum, { values, shift }) => sum + values.length + (shift ? 1 - 1 / (1 + norm(shift)) : 0), 0);

/** The way of laying one body on the other that leaves the fewest changes. `given` wins a tie. */
function bestFit(old: ComparedBody, now: ComparedBody, given: Placement): Fit {
  const fitOf = (motion: Placement): Fit => ({ ...bodyChanges({ old, new: now }, motion), motion });
  const asGiven = fitOf(given);
  if (asGiven.changes.length === 0) return asGiven;
  let best: Fit | undefined;
  for (const motion of triedOf(
    likelyMotions(old.faces, now.faces, given, [old.body.blank, now.body.blank]),
    now.faces.length,
  )) {
    const fit = motion === given ? asGiven : fitOf(motion);
    const gain = best ? countOf(best) - countOf(fit) : 1;
    if (!best || gain > 0 || (gain === 0 && best !== asGiven && extentOf(fit) < extentOf(best) - 1e-6)) best = fit;
    if (best.changes.length === 0) break;
  }
  return best ?? asGiven;
}

/** The motion that lays most faces of one assembly on the other's. */
function assemblyMotion(old: ComparedBody[], now: ComparedBody[]): Placement {
  const [before, after] = [old, now].map((bodies) => bodies.flatMap(({ faces }) => faces));
  let best = { motion: IN_PLACE, kept: -1 };
  for (const motion of triedOf(likelyMotions(before, after, IN_PLACE), after.length)) {
    const overlay = overlayOf(
      before.map((face) => placedFace(face, motion)),
      after,
      AXES,
    );
    const kept = overlay.new.reduce((sum, { state, area }) => sum + WORTH[state] * Math.sqrt(area), 0);
    if (kept > best.kept) best = { motion, kept };
    if (overlay.new.every(({ state }) => state === "same")) break;
  }
  return best.motion;
}

const middleOfBody = ({ faces }: ComparedBody, motion: Placement): Vec3 =>
  middleOf(boxAround(faces.flatMap(({ rim }) => rim.map((point) => placePoint(motion, point)))));

/** Pairs the bodies that are most alike in area and place. One that is neither near another nor like one has no pair. */
function pairBodies(old: ComparedBody[], now: ComparedBody[], motion: Placement): [ComparedBody, ComparedBody][] {
  const measured = (bodies: ComparedBody[], by: Placement) =>
    bodies.map((own) => ({
      own,
      middle: middleOfBody(own, by),
      area: own.faces.reduce((sum, { area }) => sum + area, 0),
    }));
  const after = measured(now, IN_PLACE);
  const offers = measured(old, motion).flatMap((a) =>
    after.flatMap((b) => {
      const [gap, unlike] = [distance(a.middle, b.middle) / b.own.body.size, Math.abs(Math.log(a.area / b.area))];
      const isPair = unlike < 0.01 || (gap < 0.25 && unlike < 0.7) || old.length + now.length === 2;
      return isPair ? { a: a.own, b: b.own, cost: gap / (1 + gap) + 4 * unlike } : [];
    }),
  );
  const taken = new Set<ComparedBody>();
  return offers
    .sort((p, q) => p.cost - q.cost)
    .filter(({ a, b }) => !taken.has(a) && !taken.has(b) && taken.add(a).add(b))
    .map(({ a, b }) => [a, b]);
}

const subjectOf = ({ body, report }: ComparedBody): Subject => ({
  label: report.bodies.find(({ id }) => id === body.id)?.name || `Body ${body.id}`,
  faces: body.faces.map(({ id }) => id),
});

function bodyMove(old: ComparedBody, now: ComparedBody, given: Placement, own: Placement): Change {
  const middle = middleOfBody(old, IN_PLACE);
  const [from, to] = [placePoint(given, middle), placePoint(own, middle)];
  const values = [{ name: "position", old: [...rounded(from)], new: [...rounded(to)] }];
  const place = distance(from, to) > TOLERANCE ? { values, shift: rounded(subtract(to, from)) } : { values: [] };
  return { kind: "moved", of: "body", old: subjectOf(old), new: subjectOf(now), ...place };
}

function warningsOf(faces: LaidFace[]): string[] {
  const doubtful = faces.filter(({ state, doubt }) => state !== "alone" && doubt > 4 * TOLERANCE);
  const doubt = doubtful.reduce((most, face) => Math.max(most, face.doubt), 0).toPrecision(1);
  const kept = faces.filter(({ state }) => state !== "alone").length;
  return [
    ...(kept < LEAST_KEPT * faces.length
      ? ["The parts have few faces in common. They may be mirror images, or no revisions of each other."]
      : []),
    ...(doubtful.length > 0
      ? [
          `The files store some freeform faces differently. A change of less than ${Number(doubt)} mm in those would not be seen.`,
        ]
      : []),
  ];
}

/** What has changed from one revision of a part to the next, wherever each lies in its file. */
export function compareParts(old: Revision, now: Revision): Comparison {
  const [before, after] = [bodiesOf(old), bodiesOf(now)];
  const isAssembly = before.length > 1 || after.length > 1;
  const given = isAssembly ? assemblyMotion(before, after) : IN_PLACE;
  const pairs = pairBodies(before, after, given);
  const fits = pairs.map(([a, b]) => bestFit(a, b, given));
  const paired = new Set(pairs.flat());
  const lone = (bodies: ComparedBody[]) => bodies.filter((body) => !paired.has(body)).map(subjectOf);
  const changes: Change[] = [
    ...lone(before).map((subject): Change => ({ kind: "removed", of: "body", old: subject, values: [] })),
    ...lone(after).map((subject): Change => ({ kind: "added", of: "body", new: subject, values: [] })),
    ...fits.flatMap(({ changes, motion }, index) =>
      fits.length > 1 && !moveAlike(motion, given, pairs[index][0].faces)
        ? [bodyMove(...pairs[index], given, motion), ...changes]
        : changes,
    ),
    ...noteChanges(old.report, now.report),
  ];
  return {
    format: COMPARISON_FORMAT,
    old: old.report.file,
    new: now.report.file,
    same: changes.length === 0,
    motion: fits.length === 1 ? fits[0].motion : given,
    changes,
    warnings: warningsOf(fits.flatMap(({ overlay }) => overlay.new)),
  };
}
