import type { Vec2 } from "../../geometry/vector";
import { distance2D } from "../../geometry/vector-2d";
import { type Element, positionOf, type Ref } from "../sketch";

/** Points this near to each other are one. */
export const TOUCH = 1e-6;

export type End = "start" | "end";

export const whole = (element: string): Ref => ({ element });
export const startOf = (element: string): Ref => ({ element, dock: "start" });
export const endOf = (element: string): Ref => ({ element, dock: "end" });
export const centreOf = (element: string): Ref => ({ element, dock: "centre" });

export const otherEnd = (end: End): End => (end === "start" ? "end" : "start");
export const endsOf = ({ kind }: Element): End[] => (kind === "line" || kind === "arc" ? ["start", "end"] : []);

/** The ends of lines and arcs that lie at a place. */
export function endsAt(elements: Element[], place: Vec2): { element: Element; dock: End }[] {
  return elements.flatMap((element) =>
    endsOf(element).flatMap((dock) => (distance2D(positionOf(element, dock), place) < TOUCH ? { element, dock } : [])),
  );
}
