import { offsetFrom } from "./coincidence";
import { improvement, leastDirection, solveRows } from "./least-squares";
import { diagonal } from "./polygon";
import { normalAt, type Plane, type Sphere, type SurfaceSample } from "./surface";
import type { RoundSurface } from "./uv-map";
import {
  add,
  basisAround,
  cross,
  distance,
  dot,
  mean,
  move,
  negate,
  norm,
  radians,
  reject,
  scale,
  subtract,
  unit,
  type Vec3,
} from "./vector";

type Samples = readonly SurfaceSample[];
export type Analytic = Plane | RoundSurface;

/** How far a spline may stray from the surface that it stands for: in millimetres, by its size, and in its normals. */
const STRAY = 0.005;
const STRAY_SHARE = 1e-3;
export const NORMAL_STRAY = radians(0.5);

/** A fit this close ends the search. */
const EXACT = 1e-5;

const vector = ([x, y, z]: readonly number[]): Vec3 => [x, y, z];

/** The plane, cylinder, sphere, cone or torus that the samples lie on, if there is one. */
export function fitSurface(samples: Samples, stray = STRAY): Analytic | undefined {
  const size = diagonal(samples.map(({ point }) => point));
  const tolerance = Math.min(stray, STRAY_SHARE * size);
  let best: { surface: Analytic; error: number } | undefined;
  for (const guess of [guessPlane, guessCylinder, ballThrough, guessCone, guessTorus]) {
    let surface: Analytic = guess(samples);
    if (!(deviation(surface, samples) < 20 * tolerance)) continue;
    for (let round = 0; round < 3 && deviation(surface, samples) > EXACT / 100; round++) {
      surface = refine(surface, samples);
    }
    const error = deviation(surface, samples);
    const agrees = ({ point, normal }: SurfaceSample) => distance(normalAt(surface, point), normal) < NORMAL_STRAY;
    if (!(error < tolerance && samples.every(agrees))) continue;
    if (error < Math.min(EXACT, tolerance)) return surface;
    // More parameters always fit a little better, so the simpler surface stays unless it is clearly beaten.
    if (!best || error < best.error / 20) best = { surface, error };
  }
  return best?.surface;
}

function deviation(surface: Analytic, samples: Samples): number {
  return samples.reduce((most, { point }) => Math.max(most, Math.abs(offsetFrom(surface, point))), 0);
}

const centreOf = (samples: Samples): Vec3 => mean(samples.map(({ point }) => point));

function guessPlane(samples: Samples): Plane {
  return { kind: "plane", origin: centreOf(samples), normal: unit(mean(samples.map(({ normal }) => normal))) };
}

/** The ball that most nearly touches every sample. */
export function ballThrough(samples: Samples): Sphere {
  const point = centreOf(samples);
  const normal = mean(samples.map((sample) => sample.normal));
  let [along, spread] = [0, 0];
  for (const sample of samples) {
    const turn = subtract(sample.normal, normal);
    along += dot(turn, subtract(sample.point, point));
    spread += dot(turn, turn);
  }
  const radius = along / spread;
  return { kind: "sphere", origin: move(point, normal, -radius), radius: Math.abs(radius), hollow: radius < 0 };
}

/** The direction that is most nearly square to every normal. */
export const sweepDirection = (samples: Samples): Vec3 => vector(leastDirection(samples.map(({ normal }) => normal)));

function guessCylinder(samples: Samples): Analytic {
  const axis = sweepDirection(samples);
  const centre = centreOf(samples);
  const section = samples.map(({ point, normal }) => ({
    point: add(centre, reject(subtract(point, centre), axis)),
    normal,
  }));
  return { ...ballThrough(section), kind: "cylinder", axis };
}

function guessCone(samples: Samples): Analytic {
  const centre = centreOf(samples);
  const middle = mean(samples.map(({ normal }) => normal));
  const line = vector(leastDirection(samples.map(({ normal }) => subtract(normal, middle))));
  // Every tangent plane holds the apex.
  const apex = vector(solveRows(samples.map(({ point, normal }) => [...normal, dot(normal, subtract(point, centre))])));
  const axis = dot(apex, line) < 0 ? line : negate(line);
  const lean = dot(middle, axis);
  return { kind: "cone", origin: add(centre, apex), axis, halfAngle: Math.asin(Math.abs(lean)), hollow: lean > 0 };
}

/** The line that the normals most nearly meet, as those of a surface of revolution meet its axis. */
export function revolutionAxis(samples: Samples): { origin: Vec3; axis: Vec3 } {
  const centre = centreOf(samples);
  const moments = samples.map(({ point, normal }) => cross(subtract(point, centre), normal));
  // A line (axis, moment) meets a normal when axis · its moment + moment · normal = 0. The moment is eliminated first.
  const explained = [0, 1, 2].map((k) => vector(solveRows(samples.map(({ normal }, i) => [...normal, moments[i][k]]))));
  const rests = samples.map(({ normal }, i) => explained.map((row, k) => moments[i][k] - dot(row, normal)));
  const axis = vector(leastDirection(rests));
  const moment = explained.map((row, k) => scale(row, -axis[k])).reduce(add);
  return { origin: add(centre, cross(axis, moment)), axis };
}

function guessTorus(samples: Samples): Analytic {
  const { origin, axis } = revolutionAxis(samples);
  const meridian = samples.map(({ point, normal }): SurfaceSample => {
    const offset = subtract(point, origin);
    const radial = reject(offset, axis);
    return { point: [norm(radial), dot(offset, axis), 0], normal: [dot(normal, unit(radial)), dot(normal, axis), 0] };
  });
  const tube = ballThrough(meridian);
  return { ...tube, kind: "torus", origin: move(origin, axis, tube.origin[1]), axis, majorRadius: tube.origin[0] };
}

/** Spline approximations hold their points better than their normals, so the last word goes to the points. */
function refine(surface: Analytic, samples: Samples): Analytic {
  const residuals = (changes: number[]) => {
    const changed = adjust(surface, changes);
    return samples.map(({ point }) => offsetFrom(changed, point));
  };
  const refined = adjust(surface, improvement(7, residuals));
  const squares = (fit: Analytic) => samples.reduce((sum, { point }) => sum + offsetFrom(fit, point) ** 2, 0);
  return squares(refined) < squares(surface) ? refined : surface;
}

function adjust(surface: Analytic, [a, b, c, tiltX, tiltY, size, major]: number[]): Analytic {
  if (surface.kind === "sphere") {
    return { ...surface, origin: add(surface.origin, [a, b, c]), radius: surface.radius + size };
  }
  const z = surface.kind === "plane" ? surface.normal : surface.axis;
  const [x, y] = basisAround(z);
  const axis = unit(move(move(z, x, tiltX), y, tiltY));
  if (surface.kind === "plane") return { ...surface, origin: move(surface.origin, z, c), normal: axis };
  const beside = move(move(surface.origin, x, a), y, b);
  if (surface.kind === "cylinder") return { ...surface, origin: beside, axis, radius: surface.radius + size };
  const origin = move(beside, z, c);
  if (surface.kind === "cone") return { ...surface, origin, axis, halfAngle: surface.halfAngle + size };
  return { ...surface, origin, axis, radius: surface.radius + size, majorRadius: surface.majorRadius + major };
}
