import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { Random } from "../../geometry/random";
import { importSketch } from "../exchange/gxl";
import { circle, cyclicLinkage, fixPoint, framework, polygon, sketchOf } from "../testing";
import { solveSketch } from "./solve";

const link = importSketch("link.gxl", readFileSync("samples/sketches/link.gxl"));
const span = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);
const byId = ({ sketch }) => Object.fromEntries(sketch.elements.map((element) => [element.id, element]));
const withValues = (sketch, valueFor) => ({
  ...sketch,
  constraints: sketch.constraints.map((each) => (each.value === undefined ? each : { ...each, value: valueFor(each) })),
});
const linkWith = (values) => solveSketch(withValues(link, ({ name, value }) => values[name] ?? value));

/** The seeds for which the check is false. */
const failing = (count, check) => [...Array(count).keys()].filter((seed) => !check(new Random(seed)));
const power = (random, least, most) => 10 ** random.between(least, most);

describe("a link, whose flanks shrink to nothing as its centres come down to the difference of its radii", () => {
  test.each([4.1, 4.01, 4.0001, 4.000001, 1e7])("has centres %d apart", (Centres) => {
    const solution = linkWith({ Centres });
    expect(solution.status).toBe("well-constrained");
    expect([...solution.dimensions.values()].at(-1)).toBeCloseTo(Math.sqrt(Centres ** 2 - 16), 5);
  });

  test.each([4, 3.9999, 1])("has no solution at %d", (Centres) => {
    expect(linkWith({ Centres }).status).toBe("unsolvable");
  });

  test("keeps its sides at any size, however short the flanks", () => {
    const isRight = (random) => {
      const size = power(random, -1, 3);
      const [Bore, Pin, Wall, PinWall] = [0, 0, 0, 0].map(() => size * power(random, -1, 1));
      const excess = Bore / 2 + Wall - Pin / 2 - PinWall;
      const Centres = Math.hypot(excess, 0.001 + size * power(random, -3, 2));
      const solution = linkWith({ Bore, Pin, Wall, PinWall, Centres });
      const [, , far, upper, near] = solution.sketch.elements;
      const rise = Math.sqrt(1 - (excess / Centres) ** 2);
      return solution.status === "well-constrained" && far.x > 0 && Math.abs(upper.y2 / near.r - rise) < 1e-5;
    };
    expect(failing(150, isRight)).toEqual([]);
  });
});

describe("a solution that is known to exist is found", () => {
  const meets = (sketch) => {
    const solution = solveSketch(sketch);
    const at = byId(solution);
    const miss = ({ refs: [a, b], value }) => Math.abs(span(at[a.element], at[b.element]) - value);
    return solution.holds && sketch.constraints.every((bar) => miss(bar) < 1e-6);
  };
  /** The framework as drawn, with the lengths that its bars have when its free points are somewhere else. */
  const moved = (sketch, place) => {
    const at = Object.fromEntries(sketch.elements.map((point) => [point.id, point.fixed ? point : place(point)]));
    return withValues(sketch, ({ refs: [a, b] }) => span(at[a.element], at[b.element]));
  };

  test("for a triangle that is all but flat, of any size", () => {
    const drawn = framework(
      [
        [0, 0],
        [40, 0],
        [15, 20],
      ],
      [
        [0, 1],
        [1, 2],
        [2, 0],
      ],
      [0],
    );
    const isRight = (random) => {
      const size = power(random, -1, 4);
      const apex = { x: size * random.between(-1, 2), y: size * power(random, -6, -1) };
      return meets(moved(drawn, ({ id }) => (id === "p1" ? { x: size, y: 0 } : apex)));
    };
    expect(failing(100, isRight)).toEqual([]);
  });

  test("for a cyclic linkage whose bars all jump", () => {
    const isRight = (random) => {
      const reach = power(random, 1, 3);
      const jump = (value) => value + random.between(-reach, reach);
      return meets(moved(cyclicLinkage(), ({ x, y }) => ({ x: jump(x), y: jump(y) })));
    };
    expect(failing(100, isRight)).toEqual([]);
  });

  test("for any framework whose bars all jump", () => {
    const isRight = (random) => {
      const places = Array.from({ length: random.integer(4, 7) }, () => [random.between(0, 99), random.between(0, 99)]);
      const bars = places.slice(2).flatMap((_, at) => {
        const first = random.integer(0, at);
        return [first, random.integer(first + 1, at + 1)].map((other) => [other, at + 2]);
      });
      const jump = (value) => value + random.between(-60, 60);
      return meets(moved(framework(places, bars, [0, 1]), ({ x, y }) => ({ x: jump(x), y: jump(y) })));
    };
    expect(failing(100, isRight)).toEqual([]);
  });

  test("for the circle in a triangle that becomes a needle", () => {
    const [sides, ...joins] = polygon(
      ["a", "b", "c"],
      [
        [0, 0],
        [40, 0],
        [0, 30],
      ],
    );
    const isRight = (random) => {
      const [a, c] = [power(random, -1, 4), power(random, -1, 4)];
      const angle = random.pick([power(random, -1, 2), 180 - power(random, -1, 2)]);
      const solution = solveSketch(
        sketchOf(
          [...sides, circle("k", 10, 10, 10), fixPoint("o", 0, 0)],
          ...joins,
          ["coincident", "o a.start"],
          ["horizontal", "a"],
          ...["a", "b", "c"].map((side) => ["tangent", `${side} k`]),
          ["length", "a", a],
          ["length", "c", c],
          ["angle", "a c", angle],
        ),
      );
      const turn = (angle * Math.PI) / 180;
      const radius = (a * c * Math.sin(turn)) / (a + c + Math.sqrt(a * a + c * c - 2 * a * c * Math.cos(turn)));
      return solution.holds && Math.abs(byId(solution).k.r / radius - 1) < 1e-4;
    };
    expect(failing(100, isRight)).toEqual([]);
  });
});
