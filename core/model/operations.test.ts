import { describe, expect, test } from "vitest";
import { startKernel } from "../kernel/kernel";
import { deriveGraph } from "../kernel/part";
import { readTecRep } from "../tecrep/read";
import { addStep, newDocument } from "./edits";
import { Rebuilder } from "./rebuilder";
import { importedFile, newStep } from "./steps";

const { PI } = Math;
const rebuilder = new Rebuilder(await startKernel());

/** Builds steps given as [type, inputs]. */
function build([type, inputs], ...rest) {
  const add = (document, [next, given]) => addStep(document, newStep(next, given, document.steps));
  return rebuilder.rebuild(rest.reduce(add, newDocument(newStep(type, inputs), "It's Größe \\ 1")));
}

function volumeOf(...steps) {
  const { steps: statuses, workpiece } = build(...steps);
  expect(statuses.flatMap(({ reason }) => reason ?? [])).toEqual([]);
  return workpiece.volume();
}

const BLOCK = ["block", { length: 100, width: 60, height: 30 }];
const BAR = ["bar", { diameter: 40, length: 100 }];
const TOP = { face: "block1/top", x: 30, y: 30 };
const FRONT_EDGE = { faces: ["block1/front", "block1/top"] };
const HOLE = ["hole", { ...TOP, x: 10, y: 10, diameter: 4 }];
const BORE = ["hole", { ...TOP, diameter: 10 }];
const POINT = (radius) => (PI * radius ** 3) / 3 / Math.tan((59 * PI) / 180);

describe("an operation removes the volume that its dimensions say", () => {
  test.each([
    ["through hole", 25 * PI * 30, BORE],
    ["hole in a side", 25 * PI * 100, ["hole", { face: "block1/left", x: 30, y: 15, diameter: 10 }]],
    ["flat hole", 25 * PI * 12, ["hole", { ...TOP, diameter: 10, extent: "blind", depth: 12, bottom: "flat" }]],
    ["drilled hole", 25 * PI * 12 + POINT(5), ["hole", { ...TOP, diameter: 10, extent: "blind", depth: 12 }]],
    ["counterbore", PI * (16 * 22 + 49 * 8), ["hole", { ...TOP, mouth: "counterbore" }]],
    ["countersink", PI * (16 * 27 + 49 + 28 + 16), ["hole", { ...TOP, mouth: "countersink" }]],
    ["tapped hole", PI * 2.5 ** 2 * 30, ["hole", { ...TOP, thread: "M6" }]],
    ["pocket", (600 - 16 * (4 - PI)) * 8, ["pocket", { ...TOP, angle: 30 }]],
    [
      "hexagonal window",
      200 * Math.sqrt(3) * 30,
      ["pocket", { ...TOP, shape: "hexagon", acrossFlats: 20, extent: "through" }],
    ],
    ["open slot", 60 * 10 * 5, ["slot", { ...TOP, angle: 90 }]],
    ["round-ended slot", (200 + 25 * PI) * 5, ["slot", { ...TOP, ends: "round" }]],
    ["step", 100 * 10 * 8, ["step", { edge: FRONT_EDGE }]],
    ["corner step", 20 * 10 * 8, ["step", { edge: FRONT_EDGE, run: "end" }]],
    ["boss", -100 * PI * 10, ["boss", TOP]],
    ["chamfer", 100 * 2, ["chamfer", { edges: [FRONT_EDGE], width: 2 }]],
    ["fillet", 100 * (4 - PI), ["fillet", { edges: [FRONT_EDGE] }]],
    ["grid", 6 * 4 * PI * 30, HOLE, ["linear-pattern", { steps: ["hole1"], rowDirection: "y" }]],
    [
      "circle",
      5 * 4 * PI * 30,
      ["hole", { ...TOP, diameter: 4 }],
      ["circular-pattern", { ...TOP, x: 50, steps: ["hole1"], count: 5 }],
    ],
    [
      "mirrored pattern",
      6 * 4 * PI * 30,
      HOLE,
      ["linear-pattern", { steps: ["hole1"] }],
      ["mirror", { steps: ["hole1", "linear-pattern1"], direction: "y" }],
    ],
  ])("%s", (_, removed, ...steps) => {
    expect(180_000 - volumeOf(BLOCK, ...steps)).toBeCloseTo(removed, 4);
  });

  test.each([
    ["groove", PI * (400 - 324) * 3, ["groove", { face: "bar1/wall", x: 50, depth: 2 }]],
    ["bore", 36 * PI * 20, ["bore", { face: "bar1/end" }]],
    [
      "groove in a bore",
      PI * (36 * 20 + 28 * 3),
      ["bore", { face: "bar1/start" }],
      ["groove", { face: "bore1/bore", x: 10, depth: 2 }],
    ],
  ])("%s in a bar", (_, removed, ...steps) => {
    expect(40_000 * PI - volumeOf(BAR, ...steps)).toBeCloseTo(removed, 4);
  });

  test("shaft with a taper", () => {
    const sections = [
      { diameter: 20, length: 30, endDiameter: 0 },
      { diameter: 20, length: 30, endDiameter: 10 },
    ];
    expect(volumeOf(["shaft", { sections }])).toBeCloseTo(PI * (3000 + 10 * (100 + 50 + 25)), 4);
  });
});

describe("a hole of an imported part", () => {
  const imported = (...steps) => {
    const { workpiece } = build(...steps);
    const faces = workpiece.pickables().faces.filter(({ reference }) => reference.startsWith("hole1/"));
    const file = importedFile("part.step", workpiece.export("step"));
    return { start: ["import", { file }], faces: faces.map(({ id }) => `import1/face-${id}`) };
  };
  const CROSS = { face: "bar1/wall", x: 40 };

  describe.each([
    ["through", BLOCK, TOP],
    ["drilled", BLOCK, { ...TOP, extent: "blind" }],
    ["flat and counterbored", BLOCK, { ...TOP, extent: "blind", bottom: "flat", mouth: "counterbore" }],
    ["countersunk", BLOCK, { ...TOP, mouth: "countersink" }],
    ["across a bar", BAR, CROSS],
    ["blind in a bar", BAR, { ...CROSS, extent: "blind" }],
  ])("%s", (_, blank, inputs) => {
    const edited = (change) => {
      const { start, faces } = imported(blank, ["hole", inputs]);
      return [start, ["edit-hole", { hole: { faces, axis: [0, 0, -1] }, ...change }]];
    };
    const shape = (...steps) => {
      const volume = volumeOf(...steps);
      return { volume: expect.closeTo(volume, 0), faces: build(...steps).workpiece.pickables().faces.length };
    };
    const expectSame = (steps, wanted) => {
      const expected = shape(...wanted);
      expect({ ...shape(...steps), volume: volumeOf(...steps) }).toEqual(expected);
    };

    test("is filled without a trace", () => expectSame(edited({ change: "fill" }), [blank]));
    test.each([5, 11])("gets diameter %d", (diameter) => {
      expectSame(edited({ diameter }), [blank, ["hole", { ...inputs, diameter }]]);
    });
    test("gets another depth", () => {
      const wanted = { bottom: inputs.extent ? "point" : "flat", ...inputs, extent: "blind", depth: 12 };
      expectSame(edited({ change: "depth", depth: 12 }), [blank, ["hole", wanted]]);
    });
  });
});

describe("exports", () => {
  test("a thread, also a repeated one, is a TH node on its bore", () => {
    const tapped = ["hole", { ...TOP, thread: "M8", extent: "blind" }];
    const { workpiece } = build(BLOCK, tapped, ["mirror", { steps: ["hole1"] }]);
    const written = readTecRep(new TextDecoder().decode(workpiece.export("tec-rep")), "part.tec").graph;
    for (const { notes, faces } of [deriveGraph(workpiece.part({ mesh: false })), written]) {
      expect(notes.map(({ sort, attributes }) => [sort, attributes.thread_name, attributes.reference_point2])).toEqual([
        ["TH", "M8", [30, 30, 20]],
        ["TH", "M8", [70, 30, 20]],
      ]);
      expect(faces.find(({ id }) => id === notes[0].faces[0]).surface.radius).toBeCloseTo(3.4);
    }
  });

  test("STL encloses the volume", () => {
    const view = new DataView(build(BLOCK, BORE).workpiece.export("stl").buffer);
    const count = view.getUint32(80, true);
    expect(view.byteLength).toBe(84 + 50 * count);
    let volume = 0;
    for (let triangle = 0; triangle < count; triangle++) {
      const [a, b, c, d, e, f, g, h, i] = Array.from({ length: 9 }, (_, at) =>
        view.getFloat32(96 + 50 * triangle + 4 * at, true),
      );
      volume += (a * (e * i - f * h) - b * (d * i - f * g) + c * (d * h - e * g)) / 6;
    }
    expect(volume / (180_000 - 750 * PI)).toBeCloseTo(1, 3);
  });

  test("STEP keeps the document's name as text", () => {
    const text = new TextDecoder().decode(build(BLOCK).workpiece.export("step"));
    expect(text).toContain(String.raw`PRODUCT('It''s Gr\X2\00F600DF\X0\e \\ 1',`);
  });
});
