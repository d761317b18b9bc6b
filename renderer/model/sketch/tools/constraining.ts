import { typedLength } from "../../../../core/expression/units";
import type { Vec2 } from "../../../../core/geometry/vector";
import type { Size } from "../../../../core/sketch/editing/builder";
import { addConstraint, applicable, changeDimension, renameDimension } from "../../../../core/sketch/editing/constrain";
import { gaugeOf } from "../../../../core/sketch/editing/gauge";
import {
  CONSTRAINTS,
  type Constraint,
  type ConstraintType,
  elementsById,
  misfit,
  type Ref,
  type Sketch,
} from "../../../../core/sketch/sketch";
import { shownUnits } from "../../../state/units";
import { changeSketch, currentSolution, parameters, sketchInReach, sketchWithPart, tryChange } from "../state/session";
import { sameRef, select, sketcher, toggled, useSketcher } from "../state/store";

/** Above or beside a slanted line, the text asks for its width or its height. */
export function dimensionFor(sketch: Sketch, refs: Ref[], label: Vec2): ConstraintType | undefined {
  const { dimensions } = applicable(sketch, refs);
  if (!dimensions.includes("distance-x")) return dimensions[0];
  const gauge = gaugeOf({ type: "distance-x", refs }, elementsById(sketch));
  if (gauge.kind !== "linear") return dimensions[0];
  const { from, to } = gauge;
  const isSlanted = from.every((at, axis) => Math.abs(at - to[axis]) > 1e-6);
  const [inX, inY] = label.map((at, axis) => (at - from[axis]) * (at - to[axis]) < 0);
  if (!isSlanted || inX === inY) return dimensions[0];
  return inX ? "distance-x" : "distance-y";
}

/** Puts a constraint on the selection. A dimension that fits in asks for its value. */
export function constrain(type: ConstraintType, label?: Vec2): void {
  const { refs } = sketcher().selected;
  const groups = groupsFor(sketchInReach(), type, refs);
  const options = { ...(label && { label }), parameters: parameters() };
  if (
    !changeSketch((sketch) =>
      groups.reduce((grown, group) => addConstraint(grown, type, group, options).sketch, sketch),
    )
  )
    return;
  select();
  const { sketch, conflicts } = currentSolution();
  const id = sketch.constraints.at(-1)?.id;
  const fitsIn = !conflicts.some(({ constraint }) => constraint === id);
  if (CONSTRAINTS[type].measure && fitsIn) useSketcher.setState({ editing: id });
}

/** Several elements are made level one by one, and equal or parallel to the first. */
export function groupsFor(sketch: Sketch, type: ConstraintType, refs: Ref[]): Ref[][] {
  const ways = [[refs]];
  if (["horizontal", "vertical", "fixed"].includes(type)) ways.push(refs.map((ref) => [ref]));
  if (["equal", "parallel", "concentric", "collinear"].includes(type))
    ways.push(refs.slice(1).map((ref) => [refs[0], ref]));
  const elements = elementsById(sketch);
  return ways.find((groups) => groups.every((group) => !misfit(type, group, elements))) ?? [];
}

/** One click of the dimension tool: on something to measure, or where the text goes. */
export function dimensionClick(ref: Ref | undefined, place: Vec2): void {
  const sketch = sketchWithPart();
  const { refs } = sketcher().selected;
  const type = dimensionFor(sketch, refs, place);
  if (!ref) {
    if (type) constrain(type, place);
    return;
  }
  const more = toggled(refs, ref, sameRef);
  select({ refs: more.length <= 1 || dimensionFor(sketch, more, place) ? more : [ref] });
}

/** The text is an expression, or `name = expression`. */
export function sizeIn(text: string, measure: "length" | "angle" = "length"): Size {
  const [, name, expression] = /^(?:([^=]*)=)?(.*)$/s.exec(text) ?? [];
  return {
    name: name?.trim() || undefined,
    value: typedLength(expression, measure === "length" ? shownUnits() : "mm"),
  };
}

/** Gives the reason if the text is refused. */
export function enterValue({ id, type }: Constraint, text: string): string | undefined {
  const { name, value } = sizeIn(text, CONSTRAINTS[type].measure);
  if (value === "") return "Type a number or an expression.";
  return tryChange((sketch) => {
    const named = name ? renameDimension(sketch, id, name, parameters()) : sketch;
    return changeDimension(named, id, { value });
  });
}

export const enterName = (id: string, name: string): string | undefined =>
  tryChange((sketch) => renameDimension(sketch, id, name.trim(), parameters()));

export const setDriven = (id: string, driven: boolean): boolean =>
  changeSketch((sketch) => changeDimension(sketch, id, { driven }));
