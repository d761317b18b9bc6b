import type { Vec3 } from "../../geometry/vector";
import type { Sheet } from "../../recognition/shape/sheet";
import type { Access } from "./access";

/** Sheets that can be cut together, from any one of these ways. */
export interface View {
  sheets: Sheet[];
  ways: Vec3[];
}

const areaOf = (sheets: readonly Sheet[]): number => sheets.reduce((sum, { area }) => sum + area, 0);

/** Few ways that between them get to every spot of a sheet that curves too far for one, or none if there are none. */
function waysRound(sheet: Sheet, ways: readonly Vec3[], access: Access): Vec3[] {
  const sights = ways.map((way) => ({
    way,
    spots: access.spotsOf(sheet).map((spot) => access.sight(way).seesSpot(spot)),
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

/** Shares sheets out among the ways, the most area first. `hidden` are those that not even all the ways get round. */
export function viewsOf(sheets: readonly Sheet[], ways: readonly Vec3[], access: Access) {
  const views: View[] = [];
  let left = sheets;
  while (left.length > 0) {
    const sights = ways.map((way) => left.filter((sheet) => access.sight(way).sees([sheet])));
    const most = sights.reduce((a, b) => (areaOf(b) > areaOf(a) ? b : a), []);
    if (most.length === 0) break;
    views.push({ sheets: most, ways: ways.filter((way) => access.sight(way).sees(most)) });
    left = left.filter((sheet) => !most.includes(sheet));
  }
  const hidden: Sheet[] = [];
  const pieces = new Map<Vec3, Sheet[]>();
  for (const sheet of left) {
    const round = waysRound(sheet, ways, access);
    if (round.length === 0) hidden.push(sheet);
    for (const way of round) pieces.set(way, [...(pieces.get(way) ?? []), sheet]);
  }
  return { views: [...views, ...[...pieces].map(([way, own]) => ({ sheets: own, ways: [way] }))], hidden };
}
