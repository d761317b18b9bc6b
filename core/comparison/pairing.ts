import { distance, norm, subtract, type Vec3 } from "../geometry/vector";
import { isAlone, type LaidFeature } from "./features";
import { meet, middleOf } from "./overlay/faces";
import type { LaidFace } from "./overlay/overlay";
import { agreement, differingValues, goesThrough, readingLike } from "./values";

/** A feature in both parts, or in only one. */
export interface Pair {
  old?: LaidFeature;
  new?: LaidFeature;
}

type Owners = Map<LaidFace, LaidFeature>;
type Both = Required<Pair>;

/** Of more like features than this, each is offered only its nearest. */
const MOST_OFFERS = 40;

const areaOf = (faces: LaidFace[]): number => faces.reduce((sum, { area }) => sum + area, 0);
const stepOf = ({ old, new: now }: Both): Vec3 => subtract(middleOf(now.box), middleOf(old.box));

/** The depth of a cut that goes right through is the part's, not its own. */
function isAlike({ old, new: now }: Both): boolean {
  const isThrough = goesThrough(old.report);
  const attributes = readingLike(old.attributes, now.report);
  return (
    old.report.sort === now.report.sort &&
    differingValues(old.attributes, attributes).every(({ name }) => isThrough && name === "depth")
  );
}

const runAlike = ({ old, new: now }: Both): boolean =>
  agreement(old.attributes, readingLike(old.attributes, now.report), "axis") > 0.9;

/** Pairs that share faces, those that share most first. */
function sharing(old: Owners, now: Owners): Both[] {
  const offers = [...new Set(old.values())].flatMap((feature) => {
    const shared = new Map<LaidFeature, number>();
    for (const face of feature.faces) {
      for (const twin of face.twins) {
        const other = now.get(twin);
        if (other) shared.set(other, (shared.get(other) ?? 0) + Math.min(face.area, twin.area));
      }
    }
    return [...shared].map(([other, area]) => ({
      old: feature,
      new: other,
      share: area / Math.max(areaOf(feature.faces), areaOf(other.faces)),
    }));
  });
  return offers.sort((a, b) => b.share - a.share);
}

/** Like features, those first that have all gone the same way, as the members of a pattern do, and then the nearest. */
function displaced(old: LaidFeature[], now: LaidFeature[]): Both[] {
  const offers = old.flatMap((feature) =>
    now
      .filter(({ report }) => report.sort === feature.report.sort)
      .map((other) => ({ old: feature, new: other, gap: distance(middleOf(feature.box), middleOf(other.box)) }))
      .sort((a, b) => a.gap - b.gap)
      .slice(0, MOST_OFFERS)
      .filter((pair) => isAlike(pair) && runAlike(pair)),
  );
  const keyOf = (pair: Both): string =>
    stepOf(pair)
      .map((part) => Math.round(2 * part + 0.137))
      .join();
  const votes = new Map<string, number>();
  for (const pair of offers) votes.set(keyOf(pair), (votes.get(keyOf(pair)) ?? 0) + 1);
  return offers
    .map((pair) => ({ ...pair, votes: votes.get(keyOf(pair)) ?? 0 }))
    .sort((a, b) => b.votes - a.votes || a.gap - b.gap);
}

/** Features of one family in one place, the nearest first. */
const overlapping = (old: LaidFeature[], now: LaidFeature[]): Both[] =>
  old
    .flatMap((feature) =>
      now
        .filter(({ report, box }) => report.family === feature.report.family && meet(box, feature.box))
        .map((other) => ({ old: feature, new: other })),
    )
    .filter(runAlike)
    .sort((a, b) => norm(stepOf(a)) - norm(stepOf(b)));

/** Finds each feature again in the other part. One that is read differently there, and has not changed, is left out. */
export function pairFeatures(old: Owners, now: Owners): Pair[] {
  const [before, after] = [new Set(old.values()), new Set(now.values())];
  const pairs: Pair[] = [];
  const take = (offers: Both[]): void => {
    for (const { old: first, new: second } of offers) {
      if (!before.has(first) || !after.has(second)) continue;
      pairs.push({ old: first, new: second });
      before.delete(first);
      after.delete(second);
    }
  };
  const changed = (features: Set<LaidFeature>): LaidFeature[] =>
    [...features].filter(({ faces }) => faces.some(isAlone));
  take(sharing(old, now));
  const inOnePlace = (pair: Both): boolean => norm(stepOf(pair)) < pair.old.faces[0].size / 100;
  take(overlapping(changed(before), changed(after)).filter(inOnePlace));
  take(displaced(changed(before), changed(after)));
  take(overlapping(changed(before), changed(after)));
  return [
    ...pairs,
    ...changed(before).map((feature) => ({ old: feature })),
    ...changed(after).map((feature) => ({ new: feature })),
  ];
}
