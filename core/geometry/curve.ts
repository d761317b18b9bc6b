import { ARC_STEP } from "./polygon";
import { add, angleBetween, cross, distance, move, norm, reject, scale, subtract, unit, type Vec3 } from "./vector";

/** A point of a curve, with the unit tangent there. */
export interface Station {
  point: Vec3;
  tangent: Vec3;
}

export interface SampledCurve {
  /** A line has only its ends; other curves turn by at most `ARC_STEP` from one point to the next. */
  points: Vec3[];
  length: number;
  /** The vector area between the curve and its polyline. */
  bulge: Vec3;
  /** The middle of the curve, and a station toward either end. */
  probes: Station[];
}

const PROBE_SHARES = [0.5, 0.15, 0.85];
const MAX_HALVINGS = 7;
/** Past these, in radians and in millimetres, a step is too unlike an arc for the curve to be told from its points. */
const [MOST_SKEW, MOST_STRAY] = [0.015, 0.1];

export function sampleLine(start: Vec3, end: Vec3): SampledCurve {
  const chord = subtract(end, start);
  const tangent = unit(chord);
  const probes = PROBE_SHARES.map((share) => ({ point: move(start, chord, share), tangent }));
  return { points: [start, end], length: norm(chord), bulge: [0, 0, 0], probes };
}

/** The curve centre + x cos t + y sin t, for t from 0 to `sweep`. */
export function sampleEllipse(centre: Vec3, x: Vec3, y: Vec3, sweep: number): SampledCurve {
  const at = (t: number): Station => ({
    point: move(move(centre, x, Math.cos(t)), y, Math.sin(t)),
    tangent: unit(move(scale(x, -Math.sin(t)), y, Math.cos(t))),
  });
  return sampleCurve(at, 0, sweep, Math.max(2, Math.ceil(sweep / ARC_STEP - 1e-6)));
}

/** Starts from `pieces` equal steps of the parameter, and halves those that turn too far or unevenly. */
export function sampleCurve(at: (t: number) => Station, first: number, last: number, pieces: number): SampledCurve {
  const stations = [at(first)];
  const parameters = [first];
  const reach = (t: number, next: Station, halvings: number): void => {
    const previous = stations[stations.length - 1];
    const chord = subtract(next.point, previous.point);
    const turn = angleBetween(previous.tangent, chord) + angleBetween(chord, next.tangent);
    // An arc of a circle leaves its chord at the same angle at both ends.
    const skew = norm(reject(add(previous.tangent, next.tangent), unit(chord)));
    const isUneven = skew > MOST_SKEW && skew * norm(chord) > MOST_STRAY;
    if ((turn > ARC_STEP * 1.0001 || isUneven) && halvings < MAX_HALVINGS && norm(chord) > 1e-4) {
      const middle = (parameters[parameters.length - 1] + t) / 2;
      reach(middle, at(middle), halvings + 1);
      reach(t, next, halvings + 1);
    } else {
      stations.push(next);
      parameters.push(t);
    }
  };
  for (let i = 1; i <= pieces; i++) {
    const t = first + ((last - first) * i) / pieces;
    reach(t, at(t), 0);
  }
  const points = stations.map(({ point }) => point);
  const chord = subtract(points[points.length - 1], points[0]);
  if (norm(chord) > 0 && stations.every(({ tangent }) => angleBetween(tangent, chord) < 1e-5)) {
    return sampleLine(points[0], points[points.length - 1]);
  }
  const { lengths, bulge } = measure(stations);
  const length = lengths[lengths.length - 1];
  const probes = PROBE_SHARES.map((share) => {
    const i = Math.max(
      1,
      lengths.findIndex((covered) => covered >= share * length),
    );
    const within = (share * length - lengths[i - 1]) / (lengths[i] - lengths[i - 1]) || 0;
    return at(parameters[i - 1] + within * (parameters[i] - parameters[i - 1]));
  });
  return { points, length, bulge, probes };
}

/** Takes each step as an arc of a circle. */
function measure(stations: Station[]): { lengths: number[]; bulge: Vec3 } {
  const lengths = [0];
  let bulge: Vec3 = [0, 0, 0];
  for (let i = 1; i < stations.length; i++) {
    const [a, b] = [stations[i - 1], stations[i]];
    const chord = distance(a.point, b.point);
    const turn = angleBetween(a.tangent, b.tangent);
    if (turn < 1e-6) lengths.push(lengths[i - 1] + chord);
    else {
      const radius = chord / (2 * Math.sin(turn / 2));
      lengths.push(lengths[i - 1] + radius * turn);
      bulge = move(bulge, unit(cross(a.tangent, b.tangent)), (radius ** 2 * (turn - Math.sin(turn))) / 2);
    }
  }
  return { lengths, bulge };
}
