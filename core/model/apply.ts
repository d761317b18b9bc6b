import { type Kernel, scoped } from "../kernel/kernel";
import { blend } from "../kernel/modelling/blend";
import { combine } from "../kernel/modelling/combine";
import { importedSolid } from "../kernel/modelling/imported-solid";
import { largestPiece, movedSolid } from "../kernel/modelling/rearrange";
import type { Solid } from "../kernel/modelling/solid";
import { sweptSolid } from "../kernel/modelling/swept-solid";
import { editedSolid } from "./direct/edit";
import { type Action, demand, type ToolAction } from "./operations/operation";

/** A change of volume below this share is the kernel's rounding. */
const NO_CHANGE = 1e-10;

/** A new solid; `base` stays as it is. Throws a ModellingError. */
export function applyActions(
  kernel: Kernel,
  id: string,
  base: Solid | undefined,
  actions: Action[],
): Solid | undefined {
  let result: Solid | undefined;
  try {
    for (const action of actions) {
      if (action.kind === "sketch" || action.kind === "datum" || action.kind === "thread") continue;
      const [before, earlier] = [result ?? base, result];
      result = apply(kernel, id, before, action);
      try {
        if (before) check(action, before, result);
      } finally {
        earlier?.delete();
      }
    }
    return result;
  } catch (error) {
    result?.delete();
    throw error;
  }
}

function apply(
  kernel: Kernel,
  id: string,
  base: Solid | undefined,
  action: Exclude<Action, { kind: "sketch" | "datum" | "thread" }>,
): Solid {
  if (action.kind === "start") return sweptSolid(kernel, action.sweep);
  if (action.kind === "import") return importedSolid(kernel, id, action.file, action.text);
  demand(base, "There is no solid to work on.");
  if (action.kind === "edit-feature") return editedSolid(id, base, action);
  if ("edges" in action) return blend(action.kind, base, action.size, action.edges);
  if (action.kind === "move") return movedSolid(base, action.frame);
  if (action.kind === "cut" && action.leaves === "offcuts") {
    return scoped((keep) => largestPiece(keep(combine("cut", base, action.tools, { merge: true }))));
  }
  if (action.kind === "join") checkClearance(base, action);
  return combine(action.kind === "cut" ? "cut" : "join", base, action.tools, { merge: true });
}

function checkClearance(base: Solid, { tools }: ToolAction): void {
  for (const { name, frame, clearance } of tools) {
    if (!clearance) continue;
    const shared = combine("common", base, [{ kind: "prism", name, frame, ...clearance }]);
    shared.delete();
    demand(
      shared.names.length === 0,
      "This flange runs into the part, or touches it. Shorten it, inset its ends or change its angle.",
    );
  }
}

function check(action: Action, before: Solid, after: Solid): void {
  if (!("tools" in action)) return;
  const gain = (after.volume() - before.volume()) / before.volume();
  if (action.kind === "cut") {
    demand(after.names.length > 0, "This cut removes the whole part.");
    demand(gain < -NO_CHANGE, "This cut misses the part.");
    const isWhole = action.leaves === "cavity" ? after.pieces() <= before.pieces() : after.shells() <= before.shells();
    demand(isWhole, "This cut would split the part, or leave a closed cavity in it.");
  } else {
    demand(gain > NO_CHANGE, "This adds nothing: it lies within the part.");
    demand(after.shells() <= before.shells(), "This does not touch the part, or it would close a cavity.");
  }
  if (action.kind === "fill") {
    const isGone = !after.names.some((names) => names.some((name) => action.faces.includes(name)));
    demand(isGone, "This hole runs through other features in a way that cannot be closed.");
  }
  demand(after.isValid() || !before.isValid(), "The result is not a valid solid. Move or resize this step a little.");
}
