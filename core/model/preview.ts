import { type Kernel, scoped } from "../kernel/kernel";
import { type Tool, toolSolid } from "../kernel/modelling/combine";
import { meshOf } from "../kernel/modelling/export";
import { GROUND } from "../kernel/modelling/frame";
import type { Solid } from "../kernel/modelling/solid";
import type { Survey } from "../kernel/modelling/survey";
import { roundedRectangle } from "../kernel/modelling/sweep";
import type { PartMesh } from "../tecrep/mesh";
import { applyActions } from "./apply";
import type { Action } from "./operations/operation";
import { boundsOf, reachOf } from "./operations/placement";
import { raised } from "./operations/prisms";

export interface Preview {
  /** A tool that removes or adds is drawn over the part before the step; a result is drawn in the part's place. */
  shapes: { effect: "removes" | "adds" | "result"; mesh: PartMesh }[];
}

/** More of a pattern's members would make a preview too slow to follow the pointer. */
const MOST_SHAPES = 60;

export function previewOf(
  kernel: Kernel,
  id: string,
  base: Solid | undefined,
  survey: Survey,
  actions: Action[],
): Preview {
  return scoped((keep) => {
    const sweeping = actions.filter((action) => "tools" in action);
    if (sweeping.length === 0) {
      const result = applyActions(kernel, id, base, actions);
      return { shapes: result ? [{ effect: "result", mesh: meshOf(keep(result)) }] : [] };
    }
    // That a flange runs into the part is told while its form is still open.
    if (sweeping.some(({ tools }) => tools.some((tool) => "clearance" in tool))) {
      applyActions(kernel, id, base, actions)?.delete();
    }
    const shapes = sweeping
      .flatMap(({ kind, tools }) => tools.map((tool) => ({ tool, removes: kind === "cut" })))
      .slice(0, MOST_SHAPES)
      .map(({ tool, removes }) => {
        const solid = toolSolid(kernel, keep, removes ? nearPart(tool, survey) : tool);
        return { effect: removes ? ("removes" as const) : ("adds" as const), mesh: meshOf(solid) };
      });
    return { shapes: shapes.filter(({ mesh }) => mesh.indices.length > 0) };
  });
}

/** A tool that goes through everything is far longer than the part, so it is cut off a little outside it. */
function nearPart(tool: Tool, survey: Survey): Tool {
  const [low, high] = boundsOf(survey);
  const margin = reachOf(survey) / 100;
  const [length, width, height] = high.map((end, axis) => end - low[axis] + 2 * margin);
  const frame = { ...GROUND, origin: [(low[0] + high[0]) / 2, (low[1] + high[1]) / 2, low[2] - margin] as const };
  return {
    ...tool,
    trims: [
      ...(tool.trims ?? []),
      { action: "common", sweep: raised(tool.name, frame, roundedRectangle(length, width), height) },
    ],
  };
}
