import {
  Clipper64,
  ClipType,
  EndType,
  FillRule,
  inflatePaths,
  isPositive,
  JoinType,
  type Path64,
  type Paths64,
  simplifyPaths,
} from "clipper2-ts";
import { boundsOf, encloses, type Loop, loopArea, perimeter, withoutSpikes } from "./loop";

/** One connected area: its outer loop, which runs counter-clockwise, and then its holes. */
export type Piece = Loop[];

/** Clipper works in whole numbers, and turns to slow big integers where they differ by 9e7 or more. */
const GRID = 2e7;
/** A slanting crack ends this many units wide at most. */
const CRACK = 100;

/** Polygon booleans on loops that lie within about `size` of each other. */
export class PolygonClipper {
  private readonly scale: number;

  /** Slivers and spikes narrower than `thinnest` are left out of the results. */
  constructor(
    size: number,
    private readonly thinnest: number,
  ) {
    this.scale = GRID / size;
  }

  /** The area round which `subject` winds counter-clockwise, less the area round which `clip` does. */
  difference(subject: readonly Loop[], clip: readonly Loop[]): Piece[] {
    return this.combined(ClipType.Difference, subject, clip);
  }

  /** The area round which both wind counter-clockwise. */
  intersection(subject: readonly Loop[], clip: readonly Loop[]): Piece[] {
    return this.combined(ClipType.Intersection, subject, clip);
  }

  /** An area grown by `distance`, with round corners, or shrunk by a negative one. Its loops must not overlap. */
  offset(area: readonly Loop[], distance: number): Loop[] {
    const [x0, y0] = boundsOf(area);
    const { scale } = this;
    const slack = this.thinnest * scale;
    const paths = area.map((loop) =>
      loop.map(([x, y]) => ({ x: Math.round((x - x0) * scale), y: Math.round((y - y0) * scale) })),
    );
    return inflatePaths(
      simplifyPaths(paths, slack),
      distance * scale,
      JoinType.Round,
      EndType.Polygon,
      2,
      2 * slack,
    ).map((path) => path.map(({ x, y }) => [x / scale + x0, y / scale + y0]));
  }

  private combined(how: ClipType, subject: readonly Loop[], clip: readonly Loop[]): Piece[] {
    const [x0, y0] = boundsOf(subject);
    const { scale } = this;
    const toPath = (loop: Loop): Path64 =>
      loop.map((point) => ({ x: Math.round((point[0] - x0) * scale), y: Math.round((point[1] - y0) * scale) }));
    const clipper = new Clipper64();
    clipper.preserveCollinear = false;
    clipper.addSubject(subject.map(toPath));
    clipper.addClip(clip.map(toPath));
    const paths: Paths64 = [];
    clipper.execute(how, FillRule.Positive, paths);
    // Rounding may leave a crack a unit wide right across an area, which growing it by two units closes.
    const mended = mayBeCracked(paths) ? inflatePaths(paths, 2, JoinType.Miter, EndType.Polygon) : paths;
    const loops = mended.map((path) =>
      withoutSpikes(
        path.map(({ x, y }) => [x / scale + x0, y / scale + y0]),
        this.thinnest,
      ),
    );
    return this.piecesOf(loops);
  }

  private piecesOf(loops: Loop[]): Piece[] {
    const sized = loops
      .map((loop) => ({ loop, area: loopArea(loop), length: perimeter(loop) }))
      .filter(({ loop, area }) => loop.length > 2 && Math.abs(area) > this.thinnest ** 2);
    const outers = sized
      .filter(({ area }) => area > 0)
      .sort((a, b) => a.area - b.area)
      .map((outer) => ({ ...outer, piece: [outer.loop] }));
    for (const hole of sized.filter(({ area }) => area < 0)) {
      // A hole may touch its outer loop at a corner, so the middle of an edge stands for it.
      const [a, b] = hole.loop;
      const holds = ({ loop, area }: (typeof outers)[number]): boolean =>
        area > -hole.area && encloses([loop], (a[0] + b[0]) / 2, (a[1] + b[1]) / 2);
      const outer = outers.length === 1 ? outers[0] : (outers.find(holds) ?? outers.at(-1));
      if (!outer) continue;
      outer.piece.push(hole.loop);
      outer.area += hole.area;
      outer.length += hole.length;
    }
    return outers.filter(({ area, length }) => 2 * area > this.thinnest * length).map(({ piece }) => piece);
  }
}

/** The two sides of a crack have corners at its ends that all but coincide. */
function mayBeCracked(paths: Paths64): boolean {
  const outers = paths.filter(isPositive);
  if (outers.length < 2) return false;
  const corners = outers.flatMap((path, owner) => path.map(({ x, y }) => ({ x, y, owner }))).sort((a, b) => a.x - b.x);
  return corners.some(({ x, y, owner }, i) => {
    for (let k = i + 1; k < corners.length && corners[k].x - x < CRACK; k++)
      if (corners[k].owner !== owner && Math.abs(corners[k].y - y) < CRACK) return true;
    return false;
  });
}
