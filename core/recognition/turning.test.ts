import { drawCircle, drawPolysides, drawRoundedRectangle, makeCompound, makeCylinder } from "replicad";
import { expect, test } from "vitest";
import { box, pin, plate, prism, shaft, turned } from "./test-shapes";
import { labelsOf, reportOf } from "./test-support";

const having = (report, sort) => report.features.filter((feature) => [feature.sort, ...feature.is].includes(sort));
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
