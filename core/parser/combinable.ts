import type { IndexedGraph } from "./indexed-graph";
import type { PathConstraint, SingleRole } from "./model";
import { intersects } from "./node-set";
import { commonPatches, componentsOf, type Patch, patchesAt } from "./patch";

/** Whether `filler` meets the path constraints of the partial patch's next role, with no overlap beyond those named. */
export function combinable(partial: Patch, role: SingleRole, filler: Patch, graph: IndexedGraph): boolean {
  for (const constraint of role.constraints) if (!meets(constraint, partial, filler, graph)) return false;
  return !intersects(partial.nodes, filler.nodes) || overlapIsPermitted(partial, role, filler);
}

export function meets(constraint: PathConstraint, partial: Patch, filler: Patch, graph: IndexedGraph): boolean {
  const { kind, edgeSort, own, other } = constraint;
  const [a, b] = [patchesAt(filler, own), patchesAt(partial, other)];
  return kind === "ov" ? commonPatches(a, b).length > 0 : graph.adjacency(edgeSort).connects(a, b) === (kind === "nr");
}

function overlapIsPermitted(partial: Patch, role: SingleRole, filler: Patch): boolean {
  const named = role.overlaps.flatMap(({ own, other }) =>
    commonPatches(patchesAt(filler, own), patchesAt(partial, other)),
  );
  const [permitted, present] = [componentsOf(named), componentsOf(partial.cast)];
  for (const component of componentsOf([filler])) {
    if (present.has(component) && !permitted.has(component)) return false;
  }
  return true;
}
