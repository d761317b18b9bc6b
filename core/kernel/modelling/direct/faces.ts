import type { TopoDS_Face } from "replicad-opencascadejs";
import type { Surface } from "../../../geometry/surface";
import type { Vec3 } from "../../../geometry/vector";
import { extractBoundary } from "../../extract";
import { type Keep, perKernel } from "../../kernel";
import { ShapeIndex, type Solid } from "../solid";

export interface FaceShape {
  /** A spline that stands for a simple surface is given as that surface. */
  surface: Surface;
  /** Along its edges. */
  points: Vec3[];
}

const gaugeOf = perKernel((kernel) => new kernel.BRepExtrema_DistShapeShape());

/** A solid's faces and how they meet, by their places in the kernel's order. Lives as long as the scope. */
export class Faces {
  readonly faces: TopoDS_Face[];
  readonly edges: ShapeIndex;
  /** For each face its edges, and for each edge its faces. */
  readonly edgesOf: number[][];
  readonly sides: number[][];
  private readonly shapes = new Map<number, FaceShape>();

  constructor(
    readonly solid: Solid,
    keep: Keep,
  ) {
    const { kernel, shape } = solid;
    this.faces = new ShapeIndex(kernel, keep, shape, "FACE").shapes.map((face) => keep(kernel.TopoDS.Face(face)));
    this.edges = new ShapeIndex(kernel, keep, shape, "EDGE");
    this.edgesOf = this.faces.map((face) =>
      new ShapeIndex(kernel, keep, face, "EDGE").shapes.map((edge) => this.edges.indexOf(edge)),
    );
    this.sides = this.edges.shapes.map(() => []);
    for (const [face, edges] of this.edgesOf.entries()) for (const edge of edges) this.sides[edge].push(face);
  }

  named(test: (name: string) => boolean): number[] {
    return this.solid.names.flatMap((names, face) => (names.some(test) ? face : []));
  }

  /** The other faces that share an edge with any of these. */
  round(faces: number[]): number[] {
    const met = faces.flatMap((face) => this.edgesOf[face]).flatMap((edge) => this.sides[edge]);
    return [...new Set(met)].filter((face) => !faces.includes(face));
  }

  shapeOf(face: number): FaceShape {
    let shape = this.shapes.get(face);
    if (!shape) {
      const { faces, edges } = extractBoundary(this.solid.kernel, [{ face: this.faces[face], body: 1, shell: 0 }]);
      shape = { surface: faces[0].surface, points: edges.flatMap(({ points }) => points) };
      this.shapes.set(face, shape);
    }
    return shape;
  }

  middleOf(edge: number, keep: Keep): Vec3 | undefined {
    const { kernel } = this.solid;
    const shape = keep(kernel.TopoDS.Edge(this.edges.shapes[edge]));
    if (kernel.BRep_Tool.Degenerated(shape)) return undefined;
    const curve = keep(new kernel.BRepAdaptor_Curve(shape));
    const point = keep(curve.Value((curve.FirstParameter() + curve.LastParameter()) / 2));
    return [point.X(), point.Y(), point.Z()];
  }

  lengthOf(edge: number, keep: Keep): number {
    const properties = keep(new this.solid.kernel.GProp_GProps());
    this.solid.kernel.BRepGProp.LinearProperties(this.edges.shapes[edge], properties, false, false);
    return properties.Mass();
  }

  passes(edge: number, point: Vec3, keep: Keep): boolean {
    const { kernel } = this.solid;
    const vertex = keep(keep(new kernel.BRepBuilderAPI_MakeVertex(keep(new kernel.gp_Pnt(...point)))).Vertex());
    const gauge = gaugeOf(kernel);
    gauge.LoadS1(vertex);
    gauge.LoadS2(this.edges.shapes[edge]);
    return gauge.Perform(keep(new kernel.Message_ProgressRange())) && gauge.Value() < 1e-3;
  }
}

/** The least and the greatest height of some points along a direction. */
export function rangeAlong(points: readonly Vec3[], [x, y, z]: Vec3): [number, number] {
  let [low, high] = [Infinity, -Infinity];
  for (const point of points) {
    const height = point[0] * x + point[1] * y + point[2] * z;
    [low, high] = [Math.min(low, height), Math.max(high, height)];
  }
  return [low, high];
}
