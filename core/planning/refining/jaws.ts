import { add, basisAround, cross, dot, move, scale, type Vec3 } from "../../geometry/vector";
import type { Body } from "../../recognition/shape/body";
import { parallel, perpendicular, type Range, span } from "../../recognition/shape/measure";
import { blankLevels } from "../../recognition/volume/blank-solid";

/** Where a line enters or leaves the stock as a setup gets it, and whether the setup leaves that spot alone. */
interface Crossing {
  at: number;
  isKept: boolean;
}

/** The crossings of the line `point + t × direction`, in ascending pairs. */
export type Sounding = (point: Vec3, direction: Vec3) => Crossing[];

/** Two opposite sides between jaws. The last three are lengths along the jaws, on the side that has less. */
interface SideGrip {
  width: number;
  length: number;
  /** What flat jaws bear on, what the setup cuts of that, and what jaws of the part's own shape could bear on. */
  flat: number;
  lost: number;
  shaped: number;
}

/** A stretch of a bar on which three jaws close. */
interface RoundGrip {
  diameter: number;
  length: number;
  /** How far the stock stands out beyond it, toward the tools. */
  overhang: number;
  /** False for a hexagon. */
  round: boolean;
}

const LINES = 10;
/** Shares of the jaws' depth. At the first they only have to pass, as there may be a chamfer. */
const HEIGHTS = [0.05, 0.5, 0.95];
const SHORTEST = 0.3;

/** What jaws find to close on in one setup. `down` points from the tools to the jaws, and `bottom` is a level along it. */
export class Jaws {
  private readonly slack: number;

  constructor(
    private readonly body: Body,
    private readonly sound: Sounding,
    private readonly down: Vec3,
    private readonly bottom: number,
    /** The levels along a bar's axis at which the stock's section may change. */
    private readonly stations: () => number[],
  ) {
    this.slack = 0.02 + 4 * body.fine.sag;
  }

  sides(depth: number): SideGrip[] {
    const { body, down } = this;
    const { bar, axes } = body.blank;
    const first =
      [...(bar ? [bar.axis] : []), ...axes].find((axis) => perpendicular(axis, down)) ?? basisAround(down)[0];
    const both = [first, cross(down, first)];
    return both.flatMap((across, i): SideGrip | [] => {
      const [along, range] = [both[1 - i], blankLevels(body, both[1 - i])];
      const step = span(range) / LINES;
      const columns = Array.from({ length: LINES }, (_, k) =>
        HEIGHTS.map((share) =>
          this.sound(move(scale(down, this.bottom - share * depth), along, range.low + (k + 0.5) * step), across),
        ),
      );
      const [near, far] = [-1, 1].map((sign) => {
        const ends = columns.map((lines) => lines.map((crossings) => crossings.at(sign < 0 ? 0 : -1)));
        const plane = Math.max(...ends.flat().map((end) => (end ? sign * end.at : -Infinity)));
        const gripped = ends.filter((column) => column.slice(1).every(Boolean));
        const touching = gripped.filter((column) =>
          column.slice(1).every((end) => end && plane - sign * end.at < this.slack),
        );
        const kept = (among: typeof ends) =>
          among.filter((column) => column.every((end) => end?.isKept ?? true)).length;
        return { plane, flat: kept(touching), lost: touching.length - kept(touching), shaped: kept(gripped) };
      });
      if (near.plane === -Infinity) return [];
      return {
        width: near.plane + far.plane,
        length: span(range),
        flat: step * Math.min(near.flat, far.flat),
        lost: step * Math.max(near.lost, far.lost),
        shaped: step * Math.min(near.shaped, far.shaped),
      };
    });
  }

  /**
   * Jaws that close about the axis must lie behind all that the setup cuts of that surface, and get past what is behind
   * them. On a bar that lies on its side, they need only the two lines on which they bear.
   */
  rounds(isInside: boolean): RoundGrip[] {
    const { bar } = this.body.blank;
    if (!bar) return [];
    const isUpright = parallel(bar.axis, this.down);
    const axis = isUpright ? this.down : bar.axis;
    const sign = Math.sign(dot(axis, bar.axis));
    const levels = this.stations()
      .map((level) => sign * level)
      .sort((a, b) => b - a);
    const grips: (RoundGrip & Range)[] = [];
    let [passed, end] = [isInside ? Infinity : 0, blankLevels(this.body, axis).low];
    for (const [i, low] of levels.slice(1).entries()) {
      const high = levels[i];
      if (high - low < SHORTEST) continue;
      const sections = [0.1, 0.9].map((share) => this.section(axis, low + share * (high - low), isInside, isUpright));
      if (sections.some((section) => section && !section.isKept)) {
        if (isUpright) break;
        continue;
      }
      const [a, b] = sections;
      if (!a || !b) continue;
      const isReached = !isUpright || (isInside ? a.radius < passed + this.slack : a.radius > passed - this.slack);
      passed = isInside ? Math.min(passed, a.extreme, b.extreme) : Math.max(passed, a.extreme, b.extreme);
      if (!isReached || !a.isEven || !b.isEven || Math.abs(a.radius - b.radius) > this.slack) continue;
      const last = grips.at(-1);
      const isSame = last && last.low - high < 2 * SHORTEST && Math.abs(last.diameter / 2 - a.radius) < this.slack;
      if (isSame) Object.assign(last, { low, length: last.high - low, overhang: low - end });
      else grips.push({ low, high, diameter: 2 * a.radius, length: high - low, overhang: low - end, round: a.isRound });
    }
    return grips;
  }

  /** Six spokes, of which three jaws take every other one, and two more that tell a circle from a hexagon. */
  private section(axis: Vec3, level: number, isInside: boolean, isUpright: boolean) {
    const { origin = axis } = this.body.blank.bar ?? {};
    const centre = move(origin, axis, level - dot(origin, axis));
    const x = isUpright ? basisAround(axis)[0] : cross(axis, this.down);
    const spokes = [0, 1, 2, 0.37].map((sixths) => {
      const angle = (sixths * Math.PI) / 3;
      const crossings = this.sound(centre, add(scale(x, Math.cos(angle)), scale(cross(axis, x), Math.sin(angle))));
      const next = crossings.findIndex(({ at }) => at > 0);
      if (!isInside) return crossings.length > 0 ? [crossings[crossings.length - 1], crossings[0]] : [];
      return next > 0 && next % 2 === 0 ? [crossings[next], crossings[next - 1]] : [];
    });
    if (spokes.some((ends) => ends.length === 0)) return undefined;
    const radii = spokes.flat().map(({ at }) => Math.abs(at));
    const isAlike = (indexes: number[]) => indexes.every((i) => Math.abs(radii[i] - radii[indexes[0]]) < this.slack);
    const jaws = [
      [0, 3, 4],
      [1, 2, 5],
    ].find(isAlike);
    const bearing = isUpright ? spokes.flat() : spokes[0];
    return {
      radius: radii[jaws?.[0] ?? 0],
      extreme: isInside ? Math.min(...radii) : jaws ? radii[jaws[0]] : Math.max(...radii),
      isEven: jaws !== undefined,
      isRound: [6, 7].some((i) => isAlike([jaws?.[0] ?? 0, i])),
      isKept: bearing.every(({ isKept }) => isKept),
    };
  }
}
