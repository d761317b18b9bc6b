import type { Vec2 } from "../../../../core/geometry/vector";
import { distance2D } from "../../../../core/geometry/vector-2d";
import { remove, setConstruction } from "../../../../core/sketch/editing/constrain";
import {
  type Constraint,
  type Element,
  elementsById,
  ORIGIN,
  operandOf,
  positionOf,
  type Ref,
  type Sketch,
} from "../../../../core/sketch/sketch";
import { polylineOf, type ScreenPlane } from "../state/screen-plane";
import { changeSketch, currentSketch, sketchInReach } from "../state/session";
import { select, sketcher, useSketcher } from "../state/store";

/** The constraints on these elements, and on any point that lies where one of these points does. */
export function constraintsOn(sketch: Sketch, refs: Ref[]): Constraint[] {
  const elements = elementsById(sketch);
  const placeOf = ({ element: id, dock }: Ref): Vec2[] => {
    const element = elements.get(id);
    return element && operandOf(element, dock) === "p" ? [positionOf(element, dock)] : [];
  };
  const whole = new Set(wholeElements(refs));
  const places = refs.flatMap(placeOf);
  const isHit = (ref: Ref) =>
    whole.has(ref.element) || placeOf(ref).some((at) => places.some((other) => distance2D(at, other) < 1e-6));
  return sketch.constraints.filter((constraint) => constraint.refs.some(isHit));
}

export const wholeElements = (refs: Ref[]): string[] => refs.flatMap(({ element, dock }) => (dock ? [] : element));

/** The end of a line cannot go by itself, so it loses its constraints instead. */
export function deleteSelection(): void {
  const { refs, constraints } = sketcher().selected;
  const onEnds = constraintsOn(
    currentSketch(),
    refs.filter(({ dock }) => dock),
  );
  const ids = [...wholeElements(refs), ...constraints, ...onEnds.map(({ id }) => id)].filter((id) => id !== ORIGIN);
  if (ids.length > 0) deleteItems(ids);
  select();
}

export const deleteItems = (ids: string[]): boolean => changeSketch((sketch) => remove(sketch, ids));

/** Of the selection or, with none, of what is drawn next. */
export function toggleConstruction(): void {
  const ids = wholeElements(sketcher().selected.refs);
  if (ids.length === 0) useSketcher.setState(({ construction }) => ({ construction: !construction }));
  else {
    const isAnyPlain = sketchInReach().elements.some(({ id, construction }) => !construction && ids.includes(id));
    changeSketch((sketch) => setConstruction(sketch, ids, isAnyPlain));
    select();
  }
}

/** The selected edges of the part that bound no region yet. */
export function selectedEdges(): string[] {
  const ids = wholeElements(sketcher().selected.refs);
  const elements = ids.length > 0 ? sketchInReach().elements : [];
  return elements.flatMap(({ id, edge, construction }) => (edge && construction && ids.includes(id) ? id : []));
}

export function takeEdges(): void {
  const ids = selectedEdges();
  if (changeSketch((sketch) => setConstruction(sketch, ids, false))) select();
}

export function selectWhere(isChosen: (element: Element) => boolean): void {
  const chosen = currentSketch().elements.filter((element) => element.id !== ORIGIN && isChosen(element));
  select({ refs: chosen.map(({ id }) => ({ element: id })) });
}

/** Takes what lies wholly within two corners, in pixels. */
export function selectBox([from, to]: [Vec2, Vec2], screenPlane: ScreenPlane): void {
  const isInside = (pixel: Vec2) => pixel.every((at, axis) => (at - from[axis]) * (at - to[axis]) <= 0);
  selectWhere((element) => polylineOf(element).map(screenPlane.project).every(isInside));
}
