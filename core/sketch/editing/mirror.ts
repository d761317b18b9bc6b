import type { Vec2 } from "../../geometry/vector";
import { distance2D, lerp2D } from "../../geometry/vector-2d";
import { curveOf } from "../curve";
import { footOn } from "../plane";
import {
  type Dock,
  type Element,
  pointRefs,
  positionOf,
  type Ref,
  type Shape,
  type Sketch,
  SketchError,
} from "../sketch";
import { Layout } from "../solver/layout";
import { type Drawn, type DrawOptions, SketchBuilder } from "./builder";
import { arcShape, lineShape } from "./draw";
import { otherEnd, TOUCH, whole } from "./refs";

type Reflection = (place: Vec2) => Vec2;

function reflectionIn({ elements }: Sketch, axis: string): Reflection {
  const line = elements.find(({ id, kind }) => id === axis && kind === "line");
  const curve = line && curveOf(line);
  if (!curve) throw new SketchError("Click a line to mirror about.");
  return (place) => lerp2D(place, footOn(curve.locus, place), 2);
}

function imageOf(element: Element, reflect: Reflection): Shape {
  const at = (dock?: Dock) => reflect(positionOf(element, dock));
  const style = element.construction && !element.edge ? { construction: true } : {};
  if (element.kind === "line") return { ...lineShape(at("start"), at("end")), ...style };
  if (element.kind === "arc") return { ...arcShape(at("centre"), at("end"), at("start")), ...style };
  const [x, y] = at();
  return element.kind === "circle"
    ? { kind: "circle", x, y, r: element.r, ...style }
    : { kind: "point", x, y, ...style };
}

/** What is its own image, such as a line on the axis or a circle round it, needs no copy. */
function originals(sketch: Sketch, ids: string[], reflect: Reflection): Element[] {
  const isOwnImage = (element: Element) => {
    const places = pointRefs(element).map(({ dock }) => positionOf(element, dock));
    const isKept = (place: Vec2, at: number) =>
      distance2D(reflect(place), places[at < 2 && element.kind === "arc" ? 1 - at : at]) < TOUCH;
    const isTurned = element.kind === "line" && distance2D(reflect(places[0]), places[1]) < TOUCH;
    return isTurned || places.every(isKept);
  };
  const found = sketch.elements.filter((element) => ids.includes(element.id) && !isOwnImage(element));
  if (found.length === 0) throw new SketchError("The selection is its own mirror image about that line.");
  return found;
}

/** What `mirror` would add. */
export function mirrorShapes(sketch: Sketch, ids: string[], axis: string): Shape[] {
  const reflect = reflectionIn(sketch, axis);
  return originals(sketch, ids, reflect).map((element) => imageOf(element, reflect));
}

/** Copies elements to the other side of a line. The copies stay symmetric to them, and so have no freedom of their own. */
export function mirror(sketch: Sketch, ids: string[], axis: string, options: DrawOptions = {}): Drawn {
  const reflect = reflectionIn(sketch, axis);
  const builder = new SketchBuilder(sketch, options);
  const layout = new Layout(sketch);
  // Points that coincide share a slot, and only the first of them needs to be symmetric.
  const images = new Map<number, Ref>();
  const copies = originals(sketch, ids, reflect).map((element) => ({
    element,
    id: builder.add(imageOf(element, reflect)),
  }));
  const onAxis: Ref[] = [];
  for (const { element, id } of copies) {
    for (const ref of pointRefs(element)) {
      const dock = element.kind === "arc" && ref.dock && ref.dock !== "centre" ? otherEnd(ref.dock) : ref.dock;
      const image: Ref = { element: id, ...(dock && { dock }) };
      const [slot, place] = [layout.slotOf(element.id, ref.dock), positionOf(element, ref.dock)];
      const known = images.get(slot);
      images.set(slot, known ?? image);
      if (known) builder.require("coincident", known, image);
      else if (distance2D(reflect(place), place) > TOUCH) builder.guess("symmetric", ref, image, whole(axis));
      else {
        builder.require("coincident", ref, image);
        onAxis.push(ref);
      }
    }
    if (element.kind === "circle") builder.require("equal", whole(element.id), whole(id));
  }
  for (const ref of onAxis) builder.guess("coincident", ref, whole(axis));
  return builder.finish();
}
