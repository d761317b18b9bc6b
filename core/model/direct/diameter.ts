import { basisAround } from "../../geometry/vector";
import { OPEN } from "../../kernel/modelling/direct/enclosed";
import type { Revolution, Side } from "../../kernel/modelling/sweep";
import type { PickedFeature } from "../operations/fields";
import { resizedProfile } from "./resized-profile";
import type { RoundFeature } from "./round-tool";

/** The sleeve between one diameter of a turned part, with its chamfers and fillets, and the same at another size. */
export function sleeveOf(
  name: string,
  { line, profile }: RoundFeature,
  feature: PickedFeature,
  diameter: number,
): Revolution {
  const resized = resizedProfile(profile, feature, { diameter });
  const outline: Side[] = [
    ...resized.map(({ from, via }, index) => ({ from, via, role: `wall-${index + 1}` })),
    { from: resized[resized.length - 1].to, role: OPEN },
    ...profile.toReversed().map(({ to, via }) => ({ from: to, via, role: OPEN })),
    { from: profile[0].from, role: OPEN },
  ];
  const [x, y] = basisAround(line.axis);
  return { kind: "revolution", name, frame: { origin: line.position, x, y, normal: line.axis }, outline };
}
