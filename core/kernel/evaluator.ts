import type {
  BRepAdaptor_Curve,
  BRepAdaptor_Surface,
  gp_Pnt,
  gp_Vec,
  TopoDS_Edge,
  TopoDS_Face,
} from "replicad-opencascadejs";
import { type SampledCurve, sampleCurve, sampleEllipse, sampleLine } from "../geometry/curve";
import type { Derivatives } from "../geometry/parametric";
import type { StoredSurface } from "../geometry/stored-surface";
import { add, negate, unit, type Vec2, type Vec3 } from "../geometry/vector";
import { attempt, type Keep, type Kernel } from "./kernel";

const KINDS: Record<string, StoredSurface["kind"]> = {
  GeomAbs_Plane: "plane",
  GeomAbs_Cylinder: "cylinder",
  GeomAbs_Cone: "cone",
  GeomAbs_Sphere: "sphere",
  GeomAbs_Torus: "torus",
};

export const coordinates = (value: gp_Pnt | gp_Vec): Vec3 => [value.X(), value.Y(), value.Z()];

/** Evaluates the kernel's curves and surfaces. It reuses its kernel objects, as making them costs more than using them. */
export class Evaluator {
  private readonly surface: BRepAdaptor_Surface;
  private readonly curve: BRepAdaptor_Curve;
  private readonly point: gp_Pnt;
  private readonly first: gp_Vec;
  private readonly second: gp_Vec;

  constructor(kernel: Kernel, keep: Keep) {
    this.surface = keep(new kernel.BRepAdaptor_Surface());
    this.curve = keep(new kernel.BRepAdaptor_Curve());
    this.point = keep(new kernel.gp_Pnt());
    this.first = keep(new kernel.gp_Vec());
    this.second = keep(new kernel.gp_Vec());
  }

  /** It is valid until the next is asked for. */
  surfaceOf(face: TopoDS_Face): StoredSurface {
    const { surface } = this;
    surface.Initialize(face, false);
    const type = surface.GetType();
    const isSpline = type === "GeomAbs_BSplineSurface";
    const ranges: StoredSurface["ranges"] = () => [
      {
        low: surface.FirstUParameter(),
        high: surface.LastUParameter(),
        closed: surface.IsUClosed(),
        poles: isSpline ? surface.NbUPoles() : undefined,
      },
      {
        low: surface.FirstVParameter(),
        high: surface.LastVParameter(),
        closed: surface.IsVClosed(),
        poles: isSpline ? surface.NbVPoles() : undefined,
      },
    ];
    return { kind: KINDS[type] ?? "other", at: (uv) => this.surfaceAt(uv), ranges };
  }

  private surfaceAt([u, v]: Vec2): Derivatives {
    this.surface.D1(u, v, this.point, this.first, this.second);
    return { point: coordinates(this.point), du: coordinates(this.first), dv: coordinates(this.second) };
  }

  /** The edge from its first vertex to its last, ending exactly on them. An edge without a curve is straight. */
  sampleEdge(edge: TopoDS_Edge, start: Vec3, end: Vec3): SampledCurve {
    const sampled = attempt(() => this.sampleCurved(edge)) ?? sampleLine(start, end);
    sampled.points[0] = start;
    sampled.points[sampled.points.length - 1] = end;
    return sampled;
  }

  private sampleCurved(edge: TopoDS_Edge): SampledCurve | undefined {
    const { curve, point, first, second } = this;
    curve.Initialize(edge);
    const type = curve.GetType();
    if (type === "GeomAbs_Line") return undefined;
    const [from, to] = [curve.FirstParameter(), curve.LastParameter()];
    if (!(Math.abs(to - from) < 1e50)) return undefined;
    if (type === "GeomAbs_Circle" || type === "GeomAbs_Ellipse") {
      curve.D2(from, point, first, second);
      const inward = coordinates(second);
      return sampleEllipse(add(coordinates(point), inward), negate(inward), coordinates(first), to - from);
    }
    const at = (t: number) => {
      curve.D1(t, point, first);
      return { point: coordinates(point), tangent: unit(coordinates(first)) };
    };
    const knots = type === "GeomAbs_BSplineCurve" ? curve.NbKnots() : 0;
    return sampleCurve(at, from, to, Math.min(Math.max(4, Math.ceil(knots / 4)), 500));
  }
}
