import DxfParser from "dxf-parser";
import { drawEllipse } from "replicad";
import { describe, expect, test } from "vitest";
import { box, pin, points, prism, rounded, turned } from "../recognition/test-shapes";
import { graphOfShape, reportOf } from "../recognition/test-support";
import { flatDxf } from "./dxf";
import { flatPatternOf } from "./flat/unfold";
import { angle, FORMS, strip } from "./test-parts";

const { PI } = Math;

function unfolder(shape) {
  const graph = graphOfShape(shape);
  const report = reportOf(graph);
  return (options?) => flatPatternOf(graph, report, 1, options);
}

const readBack = (pattern, options?) => new DxfParser().parseSync(flatDxf(pattern, options));
const on = ({ entities }, name) => entities.filter(({ layer }) => layer === name);

/** From the corners and bulges alone, as a reader of the file would. */
function areaOf({ radius, vertices }) {
  if (radius) return PI * radius ** 2;
  const sum = vertices.reduce((total, { x, y, bulge = 0 }, i) => {
    const next = vertices[(i + 1) % vertices.length];
    const [turn, chord] = [4 * Math.atan(bulge), Math.hypot(next.x - x, next.y - y)];
    const segment = bulge ? (chord / 2 / Math.sin(turn / 2)) ** 2 * (turn - Math.sin(turn)) : 0;
    return total + (x * next.y - next.x * y + segment) / 2;
  }, 0);
  return Math.abs(sum);
}

const bracket = unfolder(
  strip(2, 60, 50, [90, 3], 30, [-45, 2], 20, [90, 3], 10)
    .cut(box(25, 40, 0, 10, 20, 15))
    .cut(turned(points(0, 0, 3, 0, 3, 1, 4, 2, 0, 2)).translate(10, 10, 0))
    .cut(prism(rounded(20, 6, 3, 40, 10), 0, 2))
    .cut(prism(drawEllipse(12, 5).translate(30, 28), 0, 2))
    .rotate(137, [3, 1, 4], [1, -2, 0.7]),
);
const lengthAt = (k) => 110 + PI * (3 + 2 * k) + (PI / 4) * (2 + 2 * k);

test("the flat's length follows the K-factor, or the shop's table where that has the bend", () => {
  for (const kFactor of [0.3, 0.44, 0.5])
    expect(bracket({ kFactor })).toMatchObject({
      size: [expect.closeTo(lengthAt(kFactor), 4), expect.closeTo(60, 4)],
      proven: true,
    });
  const allowances = [{ thickness: 2, radius: 3, angle: 90, allowance: 6.25 }];
  expect(bracket({ kFactor: 0.5, allowances }).size[0]).toBeCloseTo(110 + 12.5 + (PI / 4) * 3, 4);
});

test("a bevelled edge is cut at its fullest, and the deviation says so", () => {
  const pattern = unfolder(angle().chamfer(0.8, (edge) => edge.inPlane("XZ", 0).inPlane("XY", 2)))();
  expect(pattern).toMatchObject({ proven: true, deviation: expect.closeTo(0.8, 4) });
  expect([pattern.size[0], bracket().deviation]).toEqual([
    expect.closeTo(80 + (PI / 2) * 3.88, 4),
    expect.closeTo(0, 1),
  ]);
});

describe("the DXF, read by another library", () => {
  const dxf = readBack(bracket());

  test("has closed contours of lines and arcs that enclose the flat", () => {
    const [outline, ...more] = on(dxf, "OUTLINE");
    expect([outline.shape, outline.vertices.length, more]).toEqual([true, 4, []]);
    expect(areaOf(outline)).toBeCloseTo(60 * lengthAt(0.44), 3);
    const cutOuts = on(dxf, "CUT-OUTS").sort((a, b) => areaOf(a) - areaOf(b));
    const areas = [9 * PI, 84 + 9 * PI, 60 * PI, 10 * (20 + (PI / 2) * 3.88)];
    expect(cutOuts.map(areaOf)).toEqual(areas.map((area, i) => expect.closeTo(area, i === 2 ? 0 : 3)));
    expect(cutOuts.map(({ type, shape }) => shape ?? type)).toEqual(["CIRCLE", true, true, true]);
    expect([cutOuts[1].vertices.length, cutOuts[3].vertices.length]).toEqual([4, 4]);
    expect(on(dxf, "COUNTERSINKS")).toMatchObject([{ radius: 4 }]);
  });

  test("has each bend's line where there is material, with its angle and direction", () => {
    const lengths = (layer) =>
      on(dxf, layer)
        .map(({ vertices: [a, b] }) => Math.round(Math.hypot(a.x - b.x, a.y - b.y)))
        .sort();
    expect([lengths("BENDS-UP"), lengths("BENDS-DOWN")]).toEqual([[25, 25, 60], [60]]);
    expect(on(dxf, "BEND-NOTES").map(({ text }) => text)).toEqual(["UP 90%%d R3", "DOWN 45%%d R2", "UP 90%%d R3"]);
  });

  test("states its unit", () => {
    const inches = readBack(bracket(), { units: "in" });
    expect([dxf.header.$INSUNITS, inches.header.$INSUNITS]).toEqual([4, 1]);
    expect(areaOf(on(inches, "OUTLINE")[0]) * 25.4 ** 2).toBeCloseTo(60 * lengthAt(0.44), 2);
  });

  test("cuts the hole in a dimple, and only marks the dimple, a pocket or a stud", () => {
    const layersOf = (shape) =>
      readBack(unfolder(shape)())
        .entities.map(({ layer }) => layer)
        .filter((name) => !/BEND/.test(name));
    expect(layersOf(FORMS.piercedDimple())).toEqual(["CUT-OUTS", "OUTLINE", "FORMS"]);
    expect(
      layersOf(
        angle()
          .fuse(pin(10, 10, 2, 4, 5))
          .cut(pin(30, 20, 1, 8, 1)),
      ),
    ).toEqual(["OUTLINE", "MACHINING", "MACHINING"]);
  });
});

describe("what cannot be cut from the flat is told, with the place", () => {
  const cup = (length, width, radius, z) =>
    prism(rounded(length, width, radius + 5, 0, 0), z, 25).fillet(radius, (edge) => edge.inPlane("XY", z));
  const problemsOf = (shape) => {
    const { proven, problems } = unfolder(shape)();
    expect(proven).toBe(false);
    return problems;
  };

  test("a tube with no seam", () => {
    const tube = prism(rounded(50, 30, 4, 0, 0), 0, 100).cut(prism(rounded(46, 26, 2, 0, 0), 0, 100));
    const [{ code, point }] = problemsOf(tube);
    expect([code, ...point.map(Math.abs)]).toEqual([
      "closed-loop",
      ...[23.8, 13.8, 50].map((value) => expect.closeTo(value, -0.7)),
    ]);
  });

  test("a drawn tray's corners", () => {
    const problems = problemsOf(cup(100, 60, 5, 0).cut(cup(98, 58, 4, 1)));
    expect(problems.map(({ code, point: [x, y, z] }) => [code, Math.abs(x) > 39 && Math.abs(y) > 19 && z < 6])).toEqual(
      Array(4).fill(["doubly-curved", true]),
    );
  });

  test("a tongue that is longer than its window", () => {
    const frame = box(-30, -20, 0, 80, 80, 2).cut(box(-1, 20, 0, 22, 20, 2));
    const [{ code, point }] = problemsOf(frame.fuse(strip(2, 20, 21, [90, 2], 30)));
    expect([code, point[0], point[2] > 14]).toEqual(["overlap", expect.closeTo(10, 1), true]);
  });
});
