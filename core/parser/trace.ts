/** The actions of Mauss 1992, and COLLECT for the filling of a collection role that had to wait. */
export const ACTIONS = [
  "TO_AGENDA",
  "CHOOSE",
  "PROPOSE",
  "CONT_CP",
  "CONT_PP",
  "TO_CHART",
  "TO_PARSES",
  "COLLECT",
] as const;

export type Action = (typeof ACTIONS)[number];

/** One word for each action: the patch's id times eight, plus the action's position in `ACTIONS`. */
export type Trace = Uint32Array;

export const encodeStep = (action: Action, patch: number): number => patch * ACTIONS.length + ACTIONS.indexOf(action);

/** `patch` is 0 in the COLLECT of a rule's first role, when there is no patch yet. */
export function decodeStep(word: number): { action: Action; patch: number } {
  return { action: ACTIONS[word % ACTIONS.length], patch: Math.floor(word / ACTIONS.length) };
}
