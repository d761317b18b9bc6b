import { expect, test } from "vitest";
import { Random } from "../geometry/random";
import { compareParts } from "./compare";
import { disguised, isAsKnown, knownChange, partOfSteps, revisionOf } from "./test-revisions";

const SEEDS = Number(process.env.COMPARE_SEEDS ?? 5);

test.each(Array.from({ length: SEEDS }, (_, index) => index + 1))(
  "a generated part with one change, moved and shuffled, gives that change and no other: seed %d",
  (seed) => {
    const known = knownChange(seed);
    const now = disguised(partOfSteps(known.new), new Random(seed, 1));
    const { changes, same } = compareParts(revisionOf(partOfSteps(known.old)), revisionOf(now));
    expect(isAsKnown(changes, known), JSON.stringify([known.wanted, changes])).toBe(true);
    expect(same).toBe(known.wanted === undefined);
  },
);
