import { draw, makeBox, makeCompound, measureVolume, Solid } from "replicad";
import { describe, expect, test } from "vitest";
import { mean } from "../geometry/vector";
import { fuzz } from "../input/fuzz";
import { importedSolid } from "../kernel/modelling/imported-solid";
import { blendedTee, drilledBlock, kernel, stepOf, turnedPin } from "../kernel/test-parts";
import { areaOf } from "../tecrep/mesh";
import { Assembler, named, withEntities } from "./test-assembler";
import { graphDifference, readOwn, readWithKernel } from "./test-support";

const step = named(await stepOf(drilledBlock()), "block");
const clean = await readOwn(step);
const wrapped = (text, width) => text.replaceAll("\n", "").replace(new RegExp(`.{${width}}`, "g"), "$&\r\n");
const MESH = `#9000=TESSELLATED_SHAPE_REPRESENTATION('',(#9001),${new Assembler(step).context}); #9001=TESSELLATED_SOLID('',(#9003),$);
  #9002=COORDINATES_LIST('',3,((0.,0.,0.),(1.,0.,0.),(0.,1.,0.))); #9003=TRIANGULATED_FACE('',#9002,3,(),$,(1,2,3),((1,2,3)));`;

const FORMS = {
  "lines broken anywhere": wrapped(step, 7),
  "a named DATA section": step.replace("DATA;", "DATA('one',('AUTOMOTIVE_DESIGN'));"),
  "three DATA sections": step.replace(/#(20|90) =/g, "ENDSEC;\nDATA;\n$&"),
  "anchors and a signature": `${step.replace("DATA;", "ANCHOR;\n<body>=#15;\nENDSEC;\nDATA;")}SIGNATURE abc+/= ENDSEC;`,
  "a doubled apostrophe before a comma": withEntities(step, "#9000=APPLICATION_CONTEXT('4'', (rev B); (2'')');"),
  "comments between tokens": step.replaceAll(",#", " /* it's; (#1 */ , /**/#"),
  "a mesh beside the solid": withEntities(step, `${MESH} #9004=SHAPE_REPRESENTATION_RELATIONSHIP('','',#10,#9000);`),
  "a second shape that is a mesh": withEntities(step, `${MESH} #9004=SHAPE_DEFINITION_REPRESENTATION(#4,#9000);`),
};

test.each(Object.keys(FORMS))("a file with %s reads like the clean one, also for the kernel", async (form) => {
  const [ours, theirs] = [await readOwn(FORMS[form]), await readWithKernel(FORMS[form], { kernelOnly: true })];
  expect(ours.graph).toEqual(clean.graph);
  expect(graphDifference(theirs.graph, clean.graph)).toBeUndefined();
  expect([ours.warnings, theirs.warnings]).toEqual([[], []]);
});

test.each([1, 2, 3, 5, 11, 16, 72, 80])("lines may break at every %dth column", async (width) => {
  expect((await readOwn(wrapped(step, width))).graph).toEqual(clean.graph);
});

test("a file of nothing but a mesh is told so, without the kernel", async () => {
  const mesh = withEntities(step.replace(/#\d+ = ADVANCED_FACE[^;]*;/g, "").replace("(#4,#10)", "(#4,#9000)"), MESH);
  await expect(readOwn(mesh)).rejects.toMatchObject({
    code: "no-faces",
    message: expect.stringContaining("mesh of triangles"),
  });
});

test.each([
  ["Bob''s 4'', (rev B)", "Bob's 4', (rev B)"],
  ["Bob's", "Bob's"],
  ["Geh\\X\\E4use \\S\\X8", "Gehäuse Ø8"],
  ["\\X2\\041204300301\\X0\\ \\X4\\0001F529\\X0\\ \\X2\\D83DDD29\\X0\\", "Ва\u0301 🔩 🔩"],
  ["\\PE\\\\S\\2\\S\\P\\S\\[", "Вал"],
  ["a\\\\b C:\\parts", "a\\b C:\\parts"],
  ["Fuß ⌀8", "Fuß ⌀8"],
  ["red\\X\\1B[31m\\X\\0Aline", "red [31m line"],
  ["<b>&amp;", "<b>&amp;"],
])("the name %s is read", async (written, name) => {
  expect((await readOwn(named(step, written))).product.bodies).toEqual([{ name }]);
});

test("a name in Latin-1 is read", async () => {
  expect((await readOwn(Buffer.from(named(step, "Fuß"), "latin1"))).product.bodies[0].name).toBe("Fuß");
});

test("a line that is turned about an axis is a cone", async () => {
  const cone = await stepOf(draw().hLine(3).lineTo([0, 4]).close().sketchOnPlane("XZ").revolve());
  const [, id] = /(#\d+) = CONICAL_SURFACE/.exec(cone);
  const file = new Assembler(cone);
  const line = file.add(
    `LINE('',#${file.point([3, 0, 0])},#${file.add(`VECTOR('',#${file.direction([-3, 0, 4])},1.)`)})`,
  );
  const axis = file.add(`AXIS1_PLACEMENT('',#${file.point([0, 0, 0])},$)`);
  const turned = String(file)
    .replace(/CONICAL_SURFACE\([^;]*/, `SURFACE_OF_REVOLUTION('',#${line},#${axis})`)
    .replace(new RegExp(`(ADVANCED_FACE\\([^;]*${id}),\\.[TF]\\.`), "$1,.T.");
  expect(graphDifference((await readOwn(turned)).graph, (await readOwn(cone)).graph)).toBeUndefined();
});

test("a torus with its loops backward is mended, and one with a negative major radius is healed", async () => {
  const pin = await stepOf(turnedPin());
  const [, id] = /(#\d+) = TOROIDAL_SURFACE/.exec(pin);
  const [face, bound] = new RegExp(`ADVANCED_FACE\\('',\\((#\\d+)\\),${id}[^;]*`).exec(pin);
  const flip = (text) => text.replace(/\.([TF])\./, (_, flag) => (flag === "T" ? ".F." : ".T."));
  const negative = pin.replace(/(TOROIDAL_SURFACE\('',#\d+,)/, "$1-").replace(face, flip);
  const backward = pin.replace(new RegExp(`${bound} = FACE_BOUND[^;]*`), flip);
  const { graph } = await readOwn(pin);
  expect(graphDifference((await readOwn(backward)).graph, graph)).toBeUndefined();
  for (const text of [negative, backward]) {
    const [ours, theirs] = [await readWithKernel(text), await readWithKernel(text, { kernelOnly: true })];
    expect(graphDifference(ours.graph, theirs.graph)).toBeUndefined();
  }
});

describe("loose faces", () => {
  const loose = (faces) => stepOf(makeCompound(faces.map((face) => face.clone().translate(0, 0, 0))));

  test.each([
    ["a block", drilledBlock],
    ["a pin", turnedPin],
    ["a tee", blendedTee],
  ])("of %s are sewn into one body", async (_, shape) => {
    const sewn = await readOwn(await loose(shape().faces));
    expect(graphDifference(sewn.graph, (await readOwn(await stepOf(shape()))).graph)).toBeUndefined();
    expect(sewn.warnings).toEqual([]);
    expect(sewn.product.parts).toMatchObject([{ quantity: 1, instances: [[1]] }]);
  });

  test("are turned over where they face inward", async () => {
    const faces = drilledBlock().faces.map((face, i) => (i % 3 === 0 ? face.flipOrientation() : face));
    expect(graphDifference((await readOwn(await loose(faces))).graph, clean.graph)).toBeUndefined();
  });

  test("that leave a gap stay as they are, with a warning", async () => {
    const { warnings } = await readOwn(await loose(makeBox([0, 0, 0], [1, 2, 3]).faces.slice(1)));
    expect(warnings).toEqual([expect.stringContaining("open shells")]);
  });
});

describe("a scaled or mirrored part", () => {
  const placed = (text, scale, mirrored) => {
    const file = new Assembler(text);
    file.use(file.product("top"), file.part, file.operator([1000, 0, 0], scale, mirrored));
    return String(file);
  };
  const expected = async (scale, mirrored) => {
    const shape = drilledBlock().scale(scale, [0, 0, 0]);
    return (await readOwn(await stepOf((mirrored ? shape.mirror("XZ") : shape).translate(1000, 0, 0)))).graph;
  };

  test.each([
    [2, false],
    [1, true],
    [0.5, true],
  ])("at %d times its size (mirrored: %s) is right", async (scale, mirrored) => {
    const { graph, mesh, product } = await readOwn(placed(step, scale, mirrored), { mesh: true });
    expect(graphDifference(graph, await expected(scale, mirrored))).toBeUndefined();
    expect(areaOf(mesh) / scale ** 2).toBeCloseTo(5200 + 96 * Math.PI, 0);
    expect([product.parts[0].scale ?? 1, product.parts[0].mirrored ?? false]).toEqual([scale, mirrored]);
  });

  test("is right also when the kernel has to heal it", async () => {
    const { graph, reader } = await readWithKernel(
      placed(step.replace(/(ADVANCED_FACE\([^;]*)\.F\.\);/, "$1.T.);"), 2, true),
    );
    expect(reader).toBe("kernel");
    // Healing puts the faces in another order.
    const sorted = ({ faces }) =>
      faces.map(({ area, loops }) => [area, ...mean(loops.flat())].map(Math.round).join()).sort();
    expect(sorted(graph)).toEqual(sorted(await expected(2, true)));
  });

  test("is imported into a document at its size", () => {
    const { shape } = importedSolid(kernel, "import", "a.step", placed(step, 2, true));
    expect(measureVolume(new Solid(shape))).toBeCloseTo(8 * (24_000 - 192 * Math.PI));
  });
});

describe("refusals, without the kernel", () => {
  const assembly = (build) => {
    const file = new Assembler(step);
    build(file, file.frame([0, 0, 0]));
    return String(file);
  };
  const tower = (levels, copies, leaf) =>
    assembly((file, frame) => {
      let child = leaf ? file.product("empty") : file.part;
      for (let level = 0; level < levels; level++) {
        const parent = file.product(`level ${level}`);
        for (let copy = 0; copy < copies; copy++) file.use(parent, child, frame);
        child = parent;
      }
    });

  test.each([
    [
      "products that use each other",
      "cyclic",
      assembly((file, frame) => {
        const [a, b] = [file.product("a"), file.product("b")];
        file.use(a, b, frame);
        file.use(b, a, frame);
      }),
    ],
    [
      "a shape that maps itself",
      "cyclic",
      withEntities(
        step.replace("(#11,#15)", "(#11,#15,#9000)"),
        "#9000=MAPPED_ITEM('',#9001,#11); #9001=REPRESENTATION_MAP(#11,#10);",
      ),
    ],
    [
      "a curve that is its own",
      "cyclic",
      step.replace(/(#\d+) = LINE\([^;]*/, "$1 = TRIMMED_CURVE('',$1,(0.),(1.),.T.,.PARAMETER.)"),
    ],
    [
      "an edge that is its own",
      "cyclic",
      step.replace(/(#\d+) = ORIENTED_EDGE\([^;]*/, "$1 = ORIENTED_EDGE('',*,*,$1,.T.)"),
    ],
    [
      "a shell that is its own",
      "cyclic",
      step.replace(/(#\d+) = CLOSED_SHELL\([^;]*/, "$1 = ORIENTED_CLOSED_SHELL('',*,$1,.T.)"),
    ],
    ["10³⁰ instances", "too-many-instances", tower(30, 10)],
    ["10³⁰ instances of nothing", "too-many-instances", tower(30, 10, true)],
    ["10,000 instances of 8 faces", "too-many-faces", tower(4, 10)],
    ["300 levels", "too-deep", tower(300, 1)],
  ])("%s", async (_, code, text) => {
    await expect(readOwn(text)).rejects.toMatchObject({ code, message: expect.stringMatching(/^part\.step/) });
  });
});

test("random changes end in a part, one of our own errors, or the kernel", { timeout: 600_000 }, async () => {
  const file = new Assembler(step);
  const top = file.product("top");
  file.use(top, file.part, file.frame([50, 0, 0]));
  file.use(top, file.external("bolt", "bolt.step"), file.operator([0, 0, 0], 2));
  const bare = (text) =>
    text.replace(/#\d+ = (PCURVE|DEFINITIONAL_REP|\( GEOMETRIC_REPRESENTATION_CONTEXT\(2\))[^;]*;/g, "");
  const samples = [String(file), await stepOf(turnedPin()), await stepOf(blendedTee())].map(bare);
  const read = async (text) => {
    const part = await readOwn(text, { mesh: true }).catch((error) => {
      if (error.message !== "the kernel was asked for") throw error;
    });
    const finiteOnly = (_, value) =>
      typeof value === "number" && !Number.isFinite(value) ? expect.unreachable() : value;
    JSON.stringify(part?.graph, finiteOnly);
    expect(part?.mesh.positions.every(Number.isFinite)).not.toBe(false);
  };
  const [seed, scale] = [process.env.FUZZ_SEED, process.env.FUZZ_SCALE].map((value) => Number(value ?? 1));
  const counts = await fuzz(samples, read, { runs: 300 * scale, seed });
  expect(Math.min(counts.read, counts.refused)).toBeGreaterThan(0);
});
