import { DxfWriter, LWPolylineFlags, point2d, point3d, Units } from "@tarikjabiri/dxf";
import { expect, test } from "vitest";
import { Random } from "../../geometry/random";
import { distance2D, polar } from "../../geometry/vector-2d";
import { fuzz } from "../../input/fuzz";
import { withProfile } from "../editing/joined";
import { regionsOf } from "../regions/regions";
import { emptySketch } from "../sketch";
import { solveSketch } from "../solver/solve";
import { readDxf } from "./read";

const { PI } = Math;
const section = (name: string, body: string) => `0 SECTION 2 ${name} ${body} 0 ENDSEC`;
/** The groups are written with spaces between them. */
const dxf = (entities: string, ...before: string[]) =>
  [...before, section("ENTITIES", entities), "0 EOF"].join(" ").trim().split(/\s+/).join("\n");
const inUnit = (unit: number) => section("HEADER", `9 $INSUNITS 70 ${unit}`);
const block = (name: string, body: string, base = "10 0 20 0") => `0 BLOCK 2 ${name} ${base} ${body} 0 ENDBLK`;
const read = (text: string | Buffer, assumed?: "in") => readDxf("a.dxf", Buffer.from(text), assumed);
const near = (value: number) => expect.closeTo(value, 6);

function areasOf(text: string | Buffer): number[] {
  const { sketch, problem } = solveSketch(withProfile(emptySketch(), read(text).shapes).sketch);
  expect(problem).toBeUndefined();
  return regionsOf(sketch)
    .map(({ area }) => area)
    .sort((a, b) => a - b);
}

const SLOT = "0 LWPOLYLINE 90 4 70 1 10 0 20 0 91 1 10 40 20 0 42 1 10 40 20 10 10 0 20 10 42 1";
const OLD_SLOT =
  "0 POLYLINE 70 1 0 VERTEX 10 0 20 0 0 VERTEX 10 40 20 0 42 1 0 VERTEX 10 40 20 10 0 VERTEX 10 0 20 10 42 1 0 SEQEND";
const HALF = "0 ARC 10 0 20 0 40 10 50 0 51 180 0 LINE 10 -10.004 20 0 11 10 21 0.003";
const DISC = "0 CIRCLE 10 5 20 5 40 2";

test.each([
  ["a polyline with bulges", dxf(SLOT), [400 + 25 * PI]],
  ["an old polyline", dxf(OLD_SLOT), [400 + 25 * PI]],
  ["ends that nearly meet", dxf(HALF), [50 * PI]],
  ["what is drawn twice", dxf(`${SLOT} ${OLD_SLOT} ${DISC} ${DISC}`), [4 * PI, 400 + 21 * PI]],
  ["inches", dxf(DISC, inUnit(1)), [4 * PI * 25.4 ** 2]],
  [
    "lower case, CRLF and UTF-16",
    Buffer.from(`\ufeff${dxf(SLOT).toLowerCase().replaceAll("\n", "\r\n")}`, "utf16le"),
    [400 + 25 * PI],
  ],
])("%s gives its regions", (_, text, areas) => {
  expect(areasOf(text)).toEqual(areas.map(near));
});

test("blocks are moved, turned, scaled, mirrored and repeated, and so is what is seen from below", () => {
  const blocks = section(
    "BLOCKS",
    `${block("Pin", DISC, "10 5 20 0")} ${block("Pair", "0 INSERT 2 PIN 10 0 20 0 70 2 44 10")}`,
  );
  const { shapes } = read(
    dxf("0 INSERT 2 pair 10 100 20 0 41 2 42 2 50 90 0 CIRCLE 10 7 20 1 40 1 210 0 220 0 230 -1", blocks),
  );
  expect(shapes).toMatchObject([
    { x: near(90), y: near(0), r: 4 },
    { x: near(90), y: near(20), r: 4 },
    { x: -7, y: 1 },
  ]);
  const quarter = section("BLOCKS", block("Q", "0 ARC 10 0 20 0 40 1 50 0 51 90"));
  expect(read(dxf("0 INSERT 2 Q 41 -1", quarter)).shapes).toMatchObject([{ x1: near(0), y1: 1, x2: -1, y2: near(0) }]);
  expect(read(dxf(`${DISC} 0 INSERT 2 Q 41 2`, quarter)).notes).toContain(
    "Left out: 1 stretched out of round by a block.",
  );
});

test("what is left out, and the unit that was taken, are said", () => {
  const tables = section("TABLES", "0 LTYPE 2 Center 73 4 0 LAYER 2 off 62 -7 0 LAYER 2 axes 6 CENTER");
  const rest = `0 SPLINE 10 0 20 0 0 SPLINE 0 HATCH 0 TEXT 1 a ${DISC} 67 1 ${DISC} 8 Off ${DISC} 210 1 220 0 230 0`;
  const { shapes, notes } = read(dxf(`${DISC} 8 axes ${rest}`, tables), "in");
  expect(shapes).toEqual([{ kind: "circle", x: 127, y: 127, r: 50.8, construction: true }]);
  expect(notes).toEqual([
    expect.stringContaining("names no unit, and was read in inches"),
    expect.stringContaining("construction: 1"),
    expect.stringContaining("2 SPLINE, 1 HATCH, 1 TEXT, 1 in paper space, 1 hidden, 1 tilted out of the plane"),
  ]);
  expect(withProfile(emptySketch(), read(dxf("0 LINE 10 0 20 0 11 5 21 0")).shapes).looseEnds).toBe(2);
});

const nested = (depth: number, copies = "") =>
  section(
    "BLOCKS",
    Array.from({ length: depth }, (_, at) => block(`B${at}`, at ? `0 INSERT 2 B${at - 1} ${copies}` : "0 TEXT")).join(
      " ",
    ),
  );

test.each([
  ["", "a.dxf: the file is empty"],
  ["solid cube\nfacet normal", "not a DXF drawing"],
  ["AutoCAD Binary DXF\r\n", "save the drawing as ASCII DXF"],
  [dxf(SLOT).slice(0, 60), "cut short"],
  [dxf("0 CIRCLE 10 5 20 five 40 2"), 'a.dxf:10: the drawing is damaged: "five" is not a number'],
  [dxf("0 CIRCLE 10 5 20 5"), "a.dxf:5: the drawing is damaged: this CIRCLE lacks its group 40"],
  [dxf(`0 POLYLINE 0 VERTEX 10 0 20 0 ${DISC}`), "this POLYLINE never ends"],
  [dxf("0 SPLINE"), "only 1 SPLINE. Export splines and ellipses as polylines"],
  [dxf("0 CIRCLE 10 1e12 20 0 40 1"), "further than 10 km"],
  [dxf(DISC, inUnit(19)), "not one for parts"],
  [dxf("0 INSERT 2 A", section("BLOCKS", block("A", "0 INSERT 2 A"))), "the block A holds itself"],
  [dxf("0 INSERT 2 B29", nested(30)), "deeper than 20"],
  [dxf("0 INSERT 2 B3", nested(4, "70 999")), "counting each copy"],
  [dxf("0 INSERT 2 A 70 100 71 100", section("BLOCKS", block("A", DISC))), "more than 5000 lines"],
])("a bad file is refused (%#)", (text, reason) => {
  expect(() => read(text)).toThrow(reason);
});

test("outlines with bulges that a DXF library writes come back with their area", () => {
  for (let seed = 1; seed <= 30; seed++) {
    const random = new Random(seed);
    const count = random.integer(3, 9);
    const corners = Array.from({ length: count }, (_, at) => polar([50, 20], 40, (2 * PI * at) / count));
    const bulges = corners.map(() => (random.chance(0.3) ? 0 : random.between(-0.2, 0.4)));
    const writer = new DxfWriter();
    writer.setUnits(Units.Centimeters);
    const outline = writer.addBlock("outline");
    outline.addLWPolyline(
      corners.map(([x, y], at) => ({ point: point2d(x, y), bulge: bulges[at] })),
      { flags: LWPolylineFlags.Closed },
    );
    writer.addInsert("outline", point3d(3, 4, 0), { rotationAngle: random.between(0, 360) });
    const segments = bulges
      .map((bulge) => 4 * Math.atan(bulge))
      .map((angle) =>
        angle === 0
          ? 0
          : ((distance2D(corners[0], corners[1]) / Math.sin(angle / 2)) ** 2 * (angle - Math.sin(angle))) / 8,
      );
    const area = segments.reduce((sum, segment) => sum + segment, 800 * count * Math.sin((2 * PI) / count));
    expect(areasOf(writer.stringify()), `seed ${seed}`).toEqual([expect.closeTo(100 * area, 3)]);
  }
});

test("a changed file is read or refused, and nothing else", async () => {
  const samples = [
    dxf(`${SLOT} ${OLD_SLOT} ${HALF}`, inUnit(4)),
    dxf("0 INSERT 2 A 10 1 20 1 70 2", section("BLOCKS", block("A", DISC))),
  ];
  const counts = await fuzz(samples, (text) => withProfile(emptySketch(), read(text).shapes));
  expect(Math.min(counts.read, counts.refused)).toBeGreaterThan(10);
});
