// Whether a body is made from sheet. The cheap tests come first, so that few other bodies are ever laid out.
import { loopArea, perimeter } from "../../geometry/loop";
import { normalAt } from "../../geometry/surface";
import { dot, move, negate } from "../../geometry/vector";
import { isPressed } from "../../sheet/flat/forms";
import type { Layout } from "../../sheet/flat/layout";
import { polygonOfRim } from "../../sheet/flat/regions";
import { layoutOf } from "../../sheet/flat/unfold";
import { isSmooth, THICKNESS_SLACK } from "../../sheet/structure/shell";
import type { Face } from "../../tecrep/graph";
import type { Body } from "./body";
import { enclosedVolume, surfaceArea } from "./bulk";
import { leanOf, span, sweepAbout } from "./measure";
import { probesOf, type WholeFace } from "./whole-face";

/** A thicker flat plate is milled rather than cut by a laser or a punch. */
const THICKEST_CUT_OUT = 6;
/** A sheet is at least this many times as wide as it is thick. */
const SHEET_WIDTH = 4;
/** With only sharp corners, a thicker or stubbier part is more likely milled or extruded. */
const [THICKEST_SHARP, SHARP_WIDTH] = [3.2, 10];
/** A bar with a slit is rolled from sheet only if its radius is this many thicknesses. */
const ROLLED_RADIUS = 10;
/** Lettering, studs and the like may take this share of a bent sheet's area. */
const MOST_ODD_AREA = 0.03;
/** A letter is no deeper than this share of the thickness, and its rim is this many times as long as its stroke is wide. */
const [DEEPEST_LETTER, LETTER_RIM] = [0.5, 12];
/** A rectangle with round corners has this many faces, and most letters have more. */
const PLAIN_MARK_FACES = 9;
/** Among so many of its largest flat faces, those of another thickness take at most this share of a sheet's area. */
const [FACES_TRIED, MOST_UNEVEN_AREA] = [20, 0.06];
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
      if (!isOpposite) return [];
      const [near, far] = [whole.surface, hit.face.surface];
      // A ray toward the axis starts from the normal of a chord, so the radii tell more exactly.
      const radial = near.kind === "cylinder" && far.kind === "cylinder" ? Math.abs(near.radius - far.radius) : 0;
      const found = start + hit.distance;
      return [Math.abs(radial - found) < body.tolerance ? radial : found];
    });
}

/** Under the largest flat face, or the largest round one of a part that is mostly rolled. */
function thicknessOf(body: Body): number | undefined {
  const largest = (test: (whole: WholeFace) => boolean): WholeFace | undefined =>
    body.wholeFaces.reduce<WholeFace | undefined>((a, b) => (b.area > (a?.area ?? 0) && test(b) ? b : a), undefined);
  const flat = largest(({ surface }) => surface.kind === "plane");
  const round = largest((whole) => whole.area > 2 * (flat?.area ?? 0) && isOpenRound(whole));
  const whole = round ?? flat;
  return whole && thicknessesUnder(whole, body).sort((a, b) => a - b)[0];
}

const isOpenRound = (whole: WholeFace): boolean =>
  whole.surface.kind === "cylinder" && !whole.surface.hollow && sweepAbout([whole], whole.surface) < 359.9;

/** The body laid out flat, whether or not it is made from sheet. Undefined if no two faces lie back to back. */
export function layoutOfBody(body: Body, thickness = thicknessOf(body)): Layout | undefined {
  return thickness ? layoutOf(body.faces, body.edges, thickness) : undefined;
}

function mayBeSheet(body: Body, thickness: number): boolean {
  const [, width] = body.blank.ranges.map(span).sort((a, b) => a - b);
  if (width < SHEET_WIDTH * thickness) return false;
  // A sheet's two sides alone hold all its volume, and its edges only add area.
  if (2 * enclosedVolume(body) > (1 + 2 * MOST_ODD_AREA) * thickness * surfaceArea(body)) return false;
  if (!isMostlyEven(body, thickness)) return false;
  const isOutsideOfBend = (whole: WholeFace): boolean => {
    const { surface, borders } = whole;
    if (surface.kind === "freeform") return borders.some(({ edge }) => edge.convexity === "smooth-convex");
    if (surface.kind !== "cylinder" || surface.radius < (1 - THICKNESS_SLACK) * thickness || !isOpenRound(whole))
      return false;
    const isThickness = (found: number): boolean => Math.abs(found - thickness) < THICKNESS_SLACK * thickness;
    return isThickness(surface.radius) || thicknessesUnder(whole, body).some(isThickness);
  };
  return thickness < THICKEST_CUT_OUT + body.tolerance || body.wholeFaces.some(isOutsideOfBend);
}

const isEdge = ({ area, borders }: WholeFace, thickness: number): boolean =>
  2 * area < (1 + THICKNESS_SLACK) * thickness * borders.reduce((sum, { edge }) => sum + edge.length, 0);

/** The largest flat faces soon tell a part of several thicknesses. A form may be thinner, but has few that are large. */
function isMostlyEven(body: Body, thickness: number): boolean {
  const isThickness = (found: number): boolean => Math.abs(found - thickness) < THICKNESS_SLACK * thickness;
  const flats = body.wholeFaces.filter((whole) => whole.surface.kind === "plane" && !isEdge(whole, thickness));
  let left = MOST_UNEVEN_AREA * surfaceArea(body);
  for (const whole of flats.sort((a, b) => b.area - a.area).slice(0, FACES_TRIED)) {
    if (!thicknessesUnder(whole, body).some(isThickness)) left -= whole.area;
    if (left < 0) return false;
  }
  return true;
}

function isLettered({ edges: { hollows }, pattern: { thickness } }: Layout): boolean {
  const isStroke = ({ wall, loop }: (typeof hollows)[number]): boolean => {
    const rim = polygonOfRim({ loop });
    const depth = wall ? wall.heights[1] - wall.heights[0] : Infinity;
    return depth <= DEEPEST_LETTER * thickness + 1e-3 && perimeter(rim) ** 2 > 2 * LETTER_RIM * Math.abs(loopArea(rim));
  };
  const isOrnate = (faces: readonly Face[] = []): boolean =>
    faces.length > PLAIN_MARK_FACES || faces.some(({ surface }) => surface.kind === "freeform");
  const letters = hollows.filter((rim) => isStroke(rim) && isOrnate(rim.wall?.faces));
  // Dots and the like are no strokes, but are no larger than the letters.
  const areaOf = (rim: (typeof hollows)[number]): number => Math.abs(loopArea(polygonOfRim(rim)));
  const most = Math.max(...letters.map(areaOf));
  const isOfText = (rim: (typeof hollows)[number]): boolean => areaOf(rim) <= most && (rim.wall?.faces.length ?? 0) > 2;
  return letters.length > 1 && 3 * letters.length >= hollows.length && hollows.every(isOfText);
}

/** Whether every face is a side of the sheet, is cut square through it, or is a countersink, a form or lettering. */
function isOnlyCut(body: Body, layout: Layout): boolean {
  const { structure, edges } = layout;
  if (edges.hollows.length > 0 && !isLettered(layout)) return false;
  if (!edges.forms.every((form) => isPressed(form, structure))) return false;
  return [edges.outline, ...edges.cutOuts].every(({ wall }) =>
    [...(wall?.panels ?? [])].every(([face, panels]) => {
      const whole = body.wholeFaceOf(face.id);
      const { surface } = whole;
      if (surface.kind === "cone") return surface.hollow && sweepAbout([whole], surface) > 359;
      return panels.some(({ kind, index }) => {
        if (kind === "bend") return true;
        const { low, high } = leanOf(whole, structure.flanges[index].normal);
        return low > -0.1 && high < 0.1;
      });
    }),
  );
}

/** The area of the faces that a bent sheet would not have. A drawn corner is no such face, though it does not unfold. */
function oddArea(body: Body, { structure, edges }: Layout): number {
  const { shell, seats } = structure;
  const pressed = new Set(edges.forms.flatMap((form) => (isPressed(form, structure) ? form.faces : [])));
  const drawn = new Set(shell.reached(seats.keys(), ({ edge }) => isSmooth(edge)));
  const isThickness = (found: number): boolean => Math.abs(found - shell.thickness) < shell.slack;
  const isOdd = (whole: WholeFace): boolean => {
    const [face] = whole.faces;
    if (seats.has(face) || pressed.has(face) || isEdge(whole, shell.thickness)) return false;
    const isCurved = whole.surface.kind !== "plane" && whole.surface.kind !== "cylinder";
    return !(drawn.has(face) && (isCurved || thicknessesUnder(whole, body).some(isThickness)));
  };
  return body.wholeFaces.reduce((sum, whole) => sum + (isOdd(whole) ? whole.area : 0), 0);
}

/** The body's layout, if it is of one thickness and either bent or a flat cut-out. */
export function sheetOf(body: Body): Layout | undefined {
  const thickness = thicknessOf(body);
  const layout = thickness && mayBeSheet(body, thickness) ? layoutOfBody(body, thickness) : undefined;
  if (!layout) return undefined;
  const { bends, flanges, proven, size, thickness: found } = layout.pattern;
  if (bends.every(({ sharp }) => sharp)) {
    const thickest = bends.length > 0 ? Math.min(THICKEST_SHARP, size[1] / SHARP_WIDTH) : THICKEST_CUT_OUT;
    return proven && found < thickest + body.tolerance && isOnlyCut(body, layout) ? layout : undefined;
  }
  const isSlitBush = flanges.every(({ faces }) => faces.length === 0) && bends[0].radius < ROLLED_RADIUS * found;
  if (isSlitBush || (body.blank.bar && !proven)) return undefined;
  return oddArea(body, layout) <= MOST_ODD_AREA * surfaceArea(body) ? layout : undefined;
}
