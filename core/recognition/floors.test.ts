import { expect, test } from "vitest";
import { box, pin, plate } from "./test-shapes";
import { bothWays, having } from "./test-support";

test("a floor that a boss parts in two is one facing", () => {
  for (const report of bothWays(
    plate()
      .fuse(pin(50, 30, 20, 60, 12))
      .cut(pin(50, 30, 0, 10, 40)),
  )) {
    expect(having(report, "FACING")).toHaveLength(1);
    expect(having(report, "BOSS").map(({ label }) => label)).toEqual(["Boss ⌀60 × 12"]);
  }
});

test("two recesses against ribs in one line keep their own lengths", () => {
  const ribs = [0, 70].map((x) => box(x, 25, 20, 30, 10, 6));
  const recesses = [0, 70].map((x) => box(x, 10, 18, 30, 15, 20));
  const part = recesses.reduce(
    (rest, recess) => rest.cut(recess),
    ribs.reduce((rest, rib) => rest.fuse(rib), plate()),
  );
  for (const report of bothWays(part)) {
    const cuts = [...having(report, "SLOT"), ...having(report, "POCKET")].filter(
      ({ attributes }) => attributes.width === 15,
    );
    expect(cuts.map(({ attributes }) => attributes.length)).toEqual([30, 30]);
  }
});

test("the dip between two humps is no slot", () => {
  const hump = (x) => pin(x, -20, 0, 30, 60).rotate(-90, [0, 0, 0], [1, 0, 0]);
  const part = plate()
    .fuse(hump(30))
    .fuse(hump(70))
    .fillet(2, (edges) => edges.inDirection("Y").inBox([40, -1, 19], [60, 61, 21]));
  for (const report of bothWays(part)) expect(having(report, "SLOT")).toEqual([]);
});
