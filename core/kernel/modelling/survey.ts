import type { gp_Ax1, TopoDS_Shape } from "replicad-opencascadejs";
import { distance, dot, lerp, scale, subtract, type Vec3 } from "../../geometry/vector";
import { type Keep, type Kernel, scoped } from "../kernel";
import { ShapeIndex, type Solid } from "./solid";

export interface Axis {
  origin: Vec3;
  direction: Vec3;
}

export interface SurveyedFace {
  names: string[];
  /** The normal points out of the material. */
  plane?: { origin: Vec3; normal: Vec3 };
  /** Hollow when the material lies outside, as round a bore. `seam` points to where the surface closes. */
  cylinder?: Axis & { radius: number; hollow: boolean; seam: Vec3 };
  cone?: { apex: Vec3 };
}

export interface SurveyedEdge {
  /** Its place among all the solid's edges. */
  index: number;
  faces: [number, number];
  kind: "line" | "circle" | "curve";
  /** An odd number of points, evenly spread, so that one is the middle; a line has only its two ends. */
  points: Vec3[];
  length: number;
  circle?: Axis & { radius: number };
}

/** A solid's faces and the edges between them as plain data. Seams are left out. */
export interface Survey {
  faces: SurveyedFace[];
  edges: SurveyedEdge[];
  /** The datum planes of the history so far, which steps stand on as they do on flat faces. */
  datums?: SurveyedFace[];
}

const CURVE_SEGMENTS = 24;
const ARC_STEP = Math.PI / 24;

const vector = (v: { X(): number; Y(): number; Z(): number }): Vec3 => [v.X(), v.Y(), v.Z()];

const axisOf = (keep: Keep, axis: gp_Ax1): Axis => ({
  origin: vector(keep(keep(axis).Location())),
  direction: vector(keep(axis.Direction())),
});

export function survey({ kernel, shape, names }: Solid): Survey {
  return scoped((keep) => {
    const edges = new ShapeIndex(kernel, keep, shape, "EDGE");
    const sides = edges.shapes.map((): number[] => []);
    const faces = new ShapeIndex(kernel, keep, shape, "FACE").shapes.map((face, index) => {
      for (const edge of new ShapeIndex(kernel, keep, face, "EDGE").shapes) sides[edges.indexOf(edge)].push(index);
      return { names: names[index], ...surfaceOf(kernel, keep, face) };
    });
    const between = sides.flatMap(([a, b], index): SurveyedEdge[] =>
      b === undefined ? [] : [{ index, faces: [a, b], ...curveOf(kernel, keep, edges.shapes[index]) }],
    );
    return { faces, edges: between };
  });
}

function surfaceOf(kernel: Kernel, keep: Keep, face: TopoDS_Shape): Omit<SurveyedFace, "names"> {
  const surface = keep(new kernel.BRepAdaptor_Surface(keep(kernel.TopoDS.Face(face)), false));
  const reversed = face.Orientation() === kernel.TopAbs_Orientation.TopAbs_REVERSED;
  if (surface.GetType() === kernel.GeomAbs_SurfaceType.GeomAbs_Plane) {
    const plane = keep(surface.Plane());
    const { origin, direction } = axisOf(keep, plane.Axis());
    return { plane: { origin, normal: scale(direction, plane.Direct() === reversed ? -1 : 1) } };
  }
  if (surface.GetType() === kernel.GeomAbs_SurfaceType.GeomAbs_Cone) {
    // The kernel's cone class is not bound. Two opposite lines of the cone meet in its apex.
    const across = (v: number) => [0, Math.PI].map((u) => vector(keep(surface.Value(u, v))));
    const [near, far] = [across(0), across(1)];
    const [nearGap, farGap] = [near, far].map(([a, b]) => subtract(a, b));
    const closing = subtract(nearGap, farGap);
    return { cone: { apex: lerp(near[0], far[0], dot(nearGap, closing) / dot(closing, closing)) } };
  }
  if (surface.GetType() !== kernel.GeomAbs_SurfaceType.GeomAbs_Cylinder) return {};
  const cylinder = keep(surface.Cylinder());
  return {
    cylinder: {
      ...axisOf(keep, cylinder.Axis()),
      radius: cylinder.Radius(),
      seam: axisOf(keep, cylinder.XAxis()).direction,
      hollow: cylinder.Direct() === reversed,
    },
  };
}

function curveOf(kernel: Kernel, keep: Keep, edge: TopoDS_Shape): Omit<SurveyedEdge, "index" | "faces"> {
  const curve = keep(new kernel.BRepAdaptor_Curve(keep(kernel.TopoDS.Edge(edge))));
  const [first, span] = [curve.FirstParameter(), curve.LastParameter() - curve.FirstParameter()];
  const sample = (segments: number) => {
    const points = Array.from({ length: segments + 1 }, (_, at) =>
      vector(keep(curve.Value(first + (span * at) / segments))),
    );
    return { points, length: points.slice(1).reduce((sum, point, at) => sum + distance(point, points[at]), 0) };
  };
  if (curve.GetType() === kernel.GeomAbs_CurveType.GeomAbs_Line) return { kind: "line", ...sample(1) };
  if (curve.GetType() !== kernel.GeomAbs_CurveType.GeomAbs_Circle) return { kind: "curve", ...sample(CURVE_SEGMENTS) };
  const circle = keep(curve.Circle());
  const radius = circle.Radius();
  const { points } = sample(2 * Math.max(1, Math.round(span / ARC_STEP / 2)));
  return { kind: "circle", points, length: span * radius, circle: { ...axisOf(keep, circle.Axis()), radius } };
}
