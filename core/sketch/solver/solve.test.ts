import { describe, expect, test } from "vitest";
import { circle, cyclicLinkage, fixPoint, framework, line, point, polygon, sketchOf } from "../testing";
import { constraintGraph } from "./constraint-graph";
import { solveSketch } from "./solve";

const near = (fields) => Object.fromEntries(Object.entries(fields).map(([key, n]) => [key, expect.closeTo(n, 7)]));
const find = ({ sketch }, id) => sketch.elements.find((element) => element.id === id);
const solve = (...parts) => solveSketch(sketchOf(...parts));
const O = fixPoint("o", 0, 0);
const A = fixPoint("a", 10, 0);
const P = point("p", 4, 3);
const BASE = line("base", [0, 0], [10, 0]);
const L = line("l", [1, 3], [9, 4]);
const [C, D] = [circle("c", 0, 0, 2), circle("d", 10, 0, 2)];
const pin = (...ids) => ids.map((id) => ["fixed", id]);

describe("each constraint takes its freedom and gives the nearest geometry", () => {
  test.each([
    [
      "horizontal",
      [
        [O, P, point("q", 7, 1)],
        ["horizontal", "o p q"],
      ],
      2,
      "q",
      { x: 7, y: 0 },
    ],
    [
      "vertical",
      [
        [O, P],
        ["vertical", "o p"],
      ],
      1,
      "p",
      { x: 0, y: 3 },
    ],
    [
      "distance",
      [
        [O, P],
        ["distance", "o p", 10],
      ],
      1,
      "p",
      { x: 8, y: 6 },
    ],
    [
      "distance in x and y",
      [
        [A, P],
        ["distance-x", "a p", 2],
        ["distance-y", "a p", 9],
      ],
      0,
      "p",
      { x: 8, y: 9 },
    ],
    [
      "direction",
      [
        [O, P],
        ["direction", "o p", 45],
      ],
      1,
      "p",
      { x: 3.5, y: 3.5 },
    ],
    [
      "angle",
      [
        [O, A, P],
        ["angle", "a o p", 60],
        ["distance", "o p", 4],
      ],
      0,
      "p",
      { x: 2, y: Math.sqrt(12) },
    ],
    [
      "right angle",
      [
        [O, A, P],
        ["perpendicular", "o p a"],
        ["distance-x", "o p", 2],
      ],
      0,
      "p",
      { x: 2, y: 4 },
    ],
    ["parallels", [[BASE, L], ...pin("base"), ["distance", "base l", 5]], 2, "l", { y1: 5, y2: 5 }],
    [
      "points in line",
      [
        [O, A, P],
        ["collinear", "o a p"],
      ],
      1,
      "p",
      { x: 4, y: 0 },
    ],
    [
      "spacing in x",
      [
        [O, A, P, point("q", 5, 1), point("s", 6, 1)],
        ["spaced-x", "o p q s a"],
      ],
      3,
      "s",
      { x: 7.5 },
    ],
    [
      "spacing in y",
      [
        [O, fixPoint("b", 0, 8), P],
        ["spaced-y", "o p b"],
      ],
      1,
      "p",
      { x: 4, y: 4 },
    ],
    ["point to line", [[BASE, P], ...pin("base"), ["distance", "p base", 7]], 1, "p", { x: 4, y: 7 }],
    [
      "operator, forwards",
      [[BASE, C], ...pin("base"), ["length", "base", "?", "w"], ["radius", "c", "w / 2 + 1"]],
      2,
      "c",
      { r: 6 },
    ],
    [
      "operator, backwards",
      [[C, D], ["radius", "c", "?", "r"], ["radius", "d", "3 * r"], ...pin("d")],
      2,
      "c",
      { r: 2 / 3 },
    ],
    ["diameter", [[C], ["diameter", "c", "0.5 in"]], 2, "c", { r: 6.35 }],
    ["incident", [[C, P], ...pin("c"), ["coincident", "p c"]], 1, "p", { x: 1.6, y: 1.2 }],
    ["tangent circles", [[C, D], ...pin("c", "d.centre"), ["tangent", "c d"]], 0, "d", { r: 8 }],
    ["tangent inside", [[circle("c", 0, 0, 15), D], ...pin("c", "d.centre"), ["tangent", "c d"]], 0, "d", { r: 5 }],
    ["tangent line", [[C, L], ...pin("c"), ["horizontal", "l"], ["tangent", "l c"]], 2, "l", { y1: 2, y2: 2 }],
    ["common tangent", [[C, D, L], ...pin("c", "d"), ["common-tangent", "l c d"]], 2, "l", { y1: 2, y2: 2 }],
    [
      "horizontal tangent",
      [[C, circle("d", 9, 1, 3), L], ...pin("c", "d.centre"), ["horizontal-tangent", "l c d"]],
      2,
      "d",
      { r: 1 },
    ],
    [
      "concentric, equal",
      [[C, circle("d", 1, 1, 3)], ...pin("c"), ["concentric", "c d"], ["equal", "c d"]],
      0,
      "d",
      { x: 0, y: 0, r: 2 },
    ],
    [
      "offset",
      [[C, circle("d", 0, 0, 1)], ...pin("c"), ["concentric", "c d"], ["distance", "d c", 0.5]],
      0,
      "d",
      { r: 1.5 },
    ],
    ["collinear", [[BASE, L], ...pin("base"), ["collinear", "base l"]], 2, "l", { x1: 1, y1: 0, x2: 9, y2: 0 }],
    [
      "parallel, equal",
      [[BASE, L], ...pin("base", "l.start"), ["parallel", "l base"], ["equal", "l base"]],
      0,
      "l",
      { x2: 11, y2: 3 },
    ],
    ["midpoint", [[L, P], ...pin("l"), ["midpoint", "p l"]], 0, "p", { x: 5, y: 3.5 }],
  ])("%s", (_, parts, dof, id, expected) => {
    const solution = solve(...parts);
    expect(solution).toMatchObject({ holds: true, dof, conflicts: [] });
    expect(find(solution, id)).toMatchObject(near(expected));
  });
});

test("a circle tangent to three follows them, with no cycle", () => {
  const given = [circle("a", 0, 0, 10), circle("b", 30, 0, 10), circle("c", 15, 15 * Math.sqrt(3), 10)];
  const touch = ["a", "b", "c"].map((id) => ["tangent", `m ${id}`]);
  const sketch = sketchOf([...given, circle("m", 13, 10, 4)], ...pin("a", "b", "c"), ...touch);
  const solution = solveSketch(sketch);
  expect(solution.status).toBe("well-constrained");
  expect(find(solution, "m")).toMatchObject(near({ x: 15, y: 5 * Math.sqrt(3), r: 10 * Math.sqrt(3) - 10 }));
  expect(constraintGraph(sketch).cycles).toEqual([]);
});

test("the linkage has one cycle, of its triangle alone", () => {
  const linkage = cyclicLinkage();
  linkage.elements[2].fixed = true;
  const { nodes, cycles } = constraintGraph(linkage);
  const labels = cycles.map((cycle) => cycle.map((id) => nodes.find((node) => node.id === id).label).sort());
  expect(labels).toEqual([["Distance", "Distance", "Distance", "p3", "p4", "p5"]]);
  expect(constraintGraph(cyclicLinkage()).cycles).toEqual([]);
});

test("an apex keeps its side when its base moves far past it", () => {
  const apex = [
    ["distance", "p a", 5],
    ["distance", "p b", 5],
  ];
  const base = [
    ["distance-y", "o a", 100],
    ["vertical", "o a"],
    ["horizontal", "a b"],
    ["distance", "a b", 8],
  ];
  const solution = solve([O, point("a", 0, 1), point("b", 8, 1), point("p", 4, 4)], ...base, ...apex);
  expect(find(solution, "p")).toMatchObject(near({ x: 4, y: 103 }));
});

test("what is free moves as little as it can, and is named", () => {
  const solution = solve([BASE, P, C], ["length", "base", 14], ...pin("c.centre", "p"));
  expect(find(solution, "base")).toMatchObject(near({ x1: -2, x2: 12, y1: 0, y2: 0 }));
  expect([solution.dof, solution.free.elements]).toEqual([4, ["base", "c"]]);
});

test("dimensions use each other and the parameters", () => {
  const sketch = sketchOf([C, D], ["radius", "c", "Outer - wall"], ["radius", "d", "bore / 2", "outer"]);
  const parameters = [
    { name: "bore", value: "1 in" },
    { name: "wall", value: 2 },
  ];
  const solution = solveSketch(sketch, parameters);
  expect(find(solution, "c").r).toBeCloseTo(10.7, 9);
  expect(solution.sketch.constraints).toEqual(sketch.constraints);
  expect(() => solveSketch(sketch)).toThrow('no dimension or parameter "wall"');
  expect(() => solve([C, D], ["radius", "c", "b", "a"], ["radius", "d", "a", "b"])).toThrow("a → b → a");
});

describe("conflicts", () => {
  const quad = polygon(
    ["a", "b", "c", "d"],
    [
      [0, 0],
      [10, 1],
      [11, 7],
      [-1, 6],
    ],
  );
  const angles = (last) => [
    ["angle", "a b", 100, "w"],
    ["angle", "b c", 80, "x"],
    ["angle", "c d", 85, "y"],
    ["angle", "d a", last, "z"],
  ];

  test.each([
    [95, "redundant", true],
    [90, "contradictory", false],
  ])("the last angle of a polygon, at %d", (last, kind, holds) => {
    expect(solve(...quad, ...angles(last))).toMatchObject({
      status: "over-constrained",
      holds,
      conflicts: [{ constraint: "z", kind, with: ["w", "x", "y"], canBeDriven: true }],
    });
  });

  test("the last angle does as a driven dimension", () => {
    const { status, dimensions } = solve(...quad, ...angles("?"));
    expect([status, dimensions.get("z")]).toEqual(["under-constrained", expect.closeTo(95, 7)]);
  });

  test.each([
    ["parallel", "redundant"],
    ["perpendicular", "contradictory"],
  ])("%s on two horizontal lines", (type, kind) => {
    const { conflicts } = solve(...quad, ["horizontal", "a"], ["horizontal", "c"], ["length", "b", 6], [type, "a c"]);
    expect(conflicts).toMatchObject([{ constraint: `${type}_a_c`, kind, with: ["horizontal_a", "horizontal_c"] }]);
  });

  test("a line cannot be horizontal and vertical", () => {
    const { conflicts } = solve([L], ["horizontal", "l"], ["vertical", "l"]);
    expect(conflicts).toMatchObject([{ constraint: "vertical_l", kind: "contradictory", with: ["horizontal_l"] }]);
  });

  test("fix points cannot be joined or held at another distance", () => {
    expect(solve([O, A], ["coincident", "o a"]).status).toBe("over-constrained");
    expect(solve([O, A], ["distance", "o a", 11]).problem).toBe("Distance distance_o_a contradicts the fix points.");
  });

  test("what is only partly implied is no conflict", () => {
    const joined = [
      ["coincident", "base.end l.start"],
      ["collinear", "base l"],
    ];
    expect(solve([BASE, line("l", [10, 0], [20, 1])], ...pin("base"), ...joined)).toMatchObject({
      dof: 1,
      conflicts: [],
    });
    const level = [
      ["distance", "base l", 3],
      ["horizontal", "l"],
    ];
    expect(solve([BASE, L], ...pin("base"), ...level)).toMatchObject({ dof: 2, conflicts: [] });
  });

  test("of a long truss, only the impossible triangle is named", () => {
    const places = Array.from({ length: 30 }, (_, at) => [5 * at, (at % 2) * 8]);
    const truss = framework(
      places,
      places.slice(2).flatMap((_, at) => [
        [at, at + 1],
        [at, at + 2],
      ]),
    );
    truss.constraints[21].value = 50;
    const [conflict] = solveSketch(truss).conflicts;
    expect([conflict.constraint, ...conflict.with].sort()).toEqual(
      ["p10_p11", "p10_p12", "p11_p12"].map((bar) => `distance_${bar}`),
    );
  });

  test("a triangle drawn flat is no conflict", () => {
    const solution = solve([O, A, point("p", 5, 0)], ["distance", "o p", 6], ["distance", "a p", 8]);
    expect([solution.status, find(solution, "p").x]).toEqual(["well-constrained", expect.closeTo(3.6, 7)]);
  });

  test.each([30, -1, 0])("a side of %d has no solution, and the geometry stays", (value) => {
    const sketch = framework(
      [
        [0, 0],
        [4, 0],
        [4, 3],
      ],
      [
        [0, 1],
        [1, 2],
        [0, 2],
      ],
    );
    sketch.constraints[2].value = value;
    const solution = solveSketch(sketch);
    expect(solution).toMatchObject({ status: "unsolvable", holds: false, sketch, dof: 3 });
    expect(solution.problem).toMatch(/^Distance distance_p0_p2 has no solution/);
  });
});
