import { create } from "zustand";
import type { Vec2, Vec3 } from "../../../../core/geometry/vector";
import type { Size } from "../../../../core/sketch/editing/builder";
import type { Snap } from "../../../../core/sketch/editing/snap";
import type { Ref, Sketch } from "../../../../core/sketch/sketch";
import type { ConstraintGraph } from "../../../../core/sketch/solver/constraint-graph";

export type Shape = "line" | "rectangle" | "circle" | "arc" | "slot" | "point";
const CHANGES = ["trim", "extend", "round", "offset", "mirror"] as const;
/** The tools that work on what is drawn. */
export type Change = (typeof CHANGES)[number];
export type Tool = "select" | "dimension" | Shape | Change;

/** What the user typed, by the label of its field. `number` is what that comes to. */
export type Sizes = Partial<Record<string, Size & { number: number }>>;

/** A click of a drawing tool, with the sizes that were typed for it. */
export type Place = Snap & { sizes?: Sizes };

/** Elements and their points, constraints and regions: what is selected, or pointed at. */
export interface Picked {
  refs: Ref[];
  constraints: string[];
  regions: string[];
}

export const NOTHING: Picked = { refs: [], constraints: [], regions: [] };

export interface Sketcher {
  tool: Tool;
  /** New elements are construction. */
  construction: boolean;
  glyphs: boolean;
  selected: Picked;
  hovered: Picked;
  /** The clicks so far of the shape that is being drawn. */
  places: Place[];
  pointer?: Snap;
  /** In millimetres: how near the pointer must come, and the round length that it moves in. */
  scale: { reach: number; grid: number };
  /** The texts of the fields beside the pointer, by their labels, while sizes are typed. */
  typed?: Record<string, string>;
  /** The line that the mirror tool works about, or the first arc of the round tool. */
  first?: string;
  /** The panel shows the rewrite rules in place of the dimensions. */
  showsRules?: boolean;
  /** What an import did, and what it left out. */
  notice?: string[];
  /** The corners of a selection box, in pixels. */
  box?: [Vec2, Vec2];
  /** The sketch in the middle of a drag. */
  live?: { sketch: Sketch; dimensions: Map<string, number>; graph?: () => ConstraintGraph };
  /** Shown in place of the sketch, which cannot be edited meanwhile. */
  preview?: Sketch;
  /** What a rule would make, or the place where it fails. */
  marked?: Ref[];
  /** The level of detail that is shown, unless it is the finest. */
  level?: number;
  /** The dimension whose value is being typed in the view. */
  editing?: string;
  /** Of the plane. */
  normal?: Vec3;
  /** Why the last action did nothing. */
  refusal?: string;
}

export const useSketcher = create<Sketcher>(() => ({
  tool: "select",
  construction: false,
  glyphs: true,
  selected: NOTHING,
  hovered: NOTHING,
  places: [],
  scale: { reach: 1, grid: 1 },
}));

export const sketcher = useSketcher.getState;

export const isChange = (tool: Tool): tool is Change => CHANGES.some((change) => change === tool);
export const isShape = (tool: Tool): tool is Shape => tool !== "select" && tool !== "dimension" && !isChange(tool);
export const isEmpty = (picked: Picked): boolean => Object.values(picked).every(({ length }) => length === 0);
export const sameRef = (a: Ref, b: Ref): boolean => a.element === b.element && a.dock === b.dock;

export const select = (picked: Partial<Picked> = {}): void =>
  useSketcher.setState({ selected: { ...NOTHING, ...picked }, refusal: undefined });

export function hover(picked: Partial<Picked> = {}): void {
  const hovered = { ...NOTHING, ...picked };
  if (JSON.stringify(hovered) !== JSON.stringify(sketcher().hovered)) useSketcher.setState({ hovered });
}

export const hoverProps = (picked: Partial<Picked>) => ({
  onPointerEnter: () => hover(picked),
  onPointerLeave: () => hover(),
});

export const toggled = <T>(items: T[], item: T, same: (a: T, b: T) => boolean = Object.is): T[] =>
  items.some((other) => same(other, item)) ? items.filter((other) => !same(other, item)) : [...items, item];

/** Only the tools that take a selection go on with what is selected. */
export function takeTool(tool: Tool): void {
  useSketcher.setState({ tool, places: [], pointer: undefined, typed: undefined, first: undefined, hovered: NOTHING });
  select(["dimension", "offset", "mirror"].includes(tool) ? { refs: sketcher().selected.refs } : {});
}
