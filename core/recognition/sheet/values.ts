// A body's flat pattern as the rules see it.
import { distanceToLoops, type Loop, loopArea } from "../../geometry/loop";
import { degrees, negate, radians, subtract, unit, type Vec2, type Vec3 } from "../../geometry/vector";
import { bearing, lerp2D, polar } from "../../geometry/vector-2d";
import { record, symbol, type Value } from "../../lisp/values";
import { circleOfRim, type Form, type Rim, strokesOf } from "../../sheet/flat/edges";
import { isPressed, openingsOf } from "../../sheet/flat/forms";
import { seenFrom } from "../../sheet/flat/frames";
import type { Layout } from "../../sheet/flat/layout";
import { type Rectangle, rectangleAt, smallestRectangle } from "../../sheet/flat/rectangle";
import { panelsOfRim, polygonOfRim } from "../../sheet/flat/regions";
import type { Traced } from "../../sheet/flat/tracing";
import type { PanelRef, Stroke } from "../../sheet/flat-pattern";
import { type Folding, folding } from "../../sheet/folding";
import { areaWithin, headingOf, strokeLength } from "../../sheet/strokes";
import type { Face } from "../../tecrep/graph";
import type { Body } from "../shape/body";
import { rectangle } from "../volume/blank-solid";
import { baysOf } from "./bays";
import { turnOf, type WholeSide, wholeSidesOf } from "./sides";
import type { FlatCut } from "./volume";

/** An opening is measured along its longest straight side, unless a box at another angle is smaller by this share. */
const WORTH_TURNING = 0.25;

const linesRound = (loop: readonly Vec2[]): Stroke[] =>
  loop.map((start, i) => ({ kind: "line", start, end: loop[(i + 1) % loop.length] }));

export class SheetValues {
  readonly folding: Folding;
  readonly flanges: Value[];
  readonly bends: Value[];
  /** By the id of a face. */
  readonly flangeOf = new Map<number, Value>();
  readonly bendOf = new Map<number, Value>();
  readonly contourOf = new Map<number, Value>();
  readonly formOf = new Map<number, Value>();
  /** What the records of contours and bays stand for. */
  readonly cuts = new Map<Value, FlatCut>();
  readonly sides = new Map<Value, WholeSide>();
  /** The faces that stand out of the sheet or do not reach through it, as at a drawn corner. No cut has left them. */
  private readonly uncut: Set<Face>;

  constructor(
    private readonly body: Body,
    readonly layout: Layout,
    private readonly patchOf: (id: number) => Value | undefined,
  ) {
    const { pattern, edges } = layout;
    this.uncut = new Set(layout.structure.walls.flatMap(({ proud, faces, sides }) => (sides.size > 1 ? proud : faces)));
    for (const { loop, lift } of edges.cutOuts)
      if (lift !== undefined) for (const { face } of loop) if (face) this.uncut.delete(face);
    this.folding = folding(pattern, 1);
    this.flanges = pattern.flanges.map((_, i) => this.flange(i));
    this.bends = pattern.bends.map((_, i) => this.bend(i));
    for (const [i, { faces }] of pattern.flanges.entries())
      for (const id of faces) this.flangeOf.set(id, this.flanges[i]);
    for (const [i, { faces }] of pattern.bends.entries()) for (const id of faces) this.bendOf.set(id, this.bends[i]);
    for (const [i, form] of edges.forms.entries()) this.index(this.formOf, form.faces, this.form(form, i));
    for (const [i, rim] of [edges.outline, ...edges.cutOuts].entries())
      this.index(this.contourOf, this.cutFaces(rim.loop), this.contour(rim, i));
  }

  private index(map: Map<number, Value>, faces: readonly Face[], value: Value): void {
    for (const { id } of faces) map.set(this.body.wholeFaceOf(id).id, value);
  }

  private patches(faces: readonly Face[]): Value[] {
    return [...new Set(faces.map(({ id }) => this.body.wholeFaceOf(id).id))].flatMap((id) => this.patchOf(id) ?? []);
  }

  private cutFaces(pieces: readonly Traced[]): Face[] {
    const { seats } = this.layout.structure;
    return pieces.flatMap(({ face }) => (face && !seats.has(face) && !this.uncut.has(face) ? [face] : []));
  }

  /** The numbers of the flanges and bends that some pieces of an edge lie in. */
  private places(pieces: readonly Traced[]): { flanges: number[]; bends: number[] } {
    const panels = panelsOfRim({ loop: [...pieces] });
    const [flanges, bends] = ["flange", "bend"].map((own) =>
      panels.flatMap(({ kind, index }) => (kind === own ? [index] : [])),
    );
    return { flanges, bends };
  }

  /** The numbers of the bends that come within a thickness of an area. */
  private bendsNear(area: Loop): number[] {
    const { bends, thickness } = this.layout.pattern;
    const comesNear = (points: Loop, loops: Loop[]): boolean =>
      points.some(([x, y]) => distanceToLoops(loops, x, y) < thickness);
    return bends.flatMap(({ region }, i) => (comesNear(area, region) || comesNear(region.flat(), [area]) ? [i] : []));
  }

  /** The middle of an opening lies in no flange or bend, but it may lie in line with a bend. */
  private panelNear(point: Vec2, panels: readonly PanelRef[]): PanelRef {
    const { flanges, bends } = this.layout.pattern;
    const gap = ({ kind, index }: PanelRef): number =>
      kind === "flange"
        ? distanceToLoops(flanges[index].region, ...point)
        : Math.abs(seenFrom(bends[index], point)[1]) <= bends[index].allowance / 2
          ? 0
          : Number.MAX_VALUE;
    return panels.reduce((a, b) => (gap(b) < gap(a) ? b : a));
  }

  /** A rectangle of the flat in space: the middle of its top side, and the way down through the sheet there. */
  private box({ angle, corner, size }: Rectangle, panels: readonly PanelRef[], lift = 0) {
    const { pattern } = this.layout;
    const centre = polar(polar([0, 0], corner[0] + size[0] / 2, angle), corner[1] + size[1] / 2, angle + Math.PI / 2);
    const panel = panels.length === 1 ? panels[0] : this.panelNear(centre, panels);
    const at = (point: Vec2, height: number): Vec3 => this.folding.place(panel, [...point, height + lift]);
    const position = at(centre, pattern.thickness);
    const [ahead, behind] = [0.01, -0.01].map((step) => at(polar(centre, step, angle), pattern.thickness));
    const axis = unit(subtract(at(centre, 0), position));
    return { length: size[0], width: size[1], position, axis, "length-direction": unit(subtract(ahead, behind)) };
  }

  /** The box round some sides, its length along a heading in degrees. */
  boxRound(sides: readonly WholeSide[], heading: number): Value {
    const strokes = sides.map(({ stroke }) => stroke);
    return record(
      this.box(rectangleAt(strokes, radians(heading)), panelsOfRim({ loop: sides.flatMap(({ pieces }) => pieces) })),
    );
  }

  private flange(index: number): Value {
    const { pattern, structure } = this.layout;
    const [{ region, bend }, { top, bottom }] = [pattern.flanges[index], structure.flanges[index]];
    const strokes = region.filter((loop) => loopArea(loop) > 0).flatMap(linesRound);
    const carried = pattern.bends.flatMap(({ from }, i) => (from === index ? [i] : []));
    const { line } = pattern.bends[bend ?? carried[0]] ?? {};
    const angle = line ? bearing(...line) : 0;
    const own = rectangleAt(strokes, angle);
    const box = bend === null && own.size[0] < own.size[1] ? rectangleAt(strokes, angle + Math.PI / 2) : own;
    return record({
      id: index,
      faces: this.patches([...top, ...bottom]),
      top: this.patches(top),
      bottom: this.patches(bottom),
      bend: bend ?? undefined,
      bends: carried,
      ...(strokes.length > 0 ? this.box(box, [{ kind: "flange", index }]) : { length: 0, width: 0 }),
    });
  }

  private bend(index: number): Value {
    const { pattern, structure } = this.layout;
    const { from, to, angle, radius, length, direction, allowance, line } = pattern.bends[index];
    const { top, bottom, axis } = structure.bends[index];
    const position = this.folding.place({ kind: "bend", index }, [
      ...lerp2D(...line, 0.5),
      direction === "up" ? 0 : pattern.thickness,
    ]);
    const faces = this.patches([...top, ...bottom]);
    return record({
      id: index,
      faces,
      from,
      to,
      angle,
      radius,
      length,
      allowance,
      direction: symbol(direction),
      position,
      "length-direction": axis,
    });
  }

  private side(side: WholeSide): Value {
    const { stroke, pieces, turn, corner } = side;
    const value = record({
      faces: this.patches(this.cutFaces(pieces)),
      length: strokeLength(stroke),
      radius: stroke.kind === "arc" ? stroke.radius : undefined,
      turn,
      corner,
      heading: degrees(bearing([0, 0], headingOf(stroke, 0))),
      start: [...stroke.start, 0],
      end: [...stroke.end, 0],
      ...this.places(pieces),
    });
    this.sides.set(value, side);
    return value;
  }

  private contour(rim: Rim, id: number): Value {
    const { pattern } = this.layout;
    const isOuter = id === 0;
    const wholeSides = wholeSidesOf(rim.loop);
    const sides = wholeSides.map((side) => this.side(side));
    const [strokes, panels] = [wholeSides.map(({ stroke }) => stroke), panelsOfRim(rim)];
    const box = isOuter ? rectangleAt(strokes, 0) : smallestRectangle(strokes, undefined, WORTH_TURNING);
    const bays = (isOuter ? baysOf(wholeSides) : []).map((bay) => {
      const pieces = bay.sides.flatMap((side) => side.pieces);
      const within = new Set(bay.pieces);
      const shared = new Set(rim.loop.flatMap((piece) => (within.has(piece) ? [] : [piece.face])));
      const near = panelsOfRim({ loop: bay.pieces.length > 0 ? bay.pieces : pieces });
      const value = record({
        sides: bay.sides.map((_, i) => sides[(bay.first + i) % sides.length]),
        first: bay.first,
        last: bay.last,
        turn: -turnOf(bay.sides),
        faces: this.patches(this.cutFaces(bay.pieces).filter((face) => !shared.has(face))),
        ...this.places(bay.pieces),
        "bends-near": this.bendsNear(bay.region),
        ...this.box(rectangleAt(bay.strokes, bay.outward), near),
      });
      this.cuts.set(value, { region: [bay.region], panels: near });
      return value;
    });
    const value = record({
      id,
      outer: isOuter,
      raised: rim.lift !== undefined,
      faces: this.patches(this.cutFaces(rim.loop)),
      sides,
      bays,
      perimeter: strokes.reduce((sum, stroke) => sum + strokeLength(stroke), 0),
      area: Math.abs(areaWithin(strokes)),
      ...this.places(rim.loop),
      ...this.box(box, isOuter ? [{ kind: "flange", index: 0 }] : panels, rim.lift),
    });
    // What lies outside the outline has a place on the part only while that is flat.
    const outside = isOuter && pattern.bends.length === 0 ? [rectangle(0, 0, ...pattern.size)] : [];
    const region = isOuter && outside.length === 0 ? [] : [...outside, polygonOfRim(rim).reverse()];
    this.cuts.set(value, { region, panels: region.length > 0 ? panels : [], lift: rim.lift });
    return value;
  }

  private form(form: Form, id: number): Value {
    const { faces, rims, side, height } = form;
    const { structure, pattern } = this.layout;
    const rim = rims.find((own) => own.side === side) ?? rims[0];
    const lift = side === "top" ? height : -height - pattern.thickness;
    const box = this.box(smallestRectangle(strokesOf(rim), undefined, WORTH_TURNING), [form.panel], lift);
    return record({
      id,
      faces: this.patches(faces),
      height,
      side: symbol(side === "top" ? "up" : "down"),
      pressed: isPressed(form, structure),
      round: circleOfRim(rim) !== undefined,
      openings: openingsOf(form, structure),
      ...this.places(rim.loop),
      ...box,
      ...(side === "bottom" && { axis: negate(box.axis) }),
    });
  }
}
