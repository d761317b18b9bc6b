import {
  type Constraint,
  type Element,
  elementsById,
  operandOf,
  pointRefs,
  positionOf,
  type Ref,
  type Sketch,
} from "../sketch";
import type { Values } from "./equation";

/** A node of the constraint graph. A circle is a point with a radius. */
export interface Variable {
  kind: "point" | "circle" | "scalar";
  /** x and y if it has them, then the radius or value. */
  slots: number[];
  /** The points that coincide in it, and the circle whose radius it holds. */
  refs: Ref[];
  /** The dimension whose value it is. */
  dimension?: string;
}

type Slots = Partial<Record<"start" | "end" | "centre" | "radius", number>>;

interface Cluster {
  refs: Ref[];
  joins: string[];
  isPinned: boolean;
  slot?: number;
}

/** Gives each coordinate its slot. Points that coincide share theirs, and fix points and the part's edges are constants. */
export class Layout {
  readonly drawn: number[] = [];
  readonly variables: Variable[] = [];
  /** For each slot the index of its variable; -1 for a constant. */
  readonly variableOf: number[] = [];
  /** The constraints that are met by sharing slots. */
  readonly joined = new Set<Constraint>();
  /** The ids of those that meet in each point. */
  readonly joinsAt = new Map<number, string[]>();
  readonly elements: Map<string, Element>;
  private readonly slots = new Map<string, Slots>();
  /** The same, four for each element. A drag reads them all at each move, and looking them up would miss the cache. */
  private readonly slotsInOrder: number[] = [];

  constructor(private readonly sketch: Sketch) {
    this.elements = elementsById(sketch);
    const clusterOf = this.clusters();
    const fixed = new Set(sketch.constraints.flatMap(({ type, refs }) => (type === "fixed" ? keyOf(refs[0]) : [])));
    const isFixed = (ref: Ref) => fixed.has(keyOf(ref)) || fixed.has(keyOf({ element: ref.element }));
    for (const element of sketch.elements) {
      const slots: Slots = {};
      for (const ref of pointRefs(element)) {
        const cluster = clusterOf(ref);
        cluster.slot ??= this.place(cluster, isFixed);
        slots[ref.dock ?? "centre"] = cluster.slot;
      }
      if ("r" in element && slots.centre !== undefined) {
        slots.radius = element.edge ? this.constant(element.r) : this.radius(element.id, element.r, slots.centre);
      }
      this.slots.set(element.id, slots);
      this.slotsInOrder.push(slots.start ?? 0, slots.end ?? 0, slots.centre ?? 0, slots.radius ?? 0);
    }
  }

  slotOf(element: string, part: keyof Slots = "centre"): number {
    return this.slots.get(element)?.[part] ?? -1;
  }

  element(id: string): Element {
    return this.elements.get(id) as Element;
  }

  constant(...values: number[]): number {
    return this.allot(values, -1);
  }

  scalar(value: number, about: Pick<Variable, "refs" | "dimension">): number {
    const slot = this.allot([value], this.variables.length);
    this.variables.push({ kind: "scalar", slots: [slot], ...about });
    return slot;
  }

  /** The sketch's elements at these values. */
  elementsAt(values: Values): Element[] {
    const { slotsInOrder } = this;
    return this.sketch.elements.map((element, index) => {
      const start = slotsInOrder[4 * index];
      const end = slotsInOrder[4 * index + 1];
      const centre = slotsInOrder[4 * index + 2];
      const radius = slotsInOrder[4 * index + 3];
      const moved = { ...element };
      if (moved.kind !== "line") {
        moved.x = values[centre];
        moved.y = values[centre + 1];
      }
      if (moved.kind === "circle" || moved.kind === "arc") moved.r = values[radius];
      if (moved.kind === "line" || moved.kind === "arc") {
        moved.x1 = values[start];
        moved.y1 = values[start + 1];
        moved.x2 = values[end];
        moved.y2 = values[end + 1];
      }
      return moved;
    });
  }

  private allot(values: number[], variable: number): number {
    for (const value of values) {
      this.drawn.push(value);
      this.variableOf.push(variable);
    }
    return this.drawn.length - values.length;
  }

  private clusters(): (ref: Ref) => Cluster {
    const byDock = { none: new Map<string, Cluster>(), start: new Map(), end: new Map(), centre: new Map() };
    const clustersAt = ({ dock }: Ref): Map<string, Cluster> => byDock[dock ?? "none"];
    for (const element of this.sketch.elements) {
      for (const ref of pointRefs(element)) {
        clustersAt(ref).set(element.id, { refs: [ref], joins: [], isPinned: isGiven(element) });
      }
    }
    const clusterOf = (ref: Ref) => clustersAt(ref).get(ref.element) as Cluster;
    for (const constraint of this.sketch.constraints) {
      const [large, small] = this.pointsJoinedBy(constraint)
        .map(clusterOf)
        .sort((a, b) => b.refs.length - a.refs.length);
      if (large === small || (large.isPinned && small.isPinned)) continue;
      large.refs.push(...small.refs);
      large.joins.push(...small.joins, constraint.id);
      large.isPinned ||= small.isPinned;
      for (const ref of small.refs) clustersAt(ref).set(ref.element, large);
      this.joined.add(constraint);
    }
    return clusterOf;
  }

  private pointsJoinedBy({ type, refs }: Constraint): Ref[] {
    if (type === "concentric") return refs.map(({ element }) => ({ element, dock: "centre" }));
    const isPoint = ({ element, dock }: Ref) => operandOf(this.element(element), dock) === "p";
    return type === "coincident" && refs.every(isPoint) ? refs : [];
  }

  private place({ refs, joins, isPinned }: Cluster, isFixed: (ref: Ref) => boolean): number {
    const anchor = refs.find(isPinned ? ({ element }) => isGiven(this.element(element)) : isFixed);
    const points = (anchor ? [anchor] : refs).map(({ element, dock }) => positionOf(this.element(element), dock));
    // Summed as differences, so that points which already agree stay exactly where they are.
    const mean = points[0].map(
      (first, axis) => first + points.reduce((sum, point) => sum + (point[axis] - first), 0) / points.length,
    );
    const slot = this.allot(mean, isPinned ? -1 : this.variables.length);
    if (!isPinned) this.variables.push({ kind: "point", slots: [slot, slot + 1], refs });
    this.joinsAt.set(slot, joins);
    return slot;
  }

  /** Of concentric circles the first takes the centre, and the radii of the others are scalars. */
  private radius(element: string, value: number, centre: number): number {
    const variable: Variable | undefined = this.variables[this.variableOf[centre]];
    if (variable?.kind !== "point") return this.scalar(value, { refs: [{ element }] });
    const slot = this.allot([value], this.variableOf[centre]);
    variable.kind = "circle";
    variable.slots.push(slot);
    variable.refs.push({ element });
    return slot;
  }
}

const keyOf = ({ element, dock }: Ref) => `${dock} ${element}`;

/** A fix point, or an element on an edge of the part. */
export const isGiven = (element: Element): boolean =>
  element.edge !== undefined || (element.kind === "point" && element.fixed === true);
