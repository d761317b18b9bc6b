import {
  Box,
  Cylinder,
  createLucideIcon,
  FileBox,
  FlipHorizontal2,
  type LucideIcon,
  Move3d,
  PencilRuler,
} from "lucide-react";
import type { StepType } from "../../core/model/operations";

const drawn = (name: string, d: string) => createLucideIcon(name, [["path", { d, key: name }]]);
const ring = (x: number, y: number, r: number) =>
  `M${x - r} ${y}a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0`;

/** Most show the cut in section, on a grid of 24. */
export const STEP_ICONS: Record<StepType, LucideIcon> = {
  block: Box,
  bar: Cylinder,
  shaft: drawn("shaft", "M2 9h5v6H2zM7 5h9v14H7zM16 8h6v8h-6z"),
  sheet: drawn("sheet", "M2 12l11-6 9 4-11 6zM2 12v2.5l9 4 11-6V10"),
  import: FileBox,
  sketch: PencilRuler,
  extrude: drawn("extrude", "M3 17l9-4 9 4-9 4zM12 17V3M8 7l4-4 4 4"),
  cut: drawn("cut", "M3 11h4v6h10v-6h4v10H3zM12 3v10M9 10l3 3 3-3"),
  revolve: drawn(
    "revolve",
    "M12 2v20M16 7.5c3 .8 5 2.3 5 4 0 2.5-4 4.5-9 4.5s-9-2-9-4.5c0-1.7 2-3.2 5-4M5 5.5l3 2-2 3",
  ),
  hole: drawn("hole", `M5 3h14a2 2 0 0 1 2 2v14a2 2 0 0 1-2 2H5a2 2 0 0 1-2-2V5a2 2 0 0 1 2-2${ring(12, 12, 4)}`),
  pocket: drawn("pocket", "M2 6h4v6a2 2 0 0 0 2 2h8a2 2 0 0 0 2-2V6h4v13H2zM6 6h12"),
  slot: drawn("slot", "M2 6h7v8h6V6h7v13H2z"),
  step: drawn("step", "M3 5h9v7h9v7H3z"),
  boss: drawn("boss", "M2 14h6V5h8v9h6v5H2z"),
  groove: drawn("groove", "M2 5h7v4h6V5h7v14h-7v-4H9v4H2z"),
  "circlip-groove": drawn("circlip-groove", `M8.5 4.7a8.5 8.5 0 1 0 7 0${ring(8.5, 6.5, 1.5)}${ring(15.5, 6.5, 1.5)}`),
  keyway: drawn("keyway", "M9 3.5a9 9 0 1 0 6 0V10H9z"),
  "outside-thread": drawn("outside-thread", "M2 5h4v14H2zM6 8h16v8H6zM11 8l-2 8M15.5 8l-2 8M20 8l-2 8"),
  bore: drawn("bore", "M3 5h18v4H9v6h12v4H3zM13 12h2M19 12h3"),
  "sheet-profile": drawn("sheet-profile", "M3 5h11l7 7v7h-7v-4H9v4H3zM8 10h.01"),
  flange: drawn("flange", "M2 20h11a8 8 0 0 0 8-8V3h-4v9a4 4 0 0 1-4 4H2z"),
  chamfer: drawn("chamfer", "M4 4h7l9 9v7H4z"),
  fillet: drawn("fillet", "M4 4h5a11 11 0 0 1 11 11v5H4z"),
  "linear-pattern": drawn("linear-pattern", [4.5, 12, 19.5].flatMap((x) => [ring(x, 8, 2), ring(x, 16, 2)]).join("")),
  "circular-pattern": drawn(
    "circular-pattern",
    [ring(12, 4, 2), ring(19, 8, 2), ring(19, 16, 2), ring(12, 20, 2), ring(5, 16, 2), ring(5, 8, 2)].join(""),
  ),
  mirror: FlipHorizontal2,
  "edit-feature": drawn("edit-feature", "M2 8h5v8h10V8h5v12H2zM7 4h10M9 2L7 4l2 2M15 2l2 2-2 2"),
  "datum-plane": drawn("datum-plane", "M2 19l5-9h15l-5 9zM12 14V3M9 6l3-3 3 3"),
  "move-part": Move3d,
  "edit-hole": drawn("edit-hole", `${ring(12, 12, 7)}M3 21L21 3M17 3h4v4M3 17v4h4`),
};
