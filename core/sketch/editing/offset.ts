import type { Vec2 } from "../../geometry/vector";
import { bearing, cross2D, distance2D, dot2D, polar, subtract2D } from "../../geometry/vector-2d";
import { type Curve, crossings, curveOf, gapTo, headingAt, placeOf, pointAt } from "../curve";
import { beside, footOn, type Locus, meetings, wrapped } from "../plane";
import { positionOf, type Shape, type Sketch, SketchError } from "../sketch";
import { type Drawn, type DrawOptions, demandSize, type Size, SketchBuilder } from "./builder";
import { type Chain, chainOf, type Link } from "./chain";
import { arcShape, lineShape } from "./draw";
import { otherEnd, TOUCH, whole } from "./refs";

/** A link's offset: the line or circle that it lies on. */
type Parallel = Link & { locus: Locus };

/** Links that meet within this angle are tangent. */
const SMOOTH = 1e-5;

const wayOf = ({ from }: Link) => (from === "start" ? 1 : -1);
const entryOf = ({ element, from }: Link) => positionOf(element, from);
const exitOf = ({ element, from }: Link) => positionOf(element, otherEnd(from));
const headingOf = (link: Link, place: Vec2) =>
  headingAt(link.curve, placeOf(link.curve, place)) + (wayOf(link) < 0 ? Math.PI : 0);
const isSmooth = (a: Link, b: Link) =>
  distance2D(exitOf(a), entryOf(b)) < TOUCH &&
  Math.abs(wrapped(headingOf(a, exitOf(a)) - headingOf(b, entryOf(b)))) < SMOOTH;

const tooFar = () => new SketchError("The outline cannot be offset that far to this side. Take a smaller distance.");

/** How far a place lies to the left of the chain. To the right it is negative. */
export function offsetTo(sketch: Sketch, ids: string[], place: Vec2): number {
  const measured = chainOf(sketch, ids).links.map((link) => {
    const foot = pointAt(link.curve, placeOf(link.curve, place));
    const left = cross2D(polar([0, 0], 1, headingOf(link, foot)), subtract2D(place, foot));
    return { gap: distance2D(foot, place), left };
  });
  // Beyond a corner two links are as near, and the one that the place lies further beside tells the side.
  return measured.sort((a, b) =>
    Math.abs(a.gap - b.gap) < TOUCH ? Math.abs(b.left) - Math.abs(a.left) : a.gap - b.gap,
  )[0].left;
}

function jointOf(a: Parallel, b: Parallel): Vec2 {
  const near = footOn(a.locus, exitOf(a));
  if (isSmooth(a, b)) return near;
  const [joint] = meetings(a.locus, b.locus, TOUCH).sort((p, q) => distance2D(p, near) - distance2D(q, near));
  if (!joint) throw tooFar();
  return joint;
}

/** How long the offset is between two points. It is negative if its ends have passed each other. */
function lengthOf(parallel: Parallel, from: Vec2, to: Vec2): number {
  const { x, y, dx, dy, radius } = parallel.locus;
  const way = wayOf(parallel);
  if (radius === undefined) return way * dot2D(subtract2D(to, from), [dx, dy]);
  const turn = (old: Vec2, now: Vec2) => way * wrapped(bearing([x, y], now) - bearing([x, y], old));
  const sweep = parallel.curve.length / (parallel.curve.locus.radius ?? 1);
  return radius * (sweep + turn(exitOf(parallel), to) - turn(entryOf(parallel), from));
}

/** Corners stay sharp. A round that the offset swallows is left out, and so is a short side. */
function offsetOf({ links, isClosed }: Chain, left: number): { link: Link; shape: Shape }[] {
  let parallels = links.flatMap((link): Parallel[] => {
    const locus = beside(link.curve.locus, left * wayOf(link));
    return locus ? [{ ...link, locus }] : [];
  });
  if (parallels[0]?.curve.isClosed) {
    const [{ x, y, radius = 0 }] = parallels.map(({ locus }) => locus);
    return [{ link: links[0], shape: { kind: "circle", x, y, r: radius } }];
  }
  while (parallels.length > (isClosed ? 1 : 0)) {
    const joints = parallels.map((one, at) =>
      at > 0 || isClosed ? jointOf(parallels.at(at - 1) as Parallel, one) : footOn(one.locus, entryOf(one)),
    );
    const last = parallels[parallels.length - 1];
    joints.push(isClosed ? joints[0] : footOn(last.locus, exitOf(last)));
    const lengths = parallels.map((one, at) => lengthOf(one, joints[at], joints[at + 1]));
    const shortest = lengths.indexOf(Math.min(...lengths));
    if (lengths[shortest] > 100 * TOUCH) {
      return parallels.map((link, at) => {
        const [start, end] = link.from === "start" ? [joints[at], joints[at + 1]] : [joints[at + 1], joints[at]];
        const { x, y, radius } = link.locus;
        return { link, shape: radius === undefined ? lineShape(start, end) : arcShape([x, y], start, end) };
      });
    }
    parallels = parallels.filter((_, at) => at !== shortest);
  }
  throw tooFar();
}

/** An offset that crosses itself, or comes nearer to the outline than its distance, has run through a narrow place. */
function checkedOffset(chain: Chain, left: number) {
  demandSize(Math.abs(left), "an offset");
  const pieces = offsetOf(chain, left);
  const curves = pieces.map(({ shape }) => curveOf({ ...shape, id: "" }) as Curve);
  const isClear = (place: Vec2) => chain.links.every(({ curve }) => gapTo(curve, place) > Math.abs(left) - 100 * TOUCH);
  const isInner = (curve: Curve, place: Vec2) =>
    Math.abs(2 * placeOf(curve, place) - curve.length) < curve.length - 1e-3;
  const isSound = (curve: Curve, at: number) =>
    [0, 0.5, 1].every((share) => isClear(pointAt(curve, share * curve.length))) &&
    curves
      .slice(0, at)
      .every(
        (other) => !crossings(curve, other, TOUCH).some((place) => isInner(curve, place) && isInner(other, place)),
      );
  if (!curves.every(isSound)) throw tooFar();
  return pieces;
}

/** What `offset` would add. */
export const offsetShapes = (sketch: Sketch, ids: string[], left: number): Shape[] =>
  checkedOffset(chainOf(sketch, ids), left).map(({ shape }) => shape);

/** A second outline, `left` to the left of the one that these elements make. One dimension holds all of it there. */
export function offset(
  sketch: Sketch,
  ids: string[],
  left: number,
  size: Size = { value: Math.abs(left) },
  options: DrawOptions = {},
): Drawn {
  const chain = chainOf(sketch, ids);
  const builder = new SketchBuilder(sketch, options);
  const pieces = checkedOffset(chain, left).map(({ link, shape }) => ({ link, id: builder.add(shape) }));
  const pair = ({ link, id }: (typeof pieces)[number]) => [whole(link.element.id), whole(id)];
  const joints = pieces.flatMap((piece, at) =>
    at > 0 || (chain.isClosed && pieces.length > 1) ? [[pieces.at(at - 1) as typeof piece, piece]] : [],
  );
  for (const piece of pieces) if (piece.link.element.kind !== "line") builder.require("concentric", ...pair(piece));
  for (const [a, b] of joints) {
    builder.require("coincident", { element: a.id, dock: otherEnd(a.link.from) }, { element: b.id, dock: b.link.from });
  }
  const isLine = ({ link }: (typeof pieces)[number]) => link.element.kind === "line";
  const name = builder.dimension("distance", pair(pieces.find(isLine) ?? pieces[0]), size);
  const [, ...others] = [...pieces.filter(isLine), ...pieces.filter((piece) => !isLine(piece))];
  for (const piece of others.filter(isLine)) builder.repeat(name, "distance", ...pair(piece));
  // An arc's distance would hold a smooth joint too weakly, so its tangents come first.
  for (const [a, b] of joints) {
    const isOneCircle = a.link.curve.locus.radius === b.link.curve.locus.radius && wayOf(a.link) === wayOf(b.link);
    if (isSmooth(a.link, b.link) && !isOneCircle) builder.guess("tangent", whole(a.id), whole(b.id));
  }
  for (const piece of others.filter((one) => !isLine(one))) builder.repeat(name, "distance", ...pair(piece));
  return builder.finish();
}
