import { cross, distance, dot, mean, negate, type Vec2, type Vec3 } from "../../geometry/vector";
import type { Tool, Trim } from "../../kernel/modelling/combine";
import { type Frame, frameAt, heightAbove, toPlane } from "../../kernel/modelling/frame";
import type { Survey, SurveyedEdge, SurveyedFace } from "../../kernel/modelling/survey";
import { type Prism, roundedRectangle } from "../../kernel/modelling/sweep";
import type { Picks } from "./fields";
import { demand } from "./operation";
import { axisFrame, boundsOf, planeFrame, reachOf } from "./placement";
import { raised } from "./prisms";
import { edgesOfFaces, facesNamed, findFace } from "./references";

/** One curved face of a hole. Its ends are (radius, height) points, and heights fall towards the hole's floor. */
export interface Band {
  face: SurveyedFace;
  top: Vec2;
  bottom: Vec2;
  /** The faces outside the hole at which it ends. */
  borders: SurveyedFace[];
  /** Whether it meets them all in circles, as at a square mouth. */
  square: boolean;
  /** Whether that end comes out in a slope or a curved face. */
  openAbove: boolean;
  openBelow: boolean;
}

export interface BoredFaces {
  /** On the axis, the normal pointing out of the mouth. */
  frame: Frame;
  /** From the mouth down. */
  bands: Band[];
}

const disc = (radius: number) => ({ centre: [0, 0], radius, role: "wall" }) as const;

/** A hole's shape, measured on the solid. */
export function measureHole(survey: Survey, hole: Picks["hole"]): BoredFaces {
  const [cylinder] = hole.faces.map((name) => findFace(survey, name)).flatMap((face) => face.cylinder ?? []);
  demand(cylinder?.hollow, "This hole has no true cylinder to measure it by.");
  const along = axisFrame(cylinder);
  const frame =
    dot(along.normal, hole.axis) < 0 ? along : { ...along, y: negate(along.y), normal: negate(along.normal) };
  const own = [...new Set(hole.faces.flatMap((name) => facesNamed(survey, name)))];
  const bands = own.flatMap((index): Band[] => {
    const face = survey.faces[index];
    if (face.plane) return [];
    const edges = edgesOfFaces(survey, [index]);
    const rim = edges.filter(({ faces }) => faces.some((other) => !own.includes(other)));
    const points = [
      ...edges.flatMap((edge) => edge.points),
      ...(face.cone && endsInPoint(face.cone.apex, edges) ? [face.cone.apex] : []),
    ]
      .map((point): Vec2 => [Math.hypot(...toPlane(frame, point)), heightAbove(frame, point)])
      .sort((a, b) => b[1] - a[1]);
    const borders = [...new Set(rim.flatMap(({ faces }) => faces.filter((other) => other !== index)))];
    const [top, bottom] = [points[0], points[points.length - 1]];
    const skew = rim.filter(({ kind }) => kind !== "circle").flatMap((edge) => edge.points);
    const comesOut = ([, end]: Vec2) => skew.some((point) => Math.abs(heightAbove(frame, point) - end) < 1e-4);
    const ends = { top, bottom, square: skew.length === 0, openAbove: comesOut(top), openBelow: comesOut(bottom) };
    return [{ face, borders: borders.map((other) => survey.faces[other]), ...ends }];
  });
  return { frame, bands: bands.sort((a, b) => b.top[1] - a.top[1]) };
}

/** A drill point in one piece has no edge at its tip: all its edges make one rim. */
function endsInPoint(apex: Vec3, edges: SurveyedEdge[]): boolean {
  const distances = edges.flatMap(({ points }) => points.map((point) => distance(point, apex)));
  return Math.max(...distances) - Math.min(...distances) < 1e-4;
}

/** Material that fills the band up to the surfaces round it. */
export function plugOf({ top, bottom, borders, square }: Band, frame: Frame, name: string, survey: Survey): Tool {
  const radius = Math.max(top[0], bottom[0]);
  // A sampled rim falls a little short of its true extremes.
  const spare = square ? 0 : radius / 10;
  const trims = square ? [] : borders.map((border) => trimAt(border, name, survey));
  return { ...rod(name, frame, radius, bottom[1] - spare, top[1] + spare), trims };
}

function rod(name: string, frame: Frame, radius: number, from: number, to: number): Prism {
  const ends: Prism["ends"] = [
    { height: from, role: "bottom" },
    { height: to, role: "top" },
  ];
  return { kind: "prism", name, frame, outline: disc(radius), ends };
}

function trimAt({ plane, cylinder }: SurveyedFace, name: string, survey: Survey): Trim {
  const [centre, reach] = [mean(boundsOf(survey)), reachOf(survey)];
  if (plane) {
    const flat = planeFrame(plane);
    const frame = frameAt(flat, toPlane(flat, centre));
    return { action: "cut", sweep: raised(name, frame, roundedRectangle(2 * reach, 2 * reach), reach) };
  }
  demand(cylinder, "This hole opens into a face that is neither flat nor cylindrical, so it cannot be closed.");
  // The kernel merges two faces of a cylinder well only when they agree on its seam.
  const { origin, direction, seam } = cylinder;
  const frame = { origin, x: seam, y: cross(direction, seam), normal: direction };
  const middle = heightAbove(frame, centre);
  return {
    action: cylinder.hollow ? "cut" : "common",
    sweep: rod(name, frame, cylinder.radius, middle - reach, middle + reach),
  };
}
