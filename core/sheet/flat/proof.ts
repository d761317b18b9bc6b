// Folds the flat again, by its bends' angles and allowances alone, and holds it against the part.
import { offsetFrom } from "../../geometry/coincidence";
import { areaOfLoops, perimeter } from "../../geometry/loop";
import { distanceToSegment, lengthOf, segmentsOf } from "../../geometry/polygon";
import { distance, type Vec2, type Vec3 } from "../../geometry/vector";
import type { Face } from "../../tecrep/graph";
import type { PanelRef, Problem } from "../flat-pattern";
import { flattener, folding } from "../folding";
import { areaWithin, distanceToStroke, pointOnStroke, strokeLength } from "../strokes";
import type { Structure } from "../structure/structure";
import { type Edges, type Rim, strokesOf } from "./edges";
import { TOLERANCE } from "./fitting";
import type { Panels } from "./problems";

interface Gap {
  size: number;
  face: Face;
  point: Vec3;
}

/** A chord of the graph's loops strays from its curve by less than this share of its length. */
const CHORD_SAG = 0.035;
const MOST_PROBES = 200;

/** How far a point lies from the edges of some faces. A surface that has a formula tells that more finely. */
function gapToEdge(point: Vec3, faces: readonly Face[]): number {
  let least = Infinity;
  for (const segment of faces.flatMap(({ loops }) => loops.flatMap(segmentsOf)))
    least = Math.min(least, distanceToSegment(point, segment) - CHORD_SAG * lengthOf(segment));
  const [{ surface }] = faces;
  return Math.max(least, surface.kind === "freeform" ? 0 : Math.abs(offsetFrom(surface, point)));
}

/** The folded contours must run along the part's cut faces. */
function* contourGaps({ shell, seats, bends }: Structure, rims: readonly Rim[], panels: Panels): Generator<Gap> {
  const { place } = folding(panels, 1);
  // The model's corner is not that of a press brake, so an edge is not compared where it runs round a sharp one.
  const hasCrease = ({ kind, index }: PanelRef): boolean => kind === "bend" && bends[index].radius === 0;
  for (const { loop, side } of rims) {
    for (const { stroke, face, panel, isBridge } of loop) {
      if (!face || seats.has(face) || isBridge || hasCrease(panel)) continue;
      const isAtMouth = shell
        .wholeOf(face)
        .some((own) => shell.contactsOf(own).some(({ other }) => seats.get(other)?.side === side));
      if (!isAtMouth) continue;
      const point = place(panel, [...pointOnStroke(stroke, 0.5), side === "top" ? panels.thickness : 0]);
      yield { size: gapToEdge(point, shell.wholeOf(face)), face, point };
    }
  }
}

/** Both sides of the part must lie on the folded sheet. */
function* sideGaps({ seats }: Structure, panels: Panels): Generator<Gap> {
  const { place } = folding(panels, 1);
  for (const [face, { panel, side }] of seats) {
    const flatten = flattener(panels, panel);
    for (const point of face.surface.kind === "plane" ? face.loops[0] : face.loops.flat()) {
      const [x, y] = flatten(point);
      yield { size: distance(place(panel, [x, y, side === "top" ? panels.thickness : 0]), point), face, point };
    }
  }
}

/** The contours must enclose the flanges and bends and no more. The difference is spread over their length. */
function areaGap(rims: readonly Rim[], { flanges, bends }: Panels): number {
  const strokes = rims.map(strokesOf);
  const loops = [...flanges, ...bends].flatMap(({ region }) => region);
  const within = strokes.reduce((sum, own) => sum + areaWithin(own), 0);
  const length = strokes.flat().reduce((sum, stroke) => sum + strokeLength(stroke), 0);
  return Math.abs(within - areaOfLoops(loops)) / Math.max(length, perimeter(loops[0] ?? []));
}

/** How far the part's cut faces lean. A laser cuts square, so that is a deviation but no fault of the flat. */
function leanOf(rim: Rim): number {
  const strokes = strokesOf(rim);
  const others = (rim.opposite?.loop ?? []).filter(({ isBridge }) => !isBridge);
  const stride = Math.ceil(others.length / MOST_PROBES);
  const gap = (point: Vec2): number =>
    strokes.reduce((least, stroke) => Math.min(least, distanceToStroke(point, stroke)), Infinity);
  return others.reduce(
    (most, { stroke }, i) => (i % stride === 0 ? Math.max(most, gap(pointOnStroke(stroke, 0.5))) : most),
    0,
  );
}

/** The largest distance between the folded flat and the part, the faces that lie too far, and the problem if any do. */
export function refolded(
  structure: Structure,
  edges: Edges,
  panels: Panels,
): { deviation: number; misfits: Set<Face>; problems: Problem[] } {
  const rims = [edges.outline, ...edges.cutOuts];
  const [first] = structure.seats.keys();
  let worst: Gap = { size: 0, face: first, point: first.loops[0][0] };
  const allowed = 2 * structure.shell.slack + 2 * TOLERANCE;
  const misfits = new Set<Face>();
  for (const gaps of [sideGaps(structure, panels), contourGaps(structure, rims, panels)]) {
    for (const gap of gaps) {
      if (!(gap.size <= allowed)) misfits.add(gap.face);
      if (gap.size > worst.size) worst = gap;
    }
  }
  const { face, point } = worst;
  const deviation = rims.reduce((most, rim) => Math.max(most, leanOf(rim)), worst.size);
  if (misfits.size === 0 && areaGap(rims, panels) <= allowed) return { deviation, misfits, problems: [] };
  const panel = structure.seats.get(face)?.panel;
  const flat = panel && flattener(panels, panel)(point);
  const flatPoint: Vec2 | null = flat ? [flat[0], flat[1]] : null;
  const message = "Folded again, the flat does not give the part.";
  return { deviation, misfits, problems: [{ code: "misfit", message, faces: [face.id], point, flatPoint }] };
}
