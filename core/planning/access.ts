import { normalAt } from "../geometry/surface";
import { basisAround, cross, dot, move, negate, norm, reject, scale, unit, type Vec3 } from "../geometry/vector";
import type { Body } from "../recognition/shape/body";
import { axisOf, extentAlong, facesAxis, offAxis, revolvesAbout } from "../recognition/shape/measure";
import { probesOf, type Sheet } from "../recognition/shape/sheet";
import { leanAlong } from "./survey";

/** In degrees: a face that overhangs by less is taken for upright. */
const UNDERCUT = 1;
/** A freeform face is known only by samples, whose normals stray a little beyond its edges. */
const FREEFORM_UNDERCUT = 5;
/** A chord of 15° lies this share of the radius inside its arc, with a little to spare. */
const SAG = 0.012;
const ROOM_PROBES = 3;

const overhangs = (sheet: Sheet, way: Vec3): boolean =>
  leanAlong(sheet, way).low < -(sheet.surface.kind === "freeform" ? FREEFORM_UNDERCUT : UNDERCUT);

/** What a tool can get to in one body, found by casting rays. */
export class Access {
  /** The six ways into the blank, the one from nearest the file's +Z first. */
  readonly directions: Vec3[];
  private readonly lookouts = new Map<Sheet, Vec3[]>();
  private readonly seen = new Map<string, boolean>();

  constructor(readonly body: Body) {
    this.directions = body.blank.axes.flatMap((axis) => [axis, negate(axis)]).sort((a, b) => a[2] - b[2]);
  }

  sheetsOf(faces: readonly number[]): Sheet[] {
    return [...new Set(faces.map((face) => this.body.sheetOf(face)))];
  }

  /** Whether the sheet does not overhang, and no material lies over it, for a tool going in along `way`. */
  sees(sheet: Sheet, way: Vec3): boolean {
    const key = `${sheet.id} ${way}`;
    const known = this.seen.get(key) ?? this.look(sheet, way);
    this.seen.set(key, known);
    return known;
  }

  seesAll(sheets: readonly Sheet[], way: Vec3): boolean {
    return !sheets.some((sheet) => overhangs(sheet, way)) && sheets.every((sheet) => this.sees(sheet, way));
  }

  /** For each of some spots on the sheet, whether a tool going in along `way` gets to it. */
  spotsSeen(sheet: Sheet, way: Vec3): boolean[] {
    const probes = probesOf(sheet);
    return this.lookoutsOf(sheet).map((point, i) => dot(probes[i].normal, way) < 0.05 && this.isOpen(point, way));
  }

  /** How far a tool has come into the blank when it gets to the sheets. */
  belowTop(sheets: readonly Sheet[], way: Vec3): number {
    return Math.max(0, extentAlong(sheets, way).low - this.blankTop(way));
  }

  /** Whether a tool of this radius gets to `point` along `way`. */
  isClear(point: Vec3, way: Vec3, radius: number): boolean {
    const [x, y] = basisAround(way);
    const rim = [x, y, negate(x), negate(y)].map((side) => move(point, side, 0.9 * radius));
    return rim.every((start) => this.isOpen(start, way));
  }

  /** How far the material within `margin` of the sheets stands above them: that much more the tool must stick out. */
  overhead(sheets: readonly Sheet[], way: Vec3, margin: number): number {
    const { body } = this;
    const top = extentAlong(sheets, way).low;
    const height = top - this.blankTop(way);
    if (height < 0.01) return 0;
    const x = unit(reject(this.directions.find((axis) => Math.abs(dot(axis, way)) < 0.7) ?? way, way));
    const y = cross(way, x);
    const [across, along] = [x, y].map((side) => extentAlong(sheets, side));
    const [u, v] = [across, along].map(({ low, high }) => (low + high) / 2);
    const spots = [
      [across.low - margin, v],
      [across.high + margin, v],
      [u, along.low - margin],
      [u, along.high + margin],
    ];
    const rises = spots.map(([a, b]) => {
      const start = move(move(scale(way, top - height - 1), x, a), y, b);
      return height + 1 - (body.rays.firstHit(start, way, height + 1)?.distance ?? height + 1);
    });
    return Math.max(...rises);
  }

  /** The narrowest gap between one of these walls and a face opposite, square to the tool. Undefined in the open. */
  room(walls: readonly Sheet[], way: Vec3): number | undefined {
    let least = Infinity;
    for (const wall of walls) {
      const [probes, lookouts] = [probesOf(wall), this.lookoutsOf(wall)];
      for (const [index, { point, normal }] of probes.slice(0, ROOM_PROBES).entries()) {
        const across = reject(normal, way);
        if (norm(across) < 0.7) continue;
        const [start, direction] = [lookouts[index], unit(across)];
        const hit = this.body.rays.firstHit(start, direction, Math.min(least, this.body.size));
        if (!hit) continue;
        const end = move(start, direction, hit.distance);
        // Any other face is the far side of a corner, which a cutter leaves rounded but gets into.
        if (dot(normalAt(hit.face.surface, end), direction) < -0.9)
          least = Math.min(least, dot(end, direction) - dot(point, direction));
      }
    }
    return least < Infinity ? least : undefined;
  }

  /** Whether the sheets all revolve about the axis of a body that is turned from a bar. */
  onBar(sheets: readonly Sheet[]): boolean {
    const { blank, tolerance } = this.body;
    const { bar } = blank;
    return bar !== undefined && sheets.every(({ surface }) => revolvesAbout(surface, bar, tolerance));
  }

  inBore(sheets: readonly Sheet[]): boolean {
    const round = sheets.filter(({ surface }) => surface.kind !== "plane");
    return round.length > 0 && round.every(facesAxis);
  }

  private look(sheet: Sheet, way: Vec3): boolean {
    if (overhangs(sheet, way)) return false;
    // One lookout of several may have landed beyond the edge of a face of awkward shape.
    const lookouts = this.lookoutsOf(sheet);
    let spare = lookouts.length > 3 ? 1 : 0;
    return lookouts.every((point) => this.isOpen(point, way) || spare-- > 0);
  }

  private isOpen(point: Vec3, way: Vec3): boolean {
    return this.body.rays.isClear(point, negate(way), 2 * this.body.size);
  }

  private blankTop(way: Vec3): number {
    const { axes, ranges, bar } = this.body.blank;
    if (bar) {
      const along = dot(bar.axis, way);
      return (
        dot(bar.origin, way) + Math.min(0, along * bar.length) - bar.radius * Math.sqrt(Math.max(0, 1 - along ** 2))
      );
    }
    return axes.reduce(
      (sum, axis, i) => sum + Math.min(dot(axis, way) * ranges[i].low, dot(axis, way) * ranges[i].high),
      0,
    );
  }

  private lookoutsOf(sheet: Sheet): Vec3[] {
    let points = this.lookouts.get(sheet);
    if (!points) {
      const line = sheet.surface.kind === "cylinder" ? undefined : axisOf(sheet.surface);
      const probes = probesOf(sheet);
      points = this.body
        .lookouts(sheet)
        .map((point, i) => (line ? move(point, probes[i].normal, SAG * offAxis(point, line)) : point));
      this.lookouts.set(sheet, points);
    }
    return points;
  }
}
