import type { Vec2, Vec3 } from "../../geometry/vector";
import { toPlane } from "../../kernel/modelling/frame";
import type { Prism, Side } from "../../kernel/modelling/sweep";
import { demand } from "./operation";
import { recess } from "./prisms";
import type { Neighbour, SheetEdge } from "./sheet-edge";

export interface Relief {
  shape: "auto" | "square" | "round" | "none";
  width: number;
  /** Past the line where the bend starts. */
  depth: number;
}

/** Where a flange stands on its edge. */
export interface Seat {
  name: string;
  edge: SheetEdge;
  /** Along the edge. */
  span: Vec2;
  /** How far behind the edge the bend starts. */
  setback: number;
  /** How far past the bend's start the flange is level with the sheet. */
  rise: number;
}

const NEAR = 1e-6;
const ENDS = ["start", "end"] as const;

/** What must be cut from the sheet before the flange is joined to it, and the span that is left for the flange. */
export function makeRoom(seat: Seat, relief: Relief): { cuts: Prism[]; span: Vec2 } {
  const { name, edge, span, setback } = seat;
  demand(
    setback < edge.depth + NEAR,
    "The sheet behind this edge is too short for the bend. Choose the position “Bend outside”.",
  );
  const [start, end] = ([0, 1] as const).map((which) => freeEnd(seat, relief, which));
  demand(end.at - start.at > NEAR, "The edge is too short for a flange between its reliefs.");
  const strip: Side[] = [
    { from: [0, span[0]], role: "mouth" },
    { from: [0, span[1]], role: "end-relief" },
    { from: [-setback, span[1]], role: "root" },
    { from: [-setback, span[0]], role: "start-relief" },
  ];
  const cuts = setback > NEAR ? [recess(name, edge.frame, strip, edge.thickness)] : [];
  return { cuts: [...cuts, ...start.cuts, ...end.cuts], span: [start.at, end.at] };
}

function freeEnd(seat: Seat, relief: Relief, which: 0 | 1): { at: number; cuts: Prism[] } {
  const { edge, span, setback } = seat;
  const [at, outwards] = [span[which], which === 0 ? -1 : 1];
  const left = which === 0 ? at : edge.length - at;
  const beyond = edge.neighbours[which];
  const neighbour: Neighbour = left > NEAR ? { kind: "sheet" } : beyond;
  if (neighbour.kind === "air") return { at, cuts: [] };
  if (neighbour.kind === "bend") {
    if (relief.shape === "none") return { at, cuts: [] };
    if (!neighbour.arc) return { at: at - outwards * relief.width, cuts: [] };
    return { at, cuts: setback > NEAR ? [cornerRelief(seat, neighbour.arc, ENDS[which])] : [] };
  }
  const isNeeded = setback > NEAR || neighbour.kind === "inner-corner";
  demand(
    !isNeeded || relief.shape !== "none",
    "Without a relief the bend would tear the sheet beside it. Choose a relief, or the position “Bend outside”.",
  );
  if (relief.shape === "none" || (relief.shape === "auto" && !isNeeded)) return { at, cuts: [] };
  demand(setback + relief.depth < edge.depth - NEAR, "The sheet behind this edge is too short for the relief.");
  const width = beyond.kind === "bend" ? Math.min(relief.width, left) : relief.width;
  const mouth = neighbour.kind === "inner-corner" ? Math.max(0, seat.rise - setback) + width : 0;
  const round = relief.shape === "round" ? width / 2 : 0;
  demand(relief.depth > round - NEAR, "A round relief must be at least half as deep as it is wide.");
  const [far, bottom, role] = [at + outwards * width, -setback - relief.depth, ENDS[which]];
  demand(mouth - bottom - round > NEAR, "The relief is too shallow to cut anything. Make it deeper.");
  const slot: Side[] = [
    { from: [mouth, at], role: `${role}-relief-mouth` },
    { from: [mouth, far], role: `${role}-relief` },
    { from: [bottom + round, far], via: round ? [bottom, (at + far) / 2] : undefined, role: `${role}-relief-floor` },
    { from: [bottom + round, at], role },
  ];
  return { at, cuts: [recess(seat.name, edge.frame, slot, edge.thickness)] };
}

/** Takes the neighbouring bend away as far as this one is set back, so that the two meet in an open corner. */
function cornerRelief({ name, edge, setback }: Seat, arc: { centre: Vec3; points: Vec3[] }, end: string): Prism {
  const { origin, x, y, normal } = edge.frame;
  const frame = { origin, x: y, y: normal, normal: x };
  const [centre, ...points] = [arc.centre, ...arc.points].map((point) => toPlane(frame, point));
  const role = `${end}-relief`;
  const outline: Side[] = [
    { from: centre, role },
    { from: points[0], via: points[(points.length - 1) / 2], role },
    { from: points[points.length - 1], role },
  ];
  const ends: Prism["ends"] = [
    { height: 0, role },
    { height: -setback, role: `${role}-floor` },
  ];
  return { kind: "prism", name, frame, outline, ends };
}
