import Flatbush from "flatbush";
import {
  add,
  cross,
  degrees,
  distance,
  dot,
  move,
  norm,
  reject,
  scale,
  subtract,
  unit,
  type Vec3,
} from "../../geometry/vector";
import { parallel, perpendicular, rangeOf, span } from "./measure";

/** Where a thing is and which way it points. */
export interface Placement {
  position: Vec3;
  axis: Vec3;
}

/** `members` index the placements. A row is a lattice with one row. */
export interface Lattice {
  members: number[];
  columns: number;
  rows: number;
  columnStep: Vec3;
  rowStep: Vec3;
}

export interface Circle {
  members: number[];
  centre: Vec3;
  axis: Vec3;
  radius: number;
  pitch: number;
}

/** Steps are guessed from each placement's nearest few, which keeps the search linear. */
const NEAREST = 6;

/** Finds evenly spaced rows, grids and circles among placements. */
export class Arrangements {
  private readonly index: Flatbush;
  private readonly plane: number[];

  constructor(
    private readonly items: Placement[],
    private readonly tolerance: number,
  ) {
    const widths = [0, 1, 2].map((i) => span(rangeOf(items, (item) => item.position[i])));
    this.plane = [0, 1, 2].sort((a, b) => widths[b] - widths[a]);
    this.index = new Flatbush(items.length);
    for (const { position } of items) this.index.add(position[this.plane[0]], position[this.plane[1]]);
    this.index.finish();
  }

  /** The longest rows and largest rectangular grids; each placement starts a search only if none holds it yet. */
  lattices(): Lattice[] {
    return this.search((first) => {
      const steps = this.nearest(first)
        .filter((next) => dot(this.items[next].axis, this.items[first].axis) > 1 - 1e-6)
        .map((next) => subtract(this.items[next].position, this.items[first].position));
      const rows = steps.map((step) => ({ step, members: this.row(first, step) }));
      const grids = rows.flatMap((row, i) =>
        rows
          .slice(i + 1)
          .flatMap(({ step }) =>
            perpendicular(unit(step), unit(row.step)) ? [this.grid(row.members, row.step, step)] : [],
          ),
      );
      const lines = rows.map(
        ({ step, members }): Lattice => ({
          members,
          columns: members.length,
          rows: 1,
          columnStep: step,
          rowStep: [0, 0, 0],
        }),
      );
      return [...lines, ...grids];
    });
  }

  circles(): Circle[] {
    return this.search((first) => {
      const near = this.nearest(first).slice(0, 4);
      return near.flatMap((a, i) => near.slice(i + 1).flatMap((b) => this.circle(a, first, b) ?? []));
    });
  }

  private search<T extends { members: number[] }>(around: (first: number) => T[]): T[] {
    const found: T[] = [];
    const held = new Set<number>();
    for (let first = 0; first < this.items.length; first++) {
      if (held.has(first)) continue;
      const [best] = around(first).sort((a, b) => b.members.length - a.members.length);
      if (!best || best.members.length < 3) continue;
      found.push(best);
      for (const member of best.members) held.add(member);
    }
    return found;
  }

  private nearest(first: number): number[] {
    const { position } = this.items[first];
    return this.index
      .neighbors(position[this.plane[0]], position[this.plane[1]], 3 * NEAREST)
      .map((other) => ({ other, gap: distance(this.items[other].position, position) }))
      .filter(({ gap }) => gap > 4 * this.tolerance)
      .sort((a, b) => a.gap - b.gap)
      .slice(0, NEAREST)
      .map(({ other }) => other);
  }

  private at(position: Vec3, axis: Vec3): number | undefined {
    const [u, v, t] = [position[this.plane[0]], position[this.plane[1]], this.tolerance];
    return this.index
      .search(u - t, v - t, u + t, v + t)
      .find((i) => distance(this.items[i].position, position) < t && dot(this.items[i].axis, axis) > 1 - 1e-5);
  }

  private beyond(member: number, step: Vec3): number | undefined {
    return this.at(add(this.items[member].position, step), this.items[member].axis);
  }

  private row(first: number, step: Vec3): number[] {
    return grow([first], (member, sign) => this.beyond(member, scale(step, sign)));
  }

  private grid(row: number[], columnStep: Vec3, rowStep: Vec3): Lattice {
    const rows = grow([row], (members, sign) => {
      const next = members.flatMap((member) => this.beyond(member, scale(rowStep, sign)) ?? []);
      return next.length === members.length ? next : undefined;
    });
    return { members: rows.flat(), columns: row.length, rows: rows.length, columnStep, rowStep };
  }

  private circle(before: number, middle: number, after: number): Circle | undefined {
    const origin = this.items[middle].position;
    const [a, b] = [before, after].map((i) => subtract(this.items[i].position, origin));
    if (Math.abs(norm(a) - norm(b)) > this.tolerance || parallel(unit(a), unit(b))) return undefined;
    const inward = unit(add(a, b));
    const radius = dot(a, a) / (2 * dot(a, inward));
    const [centre, axis] = [move(origin, inward, radius), unit(cross(b, a))];
    const pitch = 2 * Math.asin(norm(a) / (2 * radius));
    const seen = new Set([middle]);
    const members = grow([middle], (member, sign) => {
      const item = this.items[member];
      const position = add(centre, rotate(subtract(item.position, centre), axis, sign * pitch));
      const next = this.at(position, rotate(item.axis, axis, sign * pitch));
      return next === undefined || seen.has(next) || !seen.add(next) ? undefined : next;
    });
    return { members, centre, axis, radius, pitch: degrees(pitch) };
  }
}

/** Extends a run at both ends for as long as `next` finds more. */
function grow<T>(run: T[], next: (from: T, sign: number) => T | undefined): T[] {
  for (const sign of [-1, 1]) {
    for (let more = next(run[run.length - 1], sign); more !== undefined; more = next(more, sign)) run.push(more);
    if (sign < 0) run.reverse();
  }
  return run;
}

function rotate(vector: Vec3, axis: Vec3, angle: number): Vec3 {
  const across = reject(vector, axis);
  return move(move(subtract(vector, across), across, Math.cos(angle)), cross(axis, across), Math.sin(angle));
}
