// Lays a sheet out flat.
import { composed } from "../../geometry/placement";
import type { Vec2 } from "../../geometry/vector";
import { bearing } from "../../geometry/vector-2d";
import type { Face } from "../../tecrep/graph";
import type { BendOptions, Contour, FlatPattern, Mark, Side } from "../flat-pattern";
import { areaWithin, joinedUp, rangeOfStrokes, strokeLength } from "../strokes";
import { areaOfFaces } from "../structure/shell";
import type { Structure } from "../structure/structure";
import { type Edges, edgesOf, type Rim, strokesOf } from "./edges";
import { TOLERANCE } from "./fitting";
import { isPressed } from "./forms";
import { basePlacement, framesOf } from "./frames";
import { piercingsOf } from "./piercings";
import { problemsOf } from "./problems";
import { refolded } from "./proof";
import { smallestRectangle } from "./rectangle";
import { panelsOf } from "./regions";
import { Tracer } from "./tracing";

/** A flat pattern that names no features yet, and what it was made from. */
export interface Layout {
  structure: Structure;
  edges: Edges;
  pattern: FlatPattern;
  /** The faces that the flat does not come to lie on when it is folded again. */
  misfits: ReadonlySet<Face>;
}

function contourOf({ loop }: Rim, { seats }: Structure): Contour {
  const all = loop.map(
    ({ stroke, face }): Side => ({ ...stroke, face: face && !seats.has(face) ? face.id : null, feature: null }),
  );
  const sides = joinedUp(all, (a, b) => a.face === b.face);
  return { sides, length: sides.reduce((sum, side) => sum + strokeLength(side), 0), feature: null };
}

function marksOf({ countersinks, forms, hollows }: Edges, structure: Structure): Mark[] {
  const { bends } = structure;
  const markOf = (kind: Mark["kind"], from: Rim, side: Mark["side"], faces: readonly { id: number }[]): Mark => {
    const rim = joinedUp(strokesOf(from));
    const [x, y] = [0, Math.PI / 2].map((angle) => rangeOfStrokes(rim, angle)).map(([low, high]) => (low + high) / 2);
    const { panel } = from.loop[0];
    const flange = panel.kind === "flange" ? panel.index : bends[panel.index].from;
    return { kind, sort: null, flange, side, centre: [x, y], rim, faces: faces.map(({ id }) => id), feature: null };
  };
  return [
    ...countersinks.map((rim) => {
      const faces = rim.wall?.faces ?? [];
      const isCone = rim.loop.some(({ face }) => face?.surface.kind !== "cylinder");
      return markOf(isCone ? "countersink" : "machined", rim, rim.side, faces);
    }),
    ...forms.map((form) => {
      const { rims, side, faces } = form;
      return markOf(
        isPressed(form, structure) ? "formed" : "machined",
        rims.find((rim) => rim.side === side) ?? rims[0],
        side,
        faces,
      );
    }),
    ...hollows.map((rim) => markOf("machined", rim, rim.side, rim.wall?.faces ?? [])),
  ];
}

/** Places the base so that the smallest rectangle round the flat starts at the origin, its length along x. */
function squaredFrames(structure: Structure, options: BendOptions) {
  const base = basePlacement(structure);
  const frames = framesOf(structure, base, options);
  const tracer = new Tracer(structure, frames);
  const strokes = tracer.outerEdges().flatMap((loop) => strokesOf({ loop }));
  if (strokes.length === 0) return undefined;
  const areas = structure.bends.map(({ top, bottom, angle }) => areaOfFaces([...top, ...bottom]) / angle);
  const main = frames.bends[areas.indexOf(Math.max(...areas))];
  const {
    angle,
    corner: [u, v],
  } = smallestRectangle(strokes, main && bearing(...main.line));
  const [sin, cos] = [Math.sin(angle), Math.cos(angle)];
  const origin = [u * cos - v * sin, u * sin + v * cos, 0] as const;
  return framesOf(
    structure,
    composed(base, { origin, x: [cos, sin, 0], y: [-sin, cos, 0], z: [0, 0, 1], scale: 1 }),
    options,
  );
}

/** Undefined if the sheet has no edge round it. */
export function layOut(structure: Structure, options: BendOptions): Layout | undefined {
  const frames = squaredFrames(structure, options);
  const tracer = frames && new Tracer(structure, frames);
  const edges = tracer && edgesOf(structure, frames, tracer);
  if (!edges) return undefined;
  for (const form of edges.forms) {
    const piercings = piercingsOf(form, structure, frames);
    const cut = new Set(
      piercings.flatMap(({ loop }) => loop.flatMap(({ face }) => (face ? structure.shell.wholeOf(face) : []))),
    );
    form.faces = form.faces.filter((face) => !cut.has(face));
    form.isPierced = piercings.length > 0;
    edges.cutOuts.push(...piercings);
  }
  const [outline, ...cutOuts] = [edges.outline, ...edges.cutOuts].map((rim) => contourOf(rim, structure));
  const size: Vec2 = [rangeOfStrokes(outline.sides, 0)[1], rangeOfStrokes(outline.sides, Math.PI / 2)[1]];
  const panels = { thickness: frames.thickness, size, ...panelsOf(structure, frames, tracer, edges) };
  const found = problemsOf(structure, edges, panels);
  const { deviation, misfits, problems: unproven } = refolded(structure, edges, panels);
  const problems = found.length > 0 ? found : unproven;
  const pattern: FlatPattern = {
    body: structure.shell.faces[0].body,
    ...panels,
    area: [outline, ...cutOuts].reduce((sum, { sides }) => sum + areaWithin(sides), 0),
    tolerance: TOLERANCE,
    outline,
    cutOuts,
    marks: marksOf(edges, structure),
    problems,
    proven: problems.length === 0,
    deviation,
  };
  return { structure, edges, pattern, misfits };
}
