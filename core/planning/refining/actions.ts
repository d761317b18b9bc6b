import type { Machine } from "../shop/definitions";
import type { Step } from "./refinement";

/** How a tool takes material. One that "follows" takes nothing that others do not, as a spot drill does. */
type Action = "mills" | "drills" | "bores" | "taps" | "turns" | "plunges" | "undercuts" | "follows";

/** By the tool's type. The first that matches counts, and any other tool mills. */
const ACTIONS: [RegExp, Action][] = [
  [/threading|spot|saw-blade/, "follows"],
  [/^tap$|-tap$|thread/, "taps"],
  [/^grooving-tool$/, "plunges"],
  [/t-slot|dovetail|woodruff|saw|groov|back-/, "undercuts"],
  [/drill/, "drills"],
  [/boring|reamer|countersink/, "bores"],
  [/-tool$/, "turns"],
];

export function actionOf({ tools: [{ tool }] }: Step, machine: Machine): Action {
  return ACTIONS.find(([type]) => type.test(tool.type))?.[1] ?? (machine.id === "lathe" ? "bores" : "mills");
}

/** The step's argument for a parameter of its operation, if it has one of that name. */
export function argumentOf({ type, args }: Step, parameter: string): number | undefined {
  const value = args[type.parameters.indexOf(parameter)];
  return typeof value === "number" ? value : undefined;
}

/** The step with what was measured on the stock in place of its arguments of those names. */
export const measured = (step: Step, found: Readonly<Record<string, number>>): Step => ({
  ...step,
  args: step.args.map((value, i) => found[step.type.parameters[i]] ?? value),
});

/** An operation that is timed by its `volume`. */
export const roughs = (step: Step): boolean => step.type.parameters.includes("volume");
