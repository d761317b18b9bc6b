import { makeBox, makeCylinder } from "replicad";
import { describe, expect, test } from "vitest";
import { fuzz } from "../input/fuzz";
import { stepOf } from "../kernel/test-parts";
import { planned } from "../planning/test-support";
import { readTecRep } from "../tecrep/read";
import { widthOfGrade } from "../tecrep/tolerance";
import { writeTecRep } from "../tecrep/write";
import { Assembler } from "./test-assembler";
import { readOwn } from "./test-support";

/** ⌀8, ⌀23 and ⌀3.3 through it, a blind ⌀6 from the top and another from below. */
const plate = await stepOf(
  [
    [4, 10, 0, 20],
    [11.5, 40, 0, 20],
    [1.65, 60, 0, 20],
    [3, 70, 12, 8],
    [3.25, 85, 0, 8],
  ].reduce(
    (solid, [radius, x, z, depth]) => solid.cut(makeCylinder(radius, depth, [x, 20, z])),
    makeBox([0, 0, 0], [100, 40, 20]),
  ),
);
const entities = /CLOSED_SHELL\('',\(([^)]*)/.exec(plate)[1].match(/\d+/g);
const { faces } = (await readOwn(plate)).graph;
const bore = (diameter) => faces.find(({ surface }) => Math.abs(2 * surface.radius - diameter) < 1e-6).id;
const flat = (z) => faces.find(({ surface, area }) => area > 3000 && Math.abs(surface.origin[2] - z) < 1e-6).id;

class Annotator extends Assembler {
  mm = this.add("(LENGTH_UNIT() NAMED_UNIT(*) SI_UNIT(.MILLI.,.METRE.))");
  inch = this.add(`(CONVERSION_BASED_UNIT('inch',#${this.length(25.4)}) LENGTH_UNIT() NAMED_UNIT(*))`);
  length(value, unit = this.mm) {
    return this.add(`LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(${value}),#${unit})`);
  }
  aspect(...ids) {
    const aspect = this.add(`${ids.length > 1 ? "COMPOSITE_" : ""}SHAPE_ASPECT('','',#4,.T.)`);
    if (ids.length === 1) this.add(`GEOMETRIC_ITEM_SPECIFIC_USAGE('','',#${aspect},#10,#${entities[ids[0] - 1]})`);
    else for (const id of ids) this.add(`SHAPE_ASPECT_RELATIONSHIP('','',#${aspect},#${this.aspect(id)})`);
    return aspect;
  }
  dimension(entity, values, range?, unit = this.mm) {
    const dimension = this.add(entity);
    const items = Object.entries(values).map(([name, value]) =>
      this.add(
        `(LENGTH_MEASURE_WITH_UNIT() MEASURE_REPRESENTATION_ITEM() MEASURE_WITH_UNIT(LENGTH_MEASURE(${value}),#${unit}) REPRESENTATION_ITEM('${name}'))`,
      ),
    );
    const shown = this.add(`SHAPE_DIMENSION_REPRESENTATION('',(${items.map((id) => `#${id}`)}),${this.context})`);
    this.add(`DIMENSIONAL_CHARACTERISTIC_REPRESENTATION(#${dimension},#${shown})`);
    const written = Array.isArray(range)
      ? `TOLERANCE_VALUE(${range.map((value) => `#${this.length(value, unit)}`)})`
      : range;
    if (range) this.add(`PLUS_MINUS_TOLERANCE(#${this.add(written)},#${dimension})`);
    return dimension;
  }
  diameter(size, range) {
    return this.dimension(`DIMENSIONAL_SIZE(#${this.aspect(bore(size))},'diameter')`, { "nominal value": size }, range);
  }
  datum(letter, face) {
    const datum = this.add(`DATUM('','',#4,.F.,'${letter}')`);
    this.add(`SHAPE_ASPECT_RELATIONSHIP('','',#${this.aspect(face)},#${datum})`);
    return datum;
  }
  position(width, subject, ...datums) {
    const boxes = datums.map((datum) => `#${this.add(`DATUM_REFERENCE_COMPARTMENT('',$,#4,.F.,#${datum},$)`)}`);
    const tolerance = this.add(`(GEOMETRIC_TOLERANCE('','',#${this.length(width)},#${subject})
      GEOMETRIC_TOLERANCE_WITH_DATUM_REFERENCE((#${this.add(`DATUM_SYSTEM('',$,#4,.F.,(${boxes}))`)}))
      GEOMETRIC_TOLERANCE_WITH_MODIFIERS((.MAXIMUM_MATERIAL_REQUIREMENT.)) POSITION_TOLERANCE())`);
    this.add(
      `TOLERANCE_ZONE('',$,#4,.F.,(#${tolerance}),#${this.add("TOLERANCE_ZONE_FORM('cylindrical or circular')")})`,
    );
  }
}

const annotated = (annotate) => {
  const file = new Annotator(plate);
  annotate(file);
  return String(file);
};
const H7 = "LIMITS_AND_FITS('H','hole','7','')";
const drawing = annotated((file) => {
  const datums = [file.datum("A", flat(0)), file.datum("B", bore(23))];
  file.position(0.1, file.diameter(8, H7), ...datums);
  file.diameter(23, [-0.1, 0.05]);
  const ends = `#${file.aspect(flat(0))},#${file.aspect(flat(20))}`;
  file.dimension(
    `DIMENSIONAL_LOCATION('linear distance','',${ends})`,
    { "nominal value": 0.75 },
    [-0.01, 0.01],
    file.inch,
  );
  file.dimension(`DIMENSIONAL_SIZE(#${file.aspect(bore(6), bore(6.5))},'diameter')`, {
    "lower limit": 5.9,
    "upper limit": 6.5,
  });
  file.add(`FLATNESS_TOLERANCE('','',#${file.length(0.05)},#${file.aspect(flat(20))})`);
  file.add("DESCRIPTIVE_REPRESENTATION_ITEM('tolerance class','ISO 2768-m')");
});

test("every tolerance is read, on its faces", async () => {
  const { product, warnings } = await readOwn(drawing);
  const both = (a, b) => [a, b].sort((x, y) => x - y);
  expect(product.pmi).toMatchObject([
    { type: "datum", datums: ["A"], faces: [flat(0)], text: "[A]" },
    { type: "datum", datums: ["B"], faces: [bore(23)] },
    { type: "diameter", value: 8, fit: "H7", faces: [bore(8)], text: "⌀8 H7" },
    { type: "position", value: 0.1, datums: ["A", "B"], faces: [bore(8)], text: "⌖ | ⌀0.1 Ⓜ | A | B" },
    { type: "diameter", value: 23, lower: -0.1, upper: 0.05, text: "⌀23 +0.05/−0.1" },
    {
      type: "distance",
      value: 19.05,
      lower: -0.254,
      upper: 0.254,
      between: [[flat(0)], [flat(20)]],
      text: "19.05 ±0.254",
    },
    { type: "diameter", value: 6.2, lower: -0.3, upper: 0.3, faces: both(bore(6), bore(6.5)) },
    { type: "flatness", value: 0.05, faces: [flat(20)], text: "⏥ | 0.05" },
  ]);
  expect(warnings).toEqual([]);
});

test("fits go into the face graph, and survive its text", async () => {
  const { notes } = readTecRep(writeTecRep((await readOwn(drawing)).graph), "a.tec").graph;
  expect(notes.map(({ sort }) => sort).sort()).toEqual(["GTM", "ISOF", "ISOF", "ISOF", "ISOF", "ISOFD"]);
  expect(notes).toContainEqual({
    sort: "ISOF",
    faces: [bore(8)],
    attributes: { surface_number: bore(8), nominal: 8, fit: { symbol: "H7" } },
  });
  expect(notes.find(({ sort }) => sort === "ISOFD").faces).toEqual([flat(0), flat(20)]);
});

test("a damaged tolerance is left out with a warning, and the shape is still read", async () => {
  const { product, warnings } = await readOwn(
    drawing.replace(/FLATNESS_TOLERANCE\('','',#\d+/, "FLATNESS_TOLERANCE('','',#7777777"),
  );
  expect([product.pmi.length, warnings]).toEqual([7, ["1 of the file's tolerances could not be read."]]);
});

test("random changes of the tolerances never cost the part", async () => {
  const start = drawing.indexOf("#100000=");
  const read = (tail) =>
    readOwn(drawing.slice(0, start) + tail).catch((error) => {
      if (error.message !== "the kernel was asked for") throw error;
    });
  expect((await fuzz([drawing.slice(start)], read, { runs: 100 })).read).toBeGreaterThan(50);
});

test("the grades are those of ISO 286", () => {
  expect([widthOfGrade(7, 8), widthOfGrade(7, 10), widthOfGrade(6, 25), widthOfGrade(13, 50)]).toEqual([
    0.015, 0.015, 0.013, 0.39,
  ]);
});

describe("the plan", () => {
  const planOf = async (annotate) => planned((await readOwn(annotated(annotate))).graph).plan;
  const cuts = (size) => (operation) => operation.faces.includes(bore(size));
  const operationsOn = (plan, size) =>
    plan.setups.flatMap(({ operations }) => operations.filter(cuts(size))).map(({ operation }) => operation);
  const setupOf = (plan, size) => plan.setups.findIndex(({ operations }) => operations.some(cuts(size)));
  const findings = (plan) => plan.findings.filter(({ title }) => title.startsWith("Tolerance")).map(({ rule }) => rule);

  test("reams or bores a tight bore, and drills a wide one", async () => {
    const plan = await planOf((file) => [
      file.diameter(8, H7),
      file.diameter(23, [0, 0.021]),
      file.diameter(3.3, [-0.1, 0.1]),
    ]);
    expect(operationsOn(plan, 8)).toEqual(["spot", "drill", "finish-ream"]);
    expect(operationsOn(plan, 23).at(-1)).toBe("finish-bore");
    expect(operationsOn(plan, 3.3)).toEqual(["spot", "drill"]);
    expect(findings(plan)).toEqual([]);
  });

  test("bores a fit that lies below a reamer's size", async () => {
    const plan = await planOf((file) => file.diameter(8, "LIMITS_AND_FITS('P','hole','7','')"));
    expect(operationsOn(plan, 8).at(-1)).toBe("finish-bore");
  });

  test.each([6, 6.5])("cuts a through hole in the setup of its datum, the blind ⌀%d", async (size) => {
    const plan = await planOf((file) => file.position(0.02, file.aspect(bore(8)), file.datum("A", bore(size))));
    expect(setupOf(plan, 8)).toBe(setupOf(plan, size));
    expect(findings(plan)).toEqual([]);
  });

  test.each([
    ["tolerance-across-setups", (file) => file.position(0.02, file.aspect(bore(6)), file.datum("A", bore(6.5)))],
    ["tolerance-too-fine", (file) => file.diameter(23, [0, 0.004])],
    [
      "stock-tolerance-too-fine",
      (file) => file.add(`FLATNESS_TOLERANCE('','',#${file.length(0.002)},#${file.aspect(flat(20))})`),
    ],
    ["fit-not-held", (file) => file.diameter(3.3, [-0.02, 0])],
  ])("has the finding %s", async (rule, annotate) => expect(findings(await planOf(annotate))).toEqual([rule]));
});
