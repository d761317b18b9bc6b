import type { Vec2 } from "../../geometry/vector";
import type { PickedFeature } from "../operations/fields";
import { demand } from "../operations/operation";
import { NEAR, type Stretch } from "./profile";

/** A profile whose corners can be pushed about. Stretch n runs from corner n to the next. */
class Corners {
  private readonly shifts: [number, number][];

  constructor(private readonly profile: Stretch[]) {
    this.shifts = [...profile, undefined].map(() => [0, 0]);
  }

  at(corner: number): Vec2 {
    const [radius, depth] = this.profile[corner]?.from ?? this.profile[corner - 1].to;
    return [radius + this.shifts[corner][0], depth + this.shifts[corner][1]];
  }

  /** Moves the corners from one to another along the axis. */
  sink(first: number, last: number, by: number): void {
    for (let corner = first; corner <= last; corner++) this.shifts[corner][1] += by;
  }

  /** Moves a corner sideways and, with the change of depth per radius of a cone, along that cone. */
  private slide(corner: number, by: number, slope = 0): void {
    this.shifts[corner][0] += by;
    this.shifts[corner][1] += by * slope;
  }

  private slopeOf(stretch: number): number {
    const { from, to } = this.profile[stretch];
    return (to[1] - from[1]) / (to[0] - from[0]);
  }

  /** A bore takes its chamfers and blends with it. A drill's point and a cone between two bores keep their angles. */
  widen(bore: number, by: number): void {
    for (const way of [-1, 1]) {
      let corner = way < 0 ? bore : bore + 1;
      this.slide(corner, by);
      for (let next = bore + way; this.profile[next] && this.profile[next].kind !== "flat"; next += way) {
        const isPinned = this.at(corner + way)[0] < NEAR || this.profile[next + way]?.kind === "bore";
        if (this.profile[next].kind === "cone" && isPinned) {
          this.sink(next + 1, next + 1, (way < 0 ? by : -by) * this.slopeOf(next));
          break;
        }
        if (this.profile[next].kind === "bore") break;
        corner += way;
        this.slide(corner, by);
      }
    }
  }

  /** Gives the wide end of a cone another radius at the same depth, so that it meets its bore higher or lower. */
  openTo(cone: number, radius: number): void {
    const by = radius - this.at(cone)[0];
    this.slide(cone, by);
    this.sink(cone + 1, cone + 1, -by * this.slopeOf(cone));
  }

  /** The last corner of the floor or shoulder that follows a bore. */
  endOfFloor(bore: number): number {
    const next = this.profile.findIndex(({ kind }, index) => index > bore && kind === "bore");
    return next < 0 ? this.profile.length : next;
  }

  result(): Stretch[] {
    return this.profile.map(({ kind, from, to, via }, index) => {
      const [start, end] = [this.at(index), this.at(index + 1)];
      const kept = (end[0] - start[0]) * (to[0] - from[0]) + (end[1] - start[1]) * (to[1] - from[1]);
      demand(
        kept > 1e-3 * Math.hypot(to[0] - from[0], to[1] - from[1]) && Math.min(start[0], end[0]) > -1e-9,
        "These sizes leave no room for one of its steps, chamfers or blends. Change its other sizes to suit.",
      );
      return { kind, from: start, to: end, via: via && [via[0] + start[0] - from[0], via[1] + start[1] - from[1]] };
    });
  }
}

/** The profile of a hole, a groove or a round boss with new sizes. All that they do not name keeps its size. */
export function resizedProfile(profile: Stretch[], feature: PickedFeature, wanted: Record<string, number>): Stretch[] {
  const corners = new Corners(profile);
  const old = feature.values;
  const change = (key: string): number => (key in wanted ? wanted[key] - old[key] : 0);
  const bores = profile.flatMap(({ kind }, index) => (kind === "bore" ? index : []));
  const boresOf = (key: string): number[] => {
    const found = bores.filter((bore) => Math.abs(profile[bore].from[0] - old[key] / 2) < NEAR);
    demand(found.length > 0, "It has no cylinder of the diameter that it was picked with. Pick it again.");
    return found;
  };
  const widen = (key: string, chosen: number[]): void => {
    for (const bore of chosen) corners.widen(bore, wanted[key] / 2 - profile[bore].from[0]);
  };
  const deepen = (bore: number, by: number): void => corners.sink(bore + 1, corners.endOfFloor(bore), by);

  if (change("diameter")) widen("diameter", boresOf("diameter"));
  if (change("counterboreDiameter")) widen("counterboreDiameter", boresOf("counterboreDiameter").slice(0, 1));
  if (change("counterboreDepth")) deepen(boresOf("counterboreDiameter")[0], change("counterboreDepth"));
  if (change("height")) corners.sink(0, bores[0], -change("height"));
  if (feature.form === "groove" && !("diameter" in old)) {
    // A groove in a face lies between two bores, and the profile starts on the outer one.
    if (change("width"))
      for (const [index, bore] of bores.entries()) corners.widen(bore, change("width") / (index ? -2 : 2));
    if (change("depth")) deepen(bores[0], change("depth"));
  } else if (change("width")) {
    const [floor] = boresOf("diameter");
    corners.sink(0, floor, -change("width") / 2);
    corners.sink(floor + 1, profile.length, change("width") / 2);
  } else if (change("depth")) deepen(bores[bores.length - 1], change("depth"));
  if ("countersinkDiameter" in wanted) {
    const cone = profile.findIndex(
      ({ kind, from }) => kind === "cone" && Math.abs(from[0] - old.countersinkDiameter / 2) < NEAR,
    );
    demand(cone >= 0 || !change("countersinkDiameter"), "Its countersink is not whole, so it cannot be resized.");
    if (cone >= 0) {
      const isWider = wanted.countersinkDiameter / 2 > corners.at(cone + 1)[0] + 1e-3;
      demand(isWider, "The hole would be as wide as its countersink. Make that wider too.");
      corners.openTo(cone, wanted.countersinkDiameter / 2);
    }
  }
  return corners.result();
}
