import fc from "fast-check";
import { expect, test } from "vitest";
import { continuesAs } from "./coincidence";
import { fitSurface } from "./fit";
import { middles } from "./parametric";
import { normalAt } from "./surface";
import { uvMapOf } from "./uv-map";
import { cross, move, norm, unit } from "./vector";

const between = (min, max) => fc.integer({ min: min * 100, max: max * 100 }).map((value) => value / 100);
const placement = {
  origin: fc.tuple(between(-500, 500), between(-500, 500), between(-500, 500)),
  axis: fc.tuple(between(-1, 1), between(-1, 1), between(0.1, 1)).map(unit),
  hollow: fc.boolean(),
};
const surfaces = fc.oneof(
  fc.record({ kind: fc.constant("cylinder"), radius: between(1, 50), ...placement }),
  fc.record({ kind: fc.constant("sphere"), radius: between(1, 50), ...placement }),
  fc.record({ kind: fc.constant("cone"), halfAngle: between(0.05, 1.4), ...placement }),
  fc.record({ kind: fc.constant("torus"), radius: between(1, 5), majorRadius: between(6, 50), ...placement }),
);

function samplesOf(surface, sweep, noise = 0) {
  const { toPoint } = uvMapOf(surface);
  const vs = surface.kind === "cylinder" || surface.kind === "cone" ? middles(5, 25, 7) : middles(0, 1.5, 7);
  return middles(0, sweep, 7).flatMap((u, i) =>
    vs.map((v, k) => {
      const normal = normalAt(surface, toPoint([u, v]));
      const wobble = noise * Math.sin(17 * i + 29 * k);
      return { point: move(toPoint([u, v]), normal, wobble), normal: unit(move(normal, [1, 1, 1], wobble)) };
    }),
  );
}

test("any patch of a round surface gives that surface back", () => {
  const check = (surface, sweep) => expect(continuesAs(fitSurface(samplesOf(surface, sweep)), surface)).toBe(true);
  fc.assert(
    fc.property(surfaces, between(0.5, 6.28), (surface, sweep) => void check(surface, sweep)),
    { seed: 1, numRuns: 200 },
  );
});

test("half a bore that wobbles by a micron keeps its axis and radius", () => {
  const bore = { kind: "cylinder", origin: [5, 6, 7], axis: unit([1, 2, 3]), radius: 4, hollow: true };
  const fit = fitSurface(samplesOf(bore, Math.PI, 1e-3));
  expect(fit).toMatchObject({ kind: "cylinder", radius: expect.closeTo(4, 2), hollow: true });
  expect(norm(cross(fit.axis, bore.axis))).toBeLessThan(1e-4);
});

test("a saddle is none of them", () => {
  const steps = middles(-5, 5, 7);
  const saddle = steps.flatMap((x) => steps.map((y) => ({ point: [x, y, (x * y) / 10], normal: unit([-y, -x, 10]) })));
  expect(fitSurface(saddle)).toBeUndefined();
});
