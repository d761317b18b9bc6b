import { createLucideIcon, type LucideIcon } from "lucide-react";
import type { ConstraintType } from "../../../../core/sketch/sketch";
import type { Tool } from "../state/store";

const ring = (x: number, y: number, r: number) =>
  `M${x - r} ${y}a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0`;
const dot = (x: number, y: number) => ring(x, y, 1.5) + ring(x, y, 0.4);

export const iconOf = (name: string, d: string): LucideIcon => createLucideIcon(name, [["path", { d, key: name }]]);

const SPAN = "M4 5v14M20 5v14M4 12h16M8 9l-4 3 4 3M16 9l4 3-4 3";

/** Paths on a grid of 24. */
export const GLYPHS: Record<ConstraintType, string> = {
  coincident: `M3 21l6-6M15 9l6-6${ring(12, 12, 3)}${dot(12, 12)}`,
  horizontal: "M3 12h18",
  vertical: "M12 3v18",
  parallel: "M4 19L12 5M12 19l8-14",
  perpendicular: "M12 4v15M4 19h16",
  tangent: `M2 6h20${ring(12, 13, 7)}`,
  equal: "M5 9h14M5 15h14",
  concentric: ring(12, 12, 9) + ring(12, 12, 4),
  collinear: "M3 21l7-7M14 10l7-7M8 12l4 4M12 8l4 4",
  midpoint: `M3 8v8M21 8v8M3 12h18${ring(12, 12, 2.5)}${dot(12, 12)}`,
  symmetric: `M12 2v4M12 10v4M12 18v4${dot(5, 12)}${dot(19, 12)}`,
  fixed: "M5 11h14v9H5zM8 11V8a4 4 0 0 1 8 0v3",
  "spaced-x": "M4 6v12M12 6v12M20 6v12",
  "spaced-y": "M6 4h12M6 12h12M6 20h12",
  "common-tangent": `M2 20L22 15${ring(6, 14, 4)}${ring(17, 11, 5)}`,
  "horizontal-tangent": `M2 18h20${ring(6, 14, 4)}${ring(17, 13, 5)}`,
  length: SPAN,
  distance: "M2 14l8 8M14 2l8 8M6 18L18 6",
  "distance-x": SPAN,
  "distance-y": "M5 4h14M5 20h14M12 4v16M9 8l3-4 3 4M9 16l3 4 3-4",
  diameter: `${ring(12, 12, 7)}M4 20L20 4`,
  radius: "M4 4a16 16 0 0 1 16 16M4 20L15 9",
  angle: "M21 19H3L15 4M13 19a10 10 0 0 0-4-7.5",
  direction: "M3 19L19 6M3 19h4M11 19h3M18 19h3",
};

export const TOOL_ICONS: Record<Tool | "construction" | "edge", string> = {
  select: "M5 4l14 6.5-6 2.5-2.5 6z",
  line: `M6 18L18 6${dot(5, 19)}${dot(19, 5)}`,
  rectangle: `M4 6h16v12H4z${dot(4, 18)}${dot(20, 6)}`,
  circle: ring(12, 12, 9) + ring(12, 12, 0.6),
  arc: `M4 19A15 15 0 0 1 19 4${dot(4, 19)}${dot(19, 4)}`,
  slot: "M7 7h10a5 5 0 0 1 0 10H7A5 5 0 0 1 7 7M7 12h.1M17 12h.1",
  point: ring(12, 12, 2.5) + dot(12, 12),
  construction: "M4 20l3-3M10.5 13.5l3-3M17 7l3-3",
  dimension: SPAN,
  trim: `M20 4L8.1 15.9M14.5 14.5L20 20M8.1 8.1L12 12${ring(6, 6, 3)}${ring(6, 18, 3)}`,
  extend: "M21 4v16M3 12h7M13 12h4M14 8l4 4-4 4",
  round: "M4 21v-8a9 9 0 0 1 9-9h8M4 7V4h3",
  offset: "M3 21V11a8 8 0 0 1 8-8h10M10 21v-8a3 3 0 0 1 3-3h8",
  mirror: "M12 2v3M12 9v2M12 15v2M12 21v1M8 6v12H2zM16 6v12h6z",
  edge: "M4 8l6-4h10v10l-6 4M4 8h10v10H4zM14 8l6-4M3 22h12",
};
