// Why a sheet cannot be cut from the flat.
import { PolygonClipper } from "../../geometry/clip";
import { boundsOf, type Loop, overlap } from "../../geometry/loop";
import { mean, type Vec2, type Vec3 } from "../../geometry/vector";
import { lerp2D } from "../../geometry/vector-2d";
import type { FlatPattern, PanelRef, Problem } from "../flat-pattern";
import { folding } from "../folding";
import type { Structure } from "../structure/structure";
import type { Edges } from "./edges";
import { TOLERANCE } from "./fitting";
import { panelsOfRim } from "./regions";

export type Panels = Pick<FlatPattern, "thickness" | "size" | "flanges" | "bends">;

function closedLoops({ bends }: Structure, panels: Panels): Problem[] {
  const { place } = folding(panels, 1);
  return panels.bends.flatMap(({ faces, line }, index) => {
    if (!bends[index].closesLoop) return [];
    const flatPoint = lerp2D(...line, 0.5);
    const point = place({ kind: "bend", index }, [...flatPoint, 0]);
    const message = "The sheet closes on itself, so it cannot be unfolded. It needs a seam.";
    return { code: "closed-loop" as const, message, faces, point, flatPoint };
  });
}

/** What stands out of the sheet at its outline, or across a bend, is no local form that a punch could press. */
function drawnPlaces({ walls }: Structure, { outline, cutOuts, forms }: Edges): Problem[] {
  const beside = new Set(
    [outline, ...cutOuts].flatMap(({ loop, lift }) => (lift === undefined ? loop.map(({ face }) => face) : [])),
  );
  const atEdges = walls.filter(({ proud, faces }) => proud.length > 0 && faces.some((face) => beside.has(face)));
  const acrossBends = forms.flatMap(({ rims }) => rims.filter((rim) => panelsOfRim(rim).length > 1));
  return [...new Set([...atEdges, ...acrossBends.map(({ wall }) => wall)])].flatMap((wall) => {
    if (!wall || wall.proud.length === 0) return [];
    const largest = wall.proud.reduce((a, b) => (b.area > a.area + 1e-6 ? b : a));
    const message =
      "This is neither flat sheet nor a straight bend, so it cannot be unfolded. It has to be drawn, or made apart.";
    const point = largest.loops[0]?.[0] ?? [0, 0, 0];
    return { code: "doubly-curved" as const, message, faces: wall.proud.map(({ id }) => id), point, flatPoint: null };
  });
}

function overlaps(panels: Panels): Problem[] {
  const clipper = new PolygonClipper(2 * panels.size[0], 2.5 * TOLERANCE);
  const all = (["flange", "bend"] as const).flatMap((kind) =>
    panels[`${kind}s`].map(({ region, faces }, index) => ({
      panel: { kind, index } satisfies PanelRef,
      region,
      faces,
      bounds: boundsOf(region),
    })),
  );
  type Panel = (typeof all)[number];
  const near = ({ region }: Panel, { bounds }: Panel): Loop[] =>
    region.filter((loop) => overlap(boundsOf([loop]), bounds));
  const inset = ({ bounds: [a, b, c, d] }: Panel): Panel["bounds"] => [
    a + TOLERANCE,
    b + TOLERANCE,
    c - TOLERANCE,
    d - TOLERANCE,
  ];
  return all.flatMap((a, i) =>
    all.slice(i + 1).flatMap((b) => {
      const [piece] = overlap(inset(a), b.bounds) ? clipper.intersection(near(a, b), near(b, a)) : [];
      if (!piece) return [];
      const [x, y] = mean(piece[0].map((point): Vec3 => [...point, 0]));
      const point = folding(panels, 1).place(b.panel, [x, y, 0]);
      const message = "The flat overlaps itself, so it cannot be cut from one sheet.";
      return { code: "overlap" as const, message, faces: [...a.faces, ...b.faces], point, flatPoint: [x, y] as Vec2 };
    }),
  );
}

/** Only the first cause is told, since the others follow from it: a drawn corner also closes a loop. */
export function problemsOf(structure: Structure, edges: Edges, panels: Panels): Problem[] {
  const [drawn, loops] = [drawnPlaces(structure, edges), closedLoops(structure, panels)];
  return drawn.length > 0 ? drawn : loops.length > 0 ? loops : overlaps(panels);
}
