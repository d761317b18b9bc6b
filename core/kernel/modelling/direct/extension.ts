import type { TopoDS_Face } from "replicad-opencascadejs";
import { offsetFrom } from "../../../geometry/coincidence";
import { diagonal } from "../../../geometry/polygon";
import { normalAt, type Surface } from "../../../geometry/surface";
import { TURN } from "../../../geometry/uv-map";
import { distance, dot, mean, move, type Vec3 } from "../../../geometry/vector";
import type { Keep, Kernel } from "../../kernel";
import { type FaceShape, type Faces, rangeAlong } from "./faces";

/** The lowest and highest u, and the same of v. */
type Window = [number, number, number, number];

const SMOOTH = 0.02;
const ON_SURFACE = 1e-3;

/** Whether a face lies on a surface, with the material on the same side. */
export function liesOn({ surface: own, points }: FaceShape, surface: Surface): boolean {
  if (own.kind === "freeform" || surface.kind === "freeform" || own.kind !== surface.kind) return false;
  const isOn = points.every((point) => Math.abs(offsetFrom(surface, point)) < ON_SURFACE);
  return isOn && points.slice(0, 3).every((point) => distance(normalAt(own, point), normalAt(surface, point)) < SMOOTH);
}

/** The edges along which a face runs smoothly into one of `others` that lies on another surface. */
export function smoothEdges(faces: Faces, face: number, others: number[], keep: Keep): number[] {
  const own = faces.shapeOf(face);
  return faces.edgesOf[face].filter((edge) => {
    const other = faces.sides[edge].find((side) => side !== face && others.includes(side));
    const middle = other === undefined ? undefined : faces.middleOf(edge, keep);
    if (other === undefined || !middle) return false;
    const { surface } = faces.shapeOf(other);
    return !liesOn(own, surface) && distance(normalAt(own.surface, middle), normalAt(surface, middle)) < SMOOTH;
  });
}

/**
 * The surface of some faces, without their holes and `reach` beyond their edges. A round surface stops where it runs
 * smoothly into one of `others`, as the kernel does not part surfaces well that go on side by side.
 */
export function extended(faces: Faces, face: number, others: number[], reach: number, keep: Keep): TopoDS_Face {
  const { kernel } = faces.solid;
  const shape = faces.faces[face];
  const surface = keep(new kernel.BRepAdaptor_Surface(shape, false));
  const type = surface.GetType();
  const standIn = type === "GeomAbs_BSplineSurface" && trueSurface(kernel, faces.shapeOf(face), reach, keep);
  if (standIn) return standIn;
  const { UMin, UMax, VMin, VMax } = kernel.BRepTools.UVBounds(shape, 0, 0, 0, 0);
  const own: Window = [UMin, UMax, VMin, VMax];
  const stops = (type === "GeomAbs_Plane" ? [] : smoothEdges(faces, face, others, keep)).map((edge): Window => {
    const at = kernel.BRepTools.UVBounds(shape, keep(kernel.TopoDS.Edge(faces.edges.shapes[edge])), 0, 0, 0, 0);
    return [at.UMin, at.UMax, at.VMin, at.VMax];
  });
  const isStopped = (side: number): boolean =>
    stops.some((stop) => [0, 1].every((end) => Math.abs(stop[side - (side % 2) + end] - own[side]) < 1e-4));

  const isRound = ["GeomAbs_Cylinder", "GeomAbs_Cone", "GeomAbs_Sphere", "GeomAbs_Torus"].includes(type);
  const limits: Window = [
    surface.FirstUParameter(),
    surface.LastUParameter(),
    surface.FirstVParameter(),
    surface.LastVParameter(),
  ];
  if (type === "GeomAbs_Cone") {
    // The two lines at opposite sides of a cone close in at an even rate, and it ends where they meet.
    const across = (v: number) => keep(surface.Value(0, v)).Distance(keep(surface.Value(Math.PI, v)));
    const apex = VMin - (across(VMin) * (VMax - VMin)) / (across(VMax) - across(VMin));
    limits[apex < (VMin + VMax) / 2 ? 2 : 3] = apex;
  }
  const widened = (low: number, turns: boolean): number[] => {
    const [from, to] = [own[low], own[low + 1]];
    const [down, up] = [isStopped(low), isStopped(low + 1)];
    if (!turns) {
      return [down ? from : Math.max(limits[low], from - reach), up ? to : Math.min(limits[low + 1], to + reach)];
    }
    const spare = Math.max(0, TURN - (to - from)) / 2;
    return [down ? from : from - spare, up ? to : to + spare];
  };
  const [[u0, u1], [v0, v1]] = [widened(0, isRound), widened(2, type === "GeomAbs_Torus")];
  const maker = keep(new kernel.BRepBuilderAPI_MakeFace(keep(kernel.BRep_Tool.Surface(shape)), u0, u1, v0, v1, 1e-6));
  const patch = keep(maker.Face());
  patch.Orientation(shape.Orientation());
  return patch;
}

/** A spline ends at its edges. One that stands for a plane or a cylinder goes on as that. */
function trueSurface(
  kernel: Kernel,
  { surface, points }: FaceShape,
  reach: number,
  keep: Keep,
): TopoDS_Face | undefined {
  const axes = (origin: Vec3, direction: Vec3) =>
    keep(new kernel.gp_Ax3(keep(new kernel.gp_Pnt(...origin)), keep(new kernel.gp_Dir(...direction))));
  if (surface.kind === "plane") {
    const middle = mean(points);
    const plane = keep(
      new kernel.gp_Pln(axes(move(middle, surface.normal, -offsetFrom(surface, middle)), surface.normal)),
    );
    const size = reach + diagonal(points);
    return keep(keep(new kernel.BRepBuilderAPI_MakeFace(plane, -size, size, -size, size)).Face());
  }
  if (surface.kind !== "cylinder") return undefined;
  const [low, high] = rangeAlong(points, surface.axis).map((height) => height - dot(surface.origin, surface.axis));
  const cylinder = keep(new kernel.gp_Cylinder(axes(surface.origin, surface.axis), surface.radius));
  const face = keep(keep(new kernel.BRepBuilderAPI_MakeFace(cylinder, 0, TURN, low - reach, high + reach)).Face());
  if (surface.hollow) face.Reverse();
  return face;
}
