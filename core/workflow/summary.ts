import { type Explained, explainedOf } from "../recognition/explained";
import type { Report } from "../recognition/report";

/** All that is kept of a part among many. */
export interface Summary {
  faces: number;
  features: number;
  /** How many features each family has. */
  families: [family: string, count: number][];
  explained: Explained;
  warnings: string[];
  ms: number;
}

export function summaryOf(
  { bodies, faces, features, warnings }: Report,
  readingWarnings: string[],
  ms: number,
): Summary {
  const families = new Map<string, number>();
  for (const { family } of features) families.set(family, (families.get(family) ?? 0) + 1);
  return {
    faces: faces.length,
    features: features.length,
    families: [...families],
    explained: explainedOf({ bodies, faces }),
    warnings: [...new Set([...readingWarnings, ...warnings])],
    ms: Math.round(ms),
  };
}
