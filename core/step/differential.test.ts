import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { draw, drawCircle, drawEllipse, makeBox, makeCylinder, makeSphere, sketchCircle } from "replicad";
import { describe, expect, test } from "vitest";
import { blendedTee, drilledBlock, stepOf, turnedPin } from "../kernel/test-parts";
import { reportOf } from "../recognition/test-support";
import { areaOf, facesOfMesh } from "../tecrep/mesh";
import { Assembler } from "./test-assembler";
import { firstDifference, graphDifference, readOwn, readWithKernel } from "./test-support";

const block = () => makeBox([0, 0, 0], [40, 30, 20]);
const SHAPES = {
  "a drilled block": drilledBlock,
  "a turned pin": turnedPin,
  "a blended tee": blendedTee,
  "a rounded block": () => block().fillet(3),
  "a block with a void": () => block().cut(makeBox([5, 5, 5], [10, 10, 10])),
  "a slanted bore": () => block().cut(makeCylinder(4, 60, [5, 15, -10], [1, 0, 2])),
  "crossing bores": () =>
    block()
      .cut(makeCylinder(4, 20, [20, 15, 0]))
      .cut(makeCylinder(3, 40, [0, 15, 10], [1, 0, 0])),
  "a cut cone": () =>
    draw()
      .hLine(9)
      .lineTo([0, 12])
      .close()
      .sketchOnPlane("XZ")
      .revolve()
      .cut(makeBox([4, -10, -1], [10, 10, 20])),
  "a ball": () => makeSphere(5),
  "a ring": () => drawCircle(2).translate(10, 0).sketchOnPlane("XZ").revolve(),
  "an oval": () => drawEllipse(10, 6).sketchOnPlane().extrude(5),
  "a vase": () =>
    draw().hLine(8).cubicBezierCurveTo([5, 20], [14, 6], [2, 12]).hLine(-5).close().sketchOnPlane("XZ").revolve(),
  "a dome": () => draw().hLine(8).cubicBezierCurveTo([0, 9], [9, 4], [4, 9]).close().sketchOnPlane("XZ").revolve(),
  "a loft": () =>
    sketchCircle(5).loftWith([sketchCircle(8, { origin: [1, 0, 5] }), sketchCircle(3, { origin: 10 })], {
      ruled: false,
    }),
};

/**
 * Rounding decides the order of features that are alike, and the last digit of a size. Each instance is recognized by
 * itself, as the kernel's are: which end of a through hole is its mouth depends on how the part lies.
 */
const findings = (graph) => {
  const { faces, features, warnings } = reportOf({ ...graph, repeats: undefined });
  const names = new Map(features.map(({ id, sort, faces }) => [id, `${sort} ${faces}`]));
  const sizes = (attributes) => Object.entries(attributes).filter(([, value]) => typeof value === "number");
  return {
    warnings,
    faces: faces.map(({ status, feature }) => [status, names.get(feature)]),
    features: Object.fromEntries(
      features.map(({ id, parent, attributes }) => [
        names.get(id),
        { parent: names.get(parent), ...Object.fromEntries(sizes(attributes)) },
      ]),
    ),
  };
};

async function expectAsKernel(content, read = readOwn) {
  const [ours, theirs] = [await read(content), await readWithKernel(content, { kernelOnly: true })];
  expect(graphDifference(ours.graph, theirs.graph)).toBeUndefined();
  expect(ours.warnings).toEqual(theirs.warnings);
  expect(firstDifference(findings(ours.graph), findings(theirs.graph), 2e-3)).toBeUndefined();
  return [ours, theirs];
}

test.each(Object.keys(SHAPES))("%s is read and drawn as the kernel does it", async (name) => {
  const step = await stepOf(SHAPES[name]());
  await expectAsKernel(step);
  const [ours, theirs] = [
    await readOwn(step, { mesh: true }),
    await readWithKernel(step, { mesh: true, kernelOnly: true }),
  ];
  const [drawn, reference] = [ours, theirs].map(({ mesh }) => facesOfMesh(mesh).map(areaOf));
  expect(drawn.map((area, face) => area / reference[face])).toEqual(drawn.map(() => expect.closeTo(1, 1.5)));
});

test("random cuts, anywhere in space, give the kernel's graph to the last point", async () => {
  const within = (most) => fc.integer({ min: 2, max: most });
  const cut = fc.record({
    x: within(35),
    y: within(25),
    z: within(18),
    size: within(6),
    isRound: fc.boolean(),
    lean: fc.nat(2),
  });
  const check = async (cuts, angle) => {
    const tools = cuts.map(({ x, y, z, size, isRound, lean }, i) => {
      const at = [x + 0.13 * i, y + 0.29 * i, z + 0.07 * i];
      return isRound
        ? makeCylinder(size / 2 + 0.01, 50, at, [lean / 3, 0, 1])
        : makeBox(at, [at[0] + 2 * size, at[1] + size, 30]);
    });
    const step = await stepOf(
      tools.reduce((solid, tool) => solid.cut(tool), block()).rotate(angle, [1, 2, 3], [1, 1, 2]),
    );
    const [ours, theirs] = await expectAsKernel(step);
    expect(firstDifference(ours.graph, theirs.graph, 1e-4)).toBeUndefined();
  };
  await fc.assert(fc.asyncProperty(fc.array(cut, { minLength: 1, maxLength: 3 }), fc.nat(359), check), {
    seed: 1,
    numRuns: 10,
  });
});

test("nested instances have the kernel's order and places", async () => {
  const file = new Assembler(await stepOf(drilledBlock()));
  const [top, pair] = [file.product("top"), file.product("pair")];
  file.use(top, pair, file.frame([0, 0, 100], [0, 1, 0], [0, 0, 1]));
  file.use(pair, file.part, file.frame([50, 0, 0]));
  file.use(top, file.part, file.frame([-70, 5, 0], [1, 2, 2], [2, -1, 0]));
  file.use(pair, file.part, file.frame([100, 0, 0], [0, 0, -1]));
  file.use(top, pair, file.frame([0, 300, 0]));
  await expectAsKernel(String(file));
});

test.each([
  ["its own frame moved", (step) => step.replace(/(#12 = CARTESIAN_POINT\('',)\([^)]*\)/, "$1(5.,6.,7.)")],
  ["its own frame turned", (step) => step.replace(/(#13 = DIRECTION\('',)\([^)]*\)/, "$1(0.,1.,0.)")],
  [
    "further frames",
    (step) => {
      const file = new Assembler(step);
      const frames = [file.frame([1, 2, 3]), file.frame([10, 20, 30], [0, 1, 0]), file.frame([0, 0, 0])];
      return String(file).replace("(#11,#15)", `(#11,#15,${frames.map((id) => `#${id}`)})`);
    },
  ],
  [
    "a mapped item",
    (step) => {
      const file = new Assembler(step);
      const map = file.add(`REPRESENTATION_MAP(#${file.frame([1, 0, 0])},#10)`);
      file.product("top", [file.add(`MAPPED_ITEM('',#${map},#${file.frame([0, 90, 0], [0, 1, 0])})`)]);
      return String(file);
    },
  ],
  [
    "inches and degrees",
    (step) =>
      step
        .replace(
          /\( LENGTH_UNIT\(\) NAMED_UNIT\(\*\) SI_UNIT\(\.MILLI\.,\.METRE\.\) \);/,
          `(CONVERSION_BASED_UNIT('INCH',#9001) LENGTH_UNIT() NAMED_UNIT(*));
      #9001=LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(2.54),#9002); #9002=(LENGTH_UNIT() NAMED_UNIT(*) SI_UNIT(.CENTI.,.METRE.));`,
        )
        .replace(
          /\( NAMED_UNIT\(\*\) PLANE_ANGLE_UNIT\(\) SI_UNIT\(\$,\.RADIAN\.\) \);/,
          (radian) => `(CONVERSION_BASED_UNIT('DEGREE',#9003) NAMED_UNIT(*) PLANE_ANGLE_UNIT());
      #9003=PLANE_ANGLE_MEASURE_WITH_UNIT(PLANE_ANGLE_MEASURE(0.017453292519943),#9004); #9004=${radian}`,
        )
        .replace(
          /(CONICAL_SURFACE\([^;]*,)([^,;]*)\);/g,
          (_, head, angle) => `${head}${(Number(angle) * 180) / Math.PI});`,
        ),
  ],
])("a part with %s lies where the kernel puts it", async (_, change) => {
  const step = await stepOf(turnedPin());
  expect(change(step)).not.toBe(step);
  await expectAsKernel(change(step));
});

/** A folder of folders of STEP files. The kernel misreads those of step-forms, which have answers of their own. */
const folder = process.env.FACETREE_STEP_PARTS;
const files = folder ? readdirSync(folder, { recursive: true }).map(String) : [];

describe.skipIf(!folder)("reference parts", () => {
  test.each(files.filter((file) => /\.ste?p$/i.test(file) && !file.startsWith("step-forms")))(
    "%s",
    { timeout: 120_000 },
    async (file) => {
      await expectAsKernel(readFileSync(join(folder, file)), readWithKernel);
    },
  );
});
