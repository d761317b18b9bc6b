import { boxAround } from "./box-tree";
import { isHollow } from "./measure";
import type { WholeFace } from "./whole-face";
import { flooded } from "./zone";

/** The faces of a body's inner shells: those that no edge joins to the outside, and that lie wholly within it. */
export function sealedFaces(wholes: readonly WholeFace[]): Set<WholeFace> {
  const shells: WholeFace[][] = [];
  const seen = new Set<WholeFace>();
  for (const first of wholes) {
    if (seen.has(first)) continue;
    const shell = flooded([first], () => true);
    for (const whole of shell) seen.add(whole);
    shells.push(shell);
  }
  if (shells.length === 1) return new Set();
  const boxes = shells.map((shell) => {
    const [{ surface }] = shell;
    // A whole ball has no edges to go by.
    if (shell.length === 1 && surface.kind === "sphere") return boxAround([surface.origin], surface.radius);
    return boxAround(shell.flatMap(({ points }) => points));
  });
  const outer = boxAround(
    boxes.flatMap(({ low, high }) => [[low[0], low[1], low[2]] as const, [high[0], high[1], high[2]] as const]),
  );
  const isWithin = (i: number): boolean =>
    [0, 1, 2].every((k) => boxes[i].low[k] > outer.low[k] && boxes[i].high[k] < outer.high[k]);
  const holdsAir = ({ surface, borders }: WholeFace): boolean =>
    isHollow(surface) || borders.some(({ edge }) => edge.convexity === "concave");
  return new Set(shells.filter((shell, i) => isWithin(i) && shell.some(holdsAir)).flat());
}
