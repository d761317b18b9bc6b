import { describe, expect, test } from "vitest";
import { having } from "../../recognition/test-support";
import { writeDocument } from "../document";
import { THREADS } from "../operations/threads";
import { circlipDiameters, circlipGrooveFor } from "../standards/circlips";
import { keywayFor } from "../standards/keys";
import { SCREWS } from "../standards/screws";
import { Design, polygon } from "./test-support";

const near = (values) =>
  Object.fromEntries(
    Object.entries(values).map(([key, value]) => [key, typeof value === "number" ? expect.closeTo(value, 2) : value]),
  );
const attributesOf = (report, sort) => having(report, sort).map(({ attributes }) => attributes);
const block = Design.from("block");
const rows = (seat, tip = 16) => ({
  sections: [30, seat, tip].map((diameter) => ({ diameter, length: 40, endDiameter: 0 })),
});

test("holes take their sizes from the standards, and are recognized so", () => {
  const holes = [
    [
      { screw: "M6", mouth: "counterbore", thread: "M3" },
      { diameter: 6.6, counterboreDiameter: 11, counterboreDepth: 6.4 },
    ],
    [
      { screw: "M8", fit: "close", mouth: "countersink" },
      { diameter: 8.4, countersinkDiameter: 17.92, countersinkAngle: 90 },
    ],
    [
      { screw: "1/4", mouth: "countersink" },
      { diameter: 7.144, countersinkAngle: 82 },
    ],
    [{ thread: "M10x1.25" }, { diameter: 8.8, thread: "M10x1.25" }],
    [{ thread: "#10-32 UNF" }, { diameter: 4.039, thread: "#10-32 UNF" }],
  ];
  const drill = (design, [inputs], at) => design.add("hole", { face: "block1/top", x: 10 + 20 * at, y: 30, ...inputs });
  const found = attributesOf(holes.reduce(drill, block).reopened().report, "HOLE").sort(
    (a, b) => a.position[0] - b.position[0],
  );
  expect(found).toMatchObject(holes.map(([, wanted]) => near(wanted)));
  expect(found[0].thread).toBeFalsy();
});

test("the tables are in order: every screw passes its holes, and larger shafts get no smaller cuts", () => {
  for (const [name, { clearance, counterbore, countersink }] of Object.entries(SCREWS)) {
    const { diameter } = Object.values(THREADS).find((thread) => thread.name.split("-")[0] === name);
    const sizes = [
      diameter,
      clearance.close,
      clearance.normal,
      clearance.loose,
      counterbore.diameter,
      countersink?.diameter ?? 99,
    ];
    expect(sizes, name).toEqual([...new Set(sizes)].sort((a, b) => a - b));
  }
  const rising = (values) => expect(values).toEqual(values.toSorted((a, b) => a - b));
  for (const inBore of [false, true]) {
    const grooves = circlipDiameters(inBore).map((diameter) => circlipGrooveFor(diameter, inBore));
    for (const size of ["width", "depth"]) rising(grooves.map((groove) => groove[size]));
  }
  expect([22, 22.1, 6, 131].map((diameter) => keywayFor("din-6885", diameter)?.width)).toEqual([
    6,
    8,
    undefined,
    undefined,
  ]);
  // A 1 inch shaft measures 0.859 from the floor of its keyseat to its far side.
  expect(1 - keywayFor("asme-b17.1", 25.4).depth / 25.4).toBeCloseTo(0.859, 3);
});

describe("on a shaft", () => {
  const shaft = Design.from("shaft", rows(20))
    .click("keyway", "shaft1/section-2", [55, 0, 10])
    .click("circlip-groove", "shaft1/section-2", [75, 0, 10])
    .add("outside-thread", { face: "shaft1/section-3", thread: "fine", run: "free", length: 25 })
    .reopened();

  test("a keyway, a circlip groove and a thread follow their diameters", () => {
    expect(shaft.statuses.slice(1).map(({ summary }) => summary)).toEqual([
      "20 × 6 × 3.5",
      "1.3 × 0.5",
      "M16x1.5, 25 long",
    ]);
    const { report, troubles, workpiece } = shaft.change("shaft1", rows(25, 12));
    expect(troubles).toEqual([]);
    expect(attributesOf(report, "KEYWAY")).toMatchObject([near({ length: 20, width: 8, depth: 4 })]);
    expect(attributesOf(report, "TURNED-GROOVE")).toMatchObject([near({ width: 1.3, depth: 0.55 })]);
    expect(attributesOf(report, "LONGTURN-OUT").filter(({ thread }) => thread)).toMatchObject([
      near({ diameter: 12, thread: "M12x1.5", threadDepth: 25 }),
    ]);
    const [{ attributes }] = workpiece.part({ mesh: false }).graph.notes;
    expect([attributes.reference_point1[0], attributes.reference_point2[0]]).toEqual([120, 95]);
  });

  test("a diameter that the standard lacks is refused, with the nearest that it has", () => {
    expect(shaft.change("shaft1", rows(23, 17.5)).troubles).toEqual([
      expect.stringContaining("Make the face ⌀22 or ⌀24 mm"),
      expect.stringContaining("M18x1.5 needs ⌀18 mm"),
    ]);
  });

  test("a groove in a bore is that of an inside circlip", () => {
    const bush = Design.from("bar", { length: 30 }).add("bore", { face: "bar1/end", diameter: 28, extent: "through" });
    expect(bush.add("circlip-groove", { face: "bore1/bore", x: 5 }).statuses[2].summary).toBe("1.3 × 0.7");
  });
});

describe("a sketch goes", () => {
  const square = polygon([10, 20], [20, 20], [20, 30], [10, 30]);
  const profile = { sketch: "sketch2" };
  const channel = (lean) =>
    Design.from("sketch", {
      plane: "xz",
      sketch: polygon([0, 0], [100, 0], [100, 40], [90 + lean, 40], [90 - lean, 10], [10, 10], [10, 40], [0, 40]),
    })
      .add("extrude", { profile: { sketch: "sketch1" }, height: 50, direction: "in" })
      .add("sketch", { plane: "extrude1/line6", sketch: square });
  const gainOf = (design, type, inputs) => {
    const changed = design.add(type, { ...("steps" in inputs ? {} : { profile }), ...inputs }).reopened();
    expect(changed.troubles).toEqual([]);
    return changed.workpiece.volume() - design.workpiece.volume();
  };

  test.each([0, 5])("up to a face that leans by %d", (lean) => {
    expect(gainOf(channel(lean), "extrude", { extent: "face", upTo: "extrude1/line4" })).toBeCloseTo(8000, 3);
  });

  test("up to a slanted face in a pattern too", () => {
    const barred = channel(5).add("extrude", { profile, extent: "face", upTo: "extrude1/line4" });
    expect(gainOf(barred, "linear-pattern", { steps: ["extrude2"], direction: "y", count: 2 })).toBeCloseTo(8000, 3);
  });

  test("as a cut, up to a face behind it", () => {
    expect(gainOf(channel(0), "cut", { extent: "face", upTo: "extrude1/line8" })).toBeCloseTo(-1000, 3);
  });

  test("not up to a face that runs along it", () => {
    const { troubles } = channel(0).add("extrude", { profile, extent: "face", upTo: "extrude1/line5" });
    expect(troubles).toEqual([expect.stringContaining("lies across the way")]);
  });

  test("to both sides by two heights, and plainly in version 1", () => {
    const plain = Design.from("sketch", { plane: "xy", sketch: square }).add("extrude", {
      profile: { sketch: "sketch1" },
    });
    const { edges } = plain.change("extrude1", { direction: "two", backHeight: 4 }).reopened().workpiece.survey();
    expect(new Set(edges.flatMap(({ points }) => points.map(([, , z]) => z)))).toEqual(new Set([-4, 10]));
    expect(writeDocument(plain.document)).toContain("document/1");
  });
});
