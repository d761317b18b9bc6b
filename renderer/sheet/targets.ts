import { featureTarget, type Target } from "../state/selection";
import { shownCatalogue } from "../state/workflow";

/** What selecting something in the flat selects: its feature, or else its faces. */
export function targetOf({ feature, faces }: { feature: string | null; faces: number[] }, group: string): Target {
  const owner = shownCatalogue().byId.get(feature ?? "");
  return owner ? featureTarget(owner) : { group, faces };
}

/** Tells what a target takes in. A sharp bend has no face, so it is known by its feature. */
export function within(target: Target | undefined): (part: { feature: string | null; faces: number[] }) => boolean {
  const [own, keys] = [new Set(target?.faces), new Set([target?.feature, ...(target?.like ?? [])])];
  const { byId } = shownCatalogue();
  return ({ feature, faces }) =>
    keys.has(byId.get(feature ?? "")?.key ?? "") || (faces.length > 0 && faces.every((face) => own.has(face)));
}
