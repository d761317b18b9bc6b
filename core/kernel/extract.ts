import type { TopoDS_Face, TopoDS_Shape } from "replicad-opencascadejs";
import type { Vec3 } from "../geometry/vector";
import { type Boundary, type BoundaryEdge, type BoundaryFace, type EdgeUse, loopsOfWires } from "../tecrep/boundary";
import { describeFace } from "../tecrep/describe-face";
import { coordinates, Evaluator } from "./evaluator";
import { type Keep, type Kernel, scoped } from "./kernel";
import { type PlacedFace, ShapeMap, subShapes } from "./topology";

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
      const flipped = (face.Orientation() === "TopAbs_REVERSED") !== mirrored;
      return { body, shell, ...describeFace(evaluator.surfaceOf(face), flipped, loops, edges) };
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
    return loopsOfWires(wires, this.edges);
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
