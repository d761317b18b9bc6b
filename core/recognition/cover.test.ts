import fc from "fast-check";
import { expect, test } from "vitest";
import { CoverSearch } from "./cover";

const candidate = fc.record({
  faces: fc.uniqueArray(fc.integer({ min: 1, max: 9 }), { minLength: 1, maxLength: 4 }),
  worth: fc.integer({ min: 10, max: 100 }).map((percent) => percent / 100),
});
const total = (candidates) => candidates.reduce((sum, { faces, worth }) => sum + faces.length * worth - 0.04, 0);
const disjoint = (candidates) =>
  new Set(candidates.flatMap(({ faces }) => faces)).size === candidates.flatMap(({ faces }) => faces).length;

test("the cover is the best of all compatible sets", () => {
  fc.assert(
    fc.property(fc.array(candidate, { maxLength: 9 }), (candidates) => {
      const subsets = candidates.reduce((sets, next) => sets.flatMap((set) => [set, [...set, next]]), [[]]);
      const chosen = [...new CoverSearch().cover(candidates).keys()];
      expect(disjoint(chosen)).toBe(true);
      expect(total(chosen)).toBeCloseTo(Math.max(...subsets.filter(disjoint).map(total)), 6);
    }),
    { seed: 1992, numRuns: 200 },
  );
});

test("a yielding reading takes what is left, unless it has lost a face that it needs", () => {
  const firm = { faces: [1, 2, 3], worth: 1 };
  const [chain, sharing, robbed] = [
    [3, 4],
    [2, 5],
    [1, 6],
  ].map((faces, i) => ({ faces, worth: 0.6, essential: [[], [5], [1]][i] }));
  expect(new CoverSearch().cover([robbed, chain, sharing, firm])).toEqual(
    new Map([
      [firm, [1, 2, 3]],
      [sharing, [5]],
      [chain, [4]],
    ]),
  );
});
