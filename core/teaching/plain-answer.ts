import { nameOf } from "../recognition/label";
import type { Miss } from "./why-not";

/** What the shipped shapes are, for a person who has not read the grammar. */
const SHAPE_WORDS: Record<string, string> = {
  BORE: "hollow round wall",
  STUD: "round wall that bulges outward",
  RECESS: "flat floor with walls that rise from it",
  CHANNEL: "cut whose walls all run one way, with no floor",
  CAVITY: "cut into the blank",
  BAND: "run of walls side by side",
  BEVEL: "strip across a corner",
  PLANE: "flat face",
};

const sentenceOf = ({ failed, because }: Miss): string | undefined =>
  failed.find(({ sentence }) => sentence)?.sentence ?? (because && sentenceOf(because));

/** Why a rule misses, in the shop's words, and the faces that this is said of. */
export function plainAnswer(miss: Miss): { sentence: string; faces: number[] } {
  const { rule, roles, reason, failed, because } = miss;
  const atFault = roles.find(({ filled }) => !filled);
  const faces = atFault?.faces.length ? atFault.faces : [...new Set(roles.flatMap((role) => role.faces))];
  const own = sentenceOf(miss);
  if (own) return { sentence: own, faces: because && faces.length === 0 ? plainAnswer(because).faces : faces };
  const shape = atFault?.sort && atFault.faces.length === 0 ? SHAPE_WORDS[atFault.sort] : undefined;
  if (shape) return { sentence: `It needs a ${shape} here, and these faces have none.`, faces };
  if (!atFault || failed.length === 0) return { sentence: reason, faces };
  const role = atFault.label.toLowerCase().replaceAll("-", " ");
  return { sentence: `The ${role} is not as the rule for “${nameOf(rule.sort)}” asks.`, faces };
}
