import { offsetFrom } from "../../geometry/coincidence";
import { normalAt, type Surface, type SurfaceSample } from "../../geometry/surface";
import { add, distance, dot, subtract, type Vec3 } from "../../geometry/vector";
import { TOLERANCE } from "./faces";

/** Millimetres by which two systems may differ in the spline that they fit to one blend. */
const FITTING_ERROR = 0.02;

/** Whether two simple surfaces are one where a face has its `marks`, with the material on the same side. */
export function isOneSurface(a: Surface, b: Surface, marks: Vec3[], size: number): boolean {
  if (a.kind === "freeform" || b.kind === "freeform" || a.kind !== b.kind) return false;
  if (a.kind === "plane" || b.kind === "plane") {
    if (dot(normalAt(a, marks[0]), normalAt(b, marks[0])) < 0.99) return false;
  } else if (a.hollow !== b.hollow) return false;
  // The edges of a careless file lie off their faces, so the surfaces are held against each other and not the points.
  if (marks.some((mark) => Math.abs(offsetFrom(a, mark) - offsetFrom(b, mark)) > TOLERANCE)) return false;
  if (a.kind === "plane" || a.kind === "cylinder") return true;
  // Many cones, balls and rings pass through one rim, but each at another slope.
  return marks.every((mark) => distance(normalAt(a, mark), normalAt(b, mark)) < 1e-4 + (2 * TOLERANCE) / size);
}

/**
 * How far two samples are from lying on one surface, and how much of that their distance may account for. The chord
 * between two points of an arc is square to the mean of their normals; a surface whose curvature changes strays a little.
 */
export function strayBetween(a: SurfaceSample, b: SurfaceSample): { stray: number; allowed: number } {
  const chord = subtract(a.point, b.point);
  const gap = distance(a.point, b.point);
  const allowed = Math.min(FITTING_ERROR, gap / 10) + gap * (0.01 + 0.3 * distance(a.normal, b.normal));
  return { stray: Math.abs(dot(chord, add(a.normal, b.normal))) / 2, allowed: TOLERANCE + allowed };
}
