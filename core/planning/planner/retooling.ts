import type { DisplayUnits } from "../../expression/units";
import type { Solid } from "../../geometry/solid";
import { span } from "../../recognition/shape/measure";
import { solidsExtent } from "../../recognition/volume/volume";
import type { Plan, ToolChange, ToolName } from "../plan";
import { actionOf, roughs } from "../refining/actions";
import { Estimator } from "../refining/estimator";
import type { FeatureNode } from "../refining/feature-node";
import type { Refinement } from "../refining/refinement";
import { numberOf } from "../refining/requirements";
import type { Move } from "../refining/sequence";
import type { Shop } from "../shop/shop";
import type { ToolRecord } from "../shop/tools";
import { lengthInWords } from "../wording";

/** The tools that its plan allows a move. A roughing cutter has had its volume fitted to it, so only smaller ones do too. */
function exchangesOf({ step, way, tool: { tool }, removes = [] }: Move, shop: Shop): readonly ToolRecord[] {
  if (!roughs(step) || actionOf(step, way.machine) !== "mills") return step.tools;
  const depth = removes.length > 0 ? span(solidsExtent(removes, way.direction)) : tool.reach;
  const reach = Math.min(tool.reach, depth) - 0.01;
  return (shop.tools.get(tool.type) ?? []).filter(
    (other) => step.tools.includes(other) || (other.tool.diameter <= tool.diameter && other.tool.reach >= reach),
  );
}

/** Those, and for the bulk of a feature the wider cutters that get into it: what one leaves goes to those that follow. */
export function choicesOf(move: Move, shop: Shop): readonly ToolRecord[] {
  const { step, tool, way, removes = [] } = move;
  const exchanges = exchangesOf(move, shop);
  if (!step.isBulk || step.type.id !== "rough-mill" || removes.length === 0) return exchanges;
  const [room, depth] = [
    numberOf(step.node, "width") ?? numberOf(step.node, "diameter"),
    span(solidsExtent(removes, way.direction)),
  ];
  const wider = (shop.tools.get(tool.tool.type) ?? []).filter(
    (other) =>
      !exchanges.includes(other) &&
      other.tool.diameter > tool.tool.diameter &&
      other.tool.diameter <= (room ?? 0) &&
      other.tool.reach >= depth,
  );
  return [...wider, ...exchanges];
}

const toolNamed = ({ tools }: Shop, { name, reach }: ToolName): ToolRecord | undefined =>
  [...tools.values()].flat().find(({ tool }) => tool.name === name && tool.reach === reach);

/** A wider cutter takes another volume, so it has to be known before the volumes are shared out. */
export function bulkCutters(
  changes: readonly ToolChange[] = [],
  { shop }: Refinement,
): (node: FeatureNode) => ToolRecord | undefined {
  const first = changes.filter(({ operation, nth }) => operation === "rough-mill" && nth === 0);
  const byFeature = new Map(first.map(({ feature, tool }) => [feature, toolNamed(shop, tool)]));
  return ({ id }) => byFeature.get(id);
}

function whyNot({ tool }: ToolRecord, { step }: Move, choices: readonly ToolRecord[], units: DisplayUnits): string {
  const tools = choices.map((choice) => choice.tool);
  if (tools.every(({ type }) => type !== tool.type)) return `${tool.name} is not a tool for this operation.`;
  const widest = tools.reduce((a, b) => (b.diameter > a.diameter ? b : a));
  const isShort = tools.every(({ reach }) => tool.reach < reach);
  if (tool.diameter > widest.diameter && !(isShort && roughs(step))) {
    const harm = roughs(step) ? "could not take this volume without cutting into the part" : "would cut into the part";
    return `${tool.name} ${harm}: the widest that fits here is ${widest.name}.`;
  }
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
    return { change, move, choices: move ? exchangesOf(move, shop) : [] };
  });
  return wanted.flatMap(({ change, move, choices }) => {
    if (!move) return { change, reason: "The plan no longer has this operation." };
    const known = toolNamed(shop, change.tool);
    const tool = choices.find((each) => each === known);
    if (!tool) {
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
