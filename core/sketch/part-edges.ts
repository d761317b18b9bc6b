import { type Constraint, type Element, elementsById, type Sketch } from "./sketch";

/** The sketch without the guides on the part's edges that no constraint uses. */
export function withoutIdleEdges(sketch: Sketch): Sketch {
  const used = new Set(sketch.constraints.flatMap(({ refs }) => refs.map(({ element }) => element)));
  const elements = sketch.elements.filter(({ id, edge, construction }) => !(edge && construction) || used.has(id));
  return elements.length === sketch.elements.length ? sketch : { ...sketch, elements };
}

/** The elements on these edges, or on all, are fixed where they are, and follow the part no longer. */
export function detached(sketch: Sketch, ids?: string[]): Sketch {
  const loosened = new Set(sketch.elements.filter(({ id, edge }) => edge && (ids?.includes(id) ?? true)));
  const taken = new Set([...sketch.elements, ...sketch.constraints].map(({ id }) => id));
  const fixes = [...loosened].map(({ id: element }): Constraint => {
    let number = 1;
    while (taken.has(`fix${number}`)) number++;
    taken.add(`fix${number}`);
    return { id: `fix${number}`, type: "fixed", refs: [{ element }] };
  });
  const withoutEdge = ({ edge: _, ...element }: Element) => element;
  return {
    elements: sketch.elements.map((element) => (loosened.has(element) ? withoutEdge(element) : element)),
    constraints: [...fixes, ...sketch.constraints],
  };
}

/** Gives back what a sketch's graph does not hold: the elements on the part's edges, and which dimensions are hidden. */
export function restoredFrom(original: Sketch, sketch: Sketch): Sketch {
  const before = elementsById(original);
  const hidden = new Set(original.constraints.flatMap(({ id, hidden }) => (hidden ? id : [])));
  const restored = (element: Element, old = element) => (old.edge ? old : element);
  return {
    elements: sketch.elements.map((element) => restored(element, before.get(element.id))),
    constraints: sketch.constraints.map((one) => (hidden.has(one.id) ? { ...one, hidden: true } : one)),
  };
}
