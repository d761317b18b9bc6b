import { ExpressionError, MM_PER_INCH } from "../../../../core/expression/expression";
import { ParameterScope } from "../../../../core/expression/parameters";
import type { DisplayUnits } from "../../../../core/expression/units";
import { dot, move, subtract, type Vec2, type Vec3 } from "../../../../core/geometry/vector";
import { distance2D, lerp2D } from "../../../../core/geometry/vector-2d";
import { type Frame, toPlane, toSpace } from "../../../../core/kernel/modelling/frame";
import type { ModelDocument } from "../../../../core/model/document";
import { parametersOf } from "../../../../core/model/named-dimensions";
import { offset } from "../../../../core/model/operations/fields";
import { planeFrame } from "../../../../core/model/operations/placement";
import { BASE_PLANES } from "../../../../core/model/operations/sketch";
import type { Pickables } from "../../../../core/model/picking";
import { numberFor } from "../../../../core/model/steps";
import { curveOf, polyline } from "../../../../core/sketch/curve";
import { type Element, positionOf, type Sketch } from "../../../../core/sketch/sketch";
import type { View } from "../../../viewer/camera";
import type { SketchStep } from "./session";

/** In pixels: how near the pointer must come, and the finest step that places are rounded to. */
const REACH = 8;
const FINEST_STEP = 4;

/** A sketch's plane as it lies on the screen. */
export class ScreenPlane {
  /** Millimetres to a pixel. */
  readonly pixel: number;
  readonly reach: number;

  constructor(
    readonly frame: Frame,
    readonly view: View,
  ) {
    this.pixel = view.pixel;
    this.reach = REACH * view.pixel;
  }

  readonly project = (place: Vec2): Vec2 => this.view.project(toSpace(this.frame, place));

  /** Nothing while the plane is seen edge on. */
  placeAt(pixel: Vec2): Vec2 | undefined {
    const { frame } = this;
    const { origin, direction } = this.view.ray(pixel, 0);
    const slope = dot(direction, frame.normal);
    if (Math.abs(slope) < 0.02) return undefined;
    return toPlane(frame, move(origin, direction, dot(subtract(frame.origin, origin), frame.normal) / slope));
  }

  shows([x, y]: Vec2): boolean {
    return x > 0 && y > 0 && x < this.view.width && y < this.view.height;
  }

  path(lines: Vec2[][]): string {
    const pixelOf = (place: Vec2) => this.project(place).map((at) => at.toFixed(1));
    return lines.map((places) => (places.length > 0 ? `M${places.map(pixelOf).join("L")}` : "")).join("");
  }

  /** A round length of a few pixels. */
  step(units: DisplayUnits): number {
    const unit = units === "in" ? MM_PER_INCH : 1;
    const least = (FINEST_STEP * this.pixel) / unit;
    const power = 10 ** Math.floor(Math.log10(least));
    return unit * power * ([1, 2, 5].find((times) => times * power >= least) ?? 10);
  }
}

export function polylineOf(element: Element): Vec2[] {
  const curve = curveOf(element);
  return curve ? polyline(curve) : [positionOf(element)];
}

export function boundsOf({ elements }: Sketch): [Vec2, Vec2] {
  const places = elements.flatMap(polylineOf);
  const corner = (pick: typeof Math.min) =>
    places.reduce((a, b) => [pick(a[0], b[0]), pick(a[1], b[1])], places[0] ?? [0, 0]);
  return [corner(Math.min), corner(Math.max)];
}

/** What the view leaves room for: the sketch with a margin for its dimensions, or some space to begin in. */
export const roomFor = (sketch: Sketch, frame: Frame): Vec3[] =>
  roomInPlane(sketch).map((place) => toSpace(frame, place));

function roomInPlane(sketch: Sketch): Vec2[] {
  const [low, high] = boundsOf(sketch);
  if (distance2D(low, high) === 0)
    return [
      [-20, -20],
      [100, 60],
    ];
  const [[left, bottom], [right, top]] = [lerp2D(low, high, -0.1), lerp2D(low, high, 1.1)];
  const corners = [left, right].flatMap((x) => [bottom, top].map((y): Vec2 => [x, y]));
  return [...corners, ...sketch.constraints.flatMap(({ label }) => (label ? [label] : []))];
}

/** Nothing while the plane is not chosen, or its face is lost. */
export function frameOf(step: SketchStep, document: ModelDocument, pickables?: Pickables): Frame | undefined {
  const base = BASE_PLANES.get(step.plane);
  const faces = pickables?.faces ?? [];
  const face =
    faces.find(({ reference }) => reference === step.plane) ?? faces.find(({ names }) => names.includes(step.plane));
  const datum = pickables?.survey.datums?.find(({ names }) => names.includes(step.plane))?.plane;
  const frame = base ? planeFrame({ origin: [0, 0, 0], normal: base.normal }) : datum ? planeFrame(datum) : face?.frame;
  try {
    const height = numberFor(offset("Offset", 0), step.offset, new ParameterScope(parametersOf(document)));
    return frame && { ...frame, origin: toSpace(frame, [0, 0], height) };
  } catch (error) {
    if (error instanceof ExpressionError) return frame;
    throw error;
  }
}
