import { normalAt } from "../../geometry/surface";
import { dot, move, negate, norm, reject, unit, type Vec3 } from "../../geometry/vector";
import type { Body } from "../../recognition/shape/body";
import { axisOf, facesAxis, offAxis, revolvesAbout } from "../../recognition/shape/measure";
import { probesOf, type WholeFace } from "../../recognition/shape/whole-face";
import { remembered } from "../maps";
import { Sight, type Spot } from "./sight";

/** A chord of 15° lies this share of the radius inside its arc, with a little to spare. */
const SAG = 0.012;
const ROOM_SPOTS = 3;

/** What a tool can get to in one body, found by casting rays. */
export class Access {
  /** The six ways into the blank, the one from nearest the file's +Z first. */
  readonly directions: Vec3[];
  private readonly spots = new Map<WholeFace, Spot[]>();
  private readonly wholeFaces = new Map<readonly number[], WholeFace[]>();
  private readonly sights: Sight[] = [];

  constructor(readonly body: Body) {
    this.directions = body.blank.axes.flatMap((axis) => [axis, negate(axis)]).sort((a, b) => a[2] - b[2]);
  }

  sheetsOf(faces: readonly number[]): WholeFace[] {
    return remembered(this.wholeFaces, faces, () => [...new Set(faces.map((face) => this.body.wholeFaceOf(face)))]);
  }

  readonly sight = (direction: Vec3): Sight => {
    const way = unit(direction);
    for (const known of this.sights) if (dot(known.way, way) > 1 - 1e-11) return known;
    const sight = new Sight(this.body, way, this.spotsOf);
    this.sights.push(sight);
    return sight;
  };

  readonly spotsOf = (whole: WholeFace): Spot[] =>
    remembered(this.spots, whole, () => {
      const line = whole.surface.kind === "cylinder" ? undefined : axisOf(whole.surface);
      const lookouts = this.body.lookouts(whole);
      return probesOf(whole).map(({ point, normal }, i) => ({
        point,
        normal,
        lookout: line ? move(lookouts[i], normal, SAG * offAxis(point, line)) : lookouts[i],
      }));
    });

  /** The narrowest gap between one of these walls and a face opposite, square to the tool. Undefined in the open. */
  room(walls: readonly WholeFace[], way: Vec3): number | undefined {
    let least = Infinity;
    for (const wall of walls) {
      for (const { point, normal, lookout } of this.spotsOf(wall).slice(0, ROOM_SPOTS)) {
        const across = reject(normal, way);
        if (norm(across) < 0.7) continue;
        const direction = unit(across);
        const hit = this.body.rays.firstHit(lookout, direction, Math.min(least, this.body.size));
        if (!hit) continue;
        const end = move(lookout, direction, hit.distance);
        // Any other face is the far side of a corner, which a cutter leaves rounded but gets into.
        if (dot(normalAt(hit.face.surface, end), direction) < -0.9)
          least = Math.min(least, dot(end, direction) - dot(point, direction));
      }
    }
    return least < Infinity ? least : undefined;
  }

  /** Whether the faces all revolve about the axis of a body that is turned from a bar. */
  onBar(wholes: readonly WholeFace[]): boolean {
    const { blank, tolerance } = this.body;
    const { bar } = blank;
    return bar !== undefined && wholes.every(({ surface }) => revolvesAbout(surface, bar, tolerance));
  }

  inBore(wholes: readonly WholeFace[]): boolean {
    const round = wholes.filter(({ surface }) => surface.kind !== "plane");
    return round.length > 0 && round.every(facesAxis);
  }
}
