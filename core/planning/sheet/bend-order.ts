import type { FlatPattern } from "../../sheet/flat-pattern";
import type { Tool } from "../plan";
import { clearPunches, type Stroke } from "./brake";

/** A bend to be made, with the punches that suit it, the best first. */
export interface Bending extends Stroke {
  punches: Tool[];
}

/** A bend in its turn, with the punches that clear the part at that moment. It is blocked if there are none. */
export interface Turn {
  bending: Bending;
  punches: Tool[];
}

/** After so many tries of a stroke the search no longer goes back on a choice. */
const MOST_TRIES = 1500;

/**
 * An order in which the bends can be made. It is found from the finished part backward, since that is where the tools
 * have the least room. If there is none, as few bends as the search could manage are left blocked.
 */
export function bendOrder(pattern: FlatPattern, bendings: readonly Bending[]): Turn[] {
  const depthOf = (index: number | null): number =>
    index === null ? 0 : 1 + depthOf(pattern.flanges[pattern.bends[index].from].bend);
  // A brake's operator works from the edges inward, and does the short sides of a tray before the long ones.
  const lastFirst = [...bendings].sort(
    (a, b) => depthOf(a.bend) - depthOf(b.bend) || pattern.bends[b.bend].length - pattern.bends[a.bend].length,
  );
  const deadEnds = new Set<string>();
  let tries = 0;

  /** The longest run of last bends that can be taken off, the very last first. */
  const unbend = (left: readonly Bending[]): Turn[] => {
    const key = left.map(({ bend }) => bend).join();
    if (deadEnds.has(key)) return [];
    const done = new Set(left.map(({ bend }) => bend));
    const shares = pattern.bends.map((_, i) => Number(done.has(i)));
    let best: Turn[] = [];
    for (const bending of left) {
      tries++;
      const punches = clearPunches(pattern, shares, bending, bending.punches);
      if (punches.length === 0) continue;
      const turns = [{ bending, punches }, ...unbend(left.filter((other) => other !== bending))];
      if (turns.length === left.length) return turns;
      if (turns.length > best.length) best = turns;
      if (tries > MOST_TRIES) break;
    }
    deadEnds.add(key);
    return best;
  };

  const backward: Turn[] = [];
  for (let left = lastFirst; left.length > 0; ) {
    deadEnds.clear();
    const turns = unbend(left);
    backward.push(...(turns.length > 0 ? turns : [{ bending: left[0], punches: [] }]));
    left = left.filter((each) => !backward.some(({ bending }) => bending === each));
  }
  return backward.reverse();
}
