import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { loadGeom } from "../../../node/geom-files";
import { cross, dot, subtract } from "../../geometry/vector";
import { multiply, rotation, scaling, translation } from "../matrix";
import { areaOf, derivationOf, trianglesOf, volumeOf } from "./fixtures/trees";
import { geomOfFiles } from "./geom";
import { meshOfInstance } from "./instance";
import { instantiate } from "./instantiate";

const standard = loadGeom();
const geomOf = (maps, prototypes = {}) => {
  const files = Object.entries(prototypes).map(([name, body]) => [`${name}.xml`, `<shape>${body}</shape>`]);
  const texts = [["master.xml", `<geom>${maps}</geom>`], ...files];
  return geomOfFiles("a.geom", new Map(texts.map(([name, text]) => [name, Buffer.from(text)])), standard);
};
const drawn = (body, values = {}, others = {}) =>
  instantiate(derivationOf(["a", values]), geomOf('<map symbol="a" prototype="p"/>', { p: body, ...others }));

const polygon = (diameter, sides) => (sides * diameter ** 2 * Math.sin((2 * Math.PI) / sides)) / 8;
const VOLUMES = {
  box: ({ length, depth, height }) => length * depth * height,
  "gable-roof": ({ length, depth, height }) => (length * depth * height) / 2,
  "pent-roof": ({ length, depth, height }) => (length * depth * height) / 2,
  "hip-roof": ({ length, depth, height }) => depth * height * (length / 2 - Math.min(depth, length) / 6),
  pyramid: ({ length, depth, height }) => (length * depth * height) / 3,
  prism: ({ diameter, height, sides }) => polygon(diameter, sides) * height,
  tube: ({ diameter, height, sides }) => polygon(diameter, sides) * height * 0.75,
  cylinder: ({ diameter, height }) => polygon(diameter, 32) * height,
  cone: ({ diameter, height }) => (polygon(diameter, 32) * height) / 3,
};

describe("the standard solids", () => {
  const size = fc.integer({ min: 1, max: 400 }).map((tenths) => tenths / 10);
  const sizes = fc.record({
    length: size,
    depth: size,
    height: size,
    diameter: size,
    sides: fc.integer({ min: 3, max: 40 }),
  });
  const factor = fc.constantFrom(1, -1, 2, -0.5);
  test.each(Object.entries(VOLUMES))("%s is closed and faces outwards, turned or mirrored", (name, volume) => {
    const property = fc.property(sizes, fc.tuple(factor, factor, factor), fc.nat(360), (values, factors, angle) => {
      const ref = multiply(translation([30, -20, 5]), multiply(rotation([1, 2, 3], angle), scaling(factors)));
      const instance = instantiate(derivationOf([name, { ...values, ref }]), standard);
      const triangles = trianglesOf(instance);
      expect(volumeOf(triangles) / volume(values)).toBeCloseTo(Math.abs(factors[0] * factors[1] * factors[2]), 6);
      const key = (point) => point.map((value) => Math.round(value * 1e6) + 0).join();
      const sides = (order) => triangles.flatMap((t) => order.map(([a, b]) => `${key(t[a])} ${key(t[b])}`)).sort();
      const forwards = [0, 1, 2].map((corner) => [corner, (corner + 1) % 3]);
      expect(sides(forwards)).toEqual(sides(forwards.map(([a, b]) => [b, a])));
      for (const ring of instance.rings) {
        const [[a, b, c]] = trianglesOf({ rings: [ring] });
        expect(dot(cross(subtract(b, a), subtract(c, a)), ring.normal)).toBeGreaterThan(0);
      }
    });
    fc.assert(property, { seed: 9, numRuns: 25 });
  });

  test("flat ones face up and to the front, and any other terminal is a box", () => {
    const normals = (name) => instantiate(derivationOf([name, {}]), standard).rings.map(({ normal }) => normal.join());
    expect([normals("Rectangle"), normals("panel"), normals("thing").length]).toEqual([["0,0,1"], ["0,-1,0"], 6]);
  });
});

describe("levels of detail", () => {
  const house = (roof) => ["House", {}, [["body"], ["Roof", {}, roof]]];
  const row = (houses) => houses.reduceRight((rest, first) => ["Row", {}, [first, rest]], ["Row", {}, []]);
  const street = derivationOf(["Street", {}, [["road"], row([house([["hip"]]), house([["flag"]]), house([])])]]);
  const geom = geomOf(
    ["road", "House", "body", "Roof", "hip"].map((s) => `<map symbol="${s}" prototype="panel"/>`).join(""),
  );
  const shown = (level) =>
    instantiate(street, geom, { level })
      .rings.map(({ symbol }) => symbol)
      .join(" ");

  test("count mapped ancestors, not depth", () => {
    expect(shown(0)).toBe("road House House House");
    expect(shown(1)).toBe("road body Roof body Roof body");
    // The second roof has nothing finer, and the third derives the empty word.
    expect(shown(2)).toBe("road body hip body Roof body");
    expect(shown(undefined)).toBe(shown(2));
    expect(instantiate(street, geom, { level: 9 })).toMatchObject({ level: 2, finest: 2, unmapped: ["flag"] });
  });

  test("a symbol without a prototype hides its subtree at its level", () => {
    const hiding = geomOf('<map symbol="House"/><map symbol="body" prototype="panel"/>');
    expect([0, 1].map((level) => instantiate(street, hiding, { level }).rings.length)).toEqual([0, 3]);
  });

  test("symbols that differ in case alone have their own mappings", () => {
    const derivation = derivationOf(["House", {}, [["house"]]]);
    const faces = (maps) => instantiate(derivation, geomOf(maps), { level: 0 }).rings.map(({ symbol }) => symbol);
    expect(faces('<map symbol="house" prototype="panel"/>')).toEqual(["house"]);
    expect(faces('<map symbol="house" prototype="box"/><map symbol="House" prototype="panel"/>')).toEqual(["House"]);
  });

  test("a parsed node without values does not stand in", () => {
    const parsed = derivationOf(["House", { length: undefined }, [["body", { length: 2 }]]]);
    expect(instantiate(parsed, geom, { level: 0 }).rings).toMatchObject([{ symbol: "body", node: 1 }]);
  });

  test("a list of 50,000 does not overflow the stack", () => {
    const long = derivationOf(row(Array.from({ length: 50_000 }, () => ["body"])));
    expect(meshOfInstance(instantiate(long, geom)).indices).toHaveLength(300_000);
  });
});

describe("prototypes", () => {
  const vertices = (...points) => points.map((point) => `<vertex>${point}</vertex>`).join("");
  const SQUARES = vertices("0 0 0", "4 0 0", "4 4 0", "0 4 0", "1 1 0", "2 1 0", "2 2 0", "1 2 0");

  test.each(["5 6 7 8", "8 7 6 5"])("the hole %s is cut out and runs clockwise", (hole) => {
    const instance = drawn(`${SQUARES}<ring>1 2 2 3 4 1<hole>${hole}</hole></ring>`);
    expect(areaOf(trianglesOf(instance))).toBeCloseTo(15);
    expect(instance.rings[0].loops.map((loop) => loop.join(" "))).toEqual([
      "0,0,0 4,0,0 4,4,0 0,4,0",
      "1,2,0 2,2,0 2,1,0 1,1,0",
    ]);
  });

  test("random numbers depend on the place alone", () => {
    const geom = geomOf('<map symbol="a" prototype="p"/>', {
      p: '<use prototype="panel">:height (+ 1 (random 1))</use>',
    });
    const heights = (...places) =>
      instantiate(derivationOf(["S", {}, places.map((x) => ["a", { ref: translation([x, 0, 0]) }])]), geom).rings.map(
        ({ loops }) => loops[0][2][2],
      );
    expect(heights(1, 2)).toEqual(heights(2, 1).reverse());
    expect(new Set(heights(1, 2, 3)).size).toBe(3);
  });

  test.each([
    ["\n<vertex>1 2</vertex>", "a.geom/p.xml:2: <vertex> takes three expressions, for x, y and z, but has 2"],
    ["\n<vertex>1\n 2 wide</vertex>", "p.xml:3:4: unknown variable wide"],
    ["<vertx/>", "<vertx> cannot stand in <shape>"],
    ['<parameter name="w" defualt="1"/>', 'has no attribute "defualt"'],
    ['<parameter name="width"/>', "the symbol a has no attribute width, which the prototype p needs"],
    [`${SQUARES}\n<ring>1 2 9</ring>`, "p.xml:2: there is no vertex 9 among the 8 so far"],
    [`${SQUARES}<ring>1 2</ring>`, "at least 3 vertices"],
    [`${SQUARES}<ring>5 6 7 8<hole>1 2 3 4</hole></ring>`, "holes are larger"],
    [`${SQUARES}<vertex>0 4 1</vertex><ring>1 2 3 9</ring>`, "do not lie in one plane"],
    ['<ring label="glass">1 2 3</ring>', 'no <label> "glass"'],
    ['<label name="glass" colour="7"/>', "expected a colour"],
    ["<vertex>1e300 0 0</vertex>", "expected a coordinate"],
    ['<use prototype="p"/>', "p uses p"],
    ['<use prototype="dome"/>', 'there is no prototype "dome"'],
    ['<use prototype="box">:width 2</use>', "unknown option :width"],
    ['<repeat name="i" count="1e9"/>', "no result after"],
    [
      `${SQUARES}<repeat name="i" count="1e5"><ring>(make-list 99 :initial-element 1)</ring></repeat>`,
      "4,000,000 corners",
    ],
    [`${SQUARES}<ring>(make-list 9999 :initial-element 1)</ring>`, "at most 5000 corners"],
  ])("refuses %s", (body, message) => expect(() => drawn(body)).toThrow(message));

  test("refuses prototypes that use each other too deeply, or too often", () => {
    const chain = (count, times) =>
      Object.fromEntries(
        Array.from({ length: count }, (_, i) => [`q${i}`, i ? `<use prototype="q${i - 1}"/>`.repeat(times) : ""]),
      );
    expect(() => drawn('<use prototype="q29"/>', {}, chain(30, 1))).toThrow("at most 20 deep");
    expect(() => drawn('<use prototype="q15"/>', {}, chain(16, 10))).toThrow("steps to draw");
  });

  test("refuses a ref that is no matrix", () => {
    expect(() => drawn("", { ref: 3 })).toThrow("test.xml: the ref of a is 3, not a matrix");
  });
});
