import { drawCircle, drawPolysides, drawRoundedRectangle, makeCompound, makeCylinder } from "replicad";
import { expect, test } from "vitest";
import { box, pin, plate, points, prism, shaft, turned } from "./test-shapes";
import { bothWays, expectFeatures, having, labelsOf, reportOf } from "./test-support";

const labels = (report, sort) =>
  having(report, sort)
    .map(({ label }) => label)
    .sort();
const outline = (node) => (node.children.length ? { [node.sort]: node.children.map(outline) } : node.sort);

test("a stepped shaft is a middlestep between two trunnions", () => {
  const report = reportOf(shaft());
  expect(report.bodies).toMatchObject([
    { id: 1, grammar: "turning", kind: "turned", explained: 1, blank: { shape: "bar", size: [40, 110] } },
  ]);
  expect(outline(report.tree.children[0])).toEqual({
    SHAFT: [
      { TRUNNION: [{ SHOULDER: ["PLANEFACE", "LONGTURN-OUT", "PLANEFACE"] }] },
      { MIDDLESTEP: ["LONGTURN-OUT"] },
      {
        TRUNNION: [
          { SHOULDER: ["PLANEFACE", "LONGTURN-OUT"] },
          { SHOULDER: ["PLANEFACE", "LONGTURN-OUT", "PLANEFACE"] },
        ],
      },
    ],
  });
  expect(labels(report, "TRUNNION")).toEqual(["Shaft end ⌀20 × 30", "Shaft end ⌀30 × 60"]);
  expect(labels(report, "LONGTURN")).toEqual(
    ["⌀16 × 20", "⌀20 × 30", "⌀30 × 40", "⌀40 × 20"].map((size) => `Diameter ${size}`),
  );
  const owners = report.faces.map((face) => report.features.find(({ id }) => id === face.feature).sort);
  expect(new Set(owners)).toEqual(new Set(["PLANEFACE", "LONGTURN-OUT"]));
});

test("it is the same shaft however it lies", () => {
  expect(labelsOf(reportOf(shaft().rotate(71, [5, 5, 5], [1, 2, 3])))).toEqual(labelsOf(reportOf(shaft())));
});

test("the thickest stretch at an end is a crest, and a long cone a taper", () => {
  const report = reportOf(
    turned([
      [0, 0],
      [15, 0],
      [15, 10],
      [10, 10],
      [10, 30],
      [6, 70],
      [0, 70],
    ]),
  );
  expect(report.tree.children[0].children.map(({ sort }) => sort).sort()).toEqual(["CREST", "TRUNNION"]);
  expect(having(report, "TAPER")).toMatchObject([{ attributes: { diameter: 20, smallDiameter: 12, length: 40 } }]);
});

test("grooves, an undercut, a chamfer and a radius are found on a shaft", () => {
  const part = turned([
    [0, 0],
    [8.5, 0],
    [10, 1.5],
    [10, 10],
    [9, 10],
    [9, 12],
    [10, 12],
    [10, 27],
    [9.5, 27],
    [9.5, 30],
    [20, 30],
    [20, 37],
    [17, 40],
    [20, 43],
    [20, 50],
    [15, 50],
    [15, 90],
    [0, 90],
  ]).fillet(2, (edges) => edges.inPlane("XY", 50).ofLength(30 * Math.PI));
  const report = reportOf(part);
  expect(labels(report, "GROOVE")).toEqual([
    "Turned groove ⌀18 × 2 × 1",
    "Turned groove ⌀34 × 6 × 3",
    "Undercut ⌀19 × 3 × 0.5",
  ]);
  expect([...labels(report, "CHAMFER"), ...labels(report, "FILLET")]).toEqual(["Chamfer 1.5 × 45°", "Fillet R2"]);
  expect(labelsOf(report)).not.toContain("unexplained");
  expect(report.tree.children).toHaveLength(1);
});

test("a centre hole is told by its seat", () => {
  const centre = turned([
    [0, 110],
    [3, 110],
    [1.25, 110 - 1.75 / Math.tan(Math.PI / 6)],
    [1.25, 104],
    [0, 103.25],
  ]);
  expect(having(reportOf(shaft().cut(centre)), "HOLE")).toMatchObject([
    { sort: "CENTRE-HOLE", attributes: { diameter: 2.5, countersinkAngle: 60 } },
  ]);
});

test("a bush has its inside work: a bored hole of longturns, and a groove", () => {
  const report = reportOf(
    turned([
      [10, 0],
      [25, 0],
      [25, 40],
      [15, 40],
      [15, 30],
      [10, 30],
      [10, 15],
      [12, 15],
      [12, 12],
      [10, 12],
    ]),
  );
  const [hole] = having(report, "THROUGH-HOLE");
  expect(hole.attributes).toMatchObject({ diameter: 20, depth: 40, counterboreDiameter: 30, counterboreDepth: 10 });
  expect(having(report, "LONGTURN-IN").map(({ attributes, parent }) => [attributes.diameter, parent])).toEqual([
    [30, hole.id],
    [20, hole.id],
    [20, hole.id],
  ]);
  expect(having(report, "TURNED-GROOVE")).toMatchObject([
    { attributes: { diameter: 24, width: 3, depth: 2, internal: true } },
  ]);
  expect(labelsOf(report)).not.toContain("unexplained");
});

test("a keyway, a flat and a cross hole are milled into their longturns", () => {
  const keyway = drawRoundedRectangle(28, 8, 4)
    .rotate(90)
    .translate(0, 70)
    .sketchOnPlane("YZ", 11)
    .extrude(10)
    .asShape3D();
  const report = reportOf(
    shaft()
      .cut(keyway)
      .cut(box(6, -10, 95, 5, 20, 15))
      .cut(makeCylinder(2, 40, [0, -20, 12], [0, 1, 0])),
  );
  const milled = ["KEYWAY", "FLAT", "HOLE"].flatMap((sort) => having(report, sort));
  expect(milled.map(({ label }) => label)).toEqual([
    "Closed keyway 28 × 8 × 4",
    "Shaft flat 15 × 10.583 × 2",
    "Through hole ⌀4 × 20",
  ]);
  expect(milled.map(({ parent }) => report.features.find(({ id }) => id === parent)?.attributes.diameter)).toEqual([
    30, 16, 20,
  ]);
  expect(having(report, "SHAFT")).toHaveLength(1);
  expect(labelsOf(report)).not.toContain("unexplained");
});

test("a keyway in a bore runs through", () => {
  const report = reportOf(
    pin(0, 0, 0, 60, 20)
      .cut(pin(0, 0, 0, 20, 20))
      .cut(box(0, -3, 0, 12.8, 6, 20)),
  );
  expect(labels(report, "KEYWAY")).toEqual(["Through keyway 20 × 6 × 2.8"]);
  expect(having(report, "THROUGH-HOLE")).toMatchObject([{ attributes: { diameter: 20 } }]);
});

test("a bolt is turned, though its head is not", () => {
  const report = reportOf(pin(0, 0, 0, 10, 50).fuse(prism(drawPolysides(9, 6), 50, 6)));
  expect(report.bodies[0].grammar).toBe("turning");
  expect(labels(report, "LONGTURN")).toEqual(["Diameter ⌀10 × 50"]);
  expect(labelsOf(report)).not.toContain("unexplained");
});

test("each body gets its own grammar, unless one is named", () => {
  const both = makeCompound([plate().translate(100, 0, 0), shaft()]);
  const report = reportOf(both);
  expect(report.bodies.map(({ grammar }) => grammar)).toEqual(["milling", "turning"]);
  expect(report.tree.children.map(({ sort, body }) => [sort, body])).toEqual([
    ["BODY", 1],
    ["BODY", 2],
  ]);
  expect(having(reportOf(both, { grammar: "milling" }), "SHAFT")).toEqual([]);
  expect(reportOf(plate(), { grammar: "turning" }).faces).toHaveLength(6);
});

test("a screw's slot is milled, and its point counts in its length", () => {
  const screw = turned([
    [0, -4],
    [4, 0],
    [4, 30],
    [6.5, 30],
    [6.5, 38],
    [0, 38],
  ]).cut(box(-10, -1, 35, 20, 2, 5));
  expect(labelsOf(reportOf(screw))).toEqual(
    expect.arrayContaining(["Rectangular through slot 13 × 2 × 3", "Shaft ⌀13 × 42"]),
  );
});

test("a round groove is measured at its bottom", () => {
  const ring = drawCircle(3).translate(15, 20).sketchOnPlane("XZ").revolve([0, 0, 1]).asShape3D();
  expect(labels(reportOf(pin(0, 0, 0, 30, 40).cut(ring)), "GROOVE")).toEqual(["Turned groove ⌀24 × 6 × 3"]);
});

test.each([
  ["between its journals", () => pin(0, 0, 0, 20, 70).fuse(pin(5, 0, 27, 36, 16)), [36, 16, 5], 46],
  ["that is most of the part", () => pin(0, 0, 0, 12, 60).fuse(pin(3, 0, 8, 40, 44)), [40, 44, 3], 46],
  ["at the end of a shaft", () => pin(0, 0, 0, 30, 60).fuse(pin(4, 0, 60, 14, 15)), [14, 15, 4], 30],
  [
    "that is a crank pin",
    () =>
      pin(0, 0, 0, 16, 40)
        .fuse(pin(0, 0, 40, 50, 8))
        .fuse(pin(17, 0, 48, 12, 14)),
    [12, 14, 17],
    50,
  ],
])("an eccentric %s lies within the bar's spun outline", (_, make, [diameter, length, eccentricity], bar) => {
  expectFeatures(make(), {
    ECCENTRIC: [1, { diameter, length, eccentricity }],
    SHAFT: [1, { diameter: bar }],
    BOSS: [0],
  });
});

test("pins on a flange are no eccentrics", () => {
  const driver = pin(0, 0, 0, 50, 20)
    .fuse(pin(17, 0, 20, 12, 8))
    .fuse(pin(-17, 0, 20, 12, 8));
  expectFeatures(driver, { ECCENTRIC: [0], BOSS: [2] });
});

test("grooves in a face leave it one face, and make no shoulder", () => {
  const flange = turned(
    points(0, 0, 40, 0, 40, 15, 32, 15, 32, 12, 28, 12, 28, 15, 20, 15, 20, 13, 17, 13, 17, 15, 0, 15),
  );
  expectFeatures(flange, { "ANNULAR-GROOVE": [2], PLANEFACE: [2, { diameter: 80 }], SHOULDER: [0], LONGTURN: [1] });
});

test("a groove round a hub is as deep as its lower wall, and leaves the hub its diameter", () => {
  const wheel = turned(points(0, 0, 40, 0, 40, 15, 20, 15, 20, 11, 12, 11, 12, 35, 0, 35));
  expectFeatures(wheel, { "ANNULAR-GROOVE": [1, { depth: 4, width: 8 }], SHOULDER: [1, { diameter: 24, length: 20 }] });
});

test("a long chamber stays with its bore", () => {
  const sleeve = turned(points(8, 0, 20, 0, 20, 60, 8, 60, 8, 50, 10, 48, 10, 12, 8, 10));
  expectFeatures(sleeve, {
    HOLE: [1, { profile: points(16, 0, 16, 10, 20, 12, 20, 48, 16, 50, 16, 60) }],
    "LONGTURN-IN": [3],
    GROOVE: [0],
  });
});

test.each([
  ["bar", "a square-headed bolt", () => pin(0, 0, 0, 10, 50).fuse(box(-8, -8, 50, 16, 16, 7))],
  [
    "block",
    "a bush with a wide square flange",
    () =>
      pin(0, 0, 0, 50, 50)
        .fuse(box(-35, -35, 50, 70, 70, 5))
        .cut(pin(0, 0, 0, 44, 55)),
  ],
  [
    "block",
    "a rod between two flat eyes",
    () =>
      pin(0, 0, 0, 8, 100)
        .fuse(box(-8, -4.5, -14, 16, 9, 14))
        .fuse(box(-8, -4.5, 100, 16, 9, 14)),
  ],
  [
    "block",
    "a round flange with a long arm",
    () =>
      pin(0, 0, 0, 60, 15)
        .cut(pin(0, 0, 3, 54, 12))
        .fuse(box(-14, 22, 3, 28, 5, 45)),
  ],
])("the blank is a %s for %s", (shape, _, make) => {
  for (const { bodies } of bothWays(make())) expect(bodies[0].blank.shape).toBe(shape);
});

test("a wheel has a groove on each side of its web", () => {
  const wheel = turned(points(0, 0, 15, 0, 15, 6, 35, 6, 35, 0, 45, 0, 45, 18, 35, 18, 35, 12, 15, 12, 15, 18, 0, 18));
  expectFeatures(wheel, { "ANNULAR-GROOVE": [2, { depth: 6, width: 20 }], BOSS: [0] });
});

test("the journal between two cams is no groove", () => {
  const camshaft = pin(0, 0, 0, 14, 90)
    .fuse(pin(4, 0, 20, 28, 10))
    .fuse(pin(-4, 0, 55, 28, 10));
  expectFeatures(camshaft, { ECCENTRIC: [2], "LONGTURN-OUT": [3, { diameter: 14 }], GROOVE: [0] });
});
