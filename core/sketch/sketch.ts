import type { Expression } from "../expression/expression";
import type { Vec2 } from "../geometry/vector";

interface Common {
  /** Unique among the sketch's elements and constraints, and never changed. */
  id: string;
  name?: string;
  /** Guides other elements, and bounds no region. */
  construction?: boolean;
  /** The edge of the part that it lies on, as seen from the plane. The solver cannot move it: it follows the edge. */
  edge?: { faces: [string, string]; piece?: [number, number] };
}

export type Point = Common & { kind: "point"; x: number; y: number; fixed?: boolean };
export type Line = Common & { kind: "line"; x1: number; y1: number; x2: number; y2: number };
export type Circle = Common & { kind: "circle"; x: number; y: number; r: number };
/** Runs counter-clockwise from (x1, y1) to (x2, y2). */
export type Arc = Omit<Circle, "kind"> & Omit<Line, "kind"> & { kind: "arc" };
export type Element = Point | Line | Circle | Arc;
/** An element before it has its id. */
export type Shape<E = Element> = E extends Element ? Omit<E, "id"> : never;

export type Dock = "start" | "end" | "centre";

/** A point of an element or, without a dock, the element itself. */
export interface Ref {
  element: string;
  dock?: Dock;
}

export const DOCKS: Record<Element["kind"], Dock[]> = {
  point: [],
  line: ["start", "end"],
  circle: ["centre"],
  arc: ["start", "end", "centre"],
};

interface ConstraintKind {
  label: string;
  /** Its operands in the order points (p), lines (l), circles and arcs (c). */
  takes: RegExp;
  /** Makes it a dimension. */
  measure?: "length" | "angle";
}

const KINDS = {
  coincident: { label: "Coincident", takes: /^p[plc]$/ },
  horizontal: { label: "Horizontal", takes: /^(l|pp+)$/ },
  vertical: { label: "Vertical", takes: /^(l|pp+)$/ },
  parallel: { label: "Parallel", takes: /^ll$/ },
  perpendicular: { label: "Perpendicular", takes: /^(ll|ppp)$/ },
  tangent: { label: "Tangent", takes: /^[lc]c$/ },
  equal: { label: "Equal", takes: /^(ll|cc)$/ },
  concentric: { label: "Concentric", takes: /^cc$/ },
  collinear: { label: "Collinear", takes: /^(ll|ppp+)$/ },
  midpoint: { label: "Midpoint", takes: /^pl$/ },
  symmetric: { label: "Symmetric", takes: /^ppl$/ },
  fixed: { label: "Fixed", takes: /^[plc]$/ },
  "spaced-x": { label: "Evenly spaced in X", takes: /^ppp+$/ },
  "spaced-y": { label: "Evenly spaced in Y", takes: /^ppp+$/ },
  "common-tangent": { label: "Tangent to both", takes: /^lcc$/ },
  "horizontal-tangent": { label: "Horizontal tangent to both", takes: /^lcc$/ },
  length: { label: "Length", takes: /^l$/, measure: "length" },
  diameter: { label: "Diameter", takes: /^c$/, measure: "length" },
  radius: { label: "Radius", takes: /^c$/, measure: "length" },
  distance: { label: "Distance", takes: /^[plc]{2}$/, measure: "length" },
  "distance-x": { label: "Horizontal distance", takes: /^(l|pp)$/, measure: "length" },
  "distance-y": { label: "Vertical distance", takes: /^(l|pp)$/, measure: "length" },
  angle: { label: "Angle", takes: /^(ll|ppp)$/, measure: "angle" },
  direction: { label: "Angle to the X axis", takes: /^(l|pp+)$/, measure: "angle" },
} satisfies Record<string, ConstraintKind>;

export type ConstraintType = keyof typeof KINDS;
export const CONSTRAINTS: Record<ConstraintType, ConstraintKind> = KINDS;
export const CONSTRAINT_TYPES = Object.keys(KINDS) as ConstraintType[];

export interface Constraint {
  id: string;
  type: ConstraintType;
  /** Of three points that make an angle, the second is its vertex. */
  refs: Ref[];
  /** By this, expressions use a dimension. */
  name?: string;
  value?: Expression;
  /** The dimension only measures. */
  driven?: boolean;
  /** The dimension only repeats another, as along an offset outline, so it is shown as a constraint. */
  hidden?: boolean;
  /** Where the user put the dimension's text. */
  label?: Vec2;
}

/** Never changed in place. Its coordinates are what is drawn: the solver starts from them. */
export interface Sketch {
  elements: Element[];
  /** Oldest first: of those that conflict, the newest takes the blame. */
  constraints: Constraint[];
}

/** A sketch that makes no sense, or an edit that is refused. Its message is for the user. */
export class SketchError extends Error {
  override readonly name = "SketchError";
}

export const MOST_ELEMENTS = 10_000;
const MOST_CONSTRAINTS = 30_000;
const LARGEST_COORDINATE = 1e9;

export const ORIGIN = "origin";

export const emptySketch = (): Sketch => ({
  elements: [{ id: ORIGIN, kind: "point", x: 0, y: 0, fixed: true }],
  constraints: [],
});

export const nameOf = ({ id, name }: { id: string; name?: string }): string => name || id;
export const isDimension = ({ type }: { type: ConstraintType }): boolean => CONSTRAINTS[type].measure !== undefined;
export const isShownDimension = (constraint: Constraint): boolean => isDimension(constraint) && !constraint.hidden;
export const elementsById = ({ elements }: Sketch) => new Map(elements.map((element) => [element.id, element]));

export function operandOf({ kind }: Element, dock?: Dock): "p" | "l" | "c" {
  if (dock || kind === "point") return "p";
  return kind === "line" ? "l" : "c";
}

/** The points of an element to which constraints can be tied. */
export function pointRefs({ id, kind }: Element): Ref[] {
  return kind === "point" ? [{ element: id }] : DOCKS[kind].map((dock) => ({ element: id, dock }));
}

export function positionOf(element: Element, dock?: Dock): Vec2 {
  if (element.kind === "point" || element.kind === "circle") return [element.x, element.y];
  if (element.kind === "arc" && dock === "centre") return [element.x, element.y];
  return dock === "end" ? [element.x2, element.y2] : [element.x1, element.y1];
}

/** Why the constraint cannot be tied to these; nothing if it can. */
export function misfit(type: ConstraintType, refs: Ref[], elements: Map<string, Element>): string | undefined {
  const operands = { p: "", l: "", c: "" };
  for (const { element: id, dock } of refs) {
    const element = elements.get(id);
    if (!element) return `there is no element "${id}"`;
    if (dock && !DOCKS[element.kind].includes(dock)) return `the ${element.kind} ${nameOf(element)} has no ${dock}`;
    const operand = operandOf(element, dock);
    operands[operand] += operand;
  }
  const isTwice =
    refs.length === 2
      ? refs[0].element === refs[1].element && refs[0].dock === refs[1].dock
      : new Set(refs.map(({ element, dock }) => `${dock} ${element}`)).size < refs.length;
  if (isTwice) return "it ties something to itself";
  const { label, takes } = CONSTRAINTS[type];
  const inOrder = operands.p + operands.l + operands.c;
  if (takes.test(inOrder)) return undefined;
  const words = [...inOrder].map((operand) => ({ p: "a point", l: "a line" })[operand] ?? "a circle");
  return `"${label}" does not apply to ${words.join(" and ") || "nothing"}`;
}

export interface SketchFault {
  /** The element or constraint at fault. */
  id?: string;
  reason: string;
  /** The reason without the constraint's name, for a caller that names the constraint in its own way. */
  bareReason?: string;
}

/** Why the sketch cannot be handed to the solver; nothing if it can. */
export function faultOfSketch(sketch: Sketch): SketchFault | undefined {
  if (sketch.elements.length > MOST_ELEMENTS || sketch.constraints.length > MOST_CONSTRAINTS) {
    return { reason: `a sketch may have at most ${MOST_ELEMENTS} elements and ${MOST_CONSTRAINTS} constraints` };
  }
  const ids = new Set<string>();
  for (const { id } of [...sketch.elements, ...sketch.constraints]) {
    if (ids.has(id)) return { id, reason: `the id "${id}" is used twice` };
    ids.add(id);
  }
  const isWild = (value: unknown) => typeof value === "number" && !(Math.abs(value) <= LARGEST_COORDINATE);
  const wild = sketch.elements.find((element) => Object.values(element).some(isWild));
  if (wild) {
    return { id: wild.id, reason: `the coordinates of ${nameOf(wild)} must be numbers up to ${LARGEST_COORDINATE}` };
  }
  const elements = elementsById(sketch);
  for (const constraint of sketch.constraints) {
    const lacksValue = isDimension(constraint) && !constraint.driven && constraint.value === undefined;
    const reason = lacksValue ? "it has no value" : misfit(constraint.type, constraint.refs, elements);
    if (reason) return { id: constraint.id, reason: `constraint ${nameOf(constraint)}: ${reason}`, bareReason: reason };
  }
  return undefined;
}
