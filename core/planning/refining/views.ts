import type { Vec3 } from "../../geometry/vector";
import type { WholeFace } from "../../recognition/shape/whole-face";
import type { Access } from "./access";

/** Sheets that can be cut together, from any one of these ways. */
export interface View {
  wholes: WholeFace[];
  ways: Vec3[];
}

const areaOf = (wholes: readonly WholeFace[]): number => wholes.reduce((sum, { area }) => sum + area, 0);

/** Few ways that between them get to every spot of a face that curves too far for one, or none if there are none. */
function waysRound(whole: WholeFace, ways: readonly Vec3[], access: Access): Vec3[] {
  const sights = ways.map((way) => ({
    way,
    spots: access.spotsOf(whole).map((spot) => access.sight(way).seesSpot(spot)),
  }));
  const chosen: Vec3[] = [];
  let left = [...(sights[0]?.spots.keys() ?? [])];
  while (left.length > 0) {
    const rests = sights.map(({ way, spots }) => ({ way, rest: left.filter((spot) => !spots[spot]) }));
    const { way, rest } = rests.reduce((a, b) => (b.rest.length < a.rest.length ? b : a));
    if (rest.length === left.length) return [];
    chosen.push(way);
    left = rest;
  }
  return chosen;
}

/** Shares faces out among the ways, the most area first. `hidden` are those that not even all the ways get round. */
export function viewsOf(wholes: readonly WholeFace[], ways: readonly Vec3[], access: Access) {
  const views: View[] = [];
  let left = wholes;
  while (left.length > 0) {
    const sights = ways.map((way) => left.filter((whole) => access.sight(way).sees([whole])));
    const most = sights.reduce((a, b) => (areaOf(b) > areaOf(a) ? b : a), []);
    if (most.length === 0) break;
    views.push({ wholes: most, ways: ways.filter((way) => access.sight(way).sees(most)) });
    left = left.filter((whole) => !most.includes(whole));
  }
  const hidden: WholeFace[] = [];
  const pieces = new Map<Vec3, WholeFace[]>();
  for (const whole of left) {
    const round = waysRound(whole, ways, access);
    if (round.length === 0) hidden.push(whole);
    for (const way of round) pieces.set(way, [...(pieces.get(way) ?? []), whole]);
  }
  return { views: [...views, ...[...pieces].map(([way, own]) => ({ wholes: own, ways: [way] }))], hidden };
}
