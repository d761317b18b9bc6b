import type { Placement } from "../geometry/placement";
import type { Surface } from "../geometry/surface";
import type { Vec3 } from "../geometry/vector";
import type { FACE_SORTS } from "../input/open";
import type { Product } from "./product";

/** Rectangle, disc, ring, other plane, cylinder, cone, torus, sphere, freeform. */
export type FaceSort = (typeof FACE_SORTS)[number];

export interface Face {
  /** For a STEP file, the face's place in the kernel's order, from 1. */
  id: number;
  sort: FaceSort;
  /** Counts from 1. Each body is recognized by itself. */
  body: number;
  surface: Surface;
  /**
   * Closed polylines without seams, the first point not repeated, the face to their left when seen from outside.
   * On a plane the outer loop comes first. Every vertex is a point, and arcs turn by at most 15° a segment.
   */
  loops: Vec3[][];
  area: number;
}

/** A smooth edge is convex or concave by the way its faces curve away from it; a flat one lies within one surface. */
export type Convexity = "convex" | "concave" | "smooth-convex" | "smooth-concave" | "smooth" | "flat";

/** An NR edge. There is one for each pair of faces that share an edge; their longest shared edge describes it. */
export interface Neighbourhood {
  faces: [number, number];
  convexity: Convexity;
  /** Degrees between the two normals: 0 when smooth, 90 on a block. */
  angle: number;
  /** The length of all the shared edges together. */
  length: number;
  /** For each of `faces`, the index of the loop that holds the edge. */
  loops: [number, number];
  /** The middle of the edge, and its unit tangent there in the sense of the first face's loop. */
  point: Vec3;
  tangent: Vec3;
}

export type NoteValue = number | string | { symbol: string } | NoteValue[];

/** An optional node (a thread, a fit) or a global one (the workpiece's name), with its attributes as typed. */
export interface Note {
  sort: string;
  /** The faces that it refers to; none for a global node. */
  faces: number[];
  attributes: Record<string, NoteValue>;
}

/** A body that is an earlier one in another place, face for face. */
export interface Repeat {
  body: number;
  of: number;
  /** Added to the id of a face of the earlier body, it gives that of this one's. */
  faceShift: number;
  /** It takes the earlier body onto this one, and neither mirrors nor scales. */
  motion: Placement;
}

/** Plain data in millimetres: all that recognition and drawing need of a part. */
export interface FaceGraph {
  faces: Face[];
  neighbourhoods: Neighbourhood[];
  /** The preterminals: each lists two or more touching faces on one surface. */
  groups: number[][];
  notes: Note[];
  repeats?: Repeat[];
  product?: Product;
}
