import { makeCylinder } from "replicad";
import { describe, expect, test } from "vitest";
import { readTecRep } from "../tecrep/read";
import { writeTecRep } from "../tecrep/write";
import { box, pin, plate, polygon, prism, turned } from "./test-shapes";
import { graphOfShape, labelsOf, reportOf } from "./test-support";

const drilled = (profile) => plate().cut(turned(profile).translate(30, 25, 0));

function onlyFeature(shape) {
  const report = reportOf(shape);
  expect(labelsOf(report)).toHaveLength(1);
  return report.features[0];
}

describe("a hole", () => {
  test("right through has its mouth on top, and leaves the rest stock", () => {
    const report = reportOf(plate().cut(pin(30, 25, 0, 8, 20)));
    expect(report.features).toMatchObject([
      { id: "F1", sort: "THROUGH-HOLE", is: ["HOLE"], family: "HOLE", parent: null },
    ]);
    expect(report.features[0].attributes).toEqual({
      diameter: 8,
      depth: 20,
      profile: [
        [8, 0],
        [8, 20],
      ],
      position: [30, 25, 20],
      axis: [0, 0, -1],
    });
    expect(report.faces.filter(({ status }) => status === "stock")).toHaveLength(6);
    expect(report.tree).toEqual({
      sort: "WORKPIECE",
      children: [{ role: "features", sort: "THROUGH-HOLE", feature: "F1", children: [] }],
    });
  });

  test("from below points up", () => {
    const { label, attributes } = onlyFeature(plate().cut(pin(30, 25, 0, 8, 12)));
    expect(label).toBe("Blind hole ⌀8 × 12");
    expect(attributes).toMatchObject({ position: [30, 25, 0], axis: [0, 0, 1] });
  });

  test.each([
    [
      "a drill point",
      [
        [0, 5],
        [4, 9],
        [4, 20],
        [0, 20],
      ],
      "BLIND-HOLE",
      { diameter: 8, depth: 11, pointAngle: 90 },
    ],
    [
      "a counterbore",
      [
        [0, 0],
        [4, 0],
        [4, 14],
        [7, 14],
        [7, 20],
        [0, 20],
      ],
      "THROUGH-HOLE",
      { diameter: 8, depth: 20, counterboreDiameter: 14, counterboreDepth: 6 },
    ],
    [
      "a spotface",
      [
        [0, 0],
        [4, 0],
        [4, 19],
        [10, 19],
        [10, 20],
        [0, 20],
      ],
      "THROUGH-HOLE",
      { diameter: 8, spotfaceDiameter: 20, counterboreDepth: 1 },
    ],
    [
      "a countersink",
      [
        [0, 0],
        [4, 0],
        [4, 17],
        [7, 20],
        [0, 20],
      ],
      "THROUGH-HOLE",
      { diameter: 8, depth: 20, countersinkDiameter: 14, countersinkAngle: 90 },
    ],
    [
      "three steps",
      [
        [0, 2],
        [2, 2],
        [2, 8],
        [4, 8],
        [4, 14],
        [7, 14],
        [7, 20],
        [0, 20],
      ],
      "BLIND-HOLE",
      { diameter: 4, depth: 18, diameters: [14, 8, 4] },
    ],
    [
      "a taper",
      [
        [0, 0],
        [4, 0],
        [5, 20],
        [0, 20],
      ],
      "THROUGH-HOLE",
      { diameter: 8, mouthDiameter: 10, depth: 20, taperAngle: 5.72481, axis: [0, 0, -1] },
    ],
  ])("with %s is one feature", (_, profile, sort, attributes) => {
    expect(onlyFeature(drilled(profile))).toMatchObject({ sort, attributes });
  });

  test("with a groove in it is a hole and a groove", () => {
    const report = reportOf(
      drilled([
        [0, 0],
        [10, 0],
        [10, 8],
        [12, 8],
        [12, 11],
        [10, 11],
        [10, 20],
        [0, 20],
      ]),
    );
    expect(labelsOf(report)).toEqual(["Through hole ⌀20 × 20", "Turned groove ⌀24 × 3 × 2"]);
  });

  test("that a wider one crosses is still one", () => {
    const part = plate()
      .cut(pin(30, 25, 0, 6, 20))
      .cut(makeCylinder(6, 60, [30, 0, 10], [0, 1, 0]));
    expect(labelsOf(reportOf(part))).toEqual(["Through hole ⌀12 × 60", "Through hole ⌀6 × 20"]);
  });

  test("in each of two walls far apart is two holes", () => {
    const part = plate()
      .cut(box(5, 0, 4, 90, 60, 20))
      .cut(makeCylinder(3, 100, [0, 30, 12], [1, 0, 0]));
    expect(labelsOf(reportOf(part)).filter((label) => label.includes("hole"))).toEqual([
      "Through hole ⌀6 × 5",
      "Through hole ⌀6 × 5",
    ]);
  });

  test("in a slope is cut into the slope", () => {
    const wedge = polygon([
      [20, 21],
      [101, 21],
      [101, 8],
    ])
      .sketchOnPlane("XZ", 1)
      .extrude(-62)
      .asShape3D();
    const report = reportOf(
      plate()
        .cut(wedge)
        .cut(pin(70, 30, 4, 8, 20)),
    );
    const [slope, hole] = report.features;
    expect([slope.sort, hole.sort, hole.parent]).toEqual(["SLOPE", "BLIND-HOLE", slope.id]);
  });

  test("with a rounded mouth is as deep as the plate", () => {
    const part = plate()
      .cut(pin(30, 25, 0, 8, 20))
      .fillet(1, (edges) => edges.ofCurveType("CIRCLE").inPlane("XY", 20));
    expect(labelsOf(reportOf(part))).toEqual(["Fillet R1", "Through hole ⌀8 × 20"]);
  });

  test("with two flats is a double-D", () => {
    const feature = onlyFeature(plate().cut(pin(30, 25, 0, 12, 20).intersect(box(25, 0, 0, 10, 60, 20))));
    expect(feature).toMatchObject({
      sort: "DOUBLE-D-THROUGH-HOLE",
      attributes: { diameter: 12, acrossFlats: 10, position: [30, 25, 20] },
    });
  });

  test("takes its thread from the TEC-REP text", () => {
    const graph = graphOfShape(plate().cut(pin(30, 25, 8, 6.8, 12)));
    const bore = graph.faces.find(({ sort }) => sort === "RSCJ").id;
    const thread = `(TH 900 (surface_number ${bore}) (thread_name "M8") (reference_point1 (30 25 20)) (reference_point2 (30 25 10)))`;
    const feature = onlyFeature(readTecRep(writeTecRep(graph) + thread, "part.tec").graph);
    expect(feature).toMatchObject({ label: "Blind hole ⌀6.8 × 12, M8", attributes: { thread: "M8", threadDepth: 10 } });
  });
});

test("a ring round an island is a groove, not a hole", () => {
  const { sort, attributes } = onlyFeature(plate().cut(pin(50, 30, 16, 40, 4).cut(pin(50, 30, 16, 30, 4))));
  expect(sort).toBe("ANNULAR-GROOVE");
  expect(attributes).toEqual({
    outerDiameter: 40,
    innerDiameter: 30,
    width: 5,
    depth: 4,
    position: [50, 30, 20],
    axis: [0, 0, -1],
  });
});

test("a triangle has no round face, and is no hole", () => {
  expect(
    onlyFeature(
      plate().cut(
        prism(
          polygon([
            [20, 20],
            [40, 20],
            [30, 35],
          ]),
          0,
          20,
        ),
      ),
    ).sort,
  ).toBe("TRIANGULAR-PASSAGE");
});
