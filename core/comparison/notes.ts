import type { Report } from "../recognition/report";
import type { Change, ChangedValue } from "./comparison";

/** The texts of the first list that are left when each of the second has taken one like itself away. */
function without(texts: string[], others: string[]): string[] {
  const left = [...texts];
  for (const other of others) if (left.includes(other)) left.splice(left.indexOf(other), 1);
  return left;
}

/** What the files say differently of material and tolerances. Names and colours make no other part. */
export function noteChanges(old: Report, now: Report): Change[] {
  const listsOf = ({ bodies, generalTolerance, pmi = [] }: Report): Record<string, string[]> => ({
    material: [...new Set(bodies.flatMap(({ material }) => material ?? []))],
    generalTolerance: generalTolerance ? [generalTolerance] : [],
    tolerances: pmi.map(({ text }) => text),
  });
  const [before, after] = [listsOf(old), listsOf(now)];
  const values = Object.keys(before).flatMap((name): ChangedValue[] => {
    const [gone, come] = [without(before[name], after[name]), without(after[name], before[name])];
    return gone.length + come.length > 0
      ? [{ name, old: gone.length > 0 ? gone : null, new: come.length > 0 ? come : null }]
      : [];
  });
  const subject = { label: "Material and tolerances", faces: [] };
  return values.length > 0 ? [{ kind: "changed", of: "notes", old: subject, new: subject, values }] : [];
}
