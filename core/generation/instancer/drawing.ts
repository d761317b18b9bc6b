import { diagonal, vectorArea } from "../../geometry/polygon";
import { dot, norm, subtract, unit, type Vec3 } from "../../geometry/vector";
import { LispError } from "../../lisp/machine";
import type { Label } from "./instance";

const MAX_CORNERS = 4_000_000;
export const MAX_RING_CORNERS = 5000;
const MAX_DRAWING_STEPS = 200_000_000;

/** A ring in the coordinates of its prototype. Without a label or a colour of its own, it takes that of its user. */
export interface LocalRing {
  loops: Vec3[][];
  label: Partial<Label>;
}

/** What all the prototypes of one instance may use up together. */
export class Budget {
  private corners = MAX_CORNERS;
  private steps = MAX_DRAWING_STEPS;

  spend(steps: number, corners = 0): void {
    this.steps -= steps;
    this.corners -= corners;
    if (this.corners < 0) throw this.exceeded(`has more than ${MAX_CORNERS.toLocaleString("en")} corners`);
    if (this.steps < 0) throw this.exceeded(`takes more than ${MAX_DRAWING_STEPS.toLocaleString("en")} steps to draw`);
  }

  private exceeded(what: string): LispError {
    return new LispError(`the model ${what}: choose a coarser level of detail, or simpler prototypes`, "too-large");
  }
}

const isSame = (a: Vec3, b: Vec3, slack: number) => a.every((value, axis) => Math.abs(value - b[axis]) <= slack);

/**
 * Drops repeated corners and turns the holes against the outline. Undefined if there is no area, as happens when a
 * parameter is 0.
 */
export function tidyLoops(given: Vec3[][]): Vec3[][] | undefined {
  const size = diagonal(given[0]);
  const [outline, ...holes] = given.map((loop) =>
    loop.filter((point, index) => !isSame(point, loop[(index + 1) % loop.length], 1e-9 * size)),
  );
  const area = vectorArea(outline);
  if (norm(area) <= 1e-12 * size * size) return undefined;
  const normal = unit(area);
  const isOff = (point: Vec3) => Math.abs(dot(subtract(point, outline[0]), normal)) > 1e-4 * size;
  if (given.some((loop) => loop.some(isOff))) throw new LispError("the ring's vertices do not lie in one plane");
  const loops = [outline];
  let rest = norm(area);
  for (const hole of holes) {
    const turn = dot(vectorArea(hole), normal);
    if (Math.abs(turn) > 1e-12 * size * size) loops.push(turn > 0 ? hole.reverse() : hole);
    rest -= Math.abs(turn);
  }
  if (rest < -1e-9 * size * size) throw new LispError("the ring's holes are larger than the ring");
  return rest > 1e-9 * size * size || loops.length === 1 ? loops : undefined;
}
