import { expect, test } from "vitest";
import { box, cut, pin } from "../../recognition/test-shapes";
import { graphOfShape } from "../../recognition/test-support";
import { threadGuess } from "../../recognition/threads";
import { threadSize } from "../compiler/threads";
import { planText } from "../export/text";
import { planned } from "../test-support";

test.each([
  ["M8", 8, 1.25],
  ["m 10 × 1", 10, 1],
  ["M10x0,75", 10, 0.75],
  ["M8x18", 8, 1.25, 18],
  ["M8x1x20", 8, 1, 20],
  ["M8-1.25", 8, 1.25],
  ["M30-6H", 30, 3.5],
  ["M12x1.5-6g", 12, 1.5],
  ["10-32 UNF", 4.826, 0.794],
  ["No. 6-32", 3.505, 0.794],
  ["#4-40", 2.845, 0.635],
  ['1/4"-20 UNC-2B', 6.35, 1.27],
  [".250-28", 6.35, 0.907],
  ["3/8 UNF", 9.525, 1.058],
  ["1-8 UNC", 25.4, 3.175],
  ["1-1/4-7", 31.75, 3.629],
])("the thread %s", (name, diameter, pitch, length) => {
  const size = threadSize(name);
  expect([size.diameter, size.pitch, size.length]).toEqual([expect.closeTo(diameter), expect.closeTo(pitch), length]);
});

test("a pipe thread, or a bare number, is of no known form", () => {
  expect(["G1/4", "8", "M", "0/1-20"].map(threadSize)).toEqual([undefined, undefined, undefined, undefined]);
});

test.each([
  [5, "M6"],
  [4.917, "M6"],
  [2.5, "M3"],
  [7, "M8x1"],
  [5.105, "1/4-20 UNC"],
  [4.039, "#10-32 UNF"],
  [8, undefined],
  [6.6, undefined],
])("a blind hole of ⌀%s is likely %s", (diameter, name) => {
  expect(threadGuess({ diameter }, false).likelyThread).toBe(name);
});

test("a clearance hole is not taken for a fine thread", () => {
  expect([true, false].map((isThrough) => threadGuess({ diameter: 9 }, isThrough).likelyThread)).toEqual([
    undefined,
    "M10x1",
  ]);
});

test("a guess is tapped only once it is confirmed, in all like holes, and the plan says so", () => {
  const graph = graphOfShape(cut(pin(20, 30, 0, 5, 20), pin(50, 20, 8, 5, 12), pin(80, 30, 0, 6.8, 20)));
  const taps = ({ operations }) => operations.flatMap(({ operation, note }) => (operation === "tap" ? note : []));
  expect(taps(planned(graph))).toEqual([]);
  const part = planned(graph, { threads: ["m6"] });
  expect(taps(part).sort()).toEqual(["M6, 20.0 deep", "M6, 9.0 deep"]);
  expect(planText(part.plan, part.report)).toMatch(/Priced as threads.*2 × M6\..*not priced: 1 × M8/s);
});

test("a tap under a deep counterbore reaches from where it enters", () => {
  const graph = graphOfShape(
    box(0, 0, 0, 100, 60, 80)
      .cut(pin(50, 30, 30, 8, 50))
      .cut(pin(50, 30, 0, 5, 30)),
  );
  const face = graph.faces.find(({ surface }) => Math.abs(surface.radius - 2.5) < 1e-6);
  const attributes = { thread_name: "M6", reference_point1: [50, 30, 30], reference_point2: [50, 30, 15] };
  const { operations } = planned({ ...graph, notes: [{ sort: "TH", faces: [face.id], attributes }] });
  expect(operations.find(({ operation }) => operation === "tap").tool.reach).toBeGreaterThanOrEqual(65);
});
