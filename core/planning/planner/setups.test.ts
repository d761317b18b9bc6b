import fc from "fast-check";
import { expect, test } from "vitest";
import { clampingsFor } from "../refining/setups";

const mill = { id: "mill" };
const DIRECTIONS = [0, 1, 2].flatMap((axis) => [1, -1].map((sign) => [0, 1, 2].map((i) => (i === axis ? sign : 0))));
const options = fc.uniqueArray(fc.nat(5), { minLength: 1, maxLength: 3 });

const jobOf = (ways, parent) => ({
  node: { parent },
  ways: ways.map((way) => ({ machine: mill, direction: DIRECTIONS[way], steps: [] })),
});

test("no smaller set of directions serves every job", () => {
  fc.assert(
    fc.property(fc.array(options, { maxLength: 12 }), (all) => {
      const subsets = Array.from({ length: 64 }, (_, bits) => [0, 1, 2, 3, 4, 5].filter((way) => bits & (1 << way)));
      const enough = subsets.filter((subset) => all.every((ways) => ways.some((way) => subset.includes(way))));
      const jobs = all.map((ways) => jobOf(ways));
      expect(clampingsFor(jobs, [mill], () => 1)).toHaveLength(Math.min(...enough.map(({ length }) => length)));
    }),
    { seed: 1992, numRuns: 300 },
  );
});

test("every job is done once, in one of its ways, and never before its parent", () => {
  fc.assert(
    fc.property(fc.array(fc.tuple(options, fc.nat(12)), { maxLength: 12 }), (all) => {
      const jobs = [];
      for (const [ways, parent] of all) jobs.push(jobOf(ways, jobs[parent]?.node));
      const clampings = clampingsFor(jobs, [mill], ({ direction }) => 2 + direction[0]);
      const done = clampings.flatMap(({ work, direction }, turn) => work.map((item) => ({ ...item, direction, turn })));
      const turnOf = (node) => done.find(({ job }) => job.node === node)?.turn ?? -1;
      expect(done).toHaveLength(jobs.length);
      for (const { job, way, direction, turn } of done) {
        expect([job.ways.includes(way), way.direction]).toEqual([true, direction]);
        expect(turn).toBeGreaterThanOrEqual(turnOf(job.node.parent));
      }
    }),
    { seed: 1992, numRuns: 300 },
  );
});

test("where parents cross, a direction is visited twice", () => {
  const [top, side] = [jobOf([0]), jobOf([2])];
  expect(clampingsFor([top, side, jobOf([2], top.node), jobOf([0], side.node)], [mill], () => 1)).toHaveLength(3);
});
