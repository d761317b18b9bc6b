// The flat pattern of a sheet part, as plain data. Lengths are millimetres and angles degrees.
//
// The flat is seen from its top side. The smallest rectangle round it reaches from (0, 0) to `size`, the length along x.
// A point of the flat sheet is [x, y, height], and the height runs from 0 on the bottom side to the thickness on the top.
import type { Loop } from "../geometry/loop";
import type { Placement } from "../geometry/placement";
import type { Vec2, Vec3 } from "../geometry/vector";

/** A bend that the shop has measured: `allowance` is the width of flat sheet that goes into it. */
export interface MeasuredBend {
  thickness: number;
  radius: number;
  angle: number;
  allowance: number;
}

export interface BendOptions {
  /** How far from the inside of a bend the layer lies that keeps its length, as a share of the thickness. */
  kFactor?: number;
  /** Rows of a bend's thickness and inside radius hold for it, interpolated by angle. Other bends get the K-factor. */
  allowances?: readonly MeasuredBend[];
}

/** Where something in the flat comes from: faces of the graph, and the id of their feature in the report. */
interface Source {
  faces: number[];
  feature: string | null;
}

export interface Line {
  kind: "line";
  start: Vec2;
  end: Vec2;
}

/** `sweep` is positive counter-clockwise. A circle is one arc of ±360°. */
export interface Arc {
  kind: "arc";
  start: Vec2;
  end: Vec2;
  centre: Vec2;
  radius: number;
  sweep: number;
}

export type Stroke = Line | Arc;

/** A stretch of a contour. `face` is the cut face across the thickness; null where the part has none, as at a lance. */
export type Side = Stroke & { face: number | null; feature: string | null };

/** Each side starts where the one before it ends, and has the material on its left. */
export interface Contour {
  sides: Side[];
  length: number;
  /** The feature that all its sides belong to, if there is one. */
  feature: string | null;
}

/** Names a flange or a bend by its place in the pattern's list. */
export interface PanelRef {
  kind: "flange" | "bend";
  index: number;
}

/**
 * A flat stretch of the sheet. Every bend lies between two flanges, so where a bend runs straight into the next, or ends
 * the sheet, there is an empty one: it has no faces, feature or region.
 */
export interface Flange extends Source {
  /** The bend that it hangs on; null for the base, which is the first flange. */
  bend: number | null;
  /** Takes [x, y, height] of the flat to the folded part. It neither mirrors nor scales. */
  placement: Placement;
  /** Polygons within `tolerance` of its edges: outer loops counter-clockwise, holes clockwise. */
  region: Loop[];
}

/** Stretches on one line between the same two flanges are one bend. Bends are listed from the base outward. */
export interface Bend extends Source {
  /** The flange toward the base, and the one that the bend carries. */
  from: number;
  to: number;
  /** 0 is flat, and a hem has about 180. */
  angle: number;
  /** The inside radius. */
  radius: number;
  /** Of its `spans` together. */
  length: number;
  /** An "up" bend lifts the flange `to` toward the top side, which then is its inside. */
  direction: "up" | "down";
  /** The width of its zone in the flat, and the K-factor that this amounts to. */
  allowance: number;
  kFactor: number;
  /** The middle line of its zone, from end to end. `to` lies on its left. */
  line: [Vec2, Vec2];
  /** The stretches of that line that lie in material. */
  spans: [Vec2, Vec2][];
  /** Its zone, as a flange's region. */
  region: Loop[];
  /** The model has a sharp outside corner here, which a press brake will round. */
  sharp: boolean;
}

/** What is done to the flat besides cutting and bending. A countersunk hole is cut at its smallest diameter. */
export interface Mark extends Source {
  /** What is "machined" is sunk into one side or stands on it, as lettering, a pocket or a stud does. */
  kind: "countersink" | "formed" | "machined";
  /** The feature's sort, such as LOUVRE, DIMPLE or BEAD. */
  sort: string | null;
  flange: number;
  /** The side that a countersink opens to, or that a formed feature stands out on. */
  side: "top" | "bottom";
  centre: Vec2;
  /** Its rim. The flat is not cut there. */
  rim: Stroke[];
}

export interface Problem {
  code: "closed-loop" | "doubly-curved" | "overlap" | "open-contour" | "misfit";
  /** A whole sentence without coordinates, so that the reader can add the place in the user's units. */
  message: string;
  faces: number[];
  /** The place on the part, and in the flat if it has one there. */
  point: Vec3;
  flatPoint: Vec2 | null;
}

export interface FlatPattern {
  body: number;
  thickness: number;
  /** The length and width of the smallest rectangle round the outline. */
  size: Vec2;
  /** Within the outline, less the cut-outs. */
  area: number;
  /** How far fitted sides and the regions' chords may stray from the true edges. */
  tolerance: number;
  flanges: Flange[];
  bends: Bend[];
  outline: Contour;
  cutOuts: Contour[];
  marks: Mark[];
  /** With any problem the pattern is only as much as could be laid out, to show the place. It must not be cut. */
  problems: Problem[];
  /** Folded again, it lies on the part's faces and they on it, and there is no problem. */
  proven: boolean;
  /** The largest distance that this comparison found. */
  deviation: number;
}
