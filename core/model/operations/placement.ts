import { cross, distance, dot, move, negate, radians, reject, scale, unit, type Vec3 } from "../../geometry/vector";
import { ModellingError } from "../../kernel/modelling/error";
import { type Frame, frameAt } from "../../kernel/modelling/frame";
import type { Axis, Survey, SurveyedFace } from "../../kernel/modelling/survey";
import { type FaceReference, findFace } from "./references";

export const AXES = { x: [1, 0, 0], y: [0, 1, 0], z: [0, 0, 1] } as const;

/** Of a direction and its opposite, the one that runs with the part's axes. The weights avoid ties at 45°. */
export const forwards = (direction: Vec3): Vec3 => (dot(direction, [1, 0.7, 0.2]) < 0 ? negate(direction) : direction);

const isUpright = (direction: Vec3) => Math.abs(direction[2]) > 1 - 1e-9;

/**
 * Depends on the plane alone, not on the face's outline. Where the plane is square to the part's axes, x and y
 * are the part's own other two coordinates, so on three sides of a block the frame is left-handed.
 */
export function planeFrame({ origin, normal }: { origin: Vec3; normal: Vec3 }): Frame {
  const foot = scale(normal, dot(origin, normal));
  if (isUpright(normal)) return { origin: foot, x: AXES.x, y: AXES.y, normal };
  return { origin: foot, x: forwards(unit(cross(AXES.z, normal))), y: unit(reject(AXES.z, normal)), normal };
}

/** The normal runs along the axis, and heights are the part's own coordinate. x points up, if it can. */
export function axisFrame({ origin, direction }: Axis): Frame {
  const normal = forwards(direction);
  const x = unit(reject(isUpright(normal) ? AXES.x : AXES.z, normal));
  return { origin: reject(origin, normal), x, y: cross(normal, x), normal };
}

/** The plane that touches a round face, `around` degrees from its top, with x along the axis. */
function tangentFrame(cylinder: NonNullable<SurveyedFace["cylinder"]>, around: number): Frame {
  const { origin, x, y, normal } = frameAt(axisFrame(cylinder), [0, 0], radians(around));
  return { origin: move(origin, x, cylinder.radius), x: normal, y, normal: cylinder.hollow ? negate(x) : x };
}

export interface Placement {
  face: FaceReference;
  x: number;
  y: number;
  around: number;
}

/** At the placed point, turned by `angle` degrees, with its normal out of the material. */
export function placedFrame(survey: Survey, { face, x, y, around }: Placement, angle = 0): Frame {
  const { plane, cylinder } = findFace(survey, face);
  const frame = plane ? planeFrame(plane) : cylinder && tangentFrame(cylinder, around);
  if (!frame) throw new ModellingError("Pick a flat or a cylindrical face.");
  return frameAt(frame, [x, y], radians(angle));
}

/** The box round the part's edges. */
export function boundsOf({ edges }: Survey): [Vec3, Vec3] {
  const points = edges.flatMap((edge) => edge.points);
  const corner = (pick: typeof Math.min) =>
    points.reduce((a, b) => [pick(a[0], b[0]), pick(a[1], b[1]), pick(a[2], b[2])], points[0] ?? [0, 0, 0]);
  return [corner(Math.min), corner(Math.max)];
}

/** Far enough to pass through the whole part from any point of it. */
export const reachOf = (survey: Survey): number => 1.2 * distance(...boundsOf(survey));
