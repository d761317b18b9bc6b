import { type Bounds, boundsOf, encloses, type Loop } from "../../geometry/loop";
import { Random } from "../../geometry/random";
import type { Prism, Solid } from "../../geometry/solid";
import { cross, move, type Vec2, type Vec3 } from "../../geometry/vector";
import { parallel, type Range, span } from "../shape/measure";
import { blankLevels, blankOutline, rectangle } from "./blank-solid";
import { chordsThrough, solidHolds } from "./chords";
import type { Frame } from "./frame";
import type { Material } from "./material";
import { solidsExtent } from "./volume";

/** A line through the blank, with the stretches of it that are air and that no volume has taken yet. */
interface Column {
  point: Vec2;
  row: number;
  cell: Loop;
  air: Vec2[];
  /** The upright solids that come near it. */
  solids: Solid[];
}

const REST_LAYERS = 40;
/** A sliver is at least this many times as long as it is thick. */
const SLIVER = 4;

/** The blank less the part, measured along a grid of lines. Volumes are taken from it, and the rest is what is left. */
export class Waste {
  private readonly frame: Frame;
  private readonly levels: Range;
  private readonly bounds: Bounds;
  private readonly across: number;
  private readonly along: number;
  private readonly columns: Column[] = [];
  private readonly total: number;

  constructor(
    private readonly material: Material,
    count: number,
  ) {
    const { body, sag } = material;
    const { bar, axes, ranges } = body.blank;
    // Most faces stand upright along this direction, and need not be met.
    const thinnest = [1, 2].reduce((a, b) => (span(ranges[b]) < span(ranges[a]) ? b : a), 0);
    this.frame = material.frame(bar?.axis ?? axes[thinnest]);
    this.levels = blankLevels(body, this.frame.axis);
    const outline = blankOutline(body, this.frame, -sag);
    this.bounds = boundsOf([outline]);
    const [left, low, right, high] = this.bounds;
    this.across = Math.max(1, Math.min(count, Math.round(Math.sqrt((count * (right - left)) / (high - low))) || 1));
    this.along = Math.ceil(count / this.across);
    const [width, height] = [(right - left) / this.across, (high - low) / this.along];
    // Each line stands anywhere in its cell, or a row of them could run along a thin wall.
    const random = new Random(1992);
    for (let i = 0; i < this.across * this.along; i++) {
      const [x, y] = [left + width * (i % this.across), low + height * Math.floor(i / this.across)];
      const point: Vec2 = [x + width * random.next(), y + height * random.next()];
      this.columns.push({
        point,
        row: Math.floor(i / this.across),
        cell: rectangle(x, y, x + width, y + height),
        air: [],
        solids: [],
      });
    }
    this.findAir(outline);
    this.total = this.left();
  }

  /** The share of the waste that the volumes have taken, from 0 to 1. */
  get taken(): number {
    return this.total > 0 ? 1 - this.left() / this.total : 1;
  }

  take(solids: readonly Solid[]): void {
    const { frame, material } = this;
    const margin = 2 * material.sag;
    const touched = new Set<Column>();
    for (const solid of solids) {
      const [x, y, z] = [frame.x, frame.y, frame.axis].map((direction) => solidsExtent([solid], direction));
      const isUpright = parallel(solid.axis, frame.axis);
      const rows = isUpright && "loops" in solid ? this.rowsOf(solid) : undefined;
      for (const column of this.within([x.low - margin, y.low - margin, x.high + margin, y.high + margin])) {
        if (!column.air.some((stretch) => stretch[0] < z.high && stretch[1] > z.low)) continue;
        if (isUpright) column.solids.push(solid);
        touched.add(column);
        if (!rows) {
          for (const chord of chordsThrough(solid, frame.place(column.point, 0), frame.axis))
            column.air = without(column.air, chord, margin);
        } else if (isWithinSides(rows[column.row], column.point)) {
          column.air = without(column.air, [z.low, z.high], margin);
        }
      }
    }
    // Chords stand for arcs, so a long sliver of air may be left between a volume and a round wall.
    for (const column of touched) {
      column.air = column.air.filter(
        ([from, to]) => to - from < SLIVER * margin || !this.grazes(column, from, to, margin),
      );
      column.solids = [];
    }
  }

  /** Points of the rest, each standing for the same volume. */
  restPoints(perColumn: number): Vec3[] {
    const step = span(this.levels) / perColumn;
    return this.columns.flatMap(({ point, air }) =>
      air.flatMap(([from, to]) => {
        const count = Math.ceil((to - from) / step);
        return Array.from({ length: count }, (_, i) =>
          this.frame.place(point, from + ((to - from) * (i + 0.5)) / count),
        );
      }),
    );
  }

  /** The rest as a stack of prisms, as coarse as the grid. */
  rest(): Prism[] {
    const step = span(this.levels) / REST_LAYERS;
    const layers = Array.from({ length: REST_LAYERS }, (): Column[] => []);
    for (const column of this.columns) {
      for (const stretch of column.air) {
        const [from, to] = stretch.map((level) => (level - this.levels.low) / step);
        const first = Math.min(Math.round(from), Math.floor((from + to) / 2));
        for (let i = first; i < Math.max(first + 1, Math.round(to)); i++) layers[i]?.push(column);
      }
    }
    const prisms: Prism[] = [];
    layers.forEach((columns, i) => {
      if (columns.length === 0) return;
      const isSame = columns.length === layers[i - 1]?.length && columns.every((each, k) => each === layers[i - 1][k]);
      if (isSame) prisms[prisms.length - 1].depth += step;
      else {
        const cells = columns.map(({ cell }) => cell);
        const top = this.levels.low + i * step;
        prisms.push(this.frame.prism(this.material.clipper.difference(cells, []).flat(), top, top + step));
      }
    });
    return prisms.filter(({ loops }) => loops.length > 0);
  }

  private left(): number {
    return this.columns.reduce((sum, { air }) => air.reduce((more, [from, to]) => more + to - from, sum), 0);
  }

  private grazes({ point, solids }: Column, from: number, to: number, margin: number): boolean {
    const { frame } = this;
    const middle = frame.place(point, (from + to) / 2);
    return [frame.x, frame.y].some((direction) =>
      [margin, -margin].some((shift) => solids.some((solid) => solidHolds(solid, move(middle, direction, shift)))),
    );
  }

  /** For each row of the grid, the sides of an upright prism that cross it, each as its two ends. */
  private rowsOf({ origin, axis, xAxis, loops }: Prism): Vec2[][] {
    const [o, x, y] = [origin, xAxis, cross(axis, xAxis)].map((vector) => this.frame.project(vector));
    const rows: Vec2[][] = [];
    for (const loop of loops) {
      const points = loop.map((p): Vec2 => [o[0] + p[0] * x[0] + p[1] * y[0], o[1] + p[0] * x[1] + p[1] * y[1]]);
      for (let i = 0, j = points.length - 1; i < points.length; j = i++) {
        const last = Math.min(this.along - 1, this.rowAt(Math.max(points[i][1], points[j][1])));
        for (let row = Math.max(0, this.rowAt(Math.min(points[i][1], points[j][1]))); row <= last; row++) {
          rows[row] ??= [];
          rows[row].push(points[j], points[i]);
        }
      }
    }
    return rows;
  }

  private rowAt(y: number): number {
    return Math.floor(((y - this.bounds[1]) / (this.bounds[3] - this.bounds[1])) * this.along);
  }

  private within([left, low, right, high]: Bounds): Column[] {
    const { bounds, across, along } = this;
    const column = (x: number): number => Math.floor(((x - bounds[0]) / (bounds[2] - bounds[0])) * across);
    const found: Column[] = [];
    for (let j = Math.max(0, this.rowAt(low)); j <= Math.min(along - 1, this.rowAt(high)); j++) {
      for (let i = Math.max(0, column(left)); i <= Math.min(across - 1, column(right)); i++) {
        const each = this.columns[j * across + i];
        const [x, y] = each.point;
        if (x >= left && x <= right && y >= low && y <= high) found.push(each);
      }
    }
    return found;
  }

  private findAir(outline: Loop): void {
    const { material, levels } = this;
    const hits = new Map(this.columns.map((column): [Column, Vec2[]] => [column, []]));
    for (const face of material.above(this.frame, this.bounds, Infinity)) {
      const columns = this.within(face.bounds);
      if (columns.length === 0) continue;
      const points = columns.map(({ point }) => point);
      face.pierce(points, (index, level, facing) => hits.get(columns[index])?.push([level, facing]));
    }
    for (const [column, crossings] of hits) {
      // The crossings of a line that grazes an edge may not add up, and it is then left out.
      if (!encloses([outline], ...column.point) || crossings.reduce((sum, [, facing]) => sum + facing, 0) !== 0)
        continue;
      column.air = [[levels.low, levels.high]];
      let depth = 0;
      crossings.sort((a, b) => a[0] - b[0]);
      crossings.forEach(([level, facing], i) => {
        if (depth > 0 && level - crossings[i - 1][0] > material.body.tolerance)
          column.air = without(column.air, [crossings[i - 1][0], level], material.sag);
        depth += facing;
      });
    }
  }
}

/** The stretches less one, and less the scraps no longer than `shortest` that this leaves. */
export function without(stretches: Vec2[], [from, to]: Vec2, shortest: number): Vec2[] {
  const left: Vec2[] = [];
  for (const stretch of stretches) {
    if (to <= stretch[0] || from >= stretch[1]) left.push(stretch);
    else {
      if (from - stretch[0] > shortest) left.push([stretch[0], from]);
      if (stretch[1] - to > shortest) left.push([to, stretch[1]]);
    }
  }
  return left;
}

function isWithinSides(ends: Vec2[] | undefined, [x, y]: Vec2): boolean {
  let inside = false;
  for (let i = 0; ends && i < ends.length; i += 2) {
    const [a, b] = [ends[i], ends[i + 1]];
    if (a[1] > y !== b[1] > y && x < a[0] + ((y - a[1]) * (b[0] - a[0])) / (b[1] - a[1])) inside = !inside;
  }
  return inside;
}
