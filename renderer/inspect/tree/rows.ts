import { groupsOfLike } from "../../../core/recognition/like-features";
import type { TreeNode } from "../../../core/recognition/report";
import type { Catalogue } from "../../state/catalogue";
import { compareFamilies, STOCK, UNEXPLAINED } from "../../state/families";
import type { Target } from "../../state/selection";
import { counted, faceSortInWords, inWords } from "../../ui/wording";
import { withProducts } from "./products";

export interface Item {
  id: string;
  label: string;
  /** Bodies and other mere containers have none. */
  family?: string;
  /** The family whose colour the icon takes, if not its own. */
  tint?: string;
  detail?: string;
  /** Of a body: the one that the file gives it. */
  colour?: string;
  hasAlternatives?: boolean;
  foldedAtFirst: boolean;
  target: Target;
  children: Item[];
}

export interface Row {
  item: Item;
  level: number;
  parent?: Row;
  /** From 1, among `siblings` rows. */
  position: number;
  siblings: number;
  expanded?: boolean;
}

const faceItemId = (face: number) => `face ${face}`;

const collator = new Intl.Collator("en", { numeric: true });
const byFamilyAndLabel = (a: Item, b: Item) =>
  compareFamilies(a.family ?? "", b.family ?? "") || collator.compare(a.label, b.label);

const likeItemId = ([first]: string[]) => `like ${first}`;

/** One row for like features, which unfolds into theirs. */
function foldedItem(children: Item[]): Item {
  const [{ label, family }] = children;
  const like = children.map(({ id }) => id);
  const target = { group: label, like, faces: children.flatMap((child) => child.target.faces) };
  const detail = counted(children.length, "place");
  const hasAlternatives = children.some((child) => child.hasAlternatives);
  return { id: likeItemId(like), label, family, detail, hasAlternatives, foldedAtFirst: true, target, children };
}

function itemsOf(node: TreeNode, catalogue: Catalogue): Item[] {
  const below = (nodes: TreeNode[]) =>
    groupsOfLike(nodes, catalogue.byId).flatMap((group) => {
      const items = group.flatMap((child) => itemsOf(child, catalogue));
      return group.length > 1 ? foldedItem(items) : items;
    });
  // The parts of a feature have an order of their own. What is merely cut into it is easier to find when sorted.
  const children = [
    ...below(node.children.filter(({ role }) => role !== "features")),
    ...below(node.children.filter(({ role }) => role === "features")).sort(byFamilyAndLabel),
  ];
  const feature = catalogue.byId.get(node.feature ?? "");
  if (feature) {
    const { key, label, family, faces, alternatives } = feature;
    const item = { id: key, label, family, children, target: { feature: key, faces } };
    // Folded, a pattern has to say what it repeats.
    const member = family === "PATTERN" ? children[0] : undefined;
    const repeats = member && { label: `${label}: ${member.label}`, tint: member.family };
    return [{ ...item, ...repeats, hasAlternatives: alternatives.length > 0, foldedAtFirst: member !== undefined }];
  }
  if (node.body === undefined) return children;
  const label = `Body ${node.body}`;
  const faces = catalogue.facesOfBody(node.body);
  const target = { group: label, body: node.body, faces };
  return [{ id: label, label, detail: counted(faces.length, "face"), foldedAtFirst: false, target, children }];
}

function leftoverItems(family: string, catalogue: Catalogue): Item[] {
  const faces = catalogue.facesOf(family);
  const label = inWords(family);
  const children = faces.map<Item>((face) => ({
    id: faceItemId(face),
    label: `Face ${face}`,
    detail: faceSortInWords(catalogue.faces.get(face)?.sort ?? ""),
    family,
    foldedAtFirst: true,
    target: { face, faces: [face] },
    children: [],
  }));
  const item = { id: label, label, family, detail: counted(faces.length, "face"), foldedAtFirst: true };
  return faces.length > 0 ? [{ ...item, target: { group: label, faces }, children }] : [];
}

/** What needs attention comes first, then the features as the report nests them, then the stock. */
export function treeItems(catalogue: Catalogue): Item[] {
  const features = catalogue.report ? withProducts(itemsOf(catalogue.report.tree, catalogue), catalogue.report) : [];
  return [...leftoverItems(UNEXPLAINED, catalogue), ...features, ...leftoverItems(STOCK, catalogue)];
}

export const itemIdOf = (target: Target | undefined): string | undefined =>
  target?.feature ??
  (target?.like && likeItemId(target.like)) ??
  target?.group ??
  (target?.face === undefined ? undefined : faceItemId(target.face));

/** The items from the top down to the one with this id; empty if there is none. */
export function pathTo(items: Item[], id: string | undefined): Item[] {
  for (const item of id === undefined ? [] : items) {
    if (item.id === id) return [item];
    const below = pathTo(item.children, id);
    if (below.length > 0) return [item, ...below];
  }
  return [];
}

/** Keeps the items that match, and those that lead to them. */
export function filterItems(items: Item[], search: string, filteredOut: ReadonlySet<string>): Item[] {
  const words = search.toLowerCase().replace(/[øØ∅]/g, "⌀").split(/\s+/);
  const keep = (item: Item): Item[] => {
    const children = item.children.flatMap(keep);
    const text = `${item.label} ${item.family ?? ""}`.toLowerCase();
    // A part or an assembly is found by its name, but is no match for a mere filter.
    const isOffered = item.family ? !filteredOut.has(item.family) : search !== "";
    const matches = isOffered && words.every((word) => text.includes(word));
    return children.length > 0 || (matches && !filteredOut.has(item.tint ?? "")) ? [{ ...item, children }] : [];
  };
  return search || filteredOut.size > 0 ? items.flatMap(keep) : items;
}

export function visibleRows(items: Item[], isExpanded: (item: Item) => boolean, parent?: Row): Row[] {
  return items.flatMap((item, index) => {
    const expanded = item.children.length > 0 ? isExpanded(item) : undefined;
    const row = {
      item,
      parent,
      expanded,
      level: (parent?.level ?? 0) + 1,
      position: index + 1,
      siblings: items.length,
    };
    return [row, ...(expanded ? visibleRows(item.children, isExpanded, row) : [])];
  });
}
