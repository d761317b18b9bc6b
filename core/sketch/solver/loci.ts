import { circleLocus, type Locus, lineLocus, wrapped } from "../plane";
import { type Equation, heading, span, type Values } from "./equation";

/** The line or circle to which an equation confines a point while all else stays; nothing if it is neither. */
export function locusOf(equation: Equation, point: number, v: Values): Locus | undefined {
  const { shape, points } = equation;
  if (shape === "linear") return linearLocus(equation, point, v);
  const wanted = equation.wanted(v);
  if (shape === "distance") {
    const centre = equation.a === point ? equation.b : equation.a;
    return circleLocus(v[centre], v[centre + 1], wanted);
  }
  const at = points.indexOf(point);
  const again = points.lastIndexOf(point);
  if (shape === "offset") return at === again ? offsetLocus(points, at, wanted, v) : undefined;
  const partner = points[at ^ 1];
  if (at !== again) {
    const other = points[again ^ 1];
    return shape === "excess" ? bisector(partner, other, v) : inscribed(partner, other, wanted, v);
  }
  const from = points[at < 2 ? 2 : 0];
  const to = points[at < 2 ? 3 : 1];
  if (shape === "excess") return circleLocus(v[partner], v[partner + 1], span(v, from, to));
  return through(partner, heading(v, from, to) + (at < 2 ? -wanted : wanted), v);
}

const through = (point: number, angle: number, v: Values) =>
  lineLocus(v[point], v[point + 1], Math.cos(angle), Math.sin(angle));

function linearLocus(equation: Equation, point: number, v: Values): Locus | undefined {
  const a = equation.factorOf(point);
  const b = equation.factorOf(point + 1);
  const length = Math.sqrt(a * a + b * b);
  if (length === 0) return undefined;
  const shift = equation.residual(v) / length ** 2;
  return lineLocus(v[point] + a * shift, v[point + 1] + b * shift, -b / length, a / length);
}

function offsetLocus([p, a, b]: number[], at: number, offset: number, v: Values): Locus | undefined {
  const now = heading(v, a, b);
  if (at === 0) {
    const [dx, dy] = [Math.cos(now), Math.sin(now)];
    return lineLocus(v[a] - dy * offset, v[a + 1] + dx * offset, dx, dy);
  }
  // An end of the line lies on a tangent from the other end to the circle of that offset round the point.
  const pivot = at === 1 ? b : a;
  const tilt = Math.asin(offset / span(v, pivot, p));
  if (Number.isNaN(tilt)) return undefined;
  const towards = heading(v, pivot, p);
  return through(pivot, Math.abs(wrapped(towards - now)) < Math.PI / 2 ? towards - tilt : towards + tilt, v);
}

function bisector(a: number, b: number, v: Values): Locus {
  const angle = heading(v, a, b);
  return lineLocus((v[a] + v[b]) / 2, (v[a + 1] + v[b + 1]) / 2, -Math.sin(angle), Math.cos(angle));
}

/** The circle from which the chord AB is seen under the angle. */
function inscribed(a: number, b: number, angle: number, v: Values): Locus {
  if (Math.abs(Math.sin(angle)) < 1e-9) return through(a, heading(v, a, b), v);
  const rise = 0.5 / Math.tan(angle);
  const x = (v[a] + v[b]) / 2 - rise * (v[b + 1] - v[a + 1]);
  const y = (v[a + 1] + v[b + 1]) / 2 + rise * (v[b] - v[a]);
  return circleLocus(x, y, Math.hypot(v[a] - x, v[a + 1] - y));
}
