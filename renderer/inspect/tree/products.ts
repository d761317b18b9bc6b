import type { Report } from "../../../core/recognition/report";
import type { ProductNode } from "../../../core/tecrep/product";
import { counted } from "../../ui/wording";
import type { Item } from "./rows";

/** In a larger assembly the tree opens with the parts, not with all their features. */
const MOST_UNFOLDED = 3;

/** Names the rows of the bodies, which come in their order, and hangs them into the file's tree of products. */
export function withProducts(bodies: Item[], report: Report | undefined): Item[] {
  if (!report?.products || report.bodies.length < 2) return bodies;
  const taken = new Map<string, number>();
  const bodyItem = (body: number, instance?: string): Item => {
    const { name, colour } = report.bodies[body - 1];
    const item = bodies[body - 1];
    const detail = instance ?? (name ? item.label : item.detail);
    return { ...item, label: name || item.label, detail, colour, foldedAtFirst: bodies.length > MOST_UNFOLDED };
  };
  const itemsOf = ({ name, instance, bodies: own, children: below, file, missing }: ProductNode): Item[] => {
    if (own.length === 1 && below.length === 0) return [bodyItem(own[0], instance)];
    const children = [...below.flatMap(itemsOf), ...own.map((body) => bodyItem(body))];
    const label = name || file || "Assembly";
    // A row is known by the name of its selection, so that must be its own.
    taken.set(label, (taken.get(label) ?? 0) + 1);
    const id = `${label} · ${missing ? "missing" : "assembly"}${taken.get(label) === 1 ? "" : ` ${taken.get(label)}`}`;
    const faces = children.flatMap(({ target }) => target.faces);
    const detail = missing ? `not found: ${file}` : (instance ?? counted(children.length, "part"));
    return [{ id, label, detail, foldedAtFirst: false, target: { group: id, faces }, children }];
  };
  return report.products.flatMap(itemsOf);
}
