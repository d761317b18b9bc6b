// Whether a partly bent sheet fits between the tools of a press brake. All is seen along the bend, with the punch's
// tip at the origin and the ram above it.

import { boundsOf, encloses, type Loop, overlap } from "../../geometry/loop";
import { cross, distance, dot, lerp, radians, subtract, unit, type Vec2, type Vec3 } from "../../geometry/vector";
import { cross2D, distance2D, lerp2D, subtract2D } from "../../geometry/vector-2d";
import { rectangle } from "../../recognition/volume/blank-solid";
import type { Bend, FlatPattern, PanelRef } from "../../sheet/flat-pattern";
import { folding } from "../../sheet/folding";
import type { Tool } from "../plan";

/** One stroke of the ram. */
export interface Stroke {
  /** The bend's place in the pattern's list, and the angle that the stroke gives it. */
  bend: number;
  angle: number;
  die: Tool;
  /** The thickness of the ram and of the bed, which run the whole length of the machine. */
  beam: number;
  /** How much shorter than the bend the punch and the die may be at each end. */
  overhang: number;
}

/** Tools are taken to be this much smaller, so that sheet which rests on one does not count as hitting it. */
const PLAY = 0.05;
const FAR = 1e5;
/** A bend's zone is followed by so many chords. */
const CHORDS = 6;

const box = (halfWidth: number, low: number, high: number): Loop => rectangle(-halfWidth, low, halfWidth, high);

/** The ways in which a punch can stand. One with a `neck` is a gooseneck, whose throat may open to either side. */
function outlinesOf({ angle = 90, width = 0, neck, reach }: Tool): Loop[] {
  const onFace = (offset: number): Vec2 => [offset, PLAY + Math.abs(offset) / Math.tan(radians(angle / 2))];
  if (neck === undefined)
    return [[onFace(0), onFace(width / 2), [width / 2, reach], [-width / 2, reach], onFace(-width / 2)]];
  const nose = onFace(-neck * Math.sin(radians(angle / 2)));
  const throat = width - 2 * neck;
  const outline: Loop = [
    onFace(0),
    onFace(width),
    [width, reach],
    [-neck, reach],
    [-neck, reach - 2 * neck],
    [throat, reach - 4 * neck],
    [throat, onFace(throat)[1] + 2 * nose[1]],
    nose,
  ];
  return [outline, outline.map(([x, y]) => [-x, y])];
}

function zoneOutline({ line: [a, b], allowance }: Bend): Loop {
  const [x, y] = subtract2D(b, a).map((part) => (part * allowance) / distance2D(a, b));
  const end = (point: Vec2): Loop =>
    Array.from({ length: CHORDS + 1 }, (_, i) => [
      point[0] - y * (i / CHORDS - 0.5),
      point[1] + x * (i / CHORDS - 0.5),
    ]);
  return [...end(b), ...end(a).reverse()];
}

/** The part of a loop whose third coordinate, times `sign`, is below `limit`. */
function upTo(loop: Vec3[], sign: number, limit: number): Vec3[] {
  return loop.flatMap((point, i) => {
    const next = loop[(i + 1) % loop.length];
    const [here, there] = [limit - sign * point[2], limit - sign * next[2]];
    return [
      ...(here > 0 ? [point] : []),
      ...(here > 0 !== there > 0 ? [lerp(point, next, here / (here - there))] : []),
    ];
  });
}

function sidesCross(a: Vec2, b: Vec2, c: Vec2, d: Vec2): boolean {
  const turn = (from: Vec2, to: Vec2, point: Vec2): number => cross2D(subtract2D(to, from), subtract2D(point, from));
  return turn(a, b, c) * turn(a, b, d) < 0 && turn(c, d, a) * turn(c, d, b) < 0;
}

/** The sheet's loop may have no area, as where a flange is seen edge on. */
function hits(sheet: Loop, tool: Loop): boolean {
  if (sheet.length === 0 || !overlap(boundsOf([sheet]), boundsOf([tool]))) return false;
  if (encloses([tool], ...sheet[0]) || encloses([sheet], ...tool[0])) return true;
  return sheet.some((point, i) =>
    tool.some((corner, k) => sidesCross(point, sheet[(i + 1) % sheet.length], corner, tool[(k + 1) % tool.length])),
  );
}

/** One skin of a flange or bend: all of it, and what lies between the ends of the tools. */
interface Skin {
  whole: Loop;
  atTools: Loop;
  /** It lies flat with a flange of the bend being made, and so rests on the die. */
  rests: boolean;
}

/** The bend's two flanges, and those that are joined to them by bends that are still flat. */
function restingFlanges({ bends }: FlatPattern, shares: readonly number[], { from, to }: Bend): Set<number> {
  const resting = new Set([from, to]);
  for (const flange of resting)
    for (const [i, bend] of bends.entries())
      if (shares[i] === 0 && (bend.from === flange || bend.to === flange)) resting.add(bend.from).add(bend.to);
  return resting;
}

function skinsOf(pattern: FlatPattern, shares: number[], { bend: index, overhang }: Stroke): Skin[] {
  const { flanges, bends, thickness } = pattern;
  const bend = bends[index];
  const { place } = folding(pattern, shares);
  const [inside, outside] = bend.direction === "up" ? [thickness, 0] : [0, thickness];
  const onBend = (share: number, height: number): Vec3 =>
    place({ kind: "bend", index }, [...lerp2D(...bend.line, share), height]);
  const tip = onBend(0.5, inside);
  const [up, along] = [unit(subtract(tip, onBend(0.5, outside))), unit(subtract(onBend(1, inside), tip))];
  const across = cross(up, along);
  const half = distance(tip, onBend(1, inside));
  const limit = Math.max(half - overhang, half / 2);
  const panels: [PanelRef, Loop[]][] = [
    ...flanges.map(({ region }, i): [PanelRef, Loop[]] => [{ kind: "flange", index: i }, region.slice(0, 1)]),
    ...bends.map((each, i): [PanelRef, Loop[]] => [{ kind: "bend", index: i }, i === index ? [] : [zoneOutline(each)]]),
  ];
  const resting = restingFlanges(pattern, shares, bend);
  const isResting = ({ kind, index: i }: PanelRef): boolean =>
    kind === "flange" ? resting.has(i) : shares[i] === 0 && resting.has(bends[i].from);
  const seen = (loop: Vec3[]): Loop => loop.map(([x, y]) => [x, y]);
  return panels.flatMap(([panel, loops]) =>
    loops.flatMap((loop) =>
      [0, thickness].map((height): Skin => {
        const points = loop.map(([x, y]): Vec3 => {
          const offset = subtract(place(panel, [x, y, height]), tip);
          return [dot(offset, across), dot(offset, up), dot(offset, along)];
        });
        const rests = isResting(panel);
        return { whole: seen(points), atTools: seen(upTo(upTo(points, 1, limit), -1, limit)), rests };
      }),
    ),
  );
}

/** The level of the die's shoulders, on which the outside of the sheet rests once it is bent through `angle` radians. */
function shoulderLevel({ allowance, kFactor }: Bend, thickness: number, angle: number, opening: number): number {
  if (angle === 0) return -thickness;
  const outer = allowance / angle + (1 - kFactor) * thickness;
  const turn = Math.min(angle / 2, Math.asin(Math.min(1, opening / 2 / outer)));
  return outer * (1 - Math.cos(turn)) + (opening / 2 - outer * Math.sin(turn)) * Math.tan(turn) - thickness;
}

/** The punches that can make the stroke, when the other bends stand at these shares of their angles. */
export function clearPunches(pattern: FlatPattern, shares: readonly number[], stroke: Stroke, punches: Tool[]): Tool[] {
  const { die, beam } = stroke;
  const bend = pattern.bends[stroke.bend];
  const opening = die.width ?? die.diameter;
  let stances = punches.flatMap((punch) => outlinesOf(punch).map((outline) => ({ punch, outline })));
  for (const angle of [stroke.angle, 0, stroke.angle / 2]) {
    const skins = skinsOf(
      pattern,
      shares.map((share, i) => (i === stroke.bend ? angle / bend.angle : share)),
      stroke,
    );
    const top = shoulderLevel(bend, pattern.thickness, radians(angle), opening) - PLAY;
    const [block, bed] = [
      box((die.neck ?? 2 * opening) / 2, top - die.reach, top),
      box(beam / 2, -FAR, top - die.reach),
    ];
    if (skins.some(({ whole, atTools, rests }) => !rests && (hits(atTools, block) || hits(whole, bed)))) return [];
    stances = stances.filter(({ punch, outline }) => {
      const ram = box(beam / 2, punch.reach, FAR);
      return !skins.some(({ whole, atTools }) => hits(atTools, outline) || hits(whole, ram));
    });
    if (stances.length === 0) return [];
  }
  return [...new Set(stances.map(({ punch }) => punch))];
}
