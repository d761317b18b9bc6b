import { drawEllipse } from "replicad";
import { describe, expect, test } from "vitest";
import { box, cut, pin, plate, polygon, prism, raised, rounded } from "./test-shapes";
import { labelsOf, reportOf } from "./test-support";

const atHeight = (z) => (edges) => edges.inPlane("XY", z).inBox([1, 1, z - 1], [99, 59, z + 1]);
const find = (report, sort) => report.features.find((feature) => feature.sort === sort);

const PARTS = {
  "an L-shaped pocket": [
    () =>
      cut(
        prism(
          polygon([
            [20, 10],
            [70, 10],
            [70, 25],
            [35, 25],
            [35, 50],
            [20, 50],
          ]),
          14,
          6,
        ),
      ),
    "Pocket 50 × 40 × 6",
  ],
  "an oval pocket": [() => cut(prism(drawEllipse(20, 10).translate(50, 30), 15, 5)), "Pocket 40 × 20 × 5"],
  "a narrow, deep step": [() => cut(box(0, 0, 6, 100, 8, 14)), "Rectangular through step 100 × 8 × 14"],
  "two slots that cross": [
    () => cut(box(0, 20, 15, 100, 12, 5), box(40, 0, 10, 8, 60, 10)),
    "Rectangular through slot 100 × 12 × 5",
    "Rectangular through slot 60 × 8 × 10",
  ],
  "two slots that cross at one depth": [
    () => cut(box(0, 20, 15, 100, 12, 5), box(40, 0, 15, 8, 60, 5)),
    "Rectangular through slot 100 × 12 × 5",
    "Rectangular through slot 60 × 8 × 5",
  ],
  "two pockets that overlap": [
    () => cut(box(20, 10, 15, 30, 20, 5), box(40, 20, 10, 40, 25, 10)),
    "Rectangular pocket 30 × 20 × 5",
    "Rectangular pocket 40 × 25 × 10",
  ],
  "a pocket on two levels": [
    () => cut(box(20, 20, 15, 60, 20, 5), box(20, 20, 8, 25, 20, 12)),
    "Rectangular pocket 25 × 20 × 12",
    "Rectangular pocket 60 × 20 × 5",
  ],
  "a pocket with a chamfered mouth": [
    () => cut(prism(rounded(40, 20, 4), 12, 8)).chamfer(1, atHeight(20)),
    "Chamfer 1 × 45°",
    "Rectangular pocket 40 × 20 × 8",
  ],
  "a sharp pocket with a chamfered mouth": [
    () => cut(box(30, 20, 12, 40, 20, 8)).chamfer(1, atHeight(20)),
    "Chamfer 1 × 45°",
    "Rectangular pocket 40 × 20 × 8",
  ],
  "a slot with rounded edges": [
    () => cut(box(0, 20, 12, 100, 12, 8)).fillet(2, (edges) => atHeight(20)(edges).inDirection("X")),
    "Fillet R2",
    "Fillet R2",
    "Rectangular through slot 100 × 12 × 8",
  ],
  "a small chamfer on a large plate": [
    () => box(0, 0, 0, 1000, 600, 40).chamfer(1, (edges) => edges.inPlane("XY", 40).inPlane("XZ", 0)),
    "Chamfer 1 × 45°",
  ],
  "every edge rounded": [() => plate().fillet(3), "Fillet R3"],
  "a blended boss": [
    () => raised(prism(rounded(30, 20, 4), 20, 10)).fillet(2, atHeight(20)),
    "Boss 30 × 20 × 10",
    "Facing 100 × 60 × 10",
    "Fillet R2",
  ],
  "a chamfer on every edge": [() => plate().chamfer(2), "Chamfer 2 × 45°"],
  "a thin web right across": [
    () => raised(box(0, 28, 20, 100, 4, 12)),
    "Rectangular through step 100 × 28 × 12",
    "Rectangular through step 100 × 28 × 12",
    "Rib 100 × 4 × 12",
  ],
  "a rib in a pocket": [
    () => cut(box(15, 10, 10, 70, 40, 10).cut(box(48, 10, 10, 4, 25, 7))),
    "Rectangular pocket 70 × 40 × 10",
    "Rib 25 × 4 × 7",
  ],
  "a blind keyhole": [() => cut(pin(20, 20, 16, 18, 4), box(20, 17, 16, 18, 6, 4)), "Pocket 27 × 18 × 4"],
  "a gusset": [
    () =>
      raised(
        box(0, 0, 20, 10, 60, 40),
        polygon([
          [10, 20],
          [60, 20],
          [10, 50],
        ])
          .sketchOnPlane("XZ", -28)
          .extrude(-4)
          .asShape3D(),
      ),
    "Rectangular through step 60 × 90 × 40",
    "Rib 50 × 4 × 30",
  ],
  "an oval plate": [() => prism(drawEllipse(50, 30), 0, 8), "Contour 100 × 60 × 8"],
};

test.each(Object.entries(PARTS))("%s is named and measured, however the part lies", (_, [make, ...labels]) => {
  const part = make();
  expect(labelsOf(reportOf(part))).toEqual(labels);
  expect(labelsOf(reportOf(part.rotate(137, [3, 1, 4], [1, -2, 0.7]).translate(-200, 90, 31)))).toEqual(labels);
});

test("a pocket owns its corner and floor blends", () => {
  const report = reportOf(cut(prism(rounded(40, 20, 4), 12, 8)).fillet(1.5, atHeight(12)));
  expect(report.features).toHaveLength(1);
  expect(report.features[0]).toMatchObject({ sort: "RECTANGULAR-POCKET", is: ["POCKET"] });
  expect(report.features[0].attributes).toMatchObject({
    length: 40,
    width: 20,
    depth: 8,
    cornerRadius: 4,
    floorRadius: 1.5,
    position: [50, 30, 20],
    axis: [0, 0, -1],
  });
});

test("a pocket with draft gives its angle", () => {
  const tool = rounded(40, 20, 0)
    .sketchOnPlane("XY", 10)
    .loftWith(rounded(42, 22, 0).sketchOnPlane("XY", 20));
  const { sort, attributes } = reportOf(cut(tool)).features[0];
  expect(sort).toBe("RECTANGULAR-POCKET");
  expect(attributes.draftAngle).toBeCloseTo(5.7106, 3);
  expect(attributes.depth).toBe(10);
});

test("an island and a hole belong to the pocket that they are in", () => {
  const report = reportOf(cut(box(20, 10, 12, 60, 40, 8).cut(box(30, 20, 12, 12, 10, 5)), pin(65, 30, 0, 6, 20)));
  const pocket = find(report, "RECTANGULAR-POCKET");
  expect(labelsOf(report)).toEqual(["Boss 12 × 10 × 5", "Rectangular pocket 60 × 40 × 8", "Through hole ⌀6 × 12"]);
  expect(pocket.attributes.islands).toBe(1);
  expect([find(report, "BOSS").parent, find(report, "THROUGH-HOLE").parent]).toEqual([pocket.id, pocket.id]);
  expect(report.tree.children).toMatchObject([{ feature: pocket.id, children: [{}, {}] }]);
});

test("a face that no rule accounts for is unexplained, not stock", () => {
  const dent = drawEllipse(20, 8)
    .cut(
      polygon([
        [-30, 0],
        [30, 0],
        [30, -30],
        [-30, -30],
      ]),
    )
    .sketchOnPlane("XY")
    .revolve([1, 0, 0])
    .asShape3D();
  expect(labelsOf(reportOf(cut(dent.translate(50, 30, 23))))).toContain("unexplained");
});

describe("a pattern", () => {
  const holesAt = (points) => reportOf(cut(...points.map(([x, y]) => pin(x, y, 0, 4, 20))));
  const patterns = (report) => report.features.filter(({ is }) => is.includes("PATTERN"));

  test("in a row lists its members, which keep their faces", () => {
    const report = holesAt([10, 25, 40, 55].map((x) => [x, 10 + x / 3]));
    const [row] = patterns(report);
    expect(row).toMatchObject({ sort: "LINEAR-PATTERN", attributes: { count: 4, members: ["F2", "F3", "F4", "F5"] } });
    expect(row.attributes.pitch).toBeCloseTo(Math.hypot(15, 5));
    expect(report.faces.some(({ feature }) => feature === row.id)).toBe(false);
    expect(report.features.map(({ parent }) => parent)).toEqual([null, null, null, null, null]);
  });

  test("in a grid is one, not its rows", () => {
    const found = patterns(holesAt([10, 30, 50, 70].flatMap((x) => [15, 27, 39].map((y) => [x, y]))));
    expect(found).toMatchObject([{ sort: "GRID-PATTERN", attributes: { count: 12 } }]);
    expect([found[0].attributes.pitch, found[0].attributes.rowPitch].sort()).toEqual([12, 20]);
  });

  test("round a circle gives the circle", () => {
    const points = [0, 1, 2, 3, 4].map((i) => [
      50 + 20 * Math.cos(0.4 * Math.PI * i),
      30 + 20 * Math.sin(0.4 * Math.PI * i),
    ]);
    expect(patterns(holesAt(points))).toMatchObject([
      { sort: "CIRCULAR-PATTERN", attributes: { count: 5, pitchAngle: 72, pitchCircle: 40, position: [50, 30, 20] } },
    ]);
  });

  test("is not seen in uneven spacing", () => {
    expect(
      patterns(
        holesAt([
          [10, 10],
          [25, 10],
          [47, 10],
          [80, 45],
        ]),
      ),
    ).toEqual([]);
  });
});
