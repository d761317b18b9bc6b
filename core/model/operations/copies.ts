import { subtract, type Vec3 } from "../../geometry/vector";
import type { Frame } from "../../kernel/modelling/frame";
import { pick } from "./fields";
import { demand, mapSweeps, type StepContext, type ToolAction } from "./operation";

/** A rigid motion or a reflection. */
export interface Copy {
  /** Tells the copy's faces from those of the others. */
  key: string;
  place(point: Vec3): Vec3;
}

const MOST_COPIES = 1000;

export const stepsField = pick("steps", "Steps", "Choose the steps to repeat");

export const limitCopies = (total: number): void =>
  demand(total <= MOST_COPIES, `A pattern may have at most ${MOST_COPIES} members.`);

/** Each step's tools again, once for each copy. */
export function repeat(steps: string[], copies: Copy[], { id, toolsOf }: StepContext): ToolAction[] {
  return steps.flatMap(toolsOf).flatMap(({ tools, ...action }) => {
    limitCopies(tools.length * copies.length);
    const copied = copies.flatMap((copy) =>
      tools.map((tool) =>
        mapSweeps(tool, ({ name, frame }) => ({ name: `${id}/${copy.key}/${name}`, frame: moved(frame, copy) })),
      ),
    );
    return copied.length > 0 ? [{ ...action, tools: copied }] : [];
  });
}

function moved({ origin, x, y, normal }: Frame, { place }: Copy): Frame {
  const turn = (direction: Vec3) => subtract(place(direction), place([0, 0, 0]));
  return { origin: place(origin), x: turn(x), y: turn(y), normal: turn(normal) };
}
