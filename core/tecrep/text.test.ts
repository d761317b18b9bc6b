import { readFileSync } from "node:fs";
import fc from "fast-check";
import { drawEllipse, makeSphere } from "replicad";
import { describe, expect, test } from "vitest";
import { continuesAs, offsetFrom } from "../geometry/coincidence";
import { InputError } from "../input/errors";
import { blendedTee, drilledBlock, graphOf, tally, turnedPin } from "../kernel/test-parts";
import { faceAttributes } from "./attributes";
import { readTecRep } from "./read";
import { meshGraph } from "./triangulate";
import { writeTecRep } from "./write";

const read = (text) => readTecRep(text, "part.tec");
const approximately = (value) =>
  JSON.parse(JSON.stringify(value), (_, part) => (typeof part === "number" ? expect.closeTo(part, 7) : part));
const ra = (id, point, first, second, sign) =>
  `(RA ${id} (reference_point (${point})) (direction_vector1 (${first})) (direction_vector2 (${second})) (direction_of_material ${sign}))`;
const round = (sort, id, point, direction, sizes, sign) =>
  `(${sort} ${id} (reference_point (${point})) (direction_vector (${direction})) ${sizes} (direction_of_material ${sign}))`;
const edges = (pairs, first = 100) =>
  pairs
    .split(" ")
    .map((pair, i) => `(NR ${first + i} (surface_number1 ${pair.split("-").join(") (surface_number2 ")}))`)
    .join("\n");
const meetings = ({ neighbourhoods }) =>
  Object.fromEntries(neighbourhoods.map(({ faces, convexity }) => [faces.join("-"), convexity]));

/** 40 × 30 × 20: bottom, top, front, back, left, right. */
const BLOCK = [
  ra(1, "0 0 0", "40 0 0", "0 30 0", "-"),
  ra(2, "0 0 20", "40 0 0", "0 30 0", "+"),
  ra(3, "0 0 0", "40 0 0", "0 0 20", "+"),
  ra(4, "0 30 0", "40 0 0", "0 0 20", "-"),
  ra(5, "0 0 0", "0 30 0", "0 0 20", "-"),
  ra(6, "40 0 0", "0 30 0", "0 0 20", "+"),
  edges("1-3 1-4 1-5 1-6 2-3 2-4 2-5 2-6 3-5 3-6 4-5 4-6"),
].join("\n");
const DRILLED = `${BLOCK}
${round("RSCJ", 7, "20 15 20", "0 0 -12", "(radius 4)", "-")}
${round("RSC", 8, "20 15 8", "0 0 1", "(radius 4)", "+")}
${edges("2-7 7-8", 200)}`;

describe("written graphs", () => {
  test.each([
    ["a drilled block", drilledBlock],
    ["a turned pin", turnedPin],
    ["a blended tee", blendedTee],
    ["a ball", () => makeSphere(3)],
    ["an oval", () => drawEllipse(10, 6).sketchOnPlane().extrude(5)],
  ])("%s reads back the same", async (_, make) => {
    const graph = await graphOf(make().rotate(33, [5, 6, 7], [1, 2, 3]));
    const { graph: again, warnings } = read(writeTecRep(graph));
    // A plane's or cylinder's origin is any point of it or of its axis.
    const isLoose = ({ kind }) => kind === "plane" || kind === "cylinder";
    const pinned = ({ faces, ...rest }) => ({
      ...rest,
      faces: faces.map((face) =>
        isLoose(face.surface) ? { ...face, surface: { ...face.surface, origin: null } } : face,
      ),
    });
    expect(pinned(again)).toEqual(approximately(pinned(graph)));
    for (const [i, { surface, loops }] of again.faces.entries()) {
      if (isLoose(surface))
        expect(continuesAs(surface, graph.faces[i].surface) && Math.abs(offsetFrom(surface, loops[0][0])) < 1e-3).toBe(
          true,
        );
    }
    expect(warnings).toEqual([]);
  });

  test("a file of version 1 still reads", () => {
    const { graph } = read(readFileSync(new URL("fixtures/version-1.tec", import.meta.url), "utf8"));
    expect(tally(graph.faces.map(({ sort }) => sort))).toEqual({ RSC: 1, RSCJ: 2, RSR: 1, RST: 1, RSEC: 1, RSS: 1 });
    expect(tally(Object.values(meetings(graph)))).toEqual({ convex: 3, concave: 1, "smooth-concave": 2 });
    expect(faceAttributes(graph.faces.find(({ sort }) => sort === "RSEC"))).toMatchObject(
      approximately({ radius1: 3, radius2: 5, length: 4 }),
    );
  });

  test("notes keep their text", () => {
    const check = (name) => {
      const { graph } = read(
        `${DRILLED} (TH 300 (surface_number 7) (thread_name "M10")) (ISOF 301 (surface_number 7) (fit h7))`,
      );
      graph.notes.push({ sort: "WP", faces: [], attributes: { name } });
      expect(read(writeTecRep(graph)).graph.notes).toEqual([
        { sort: "TH", faces: [7], attributes: { surface_number: 7, thread_name: "M10" } },
        { sort: "ISOF", faces: [7], attributes: { surface_number: 7, fit: { symbol: "h7" } } },
        { sort: "WP", faces: [], attributes: { name } },
      ]);
    };
    fc.assert(fc.property(fc.string({ unit: fc.constantFrom(...'a"\\();\n“”é') }), check), { seed: 1, numRuns: 30 });
  });
});

describe("typed graphs", () => {
  test("a hole becomes an inner loop of the face that it enters", async () => {
    const { graph, warnings } = read(DRILLED);
    expect(warnings).toEqual([]);
    expect(tally(Object.values(meetings(graph)))).toEqual({ convex: 13, concave: 1 });
    expect(graph.faces[1].loops.map((loop) => loop.length)).toEqual([4, 24]);
    expect(graph.neighbourhoods[12]).toMatchObject(
      approximately({ faces: [2, 7], loops: [1, 0], angle: 90, length: 8 * Math.PI }),
    );
    const areas = ({ faces }) => faces.map(({ area }) => area).sort((a, b) => a - b);
    expect(areas(graph)).toEqual(approximately(areas(await graphOf(drilledBlock()))));
    expect(meshGraph(graph).faces.every(({ count }) => count > 0)).toBe(true);
  });

  test("a shaft with a chamfer and a fillet, in other spellings", () => {
    const { graph, warnings } = read(`
      (rsc 0 (Center 0 0 0) (Normal 1 0 0) (Diameter 20) (Material -))
      ${round("RSCJ", 1, "0 0 0", "1 0 0", "(radius 10) (length 30)", "+")}
      ${round("RSR", 2, "30 0 0", "1 0 0", "(inner-radius 7) (outer-radius 10)", "+")}
      ${round("RST", 3, "32 0 0", "1 0 0", "(major_radius 7) (minor_radius 2)", "-")}
      (RSCJ 4 (reference_point_1 (32 0 0)) (reference_point_2 (49 0 0)) (radius 5) (direction_of_material +))
      ${round("RSEC", 5, "49 0 0", "1 0 0", "(radius_1 5) (radius_2 4)", "+")}
      ${round("RSC", 6, "50 0 0", "1 0 0", "(radius 4)", "+")}
      ${edges("0-1 1-2 2-3 3-4 4-5")} (NR 9 (surface_number_1 5) (surface_number_2 6))`);
    expect(warnings).toEqual([]);
    expect(Object.values(meetings(graph))).toEqual([
      "convex",
      "convex",
      "smooth-concave",
      "smooth-concave",
      "convex",
      "convex",
    ]);
    expect(graph.neighbourhoods[4].angle).toBeCloseTo(45);
    expect(graph.faces[3].area).toBeCloseTo(2 * Math.PI * (7 * Math.PI - 4));
  });

  test("the walls of a pocket make one hole in the top", () => {
    const pocket = [
      ra(7, "10 10 15", "20 0 0", "0 10 0", "+"),
      ra(8, "10 10 15", "20 0 0", "0 0 5", "-"),
      ra(9, "10 20 15", "20 0 0", "0 0 5", "+"),
      ra(10, "10 10 15", "0 10 0", "0 0 5", "+"),
      ra(11, "30 10 15", "0 10 0", "0 0 5", "-"),
      edges("2-8 2-9 2-10 2-11 7-8 7-9 7-10 7-11 8-10 8-11 9-10 9-11", 200),
    ];
    const { graph } = read(BLOCK + pocket.join("\n"));
    expect(graph.faces[1]).toMatchObject({ sort: "RA", area: 1000 });
    expect(tally(Object.values(meetings(graph)))).toEqual({ convex: 16, concave: 8 });
  });

  test("a step notches the rectangles that it cuts", () => {
    const step = [
      ra(7, "30 0 15", "10 0 0", "0 30 0", "+"),
      ra(8, "30 0 15", "0 30 0", "0 0 5", "+"),
      edges("7-8 2-8 6-7 3-7 3-8 4-7 4-8", 200),
    ];
    const { graph } = read(BLOCK.replace(/\(NR 107.*/, "") + step.join("\n"));
    expect(graph.faces.slice(1, 6).map(({ sort, area }) => `${sort} ${area}`)).toEqual([
      "RA 900",
      "PF 750",
      "PF 750",
      "RA 600",
      "RA 450",
    ]);
    expect(Object.entries(meetings(graph)).filter(([, kind]) => kind !== "convex")).toEqual([["7-8", "concave"]]);
  });

  test("a cross hole's ends are fitted to the shaft", () => {
    const shaft = round("RSCJ", 1, "0 0 0", "40 0 0", "(radius 10)", "+");
    const { graph, warnings } = read(shaft + round("RSCJ", 2, "20 0 -10", "0 0 20", "(radius 2)", "-") + edges("1-2"));
    expect(warnings).toEqual([]);
    expect(graph.faces.map(({ loops }) => loops.length)).toEqual([4, 2]);
    expect(meetings(graph)).toEqual({ "1-2": "convex" });
  });

  test("a preterminal joins its touching members, and an edge may name it", () => {
    const halves = [
      ra(1, "0 0 0", "2 0 0", "0 2 0", "+"),
      ra(2, "2 0 0", "2 0 0", "0 2 0", "+"),
      ra(3, "4 0 0", "0 2 0", "0 0 2", "-"),
    ];
    const { graph } = read(`${halves.join("")} (CPS 4 (planar_surfaces (1 2))) ${edges("4-3")}`);
    expect(meetings(graph)).toEqual({ "1-2": "flat", "2-3": "concave" });
    expect(graph.groups).toEqual([[1, 2]]);
  });

  test("geometry that contradicts the edges is warned of", () => {
    expect(read(BLOCK + edges("1-2", 200)).warnings).toEqual([
      "Faces 1 and 2 are given as neighbours, but share no edge.",
    ]);
    expect(read(BLOCK.replace("material -", "material +")).warnings[0]).toBe(
      "Faces 1 and 3 disagree on direction_of_material.",
    );
  });
});

describe("refusals", () => {
  test.each(
    [
      ["; nothing", /no faces/],
      [`${BLOCK}\n(NR 200`, /part\.tec:19:1: unbalanced/],
      [`${BLOCK}\n${edges("1-77", 200)}`, /part\.tec:19:46: NR 200 refers to node 77, which is not in the graph/],
      [BLOCK + edges("1-100", 200), /refers to NR 100, which is not a face/],
      [BLOCK + edges("1-1", 200), /joins a face to itself/],
      [BLOCK + edges("1-2"), /same id as the NR on line 7/],
      ["(HOLE 1)", /unknown sort HOLE; the sorts are RA/],
      ["(RA one)", /a node is written/],
      ["(RSC 1 (size 3))", /unknown attribute size; expected are reference_point, direction_vector, radius/],
      ["(RSC 1 (radius 3))", /RSC 1 lacks the attribute reference_point/],
      [ra(1, "0 0", "1 0 0", "0 1 0", "+"), /three numbers/],
      [ra(1, "0 0 0", "1 0 0", "1 1 0", "+"), /right angle/],
      [round("RSC", 1, "0 0 0", "0 0 1", "(radius -1)", "+"), /radius above zero/],
      [round("PF", 1, "0 0 0", "0 0 1", "", "+"), /needs a boundary/],
      [`${BLOCK}(WP 200)(WP 201)`, /second WP/],
      [`${BLOCK}(CPS 200 (planar_surfaces (200)))`, /contains itself/],
      ["(NEW-SORT 1) (FACETREE 0 (version 2))", /version 2, and this Facetree reads up to version 1/],
    ].map(([text, message]) => ({ text, message })),
  )("$message", ({ text, message }) => {
    expect(() => read(text)).toThrow(message);
  });

  test("a mangled graph is refused with our own error, or can be drawn and written", async () => {
    const texts = [DRILLED, writeTecRep(await graphOf(turnedPin())), writeTecRep(await graphOf(blendedTee()))];
    const word = fc.constantFrom(
      "",
      "0",
      "-1",
      "7",
      "1e9",
      "1e-9",
      "999999",
      "()",
      "(0 0 0)",
      "RST",
      "RSS",
      "FF",
      "PF",
      "RSEC",
      "-",
      "loops",
    );
    const check = (text, changes) => {
      const tokens = text.split(/([^\s()]+)/);
      // Most of a written graph is boundary points, so half of the changes are aimed at the words around them.
      const named = tokens.flatMap((token, i) => (/^[a-z]/i.test(token) ? [i, i + 2] : []));
      for (const [at, replacement] of changes)
        tokens[at % 2 ? (at % tokens.length) | 1 : named[(at >> 1) % named.length]] = replacement;
      try {
        const { graph } = read(tokens.join(""));
        expect(meshGraph(graph).faces).toHaveLength(graph.faces.length);
        expect(writeTecRep(graph)).not.toMatch(/NaN|Infinity/);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
      }
    };
    const changes = fc.array(fc.tuple(fc.noBias(fc.nat()), word), { minLength: 1, maxLength: 2 });
    fc.assert(fc.property(fc.constantFrom(...texts), changes, check), { seed: 1, numRuns: 300 });
  });
});
