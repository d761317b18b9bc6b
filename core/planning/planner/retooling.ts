import type { DisplayUnits } from "../../expression/units";
import type { Solid } from "../../geometry/solid";
import { span } from "../../recognition/shape/measure";
import { solidsExtent } from "../../recognition/volume/volume";
import type { Plan, ToolChange } from "../plan";
import { actionOf, roughs } from "../refining/actions";
import { Estimator } from "../refining/estimator";
import type { Refinement } from "../refining/refinement";
import type { Move } from "../refining/sequence";
import type { Shop } from "../shop/shop";
import type { ToolRecord } from "../shop/tools";
import { lengthInWords } from "../wording";

/** The tools that its plan allows a move. A roughing cutter has had its volume fitted to it, so only smaller ones do too. */
export function choicesOf({ step, way, tool: { tool }, removes = [] }: Move, shop: Shop): readonly ToolRecord[] {
  if (!roughs(step) || actionOf(step, way.machine) !== "mills") return step.tools;
  const depth = removes.length > 0 ? span(solidsExtent(removes, way.direction)) : tool.reach;
  const reach = Math.min(tool.reach, depth) - 0.01;
  return (shop.tools.get(tool.type) ?? []).filter(
    (other) => step.tools.includes(other) || (other.tool.diameter <= tool.diameter && other.tool.reach >= reach),
  );
}

function whyNot({ tool }: ToolRecord, { step }: Move, choices: readonly ToolRecord[], units: DisplayUnits): string {
  const tools = choices.map((choice) => choice.tool);
  if (tools.every(({ type }) => type !== tool.type)) return `${tool.name} is not a tool for this operation.`;
  const widest = tools.reduce((a, b) => (b.diameter > a.diameter ? b : a));
  if (tool.diameter > widest.diameter) {
    const harm = roughs(step) ? "could not take this volume without cutting into the part" : "would cut into the part";
    return `${tool.name} ${harm}: the widest that fits here is ${widest.name}.`;
  }
  const isShort = tools.every(({ reach }) => tool.reach < reach);
  if (tools.some(({ name }) => name === tool.name) || (isShort && tool.flutes))
    return `${tool.name} reaches only ${lengthInWords(tool.reach, units)}, which is not far enough here.`;
  return `${tool.name} does not cut this size or form.`;
}

/** A thinner drill takes less. What it leaves lies within the volume of the tool that follows. */
const thinned = (solid: Solid, radius: number): Solid =>
  "profile" in solid ? { ...solid, profile: solid.profile.map(([r, z]) => [Math.min(r, radius), z]) } : solid;

/** Puts the estimator's tools into a body's moves, which stand in their final order. Returns the changes that it refuses. */
export function retool(moves: readonly Move[], changes: readonly ToolChange[], state: Refinement): Plan["refused"] {
  const { shop, units } = state;
  const estimator = new Estimator(state);
  const wanted = changes.map((change) => {
    const move = moves.filter(({ step }) => step.node.id === change.feature && step.type.id === change.operation)[
      change.nth
    ];
    return { change, move, choices: move ? choicesOf(move, shop) : [] };
  });
  return wanted.flatMap(({ change, move, choices }) => {
    if (!move) return { change, reason: "The plan no longer has this operation." };
    const isWanted = ({ tool }: ToolRecord) => tool.name === change.tool.name && tool.reach === change.tool.reach;
    const tool = choices.find(isWanted);
    if (!tool) {
      const known = [...shop.tools.values()].flat().find(isWanted);
      return {
        change,
        reason: known ? whyNot(known, move, choices, units) : `The library has no ${change.tool.name} of that reach.`,
      };
    }
    if (actionOf(move.step, move.way.machine) === "drills" && tool.tool.diameter < move.tool.tool.diameter)
      move.removes = move.removes?.map((solid) => thinned(solid, tool.tool.diameter / 2));
    Object.assign(move, { tool, estimate: estimator.of({ ...(move.timed ?? move.step) }, tool, move.way) });
    return [];
  });
}
