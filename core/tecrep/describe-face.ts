import { offsetFrom } from "../geometry/coincidence";
import { type Analytic, fitSurface } from "../geometry/fit";
import { describeFreeform } from "../geometry/freeform";
import { middles, type ParametricSurface } from "../geometry/parametric";
import { vectorArea } from "../geometry/polygon";
import { analyticSurface, parametricSurface, type StoredSurface } from "../geometry/stored-surface";
import { TrimmedSurface } from "../geometry/trimmed-surface";
import { roundArea } from "../geometry/uv-map";
import { dot, negate, type Vec3 } from "../geometry/vector";
import { type BoundaryEdge, type BoundaryFace, type EdgeUse, loopPoints } from "./boundary";

export class DamagedGeometry extends Error {}

type Described = Omit<BoundaryFace, "body" | "shell">;

/** A face from its surface and its loops. It is `flipped` when the surface's own normal points into the material. */
export function describeFace(
  stored: StoredSurface,
  flipped: boolean,
  loops: EdgeUse[][],
  edges: BoundaryEdge[],
): Described {
  const polylines = loops.map((loop) => loopPoints(loop, edges));
  let surface: Analytic | undefined = analyticSurface(stored, flipped, polylines.flat());
  if (!surface) {
    const parametric = parametricSurface(stored, flipped);
    surface = fitUntrimmed(parametric, polylines.flat());
    if (!surface) {
      const trimmed = new TrimmedSurface(parametric, polylines);
      if (trimmed.samples.length === 0) throw new DamagedGeometry("a face lies nowhere on its surface");
      surface = fitSurface(trimmed.samples);
      if (!surface) return describeFreeformFace(parametric, trimmed, loops, edges);
    }
  }
  if (surface.kind !== "plane") return { surface, loops, area: roundArea(surface, polylines) };
  const { normal } = surface;
  const bulge = ({ edge, reversed }: EdgeUse) => dot(edges[edge].bulge, normal) * (reversed ? -1 : 1);
  const areas = loops.map((loop, i) =>
    loop.reduce((sum, use) => sum + bulge(use), dot(vectorArea(polylines[i]), normal)),
  );
  const outer = areas.reduce((best, area, i) => (Math.abs(area) > Math.abs(areas[best]) ? i : best), 0);
  loops.unshift(...loops.splice(outer, 1));
  // A hole that runs the same way as the outline is as wrong as an outline that runs backward.
  const sense = areas.some((area, i) => i !== outer && area > 0) ? -1 : 1;
  const area = areas.reduce((sum, part) => sum + part, 0);
  return { surface, loops, area: sense < 0 ? -Math.abs(area) : area };
}

/** Most splines that stand for a simple surface do so exactly and all over, which spares finding the face on them. */
function fitUntrimmed(parametric: ParametricSurface, outline: Vec3[]): Analytic | undefined {
  if (parametric.ranges.some(({ low, high, pieces }) => !Number.isFinite(high - low) || pieces > 12)) return undefined;
  const [us, vs] = parametric.ranges.map(({ low, high }) => middles(low, high, 5));
  const surface = fitSurface(
    us.flatMap((u) => vs.map((v) => parametric.sample([u, v]))),
    1e-5,
  );
  return surface && outline.every((point) => Math.abs(offsetFrom(surface, point)) < 1e-2) ? surface : undefined;
}

function describeFreeformFace(
  parametric: ParametricSurface,
  trimmed: TrimmedSurface,
  loops: EdgeUse[][],
  edges: BoundaryEdge[],
): Described {
  const withSides = (use: EdgeUse): EdgeUse => ({
    ...use,
    sides: edges[use.edge].probes.map(({ point, tangent }) =>
      trimmed.sideAt(point, use.reversed ? negate(tangent) : tangent),
    ),
  });
  const marks = [0.3, 0.8].map((share) => {
    const [u, v] = parametric.ranges.map(({ low, high }) =>
      Number.isFinite(low) ? low + share * (high - low) : share,
    );
    return parametric.at([u, v]).point.map((coordinate) => Math.round(coordinate * 1e5));
  });
  return {
    surface: describeFreeform(trimmed.samples, trimmed.sections()),
    carrier: marks.join(),
    loops: loops.map((loop) => loop.map(withSides)),
    area: trimmed.area,
  };
}
