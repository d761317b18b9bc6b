// How steps and their faces are called, in every list, form and message.
import { isStart, OPERATIONS, type Step } from ".";
import type { FaceReference } from "./references";

/** The user's name for it, or else that of its operation with the number of its id: "Hole 2". */
export function stepName(step: Step): string {
  const number = step.id.startsWith(step.type) && !isStart(step) ? /^\d+$/.exec(step.id.slice(step.type.length)) : null;
  return step.name || [OPERATIONS[step.type].label, ...(number ?? [])].join(" ");
}

export const makerOf = (face: FaceReference, steps: readonly Step[]): Step | undefined =>
  steps.find(({ id }) => face.startsWith(`${id}/`));

/** "top of Block", or "bore of Hole 2". A blend is called as its step is. */
export function faceInWords(face: FaceReference, steps: readonly Step[]): string {
  const maker = makerOf(face, steps);
  const role = face.slice(face.lastIndexOf("/") + 1);
  if (maker && role.includes("+")) return stepName(maker);
  const words = role.replaceAll("-", " ").replace(/(?<=[a-z])(?=\d)/, " ");
  return maker ? `${words} of ${stepName(maker)}` : words;
}
