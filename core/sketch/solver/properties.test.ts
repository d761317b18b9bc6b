import fc from "fast-check";
import { Matrix, SingularValueDecomposition } from "ml-matrix";
import { expect, test } from "vitest";
import { Random } from "../../geometry/random";
import { polar } from "../../geometry/vector-2d";
import { positionOf } from "../sketch";
import { circle, line, point, ref, sketchOf } from "../testing";
import { Drag } from "./drag";
import { solveSketch } from "./solve";

// The constraints are measured here on the elements, with none of the solver's equations.
const span = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);
const ends = (l) => [
  [l.x1, l.y1],
  [l.x2, l.y2],
];
const way = (l) => Math.atan2(l.y2 - l.y1, l.x2 - l.x1);
const off = ([x, y], l) => (y - l.y1) * Math.cos(way(l)) - (x - l.x1) * Math.sin(way(l));
const mid = (c) => [c.x, c.y];

const MEASURES = [
  ["distance", "pp", (a, b) => span(a, b)],
  ["distance", "pp", (a, b) => span(a, b)],
  ["distance-x", "pp", (a, b) => Math.abs(a[0] - b[0])],
  ["distance-y", "pp", (a, b) => Math.abs(a[1] - b[1])],
  ["distance", "pl", (p, l) => Math.abs(off(p, l))],
  ["length", "l", (l) => span(...ends(l))],
  ["radius", "c", (c) => c.r],
  ["angle", "ll", (a, b) => (Math.acos(Math.cos(way(a) - way(b))) * 180) / Math.PI],
];

/** Each makes a new element that meets its constraint with an old one. */
const RELATIONS = [
  ["horizontal", "p", (p, id, n) => point(id, p[0] + n(), p[1]), (p, q) => [p[1] - q.y]],
  ["vertical", "p", (p, id, n) => point(id, p[0], p[1] + n()), (p, q) => [p[0] - q.x]],
  [
    "coincident",
    "c",
    (c, id, n, t = n()) => point(id, c.x + c.r * Math.cos(t), c.y + c.r * Math.sin(t)),
    (c, p) => [span(mid(c), mid(p)) - c.r],
  ],
  [
    "tangent",
    "c",
    (c, id, n, r = n()) => circle(id, c.x + 0.6 * (c.r + r), c.y + 0.8 * (c.r + r), r),
    (a, b) => [span(mid(a), mid(b)) - a.r - b.r],
  ],
  [
    "tangent",
    "l",
    (l, id, n, r = n()) =>
      circle(id, 0.3 * l.x1 + 0.7 * l.x2 - r * Math.sin(way(l)), 0.3 * l.y1 + 0.7 * l.y2 + r * Math.cos(way(l)), r),
    (l, c) => [off(mid(c), l) - c.r],
  ],
  ["concentric", "c", (c, id, n) => circle(id, c.x, c.y, n()), (a, b) => [a.x - b.x, a.y - b.y]],
  ["equal", "c", (c, id, n) => circle(id, n(), n(), c.r), (a, b) => [a.r - b.r]],
  [
    "perpendicular",
    "l",
    (l, id, n, x = n(), y = n()) => line(id, [x, y], polar([x, y], n(), way(l) + Math.PI / 2)),
    (a, b) => [Math.cos(way(a) - way(b))],
  ],
  [
    "parallel",
    "l",
    (l, id, n, x = n(), y = n()) => line(id, [x, y], polar([x, y], n(), way(l) + Math.PI)),
    (a, b) => [Math.sin(way(a) - way(b))],
  ],
];

function operand(elements, text, kind) {
  const { element, dock } = ref(text);
  const found = elements.find(({ id }) => id === element);
  return kind === "p" ? positionOf(found, dock) : found;
}

/** A sketch that is true as it stands, and its residuals as a function of the elements. */
function randomSketch(seed) {
  const random = new Random(seed);
  const n = () => random.between(10, 90);
  const elements = [
    point("e0", n(), n()),
    circle("e1", n(), n(), n()),
    line("e2", [n(), n()], [-n(), n()]),
    line("e3", [n(), n()], [n(), -n()]),
  ];
  const pointsOf = ({ id, kind }) =>
    ({ point: [id], circle: [`${id}.centre`], line: [`${id}.start`, `${id}.end`] })[kind];
  const any = (kind) =>
    random.pick(elements.flatMap((e) => (kind === "p" ? pointsOf(e) : e.kind[0] === kind ? e.id : [])));
  const [briefs, checks] = [[], []];
  for (let count = random.integer(0, 6); count > 0; count--) {
    const [type, kind, make, residuals] = random.pick(RELATIONS);
    const [old, id] = [any(kind), `e${elements.length}`];
    elements.push(make(operand(elements, old, kind), id, n));
    briefs.push([type, `${old} ${id}`]);
    checks.push((at) => residuals(operand(at, old, kind), operand(at, id)));
  }
  for (let count = random.integer(1, 3 * elements.length); count > 0; count--) {
    const [type, kinds, measure] = random.pick(MEASURES);
    const refs = [...kinds].map(any);
    const valueAt = (at) => measure(...refs.map((text, index) => operand(at, text, kinds[index])));
    const value = valueAt(elements);
    if (new Set(refs).size < refs.length || !(value > 5 && value < 175)) continue;
    briefs.push([type, refs.join(" "), value, `d${count}`]);
    checks.push((at) => [valueAt(at) - value]);
  }
  return { random, sketch: sketchOf(elements, ...briefs), residualsAt: (at) => checks.flatMap((check) => check(at)) };
}

const coordinatesOf = (elements) =>
  elements.flatMap((e, at) => Object.keys(e).flatMap((key) => (typeof e[key] === "number" ? [[at, key]] : [])));

function freedomByRank(elements, residualsAt) {
  const columns = coordinatesOf(elements).map(([at, key]) => {
    const nudged = (by) => residualsAt(elements.map((e, index) => (index === at ? { ...e, [key]: e[key] + by } : e)));
    const below = nudged(-1e-4);
    return [0, ...nudged(1e-4).map((above, row) => (above - below[row]) / 2e-4)];
  });
  const { diagonal } = new SingularValueDecomposition(new Matrix(columns), { autoTranspose: true });
  return columns.length - diagonal.filter((value) => value > 1e-8).length;
}

const worst = (residuals) => Math.max(0, ...residuals.map(Math.abs));
const forSeeds = (numRuns, check) =>
  fc.assert(fc.property(fc.noBias(fc.noShrink(fc.nat())), check), { seed: 5, numRuns });

test("a solvable sketch, drawn roughly, is solved and has the freedom of its Jacobian", () => {
  forSeeds(300, (seed) => {
    const { random, sketch, residualsAt } = randomSketch(seed);
    for (const [at, key] of coordinatesOf(sketch.elements)) sketch.elements[at][key] += random.between(-0.3, 0.3);
    const solution = solveSketch(sketch);
    expect(solution.holds).toBe(true);
    expect(worst(residualsAt(solution.sketch.elements))).toBeLessThan(1e-8);
    expect(solution.dof).toBe(freedomByRank(solution.sketch.elements, residualsAt));
  });
}, 60_000);

test("a sketch is solved when all its lengths jump by one factor, from a thousandth to a thousand", () => {
  forSeeds(200, (seed) => {
    const { random, sketch, residualsAt } = randomSketch(seed);
    const factor = 10 ** random.between(-3, 3);
    const constraints = sketch.constraints.map((each) =>
      each.value === undefined || each.type === "angle" ? each : { ...each, value: each.value * factor },
    );
    const solution = solveSketch({ ...sketch, constraints });
    expect(solution.holds).toBe(true);
    const scaledBack = solution.sketch.elements.map((element) => ({ ...element }));
    for (const [at, key] of coordinatesOf(scaledBack)) scaledBack[at][key] /= factor;
    expect(worst(residualsAt(scaledBack))).toBeLessThan(1e-3);
  });
}, 60_000);

test("no drag breaks a constraint, and a free point follows the pointer", () => {
  forSeeds(100, (seed) => {
    const { random, sketch, residualsAt } = randomSketch(seed);
    let pointer = positionOf(sketch.elements[0]);
    const drag = new Drag(sketch, [ref("e0")], pointer);
    for (let step = 0; step < 5; step++) {
      pointer = pointer.map((value) => value + random.between(-2, 2));
      const { elements } = drag.moveTo(pointer);
      expect(worst(residualsAt(elements))).toBeLessThan(1e-7);
      expect(span(positionOf(elements[0]), pointer)).toBeLessThan(0.01);
    }
  });
}, 60_000);
