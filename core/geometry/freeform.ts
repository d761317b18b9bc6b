import { ballThrough, NORMAL_STRAY, revolutionAxis, sweepDirection } from "./fit";
import type { Freeform, SurfaceSample } from "./surface";
import { angleBetween, cross, distance, dot, move, radians, subtract, unit } from "./vector";

/**
 * Describes a surface that is no plane, cylinder, cone, sphere or torus. `sections` are its two families of parameter
 * lines, each line as samples.
 */
export function describeFreeform(samples: SurfaceSample[], sections: SurfaceSample[][][]): Freeform {
  const surface: Freeform = { kind: "freeform", samples };
  const isSquare = (cosine: number) => Math.abs(cosine) < NORMAL_STRAY / 2;
  const direction = sweepDirection(samples);
  if (samples.every(({ normal }) => isSquare(dot(normal, direction)))) surface.extrusion = direction;
  else {
    const { origin, axis } = revolutionAxis(samples);
    const meetsAxis = ({ point, normal }: SurfaceSample) =>
      distance(point, origin) > 1e5 ? false : isSquare(dot(normal, unit(cross(axis, subtract(point, origin)))));
    if (samples.every(meetsAxis)) surface.revolution = { origin, axis };
  }
  const [ball] = sections.flatMap((family) => rollingBall(family) ?? []).sort((a, b) => a.radius - b.radius);
  if (ball) surface.ball = ball;
  return surface;
}

/** A fillet is stored with its cross-sections as parameter lines: each is where one ball touches. */
function rollingBall(family: SurfaceSample[][]): Freeform["ball"] {
  const turns = (line: SurfaceSample[]) => line.some(({ normal }) => angleBetween(normal, line[0].normal) > radians(3));
  // A fillet that runs out to nothing has no section to speak of at its tip.
  const lines = family.filter(turns);
  if (lines.length * 2 < family.length) return undefined;
  const balls = lines.map(ballThrough);
  const touches = balls.every(({ origin, radius, hollow }, i) =>
    lines[i].every(({ point, normal }) => {
      const miss = distance(move(origin, normal, hollow ? -radius : radius), point);
      return (
        hollow === balls[0].hollow && miss < 0.04 * Math.min(radius, distance(lines[i][0].point, lines[i][2].point) * 2)
      );
    }),
  );
  const radii = balls.map(({ radius }) => radius).sort((a, b) => a - b);
  return touches ? { radius: radii[radii.length >> 1], hollow: balls[0].hollow } : undefined;
}
