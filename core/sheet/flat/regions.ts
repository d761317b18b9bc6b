// The share of the flat that each flange and bend takes.
import type { Loop } from "../../geometry/loop";
import type { Vec2 } from "../../geometry/vector";
import type { Bend, Flange, PanelRef } from "../flat-pattern";
import { areaWithin, polygonOf } from "../strokes";
import type { Skins } from "../structure/joints";
import type { Structure } from "../structure/structure";
import { type Edges, type Rim, strokesOf } from "./edges";
import { TOLERANCE } from "./fitting";
import { type Frames, pointBy, seenFrom } from "./frames";
import type { Tracer } from "./tracing";

export const polygonOfRim = (rim: Pick<Rim, "loop">): Loop => polygonOf(strokesOf(rim), TOLERANCE);

export const panelsOfRim = ({ loop }: Pick<Rim, "loop">): PanelRef[] => [...new Set(loop.map(({ panel }) => panel))];

/** The stretches of a bend's middle line that lie in its zone. */
function spansOf(bend: Frames["bends"][number], region: readonly Loop[]): Vec2[] {
  const crossings = region.flatMap((loop) => {
    const seen = loop.map((point) => seenFrom(bend, point));
    return seen.flatMap(([x, y], i) => {
      const [nextX, nextY] = seen[(i + 1) % seen.length];
      return y > 0 !== nextY > 0 ? [x + ((nextX - x) * y) / (y - nextY)] : [];
    });
  });
  const spans: [number, number][] = [];
  crossings.sort((a, b) => a - b);
  for (let i = 0; i + 1 < crossings.length; i += 2) {
    const last = spans.at(-1);
    if (last && crossings[i] - last[1] < TOLERANCE / 4) last[1] = crossings[i + 1];
    else spans.push([crossings[i], crossings[i + 1]]);
  }
  return spans;
}

export function panelsOf(
  structure: Structure,
  frames: Frames,
  tracer: Tracer,
  edges: Edges,
): { flanges: Flange[]; bends: Bend[] } {
  const { outline, cutOuts, forms, hollows } = edges;
  // Within one flange or bend, the flat has the holes that are cut, and not the rims that this side happens to have.
  const isWithinOne = (rim: Rim): boolean => rim.wall !== outline.wall && panelsOfRim(rim).length === 1;
  const holes = new Map<string, Loop[]>();
  for (const rim of cutOuts.filter(isWithinOne)) {
    const { kind, index } = rim.loop[0].panel;
    holes.get(kind + index)?.push(polygonOfRim(rim)) ?? holes.set(kind + index, [polygonOfRim(rim)]);
  }
  const inner = [...cutOuts, ...hollows, ...forms.flatMap(({ rims }) => rims)].filter(isWithinOne);
  const passed = new Set(inner.flatMap(({ wall }) => wall?.faces ?? []));
  const regionOf = (skins: Skins, key: string): Loop[] => {
    const side = skins[outline.side].length > 0 ? outline.side : outline.side === "top" ? "bottom" : "top";
    const loops = tracer
      .region(skins[side], side)
      .filter((loop) => !loop.every(({ face }) => face && passed.has(face)) || areaWithin(strokesOf({ loop })) > 0);
    return [...loops.map((loop) => polygonOfRim({ loop })), ...(holes.get(key) ?? [])];
  };
  const sourceOf = ({ top, bottom }: Skins) => ({
    faces: [...top, ...bottom].map(({ id }) => id).sort((a, b) => a - b),
    feature: null,
  });
  const flanges = structure.flanges.map((flange, i) => ({
    ...sourceOf(flange),
    bend: flange.bend,
    placement: frames.flanges[i].placement,
    region: regionOf(flange, `flange${i}`),
  }));
  const bends = structure.bends.map((joint, i): Bend => {
    const bend = frames.bends[i];
    const half = bend.allowance / 2;
    const zone = ([low, high]: Vec2): Loop => [
      pointBy(bend, low, -half),
      pointBy(bend, high, -half),
      pointBy(bend, high, half),
      pointBy(bend, low, half),
    ];
    const region = joint.sharp ? tracer.creaseRanges(i).map(zone) : regionOf(joint, `bend${i}`);
    const ranges = spansOf(bend, region);
    const spans = ranges.map(([low, high]): [Vec2, Vec2] => [pointBy(bend, low, 0), pointBy(bend, high, 0)]);
    const length = ranges.reduce((sum, [low, high]) => sum + high - low, 0);
    const line: [Vec2, Vec2] = spans.length > 0 ? [spans[0][0], spans[spans.length - 1][1]] : bend.line;
    return { ...bend, ...sourceOf(joint), line, spans, length, region };
  });
  return { flanges, bends };
}
