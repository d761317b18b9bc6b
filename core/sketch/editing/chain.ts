import { type Curve, curveOf } from "../curve";
import { type Element, positionOf, type Sketch, SketchError } from "../sketch";
import { type End, endsAt, endsOf, otherEnd } from "./refs";

/** An element of a chain, and the end at which the chain comes into it. */
export interface Link {
  element: Element;
  curve: Curve;
  from: End;
}

/** Lines and arcs that run end to end, or a circle. */
export interface Chain {
  links: Link[];
  isClosed: boolean;
}

/** The chain through an element, both ways up to where it ends or forks. */
function chainThrough(first: Element, elements: Element[]): Chain {
  const linkOf = (element: Element, from: End) => ({ element, curve: curveOf(element) as Curve, from });
  const links = [linkOf(first, "start")];
  for (const way of endsOf(first).reverse()) {
    for (let tip = { element: first, dock: way }; ; ) {
      const others = endsAt(elements, positionOf(tip.element, tip.dock)).filter(
        ({ element }) => element !== tip.element,
      );
      if (others.length !== 1) break;
      const [{ element, dock }] = others;
      if (element === first) return { links, isClosed: true };
      if (links.some((link) => link.element === element)) break;
      if (way === "end") links.push(linkOf(element, dock));
      else links.unshift(linkOf(element, otherEnd(dock)));
      tip = { element, dock: otherEnd(dock) };
    }
  }
  return { links, isClosed: first.kind === "circle" };
}

/** The ids of all that runs end to end with an element. Guides, the part's edges and the rest keep to their own kind. */
export function connectedTo({ elements }: Sketch, id: string): string[] {
  const first = elements.find((element) => element.id === id && curveOf(element));
  if (!first) return [];
  const isAlike = (other: Element) =>
    !other.edge === !first.edge && (first.edge || !other.construction === !first.construction);
  const alike = elements.filter((other) => isAlike(other) && curveOf(other));
  return chainThrough(first, alike).links.map(({ element }) => element.id);
}

export function chainOf({ elements }: Sketch, ids: string[]): Chain {
  const chosen = elements.filter((element) => ids.includes(element.id) && curveOf(element));
  const chain = chosen[0] && chainThrough(chosen[0], chosen);
  if (chain?.links.length !== chosen.length)
    throw new SketchError("Select one outline, whose lines and arcs run end to end.");
  return chain;
}
