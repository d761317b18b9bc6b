import { connectedSets } from "../tecrep/derive";

/** A reading of some faces that competes for them. */
export interface Candidate {
  faces: readonly number[];
  /** What each face is worth when read this way; a sure reading has 1. */
  worth: number;
  /**
   * Set when it can do with the faces that others leave. It then lists the faces that it cannot do without; with none
   * listed it never competes, and only takes what is left.
   */
  essential?: readonly number[];
}

/** Each feature costs this much, so that one beats two on the same faces. */
const FEATURE_COST = 0.04;
/** A reading that has lost faces to another is worth no more than this. */
const SHARING_WORTH = 0.62;
/** Past this many steps in one conflict group, the best cover so far stands. */
const MAX_SEARCH_STEPS = 5_000;

/** Finds covers again and again as candidates drop out, and searches only the conflicts that have changed. */
export class CoverSearch<T extends Candidate> {
  private readonly numbers = new Map<T, number>();
  private readonly packings = new Map<string, (Bid & { candidate: T })[]>();

  /** Picks the candidates that together explain the faces best, and gives the faces that each gets. */
  cover(candidates: readonly T[]): Map<T, readonly number[]> {
    for (const candidate of candidates)
      if (!this.numbers.has(candidate)) this.numbers.set(candidate, this.numbers.size);
    return chooseCover(candidates, (group) => {
      if (group.length === 1) return group;
      const key = group.map(({ candidate, gain }) => `${this.numbers.get(candidate)} ${gain}`).join();
      const packing = this.packings.get(key) ?? bestPacking(group);
      this.packings.set(key, packing);
      return packing;
    });
  }
}

function chooseCover<T extends Candidate>(
  candidates: readonly T[],
  pack: (group: (Bid & { candidate: T })[]) => (Bid & { candidate: T })[],
): Map<T, readonly number[]> {
  const yielding = candidates.filter(({ essential }) => essential?.length === 0);
  const fallback = new Map<number, number>();
  for (const { faces, worth } of yielding)
    for (const face of faces) fallback.set(face, Math.max(worth, fallback.get(face) ?? 0));

  // A candidate is worth only what it adds to the reading that its faces would get anyway.
  const bids = candidates
    .filter(({ essential }) => essential?.length !== 0)
    .map((candidate) => ({
      candidate,
      faces: candidate.faces,
      gain: candidate.faces.reduce((sum, face) => sum + candidate.worth - (fallback.get(face) ?? 0), -FEATURE_COST),
    }))
    .filter(({ gain }) => gain > 0);
  const cover = new Map(
    conflictGroups(bids)
      .flatMap(pack)
      .map(({ candidate }) => [candidate, candidate.faces]),
  );

  const taken = new Set([...cover.values()].flat());
  const rank = ({ worth, essential }: T): number =>
    essential?.length ? Math.min(worth, SHARING_WORTH) + worth / 1000 : worth;
  const free = ({ faces }: T): number[] => faces.filter((face) => !taken.has(face));
  const rest = candidates
    .filter((candidate) => candidate.essential && !cover.has(candidate))
    .map((candidate) => ({ candidate, tier: Math.round(rank(candidate) * 20), size: free(candidate).length }))
    .sort((a, b) => b.tier - a.tier || b.size - a.size || b.candidate.worth - a.candidate.worth);
  for (const { candidate } of rest) {
    const faces = free(candidate);
    if (faces.length === 0 || candidate.essential?.some((face) => taken.has(face))) continue;
    cover.set(candidate, faces);
    for (const face of faces) taken.add(face);
  }
  return cover;
}

interface Bid {
  faces: readonly number[];
  gain: number;
}

function conflictGroups<T extends Bid>(bids: T[]): T[][] {
  const sets = connectedSets(bids.map((bid) => bid.faces));
  const setOf = new Map(sets.flatMap((faces, i) => faces.map((face) => [face, i])));
  const groups = sets.map((): T[] => []);
  for (const bid of bids) groups[setOf.get(bid.faces[0]) ?? 0].push(bid);
  return groups;
}

/** Branch and bound over the faces in turn: each goes to one bid or to none. The first descent is the greedy choice. */
function bestPacking<T extends Bid>(group: T[]): T[] {
  const bids = [...group].sort((a, b) => b.gain - a.gain);
  const bidsOn = new Map<number, T[]>();
  const ceiling = new Map<number, number>();
  for (const bid of bids) {
    for (const face of bid.faces) {
      bidsOn.get(face)?.push(bid) ?? bidsOn.set(face, [bid]);
      ceiling.set(face, Math.max(ceiling.get(face) ?? 0, bid.gain / bid.faces.length));
    }
  }
  const faces = [...bidsOn.keys()];
  const ceilingOf = (some: readonly number[]): number => some.reduce((sum, face) => sum + (ceiling.get(face) ?? 0), 0);
  const decided = new Set<number>();
  const fits = (bid: Bid): boolean => !bid.faces.some((face) => decided.has(face));

  const greedy = bids.filter((bid) => fits(bid) && bid.faces.every((face) => decided.add(face)));
  let best = { bids: greedy, gain: greedy.reduce((sum, bid) => sum + bid.gain, 0) };
  decided.clear();
  let steps = 0;
  const search = (from: number, chosen: T[], gain: number, hope: number): void => {
    if (gain > best.gain + 1e-9) best = { bids: chosen, gain };
    let next = from;
    while (next < faces.length && decided.has(faces[next])) next++;
    if (next === faces.length || gain + hope <= best.gain + 1e-9 || steps++ > MAX_SEARCH_STEPS) return;
    for (const bid of [...(bidsOn.get(faces[next]) ?? []).filter(fits), undefined]) {
      const settled = bid?.faces ?? [faces[next]];
      for (const face of settled) decided.add(face);
      search(next + 1, bid ? [...chosen, bid] : chosen, gain + (bid?.gain ?? 0), hope - ceilingOf(settled));
      for (const face of settled) decided.delete(face);
    }
  };
  // The search recurses once for each face.
  if (faces.length < 2_000) search(0, [], 0, ceilingOf(faces));
  return best.bids;
}
