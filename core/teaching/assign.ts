import { upTo } from "./traits";

/** Past this many steps, the best assignment so far stands. */
const MAX_STEPS = 20_000;

/**
 * Gives each role a face of its own at the least cost, by branch and bound. `costOf` is asked about the last of some
 * roles with their faces, and gives Infinity for what is ruled out. Undefined if everything is.
 */
export function cheapestAssignment(count: number, costOf: (faces: readonly number[]) => number): number[] | undefined {
  let best: { faces?: number[]; cost: number } = { cost: Infinity };
  let steps = 0;
  const search = (faces: number[], cost: number): void => {
    if (faces.length === count) {
      best = { faces, cost };
      return;
    }
    const options = upTo(count)
      .filter((face) => !faces.includes(face))
      .map((face) => ({ next: [...faces, face], total: cost + costOf([...faces, face]) }))
      .filter(({ total }) => total < Infinity)
      .sort((a, b) => a.total - b.total);
    for (const { next, total } of options) if (total < best.cost && steps++ < MAX_STEPS) search(next, total);
  };
  search([], 0);
  return best.faces;
}
