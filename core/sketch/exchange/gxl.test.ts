import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { changeDimension } from "../editing/constrain";
import { slotShapes } from "../editing/draw";
import { CONSTRAINT_TYPES, elementsById, isDimension, misfit, pointRefs } from "../sketch";
import { solveSketch } from "../solver/solve";
import { circle, fixPoint, point } from "../testing";
import { exportSketch, importSketch, writeGxl } from "./gxl";
import { graphOfSketch } from "./to-graph";

const fixture = (name) => readFileSync(new URL(`fixtures/${name}.gxl`, import.meta.url), "utf8");
const TUNNEL = fixture("with-schema");
const read = (text, encoding) => importSketch("t.gxl", Buffer.from(text, encoding));

test.each([
  [10, 6],
  [50, 6],
  [50, 44],
  [3, 0.5],
  [10, 0],
])("the tunnel's floor at radius %d and offset %d", (radius, offset) => {
  const sketch = changeDimension(changeDimension(read(TUNNEL), "e2", { value: radius }), "e7", { value: offset });
  const { status, sketch: solved, dimensions } = solveSketch(sketch);
  const half = Math.sqrt((0.9 * radius) ** 2 - offset ** 2);
  const { x1, y1, x2 } = solved.elements[3];
  expect([status, x1, y1, x2, dimensions.get("e9")]).toEqual([
    "well-constrained",
    ...[-half, -offset, half, 2 * half].map((value) => expect.closeTo(value, 7)),
  ]);
});

test("a floor below the hull has no solution", () => {
  expect(solveSketch(changeDimension(read(TUNNEL), "e7", { value: 9.5 })).status).toBe("unsolvable");
});

test("a file reads alike however it was saved", () => {
  const clean = read(TUNNEL);
  expect(
    read(TUNNEL.replace("utf-8", "windows-1251").replace("Floor", "\xcf\xee\xeb"), "latin1").elements[3].name,
  ).toBe("Пол");
  expect(read(`\ufeff${TUNNEL.replaceAll("\n", "\r\n")}`, "utf16le")).toEqual(clean);
  expect(
    read(TUNNEL.replaceAll("6.5", "6,5").replaceAll("true<", "True<").replace("Floor", "Fl&#111;&#x6f;r")),
  ).toEqual(clean);
});

test("version 1 still reads, and is what is written", () => {
  const frozen = fixture("version-1");
  expect(solveSketch(read(frozen)).status).toBe("well-constrained");
  expect(exportSketch(read(frozen))).toBe(frozen.replaceAll("\r\n", "\n"));
});

test("any sketch comes back from GXL as it was", () => {
  const shapes = slotShapes([0, 0], [3, 4], 1).map((shape, at) => ({ id: `s${at}`, ...shape }));
  const elements = [
    ...shapes,
    fixPoint("o", 1, 2),
    point("p", 1e-7, 1 / 3),
    { ...circle("c", 1, 2, 3), construction: true },
  ];
  const refs = elements
    .flatMap((element) => (element.kind === "point" ? [] : { element: element.id }))
    .concat(elements.flatMap(pointRefs));
  const constraint = fc
    .record({
      type: fc.constantFrom(...CONSTRAINT_TYPES),
      refs: fc.shuffledSubarray(refs, { minLength: 1, maxLength: 4 }),
    })
    .filter(({ type, refs }) => !misfit(type, refs, elementsById({ elements })));
  const size = fc.constantFrom({ value: 2.5 }, { value: 'a + 1/2"' }, { driven: true, label: [1, 2] });
  const name = fc.constantFrom("<b>&amp;'\"", "Größe ]]>", "007", "true");
  const comesBack = (given) => {
    const constraints = given.map(([constraint, sized, name], at) => ({
      id: `k${at}`,
      name,
      ...constraint,
      ...(isDimension(constraint) && sized),
    }));
    expect(read(writeGxl(graphOfSketch({ elements, constraints })))).toEqual(
      JSON.parse(JSON.stringify({ elements, constraints })),
    );
  };
  fc.assert(fc.property(fc.array(fc.tuple(constraint, size, name), { maxLength: 10 }), comesBack), {
    seed: 5,
    numRuns: 60,
  });
});

test.each([
  ["", "t.gxl: the file is empty"],
  ["solid", "not an XML file"],
  ["<svg/>", "not GXL"],
  [TUNNEL.slice(0, 900), "the XML is damaged"],
  ['<!DOCTYPE gxl [\n<!ENTITY a "b">]><gxl>&a;</gxl>', "t.gxl:2: XML entities may not be declared"],
  [`<gxl>${"<a>".repeat(250)}${"</a>".repeat(250)}</gxl>`, "nested at most 200 deep"],
  [TUNNEL.replace("#Line", "#Spline"), /^t.gxl:\d\d: Spline "Floor": a sketch has no class "Spline"/],
  [TUNNEL.replace("CenterPoint", "EndPoint"), 'no dock "EndPoint"; the circle "OuterHull" has CenterPoint, Arc'],
  [TUNNEL.replace("CenterPoint", ""), "Dock2 is not set"],
  [TUNNEL.replace('to="n4"', 'to="n9"'), 'it ends at "n9"'],
  [TUNNEL.replace('id="n3"', 'id="n2"'), 'the id "n2" is used twice'],
  [TUNNEL.replace("-6.5", "NaN"), 't_x1 is "NaN"'],
  [TUNNEL.replace("-6.5", "1e300"), "must be numbers up to"],
  [TUNNEL.replace("#Concentric", "#Parallel"), '"Parallel" does not apply to a circle and a circle'],
  [fixture("version-1").replace("<int>1<", "<int>2<"), "a newer Facetree"],
])("bad input %# is refused with its cause", (text, message) => {
  expect(() => read(text)).toThrow(message);
});
