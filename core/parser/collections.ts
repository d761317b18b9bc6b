import { valueKey } from "../lisp/equality";
import type { Machine, Owner } from "../lisp/machine";
import type { Value } from "../lisp/values";
import type { Chart } from "./chart";
import type { IndexedGraph } from "./indexed-graph";
import type { CollectionRole, RuleCode, Spread } from "./model";
import { contains, intersects } from "./node-set";
import { type Patch, patchesIn } from "./patch";
import type { Sort } from "./sorts";

/** What the search for members needs of the parser. */
export interface Surroundings {
  graph: IndexedGraph;
  chart: Chart;
  machine: Machine;
  compare: (a: Patch, b: Patch) => number;
  patchesOf(sort: Sort): Patch[];
  isChosen(patch: Patch): boolean;
  /** Called for each candidate, so that the time budget holds inside a long search. */
  tick(): void;
}

/** One set in the making. */
class Members {
  readonly list: Patch[] = [];
  private readonly nodes = new Set<number>();
  /** The list as Lisp last saw it. Lisp's lists never change, so it gets a copy. */
  private snapshot: readonly Patch[] = [];

  constructor(
    private readonly partial: Patch,
    private readonly role: CollectionRole,
    private readonly surroundings: Surroundings,
  ) {}

  covers(node: number): boolean {
    return this.nodes.has(node) || contains(this.partial.nodes, node);
  }

  add(member: Patch): void {
    this.list.push(member);
    for (const node of member.nodes) this.nodes.add(node);
  }

  /** Takes the candidate if it overlaps nothing and passes :where. */
  offer(candidate: Patch, last?: Patch, edge?: Patch): void {
    const { partial, role } = this;
    this.surroundings.tick();
    if (intersects(partial.nodes, candidate.nodes)) return;
    for (const node of candidate.nodes) if (this.nodes.has(node)) return;
    if (role.whereReadsMembers && this.snapshot.length < this.list.length) this.snapshot = this.list.slice();
    if (!role.where || role.where(partial, candidate, last, edge, this.snapshot)) this.add(candidate);
  }
}

/** Finds the maximal sets that fill collection roles. It is asked only once their member sorts are closed. */
export class Collector {
  private readonly ordered = new Map<Sort, Patch[]>();
  private readonly orderedChosen = new Map<Sort, Patch[]>();

  constructor(private readonly surroundings: Surroundings) {}

  /** One set, or for :seed and :by any number. They are not yet checked against :min and :max. */
  sets(partial: Patch, role: CollectionRole, rule: Owner): Patch[][] {
    const { source } = role;
    switch (source.kind) {
      case "all":
        return [this.filter(partial, role, this.candidates(role))];
      case "in":
        return [this.fromList(partial, role, patchesIn(source.list(partial)))];
      case "from": {
        const members = new Members(partial, role, this.surroundings);
        return [this.spread(members, role, source.spread, patchesIn(source.starts(partial)))];
      }
      case "seed":
        return this.components(partial, role, source.spread, source.seed);
      case "by":
        return this.groups(partial, role, rule, source.key, source.seed);
    }
  }

  private candidates({ sort, chosen }: CollectionRole): Patch[] {
    const { patchesOf, isChosen, compare } = this.surroundings;
    const cache = chosen ? this.orderedChosen : this.ordered;
    const candidates =
      cache.get(sort) ??
      patchesOf(sort)
        .filter((patch) => !chosen || isChosen(patch))
        .sort(compare);
    cache.set(sort, candidates);
    return candidates;
  }

  private filter(partial: Patch, role: CollectionRole, candidates: readonly Patch[]): Patch[] {
    const members = new Members(partial, role, this.surroundings);
    for (const candidate of candidates) members.offer(candidate);
    return members.list;
  }

  /** The members keep the order of the list, since the grammar may have sorted it. */
  private fromList(partial: Patch, role: CollectionRole, list: readonly Patch[]): Patch[] {
    const { isChosen, compare } = this.surroundings;
    const listed = [...new Set(list)].filter((patch) => patch.sort.isA(role.sort) && (!role.chosen || isChosen(patch)));
    const taken = new Set(this.filter(partial, role, [...listed].sort(compare)));
    return listed.filter((patch) => taken.has(patch));
  }

  /** Breadth first: all the steps from one wave of members are tried, in order, before any from the next. */
  private spread(members: Members, role: CollectionRole, spread: Spread, starts: readonly Patch[]): Patch[] {
    const { graph, chart, isChosen, compare } = this.surroundings;
    for (let wave = starts; wave.length > 0; ) {
      const steps: { candidate: Patch; last: Patch; edge: Patch }[] = [];
      for (const last of wave) {
        for (const sort of spread.via) {
          for (const { to, edge } of graph.adjacency(sort).tiepoints(last.nodes)) {
            if (members.covers(to)) continue;
            for (const group of chart.covering(spread.seek, to)) {
              for (const candidate of group)
                if (!role.chosen || isChosen(candidate)) steps.push({ candidate, last, edge });
            }
          }
        }
      }
      const before = members.list.length;
      steps.sort((a, b) => compare(a.candidate, b.candidate));
      for (const { candidate, last, edge } of steps) members.offer(candidate, last, edge);
      wave = spread.chain ? members.list.slice(before) : [];
    }
    return members.list;
  }

  private components(partial: Patch, role: CollectionRole, spread: Spread, seed?: RuleCode<boolean>): Patch[][] {
    const sets: Patch[][] = [];
    const used = new Set<Patch>();
    for (const candidate of this.candidates(role)) {
      this.surroundings.tick();
      if (used.has(candidate) || (seed && !seed(partial, candidate))) continue;
      const members = new Members(partial, role, this.surroundings);
      members.add(candidate);
      sets.push(this.spread(members, role, spread, [candidate]));
      for (const member of members.list) used.add(member);
    }
    return sets;
  }

  private groups(
    partial: Patch,
    role: CollectionRole,
    rule: Owner,
    by: RuleCode<Value>,
    seed?: RuleCode<boolean>,
  ): Patch[][] {
    const { machine, tick } = this.surroundings;
    const groups = new Map<string, Members>();
    for (const candidate of this.candidates(role)) {
      tick();
      if (seed && !seed(partial, candidate)) continue;
      const key = machine.evaluate(rule, (value) => valueKey(value, machine), by(partial, candidate));
      const members = groups.get(key) ?? new Members(partial, role, this.surroundings);
      groups.set(key, members);
      members.offer(candidate);
    }
    return [...groups.values()].map(({ list }) => list).filter((list) => list.length > 0);
  }
}
