import fc from "fast-check";
import { drawPolysides, makeCylinder, makeSphere, measureArea, measureVolume } from "replicad";
import { describe, expect, test } from "vitest";
import { areaOfLoops } from "../geometry/loop";
import { EXAMPLES } from "./examples";
import { alongX, box, cut, pin, plate, points, polygon, prism, raised, rounded, shaft } from "./test-shapes";
import { graphOfShape, labelsOf, libraryWith, reportOf } from "./test-support";
import { solidHolds } from "./volume/chords";

const moved = (shape) => shape.rotate(137, [3, 1, 4], [1, -2, 0.7]).translate(-200, 90, 31);
const withVolumes = (shape, options = {}) => reportOf(shape, { volumes: true, ...options });
const sizeOf = (prisms) => prisms.reduce((sum, { loops, depth }) => sum + Math.abs(areaOfLoops(loops)) * depth, 0);
const having = ({ features }, sort) => features.filter((feature) => [feature.sort, ...feature.is].includes(sort));

/** Points 0.1 under the surface, from the kernel's own mesh. */
function skinOf(shape) {
  const { vertices, triangles } = shape.mesh({ tolerance: 0.01, angularTolerance: 0.2 });
  const skin = [];
  const stride = 3 * Math.ceil(triangles.length / 3 / 1500);
  for (let i = 0; i < triangles.length; i += stride) {
    const [a, b, c] = [0, 1, 2].map((k) => vertices.slice(3 * triangles[i + k], 3 * triangles[i + k] + 3));
    const [u, v] = [b, c].map((corner) => corner.map((value, k) => value - a[k]));
    const normal = [0, 1, 2].map((k) => u[(k + 1) % 3] * v[(k + 2) % 3] - u[(k + 2) % 3] * v[(k + 1) % 3]);
    const length = Math.hypot(...normal);
    // Under the middle of a sliver there may be no material.
    if (length / Math.max(Math.hypot(...u), Math.hypot(...v)) < 0.5) continue;
    skin.push(a.map((value, k) => value + (u[k] + v[k]) / 3 - (0.1 * normal[k]) / length));
  }
  return skin;
}

function expectSound(shape, least = 0.97, isMaterial = (_) => true) {
  const report = withVolumes(shape);
  const skin = skinOf(shape).filter(isMaterial);
  const gouging = report.features.filter(({ removes = [] }) =>
    removes.some((solid) => skin.some((point) => solidHolds(solid, point))),
  );
  expect(gouging.map(({ label }) => label)).toEqual([]);
  expect(report.features.filter(({ proven, removes = [] }) => !proven || removes.length > 32)).toEqual([]);
  expect(skin.filter((point) => !solidHolds(report.bodies[0].blank.volume, point))).toEqual([]);
  expect(report.bodies[0].explained).toBeGreaterThan(least);
  return report;
}

const milled = ["holes", "pockets", "steps", "outside"].flatMap((group) => Object.entries(EXAMPLES[group]));

test.each(milled)("the volumes of the example of %s take its waste and none of the part", (_, [, make]) => {
  // The steps of a stack fall short of a round corner.
  expectSound(moved(make()), 0.85);
});

test("the volumes of random cuts that cross take the waste and none of the part", () => {
  const size = (low, high) => fc.integer({ min: low, max: high }).map((value) => value + 0.5);
  const pocket = fc
    .tuple(size(-5, 80), size(-5, 45), size(-2, 15), size(6, 40), size(6, 30))
    .map(([x, y, z, dx, dy]) => ({
      make: () => box(x, y, z, dx, dy, 30),
      holds: ([u, v, w]) => u > x && u < x + dx && v > y && v < y + dy && w > z,
    }));
  const hole = fc.tuple(size(10, 90), size(10, 50), size(-2, 15), size(4, 14)).map(([x, y, z, diameter]) => ({
    make: () => pin(x, y, z + 0.3, diameter, 30),
    holds: ([u, v, w]) => Math.hypot(u - x, v - y) < diameter / 2 + 0.05 && w > z + 0.3,
  }));
  fc.assert(
    fc.property(fc.array(fc.oneof(pocket, hole), { minLength: 2, maxLength: 4 }), (tools) => {
      // Where two cuts leave a knife edge, a point under one of its sides lies in the other cut.
      const isMaterial = (point) => !tools.some(({ holds }) => holds(point));
      expectSound(cut(...tools.map(({ make }) => make())), 0.9, isMaterial);
    }),
    { seed: 1992, numRuns: 12, endOnFailure: true },
  );
});

test("a pocket removes just its own box, and the solids come only when they are asked for", () => {
  const part = cut(box(20, 10, 12, 40, 20, 8));
  expect(sizeOf(withVolumes(part).features[0].removes)).toBeCloseTo(40 * 20 * 8, 1);
  const { features, bodies } = reportOf(part);
  expect([features[0].removes, bodies[0].blank.volume, features[0].proven]).toEqual([undefined, undefined, true]);
});

test("facing takes the material beside a boss, and over a lower one", () => {
  const report = expectSound(raised(box(10, 10, 20, 20, 20, 10), box(60, 20, 20, 10, 10, 4)));
  expect(labelsOf(report)).toEqual(["Boss 10 × 10 × 4", "Boss 20 × 20 × 10", "Facing 100 × 60 × 10"]);
  expect(sizeOf(having(report, "FACING")[0].removes)).toBeCloseTo(60_000 - 4000 - 400, -1);
});

test("a large arc is followed closely, and not along the graph's chords", () => {
  expectSound(prism(rounded(400, 300, 149), 0, 20).cut(pin(50, 30, 10, 200, 20)));
});

test("waste that no feature removes lowers the share, and is given as the rest", () => {
  const grammars = libraryWith({
    "shop.gg": '(make-gg :name "shop" :include "milling" :without (THROUGH-HOLE CONTOUR))',
  });
  const part = cut(box(10, 10, 10, 30, 40, 10), pin(70, 30, 0, 20, 20));
  const [{ explained, rest }] = withVolumes(part, { grammar: "shop", grammars }).bodies;
  expect(explained).toBeCloseTo(12_000 / (12_000 + 2000 * Math.PI), 1);
  expect(sizeOf(rest) / (2000 * Math.PI)).toBeCloseTo(1, 1);
  expect(rest.some((solid) => solidHolds(solid, [70, 30, 10.2]))).toBe(true);
});

describe("a shop's rule", () => {
  const part = graphOfShape(cut(pin(60, 30, 8, 10, 12)));
  const seat = (proof) => {
    const text = `(make-gg :name "shop" :include "milling"
      :sorts '(((nonterminal SEAT (include FEATURE) (supersorts FEATURE)) (RSCJ . wall) (RSC . floor) (attr . depth)))
      :rules '((SEAT ((RSCJ wall) (RSC floor ((nr (% wall) (% floor)) ${proof}))))))`;
    return withVolumes(part, { grammar: "shop", grammars: libraryWith({ "shop.gg": text }) }).features;
  };

  test("with no proof gets a volume from its faces", () => {
    const [{ sort, proven, removes }] = seat("");
    expect([sort, proven]).toEqual(["SEAT", true]);
    expect([8.1, 19.9, 7.9].map((z) => solidHolds(removes[0], [64.9, 30, z]))).toEqual([true, true, false]);
  });

  test("whose volume does not stand gives way to the next reading", () => {
    const fromBelow = "(:= proof (lambda (faces) (and (open-to-tool? faces '(0 0 1)) t)))";
    expect(seat(fromBelow).map(({ sort }) => sort)).toEqual(["BLIND-HOLE"]);
    expect(seat("(:= proof (lambda (faces) (record :depth 0)))").map(({ sort }) => sort)).toEqual(["BLIND-HOLE"]);
  });

  test("takes its dimensions from its proof, and cannot make a volume up", () => {
    const depth = "(record :depth (spread (volume-extent (milled-volume faces '(0 0 -1)) '(0 0 1))))";
    expect(seat(`(:= proof (lambda (faces) ${depth}))`)[0].attributes.depth).toBe(12);
    expect(() => seat("(:= proof (lambda (faces) (record :removes (record :size 1))))")).toThrow(/shop\.gg.*a volume/);
  });
});

test("faces that close in no solid are named, but not proven", () => {
  const graph = graphOfShape(cut(pin(60, 30, 8, 10, 12)));
  const gone = graph.faces.find(({ surface }) => surface.kind === "plane" && surface.normal[0] > 0.9).id;
  const { features, bodies } = reportOf({
    ...graph,
    faces: graph.faces.filter(({ id }) => id !== gone),
    neighbourhoods: graph.neighbourhoods.filter(({ faces }) => !faces.includes(gone)),
  });
  expect(features).toMatchObject([{ sort: "BLIND-HOLE", proven: false }]);
  expect(bodies).toMatchObject([{ volume: null, explained: null }]);
});

describe("no reading is invented", () => {
  test("of pads at the corners of a plate", () => {
    const pads = points(0, 0, 88, 0, 0, 48, 88, 48).map(([x, y]) => box(x, y, 20, 12, 12, 6));
    expect(labelsOf(expectSound(raised(...pads)))).toEqual(["Facing 100 × 60 × 6"]);
  });

  test("of a broad face between two small chamfers", () => {
    const part = plate()
      .chamfer(0.5, (edges) => edges.inPlane("XY", 20))
      .fuse(pin(50, 30, 20, 30, 8));
    expect(labelsOf(expectSound(part))).toEqual(["Boss ⌀30 × 8", "Chamfer 0.5 × 45°", "Facing 100 × 60 × 8"]);
  });

  test("of the round end of a lug, or of a shallow arch", () => {
    const lug = box(0, 0, 0, 60, 20, 25).fuse(pin(60, 10, 0, 20, 25));
    const arch = box(0, 0, 0, 100, 20, 40).intersect(pin(50, -180, 0, 400, 40));
    for (const part of [lug, arch]) expect(expectSound(part).features.map(({ sort }) => sort)).toEqual(["CONTOUR"]);
  });

  test("of a housing's body over its flange", () => {
    const report = expectSound(box(0, 0, 0, 100, 80, 4).fuse(prism(rounded(92, 72, 6, 50, 40), 4, 40)));
    expect(having(report, "BOSS")).toEqual([]);
  });
});

test("each tier of a stacked boss is a boss, standing on the one below", () => {
  const report = expectSound(raised(pin(50, 30, 20, 40, 4), pin(50, 30, 24, 24, 9), pin(50, 30, 33, 10, 5)));
  const bosses = having(report, "BOSS").sort((a, b) => b.attributes.diameter - a.attributes.diameter);
  expect(bosses.map(({ label }) => label)).toEqual(["Boss ⌀40 × 4", "Boss ⌀24 × 9", "Boss ⌀10 × 5"]);
  expect(bosses.slice(1).map(({ parent }) => parent)).toEqual([bosses[0].id, bosses[1].id]);
});

test("a rounded pocket with a deeper end is two pockets", () => {
  const part = cut(prism(rounded(60, 30, 4), 14, 6), prism(rounded(20, 30, 4, 70), 6, 14));
  expect(labelsOf(expectSound(part))).toEqual(["Rectangular pocket 30 × 20 × 14", "Rectangular pocket 60 × 30 × 6"]);
});

test("a slot in a boss is no part of the boss", () => {
  const part = raised(box(30, 15, 20, 40, 30, 12)).cut(box(45, 0, 26, 8, 60, 10));
  expect(labelsOf(expectSound(part))).toEqual([
    "Boss 40 × 30 × 12",
    "Facing 100 × 60 × 12",
    "Rectangular through slot 30 × 8 × 6",
  ]);
});

test("shallow pockets that are all alike are no lettering", () => {
  const cross = (x) => box(x - 8, 28, 19, 16, 4, 1).fuse(box(x - 2, 22, 19, 4, 16, 1));
  expect(having(reportOf(cut(cross(25), cross(50), cross(75))), "POCKET")).toHaveLength(3);
});

describe("the blank is tight", () => {
  const sizes = (shape) => reportOf(moved(shape)).bodies[0].blank.size;

  test("round a ball on a stem, and beside a dimple", () => {
    const ball = raised(pin(50, 30, 20, 8, 10), makeSphere(10).translate(50, 30, 36));
    expect(sizes(ball)).toEqual([100, 60, 46]);
    expect(sizes(cut(makeSphere(10).translate(50, 30, 20)))).toEqual([100, 60, 20]);
  });

  test("round a lever whose only flat sides lie askew", () => {
    const lever = pin(0, 0, 0, 30, 8).fuse(
      prism(polygon(points(0, -8, 70, -8, 78, 0, 70, 8, 0, 8)), 0, 8)
        .cut(pin(40, 45, 0, 82, 8))
        .cut(pin(40, -45, 0, 82, 8)),
    );
    const [length, width] = sizes(lever);
    expect(length * width).toBeLessThan(1.02 * 93 * 30);
  });
});

describe("a body", () => {
  const bent = () =>
    alongX(rounded(80, 80, 6, 40, 40).cut(rounded(76, 76, 4, 40, 40)))
      .intersect(box(0, -1, -1, 100, 41, 31))
      .cut(pin(50, 25, -1, 8, 4));
  const drafted = (width, z) => rounded(width + 30, width, 0).sketchOnPlane("XY", z);
  const KINDS = {
    "a pocketed plate": ["milled", () => cut(box(20, 10, 12, 40, 20, 8))],
    "a shaft": ["turned", shaft],
    "a thin cut-out": ["sheet", () => prism(drawPolysides(40, 5), 0, 3).cut(pin(0, 0, 0, 10, 3))],
    "a thin plate with a blind hole": ["milled", () => box(0, 0, 0, 100, 60, 3).cut(pin(50, 30, 2, 10, 3))],
    "a bent angle": ["sheet", bent],
    "an angle with sharp corners": ["milled", () => cut(box(0, 4, 4, 100, 60, 20))],
    "a drafted tub": [
      "moulded",
      () =>
        drafted(60, 0)
          .loftWith(drafted(64, 40))
          .cut(drafted(50, 8).loftWith(drafted(53.2, 40))),
    ],
  };

  test.each(Object.entries(KINDS))("like %s has its kind, volume and area", (_, [kind, make]) => {
    const shape = moved(make());
    const [body] = reportOf(shape).bodies;
    expect(body.kind).toBe(kind);
    expect(body.volume / measureVolume(shape)).toBeCloseTo(1, 3);
    expect(body.area / measureArea(shape)).toBeCloseTo(1, 3);
  });

  test("with balls and blends has its volume to a few thousandths", () => {
    const shape = plate()
      .fillet(6)
      .fuse(makeSphere(12).translate(50, 30, 24))
      .cut(makeCylinder(4, 60, [20, 0, 10], [0, 1, 0]));
    expect(reportOf(shape).bodies[0].volume / measureVolume(shape)).toBeCloseTo(1, 2);
  });

  test("of bent sheet has its thickness and its holes, and no steps or fillets", () => {
    const { bodies, features } = reportOf(bent());
    expect(bodies).toMatchObject([{ grammar: "sheet", sheet: { thickness: 2 } }]);
    expect(features.map(({ family }) => family).sort()).toEqual(["BEND", "FLANGE", "FLANGE", "HOLE", "OUTLINE"]);
  });
});
