import type { TopoDS_Face, TopoDS_Shape } from "replicad-opencascadejs";
import { offsetFrom } from "../geometry/coincidence";
import { type Analytic, fitSurface } from "../geometry/fit";
import { describeFreeform } from "../geometry/freeform";
import { middles, type ParametricSurface } from "../geometry/parametric";
import { vectorArea } from "../geometry/polygon";
import { TrimmedSurface } from "../geometry/trimmed-surface";
import { roundArea } from "../geometry/uv-map";
import { dot, negate, type Vec3 } from "../geometry/vector";
import {
  type Boundary,
  type BoundaryEdge,
  type BoundaryFace,
  chainLoops,
  type EdgeUse,
  loopPoints,
} from "../tecrep/boundary";
import { coordinates, Evaluator } from "./evaluator";
import { type Keep, type Kernel, scoped } from "./kernel";
import { analyticSurface, parametricSurface } from "./surfaces";
import { type PlacedFace, ShapeMap, subShapes } from "./topology";

export class DamagedGeometry extends Error {}

/** Copies faces out of the kernel. It needs neither a mesh, nor seams, nor curves in the surfaces' parameters. */
export function extractBoundary(kernel: Kernel, faces: readonly PlacedFace[]): Boundary {
  return scoped((keep) => {
    const evaluator = new Evaluator(kernel, keep);
    const edges: BoundaryEdge[] = [];
    const bodies = new Map<number, BodyEdges>();
    const extracted = faces.map(({ face, body, shell }): BoundaryFace => {
      const bodyEdges = bodies.get(body) ?? new BodyEdges(kernel, keep, evaluator, edges);
      bodies.set(body, bodyEdges);
      // A mirror turns both the loops and the surface's own normal about.
      const mirrored = isMirrored(face);
      const loops = bodyEdges.loopsOf(face, mirrored);
      evaluator.surface.Initialize(face, false);
      const flipped = (face.Orientation() === "TopAbs_REVERSED") !== mirrored;
      return { body, shell, ...describeFace(evaluator, flipped, loops, edges) };
    });
    return { faces: extracted, edges };
  });
}

function isMirrored(face: TopoDS_Face): boolean {
  return scoped((keep) => {
    const location = keep(face.Location());
    const mirrored = !location.IsIdentity() && keep(location.Transformation()).IsNegative();
    location.Clear();
    return mirrored;
  });
}

/** Numbers and samples the edges of one body, each once. */
class BodyEdges {
  private readonly numbers: ShapeMap<number | undefined>;
  private readonly vertices: ShapeMap<{ number: number; point: Vec3 }>;
  private vertexCount = 0;

  constructor(
    private readonly kernel: Kernel,
    private readonly keep: Keep,
    private readonly evaluator: Evaluator,
    private readonly edges: BoundaryEdge[],
  ) {
    this.numbers = new ShapeMap(kernel);
    this.vertices = new ShapeMap(kernel);
  }

  loopsOf(face: TopoDS_Face, mirrored: boolean): EdgeUse[][] {
    const wires = subShapes(this.kernel, this.keep, face, "TopAbs_WIRE").map((wire) => this.usesIn(wire, mirrored));
    const counts = new Map<number, number>();
    for (const { edge } of wires.flat()) counts.set(edge, (counts.get(edge) ?? 0) + 1);
    const isNoSeam = ({ edge }: EdgeUse) => counts.get(edge) === 1;
    return wires.flatMap((uses) => chainLoops(uses.filter(isNoSeam), this.edges));
  }

  private usesIn(wire: TopoDS_Shape, mirrored: boolean): EdgeUse[] {
    return subShapes(this.kernel, this.keep, wire, "TopAbs_EDGE").flatMap((shape) => {
      const orientation = shape.Orientation();
      if (orientation !== "TopAbs_FORWARD" && orientation !== "TopAbs_REVERSED") return [];
      const edge = this.numbers.valueFor(shape, () => this.add(shape, orientation));
      return edge === undefined ? [] : { edge, reversed: (orientation === "TopAbs_REVERSED") !== mirrored };
    });
  }

  /** An edge that is only a point gets no number. */
  private add(shape: TopoDS_Shape, orientation: string): number | undefined {
    const ends = subShapes(this.kernel, this.keep, shape, "TopAbs_VERTEX");
    if (ends.length < 2) return undefined;
    if (ends[0].Orientation() !== orientation) ends.reverse();
    const [start, end] = [this.vertexOf(ends[0]), this.vertexOf(ends[ends.length - 1])];
    const curve = scoped((brief) => {
      const edge = brief(this.kernel.TopoDS.Edge(shape));
      if (start === end && this.kernel.BRep_Tool.Degenerated(edge)) return undefined;
      return this.evaluator.sampleEdge(edge, start.point, end.point);
    });
    if (!curve || (start === end && curve.length < 1e-6)) return undefined;
    return this.edges.push({ ...curve, vertices: [start.number, end.number] }) - 1;
  }

  private vertexOf(shape: TopoDS_Shape): { number: number; point: Vec3 } {
    return this.vertices.valueFor(shape, () => ({
      number: this.vertexCount++,
      point: scoped((brief) => coordinates(brief(this.kernel.BRep_Tool.Pnt(brief(this.kernel.TopoDS.Vertex(shape)))))),
    }));
  }
}

type Described = Omit<BoundaryFace, "body" | "shell">;

function describeFace(evaluator: Evaluator, flipped: boolean, loops: EdgeUse[][], edges: BoundaryEdge[]): Described {
  const polylines = loops.map((loop) => loopPoints(loop, edges));
  let surface: Analytic | undefined = analyticSurface(evaluator, flipped, polylines.flat());
  if (!surface) {
    const parametric = parametricSurface(evaluator, flipped);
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
