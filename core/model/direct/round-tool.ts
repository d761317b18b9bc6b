import { normalAt } from "../../geometry/surface";
import { add, basisAround, dot, move, subtract, type Vec2, type Vec3 } from "../../geometry/vector";
import type { Tool, Trim } from "../../kernel/modelling/combine";
import { OPEN } from "../../kernel/modelling/direct/enclosed";
import { type FaceShape, rangeAlong } from "../../kernel/modelling/direct/faces";
import { roundedRectangle, type Side, withoutEmptySides } from "../../kernel/modelling/sweep";
import type { PickedFeature } from "../operations/fields";
import { demand } from "../operations/operation";
import { raised } from "../operations/prisms";
import { exactLine, isFlatAlong, type Line, NEAR, profileOf, type Stretch } from "./profile";
import { resizedProfile } from "./resized-profile";

export interface RoundFeature {
  line: Line;
  profile: Stretch[];
  flats: FaceShape[];
}

/** A feature as a profile round its axis, with any flats along that. Undefined if it has other faces. */
export function roundFeature(shapes: FaceShape[], { form, place }: PickedFeature): RoundFeature | undefined {
  if (!place || form === "prism") return undefined;
  const line = exactLine(shapes, place);
  const flats = shapes.filter((shape) => isFlatAlong(shape, line));
  const turned = shapes.filter((shape) => !flats.includes(shape));
  const profile = profileOf(turned, line, form === "round-boss" ? "axis" : "mouth");
  if (!profile?.some(({ kind }) => kind === "bore")) return undefined;
  return flats.every((flat) => runsAllAlong(flat, line, profile)) ? { line, profile, flats } : undefined;
}

const reachOf = ({ points: [point], surface }: FaceShape, { position }: Line): number =>
  Math.abs(dot(subtract(point, position), normalAt(surface, point)));

/** The tool's flats are endless, so a feature's flat must cut off all of the profile that reaches beyond it. */
function runsAllAlong(flat: FaceShape, line: Line, profile: Stretch[]): boolean {
  const [top, bottom] = rangeAlong(flat.points, line.axis).map((level) => level - dot(line.position, line.axis));
  return profile
    .flatMap(({ from, to }) => [from, to])
    .every(([radius, depth]) => radius < reachOf(flat, line) + NEAR || (depth > top - NEAR && depth < bottom + NEAR));
}

/** The tool for the feature with its new sizes and in its new place. Its open ends go on by `spare`. */
export function roundTool(
  name: string,
  { line, profile: old, flats }: RoundFeature,
  feature: PickedFeature,
  { sizes, shift, spare }: { sizes: Record<string, number>; shift: Vec3; spare: number },
): Tool {
  const profile = resizedProfile(old, feature, sizes);
  const widest = Math.max(...profile.flatMap(({ from, to }) => [from[0], to[0]]));
  demand(
    flats.every((flat) => reachOf(flat, line) < widest - NEAR),
    "It would lose its flat, which keeps its distance from the axis.",
  );
  const sides: Side[] = profile.map(({ from, via }, index) => ({ from, via, role: `wall-${index + 1}` }));
  const [first, last] = [profile[0], profile[profile.length - 1]];
  const open = (...points: Vec2[]): Side[] => points.map((from) => ({ from, role: OPEN }));
  const beyond = (stretch: Stretch, end: Vec2, other: Vec2): Vec2 => {
    const length = Math.hypot(end[0] - other[0], end[1] - other[1]);
    const [radius, depth] = [0, 1].map((k) => end[k] + ((end[k] - other[k]) * spare) / length);
    return stretch.via || radius < NEAR ? end : [radius, depth];
  };
  let [start, end] = [beyond(first, first.from, first.to), beyond(last, last.to, last.from)];
  let closing: Side[];
  if (feature.form === "groove") {
    // The lid lies level with the end that reaches furthest out of the groove.
    const way = "diameter" in feature.values ? 0 : 1;
    const floor = profile[profile.length >> 1].from[way];
    const lid = Math.abs(start[way] - floor) > Math.abs(end[way] - floor) ? start[way] : end[way];
    const onLid = (point: Vec2): Vec2 => (way ? [point[0], lid] : [lid, point[1]]);
    closing = open(end, onLid(end), onLid(start));
  } else {
    if (feature.form === "round-boss") start = onAxis(first, first.from, first.to) ?? start;
    else end = onAxis(last, last.to, last.from) ?? end;
    closing = open(end, [0, end[1]], [0, start[1]]);
  }
  sides[0].from = start;

  const [x, y] = basisAround(line.axis);
  const frame = { origin: add(line.position, shift), x, y, normal: line.axis };
  const outline = withoutEmptySides([...sides, ...closing]);
  const size = 4 * Math.max(...outline.flatMap(({ from }) => from.map(Math.abs)));
  const trims = flats.flatMap(({ surface }, index): Trim[] => {
    if (surface.kind !== "plane") return [];
    const normal = move([0, 0, 0], surface.normal, feature.adds ? 1 : -1);
    const origin = move(frame.origin, normal, dot(subtract(surface.origin, line.position), normal));
    const [u, v] = basisAround(normal);
    const block = raised(
      `${name}-flat${index + 1}`,
      { origin, x: u, y: v, normal },
      roundedRectangle(size, size),
      size,
    );
    return [{ action: "cut", sweep: block }];
  });
  return { kind: "revolution", name, frame, outline, trims };
}

/** Where a floor, a point or a top meets the axis; undefined for an end that is open. */
function onAxis({ kind }: Stretch, end: Vec2, other: Vec2): Vec2 | undefined {
  if (kind === "arc") return end;
  if (kind === "bore" || end[0] > other[0]) return undefined;
  return [0, end[1] + (end[0] * (end[1] - other[1])) / (other[0] - end[0])];
}
