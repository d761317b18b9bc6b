import fc from "fast-check";
import {
  draw,
  drawCircle,
  drawEllipse,
  makeBox,
  makeCompound,
  makeCylinder,
  makeEllipsoid,
  makeSphere,
  measureArea,
  sketchCircle,
} from "replicad";
import { describe, expect, test } from "vitest";
import { vectorArea } from "../geometry/polygon";
import { angleBetween, degrees, distance, dot, subtract } from "../geometry/vector";
import { areaOf } from "../tecrep/mesh";
import { deriveGraph, partOfShape } from "./part";
import { blendedTee, drilledBlock, graphOf, kernel, partOf, stepOf, tally, turnedPin } from "./test-parts";

const sorts = (graph) => tally(graph.faces.map(({ sort }) => sort));
const convexities = (graph) => tally(graph.neighbourhoods.map(({ convexity }) => convexity));
const faceOf = (graph, sort) => graph.faces.find((face) => face.sort === sort);
const near = (values, digits = 5) => values.map((value) => expect.closeTo(value, digits));
const inMemory = (shape) => deriveGraph(partOfShape(kernel, shape.wrapped, { mesh: false }));
const block = () => makeBox([0, 0, 0], [40, 30, 20]);

function edgeBetween(graph, a, b) {
  const sortOf = (id) => graph.faces[id - 1].sort;
  return graph.neighbourhoods.filter(({ faces }) => faces.map(sortOf).sort().join() === [a, b].sort().join());
}

describe("faces", () => {
  test("a drilled block has its sorts, loops and areas", async () => {
    const graph = await graphOf(drilledBlock());
    expect(sorts(graph)).toEqual({ RA: 6, RSCJ: 1, RSC: 1 });
    expect(convexities(graph)).toEqual({ convex: 13, concave: 1 });
    const top = graph.faces.find(({ sort, loops }) => sort === "RA" && loops.length === 2);
    expect(top.loops.map((loop) => loop.length)).toEqual([4, 24]);
    expect(top.loops.map((loop) => Math.sign(vectorArea(loop)[2]))).toEqual([1, -1]);
    expect(top.area).toBeCloseTo(1200 - 16 * Math.PI);
    const bore = faceOf(graph, "RSCJ");
    expect(bore.surface).toMatchObject({ radius: expect.closeTo(4), hollow: true });
    expect(bore.area).toBeCloseTo(96 * Math.PI);
    expect(bore.loops.flat()).toEqual(expect.arrayContaining(top.loops[1]));
    const [mouth] = edgeBetween(graph, "RA", "RSCJ");
    expect(mouth).toMatchObject({ angle: expect.closeTo(90), length: expect.closeTo(8 * Math.PI) });
    expect(mouth.loops[mouth.faces.indexOf(top.id)]).toBe(1);
  });

  test("a turned pin has every round sort", async () => {
    const graph = await graphOf(turnedPin());
    expect(sorts(graph)).toEqual({ RSC: 1, RSCJ: 2, RSR: 1, RST: 1, RSEC: 1, RSS: 1 });
    expect(faceOf(graph, "RST").surface).toMatchObject({ origin: near([0, 0, 12]), hollow: true });
    expect(faceOf(graph, "RST").surface).toMatchObject({ majorRadius: expect.closeTo(7), radius: expect.closeTo(2) });
    expect(faceOf(graph, "RSEC").surface).toMatchObject({
      origin: near([0, 0, 30]),
      axis: near([0, 0, -1]),
      hollow: false,
    });
    expect(faceOf(graph, "RSEC").surface.halfAngle).toBeCloseTo(Math.atan(0.5));
    expect(faceOf(graph, "RSS").surface).toMatchObject({ origin: near([0, 0, 24]), radius: expect.closeTo(3) });
    expect(convexities(graph)).toEqual({ convex: 3, concave: 1, "smooth-concave": 2 });
    expect(graph.faces.reduce((sum, { area }) => sum + area, 0) / measureArea(turnedPin())).toBeCloseTo(1, 2);
  });

  test("a whole ball, a whole ring and a pointed cone need no edges", async () => {
    const [ball] = (await graphOf(makeSphere(5))).faces;
    expect(ball).toMatchObject({ sort: "RSS", loops: [], area: expect.closeTo(100 * Math.PI) });
    const [ring] = (await graphOf(drawCircle(2).translate(10, 0).sketchOnPlane("XZ").revolve())).faces;
    expect(ring.surface).toMatchObject({ kind: "torus", hollow: false });
    const cone = await graphOf(draw().hLine(3).lineTo([0, 4]).close().sketchOnPlane("XZ").revolve());
    expect(faceOf(cone, "RSEC").area).toBeCloseTo(15 * Math.PI);
  });

  test("the inner sheet of a torus has a negative major radius", () => {
    const lemon = draw([0, -4]).threePointsArcTo([0, 4], [2, 0]).close().sketchOnPlane("XZ").revolve();
    const [{ surface }] = inMemory(lemon).faces;
    expect(surface).toMatchObject({ majorRadius: expect.closeTo(-3), radius: expect.closeTo(5), hollow: false });
  });

  test("splines get the surfaces that they really are", async () => {
    const loft = (top) =>
      sketchCircle(5).loftWith([sketchCircle((5 + top) / 2, { origin: 5 }), sketchCircle(top, { origin: 10 })], {
        ruled: false,
      });
    expect(await stepOf(loft(5))).not.toContain("CYLINDRICAL_SURFACE");
    expect(faceOf(await graphOf(loft(5)), "RSCJ").surface).toMatchObject({
      radius: expect.closeTo(5, 3),
      hollow: false,
    });
    expect(faceOf(await graphOf(loft(3)), "RSEC").surface.origin).toEqual(near([0, 0, 25], 2));
    expect(faceOf(await graphOf(makeEllipsoid(4, 4, 4)), "RSS").surface.radius).toBeCloseTo(4, 3);
  });

  test("freeform faces say how they were swept", async () => {
    const oval = faceOf(await graphOf(drawEllipse(10, 6).sketchOnPlane().extrude(5)), "FF").surface;
    expect(Math.abs(oval.extrusion[2])).toBeCloseTo(1, 6);
    expect(oval.ball).toBeUndefined();
    const vase = draw()
      .hLine(8)
      .cubicBezierCurveTo([5, 20], [14, 6], [2, 12])
      .hLine(-5)
      .close()
      .sketchOnPlane("XZ")
      .revolve();
    const { revolution } = faceOf(await graphOf(vase), "FF").surface;
    expect([Math.abs(revolution.axis[2]), revolution.origin[0], revolution.origin[1]]).toEqual(near([1, 0, 0]));
    const tee = await graphOf(blendedTee());
    expect(faceOf(tee, "FF").surface.ball).toEqual({ radius: expect.closeTo(1, 2), hollow: true });
    expect(new Set(edgeBetween(tee, "FF", "RSCJ").map(({ convexity }) => convexity))).toEqual(
      new Set(["smooth-concave"]),
    );
  });

  test("curves turn by at most 15° a segment", async () => {
    const [loop] = faceOf(await graphOf(drawEllipse(10, 2).sketchOnPlane().extrude(5)), "PF").loops;
    const steps = loop.map((point, i) => subtract(loop[(i + 1) % loop.length], point));
    const turns = steps.map((step, i) => degrees(angleBetween(step, steps.at(i - 1))));
    expect(Math.max(...turns)).toBeLessThan(16);
  });
});

describe("edges", () => {
  test("blends are smooth, and an inflection is neither convex nor concave", async () => {
    const rounded = await graphOf(block().fillet(3));
    expect(convexities(rounded)).toEqual({ "smooth-convex": 48 });
    const ogee = draw().vLine(2).hLine(5).tangentArc(3, 3).tangentArc(3, 3).hLine(5).vLine(-8).close();
    const graph = await graphOf(ogee.sketchOnPlane().extrude(5));
    expect(edgeBetween(graph, "RSCJ", "RSCJ").map(({ convexity }) => convexity)).toEqual(["smooth"]);
  });

  test("a degree between planes is an edge, but beside an arc it is slack", async () => {
    const rise = 10 * Math.tan(Math.PI / 180);
    const roof = await graphOf(draw().hLine(20).vLine(5).line(-10, rise).hLine(-10).close().sketchOnPlane().extrude(5));
    expect(roof.neighbourhoods.filter(({ angle }) => angle < 45)).toMatchObject([
      { convexity: "convex", angle: expect.closeTo(1) },
    ]);
    const sloppy = draw().hLine(10).tangentArc(5, 5).line(-rise, 10).hLineTo(0).close();
    expect(convexities(await graphOf(sloppy.sketchOnPlane().extrude(5)))["smooth-convex"]).toBe(2);
  });

  test("the halves of a bore are one group", async () => {
    const halves = draw([4, 0]).halfEllipseTo([-4, 0], 4).halfEllipseTo([4, 0], 4).close();
    const graph = await graphOf(halves.sketchOnPlane().extrude(10));
    const jackets = graph.faces.filter(({ sort }) => sort === "RSCJ").map(({ id }) => id);
    expect(graph.groups).toEqual([jackets]);
    expect(edgeBetween(graph, "RSCJ", "RSCJ")).toMatchObject([{ convexity: "flat", length: expect.closeTo(20) }]);
  });

  test("equal bores that cross meet in sharp edges", async () => {
    const bored = block()
      .cut(makeCylinder(4, 20, [20, 15, 0]))
      .cut(makeCylinder(4, 40, [0, 15, 10], [1, 0, 0]));
    const kinds = new Set(edgeBetween(await graphOf(bored), "RSCJ", "RSCJ").map(({ convexity }) => convexity));
    kinds.delete("flat");
    expect(kinds).toEqual(new Set(["convex"]));
  });

  test("faces that share only a vertex are no neighbours", async () => {
    const graph = await graphOf(block().chamfer(2));
    expect(graph.neighbourhoods).toHaveLength(48);
  });

  test("the tangent follows the first face's loop, wherever the part lies", () => {
    const turn = fc.record({
      angle: fc.integer({ min: 0, max: 359 }),
      lean: fc.integer({ min: -5, max: 5 }),
      mirrored: fc.boolean(),
    });
    const check = ({ angle, lean, mirrored }) => {
      const turned = drilledBlock().rotate(angle, [1, 2, 3], [lean, 1, 2]);
      const graph = inMemory(mirrored ? turned.mirror("XY") : turned);
      expect(convexities(graph)).toEqual({ convex: 13, concave: 1 });
      for (const { faces, loops, point, tangent } of graph.neighbourhoods) {
        const loop = graph.faces[faces[0] - 1].loops[loops[0]];
        const steps = loop.map((start, i) => ({ start, end: loop[(i + 1) % loop.length] }));
        const detour = ({ start, end }) => distance(start, point) + distance(point, end) - distance(start, end);
        const { start, end } = steps.reduce((a, b) => (detour(a) < detour(b) ? a : b));
        expect(dot(subtract(end, start), tangent) / distance(start, end)).toBeGreaterThan(0.99);
      }
    };
    fc.assert(fc.property(turn, check), { seed: 1, numRuns: 12 });
  });
});

describe("files", () => {
  test("each placed instance is a body in its place, mirrored ones too", async () => {
    const { wrapped } = drilledBlock();
    const placed = (change) => {
      const motion = new kernel.gp_Trsf();
      change(motion);
      return wrapped.Moved(new kernel.TopLoc_Location(motion), false);
    };
    const assembly = makeCompound([]);
    const builder = new kernel.TopoDS_Builder();
    builder.Add(
      assembly.wrapped,
      placed((motion) => motion.SetTranslation(new kernel.gp_Vec(100, 0, 0))),
    );
    builder.Add(
      assembly.wrapped,
      placed((motion) => motion.SetTranslation(new kernel.gp_Vec(200, 0, 0))),
    );
    const bores = (graph) =>
      graph.faces
        .filter(({ sort }) => sort === "RSCJ")
        .map(({ body, surface }) => [body, Math.round(surface.origin[0]), surface.hollow]);
    expect(bores(await graphOf(assembly))).toEqual([
      [1, 120, true],
      [2, 220, true],
    ]);
    builder.Add(
      assembly.wrapped,
      placed((motion) => motion.SetMirror(new kernel.gp_Pnt(0, 0, 0))),
    );
    const graph = inMemory(assembly);
    expect(bores(graph)[2]).toEqual([3, -20, true]);
    expect(convexities(graph)).toEqual({ convex: 39, concave: 3 });
  });

  test("a void belongs to its solid", async () => {
    const graph = await graphOf(block().cut(makeBox([5, 5, 5], [10, 10, 10])));
    expect(tally(graph.faces.map(({ body }) => body))).toEqual({ 1: 12 });
    expect(convexities(graph)).toEqual({ convex: 12, concave: 12 });
  });

  test("lengths become millimetres", async () => {
    const step = await stepOf(drilledBlock());
    const millimetre = /\( LENGTH_UNIT\(\) NAMED_UNIT\(\*\) SI_UNIT\(\.MILLI\.,\.METRE\.\) \);/;
    const inch = `(CONVERSION_BASED_UNIT('INCH',#9001) LENGTH_UNIT() NAMED_UNIT(#9003));
      #9001=LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(25.4),#9002);
      #9002=(LENGTH_UNIT() NAMED_UNIT(*) SI_UNIT(.MILLI.,.METRE.));
      #9003=DIMENSIONAL_EXPONENTS(1.,0.,0.,0.,0.,0.,0.);`;
    const radius = async (text) => faceOf(deriveGraph(await partOf(text)), "RSCJ").surface.radius;
    expect(await radius(step.replace(millimetre, inch))).toBeCloseTo(101.6);
    expect(await radius(step.replace(".MILLI.", "$"))).toBeCloseTo(4000);
    expect(await radius(step)).toBeCloseTo(4);
  });

  test("faces keep the order of the file's shell", async () => {
    const step = await stepOf(drilledBlock());
    const reversed = step.replace(
      /(CLOSED_SHELL\('',\()([^)]*)/,
      (_, head, list) => head + list.split(",").reverse().join(),
    );
    const areas = async (text) => deriveGraph(await partOf(text)).faces.map(({ area }) => area);
    expect(await areas(reversed)).toEqual(near((await areas(step)).reverse()));
  });

  test.each([
    ["one face", /(ADVANCED_FACE\([^;]*)\.([TF])\.\);/],
    ["one loop", /(FACE_BOUND\([^;]*)\.([TF])\.\);/],
    ["the whole solid", /((?:ADVANCED_FACE|FACE_BOUND)\([^;]*)\.([TF])\.\);/g],
  ])("a file with %s inside out is healed", async (_, flags) => {
    const step = (await stepOf(drilledBlock())).replace(
      flags,
      (_all, head, flag) => `${head}.${flag === "T" ? "F" : "T"}.);`,
    );
    const graph = deriveGraph(await partOf(step));
    expect(convexities(graph)).toEqual({ convex: 13, concave: 1 });
    expect(faceOf(graph, "RSCJ").surface.hollow).toBe(true);
  });

  test("an open shell is read with a warning", async () => {
    const step = (await stepOf(block())).replace(/CLOSED_SHELL\('',\(#\d+,/, "CLOSED_SHELL('',(");
    const part = await partOf(step);
    expect(deriveGraph(part).neighbourhoods).toHaveLength(8);
    expect(part.warnings).toEqual([
      expect.stringContaining("1 of the file's 6 faces"),
      expect.stringContaining("Body 1 is an open shell"),
    ]);
    expect((await partOf(await stepOf(block()))).warnings).toEqual([]);
  });

  test("the mesh has every face", async () => {
    const part = await partOf(await stepOf(turnedPin()), true);
    const { mesh } = part;
    for (const [i, face] of deriveGraph(part).faces.entries()) {
      const { id, start, count } = mesh.faces[i];
      expect(id).toBe(face.id);
      expect(areaOf({ ...mesh, indices: mesh.indices.subarray(start, start + count) }) / face.area).toBeCloseTo(1, 1);
    }
  });
});
