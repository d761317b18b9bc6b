import { normalAt } from "../../geometry/surface";
import { dot, move, negate } from "../../geometry/vector";
import type { Body } from "./body";
import { surfaceArea } from "./bulk";
import { leanOf, parallel, span, sweepAbout } from "./measure";
import { probesOf, type WholeFace } from "./whole-face";

/** How a body was most likely made. A sheet has its thickness, and is bent or flat. */
export type Kind = { name: "milled" | "turned" | "moulded" } | { name: "sheet"; thickness: number; isBent: boolean };

/** A thicker flat plate is milled rather than cut by a laser or a punch. */
const THICKEST_CUT_OUT = 6;
/** A sheet is at least this many times as wide as it is thick. */
const SHEET_WIDTH = 4;
/** Bends are often modelled a little thicker or thinner than the flanges. */
const THICKNESS_SLACK = 0.03;
/** Formed features and countersinks may take this share of a bent sheet's area. */
const MOST_ODD_AREA = 0.03;
/** Draft is between these angles, and shows on at least so many faces and so much of the area. */
const [LEAST_DRAFT, MOST_DRAFT, LEAST_DRAFTED_FACES, LEAST_DRAFTED_AREA] = [0.2, 10.5, 6, 0.15];
/** A body with more freeform area than this is not worth milling. */
const MOST_FREEFORM_AREA = 0.25;

const kinds = new WeakMap<Body, Kind>();

export function kindOf(body: Body): Kind {
  let kind = kinds.get(body);
  kind ??= sheetOf(body) ?? { name: body.blank.bar ? "turned" : isMoulded(body) ? "moulded" : "milled" };
  kinds.set(body, kind);
  return kind;
}

const areaOf = (wholes: readonly WholeFace[]): number => wholes.reduce((sum, { area }) => sum + area, 0);

function sheetOf(body: Body): Kind | undefined {
  const { wholeFaces, blank } = body;
  const [largest] = wholeFaces.filter(({ surface }) => surface.kind === "plane").sort((a, b) => b.area - a.area);
  const [thickness] = largest ? thicknessesUnder(largest, body).sort((a, b) => a - b) : [];
  const [least, width] = blank.ranges.map(span).sort((a, b) => a - b);
  if (!thickness || width < SHEET_WIDTH * thickness || largest.surface.kind !== "plane") return undefined;
  const { normal } = largest.surface;
  if (least < thickness + 2 * body.tolerance) {
    const isCut = (whole: WholeFace): boolean => {
      const { surface } = whole;
      if (surface.kind === "cone") return surface.hollow && sweepAbout([whole], surface) > 359;
      if (surface.kind === "plane" && parallel(surface.normal, normal))
        return thicknessesUnder(whole, body).some(isFull);
      const { low, high } = leanOf(whole, normal);
      return low > -0.1 && high < 0.1;
    };
    const isFull = (found: number): boolean => Math.abs(found - thickness) < 2 * body.tolerance;
    const isCutOut = thickness < THICKEST_CUT_OUT + body.tolerance && wholeFaces.every(isCut);
    return isCutOut ? { name: "sheet", thickness, isBent: false } : undefined;
  }
  const isSide = (whole: WholeFace): boolean =>
    thicknessesUnder(whole, body).some((found) => Math.abs(found - thickness) < THICKNESS_SLACK * thickness);
  const isBend = (whole: WholeFace): boolean => {
    const { surface } = whole;
    if (surface.kind !== "cylinder" || surface.hollow || sweepAbout([whole], surface) > 359) return false;
    const isSharpInside = Math.abs(surface.radius - thickness) < THICKNESS_SLACK * thickness;
    const flanges = whole.borders.filter(({ edge, other }) => edge.convexity === "smooth-convex" && isSide(other));
    return flanges.length > 0 && (isSharpInside || isSide(whole));
  };
  const isEdge = ({ area, borders }: WholeFace): boolean =>
    2 * area < (1 + THICKNESS_SLACK) * thickness * borders.reduce((sum, { edge }) => sum + edge.length, 0);
  let odd = 0;
  const allowed = MOST_ODD_AREA * surfaceArea(body);
  for (const whole of [...wholeFaces].sort((a, b) => b.area - a.area)) {
    if (!isEdge(whole) && !isSide(whole) && !isBend(whole)) odd += whole.area;
    if (odd > allowed) return undefined;
  }
  return wholeFaces.some(isBend) ? { name: "sheet", thickness, isBent: true } : undefined;
}

const PROBES = 3;

/** How far behind the face a parallel one lies, at a few places. */
function thicknessesUnder(whole: WholeFace, body: Body): number[] {
  const start = 5 * body.tolerance;
  return probesOf(whole)
    .slice(0, PROBES)
    .flatMap(({ point, normal }) => {
      const from = move(point, normal, -start);
      const hit = body.rays.firstHit(from, negate(normal), body.size);
      const isOpposite = hit && dot(normalAt(hit.face.surface, move(from, normal, -hit.distance)), normal) < -0.999;
      return isOpposite ? [start + hit.distance] : [];
    });
}

/** A mould leaves draft of one angle on many walls, and a cutter leaves none. */
function isMoulded(body: Body): boolean {
  const { wholeFaces, blank } = body;
  const total = surfaceArea(body);
  const sculpted = wholeFaces.filter(({ surface }) => surface.kind === "freeform" && !surface.extrusion);
  if (areaOf(sculpted) > MOST_FREEFORM_AREA * total) return true;
  return blank.axes.some((axis) => {
    const byAngle = new Map<number, WholeFace[]>();
    for (const whole of wholeFaces) {
      if (whole.surface.kind !== "plane") continue;
      const angle = Math.abs(leanOf(whole, axis).low);
      const key = Math.round(20 * angle);
      if (angle > LEAST_DRAFT && angle < MOST_DRAFT) byAngle.get(key)?.push(whole) ?? byAngle.set(key, [whole]);
    }
    const drafted = [...byAngle.values()].filter(({ length }) => length >= 3).flat();
    return drafted.length >= LEAST_DRAFTED_FACES && areaOf(drafted) > LEAST_DRAFTED_AREA * total;
  });
}
