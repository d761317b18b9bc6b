import { CONSTRAINT_TYPES, type ConstraintType, type Dock, type Element } from "../sketch";

// The names of Vilgertshofer (2014). Arc, Relation, Member and the further edge classes are extensions.

export const NODE_CLASSES = { FixPoint: "point", Point: "point", Line: "line", Circle: "circle", Arc: "arc" } as const;

/** Each is an attribute with the prefix `t_`, for temporary. */
export const COORDINATES: Record<Element["kind"], string[]> = {
  point: ["x", "y"],
  line: ["x1", "y1", "x2", "y2"],
  circle: ["x", "y", "r"],
  arc: ["x", "y", "r", "x1", "y1", "x2", "y2"],
};

export const DOCK_NAMES: Record<Dock, string> = { start: "StartPoint", end: "EndPoint", centre: "CenterPoint" };

/** The dock that means the whole element. */
export const WHOLE_NAMES: Record<Element["kind"], string> = { point: "", line: "Line", circle: "Arc", arc: "Arc" };

/** A constraint on more than two things is a node, with a Member edge to each. */
export const RELATION = "Relation";
export const MEMBER = "Member";
export const ONE_ELEMENT = "DC_OneElement";
const TWO_ELEMENTS = "DC_TwoElement";

export function classOf(type: ConstraintType): string {
  if (type === "length" || type === "radius") return ONE_ELEMENT;
  return type === "distance" ? TWO_ELEMENTS : type.replace(/(?:^|-)(.)/g, (_, letter) => letter.toUpperCase());
}

export const EDGE_CLASSES = new Map(CONSTRAINT_TYPES.map((type) => [classOf(type), type]));
