import type { AnchorChoice } from "../../../core/model/intent/anchor-choices";
import type { Step } from "../../../core/model/operations";
import type { Coordinate } from "../../../core/model/operations/anchors";
import { faceInWords, makerOf, stepName } from "../../../core/model/operations/names";
import type { PickableFace } from "../../../core/model/picking";
import { placeLabel } from "./place-label";

const SIDES: Record<string, [string, string] | undefined> = {
  X: ["left", "right"],
  Y: ["front", "back"],
  Z: ["bottom", "top"],
  Up: ["lower", "upper"],
};

interface Setting {
  face: PickableFace;
  key: Coordinate;
  steps: readonly Step[];
}

/** "From left edge", or with `isOnIt`, where the distance is 0, "Centred". */
export function anchorInWords(
  { anchor, bounds }: Omit<AnchorChoice, "mark">,
  isOnIt: boolean,
  setting: Setting,
): string {
  const { face, key, steps } = setting;
  const from = isOnIt ? "On" : "From";
  if (anchor.kind === "middle") {
    return `${isOnIt ? "Centred" : "From the middle"}${anchor.between ? " (between the edges)" : ""}`;
  }
  if (anchor.kind === "centre") {
    const maker = makerOf(anchor.face, steps);
    // A pattern has many members and a slot two ends, which the second part of the face's name tells apart.
    const [, which] = anchor.face.split("/");
    const hasOneAxis = maker?.type === "hole" || which === "wall" || which === "bore";
    return `${from} axis of ${maker ? stepName(maker) : "a round face"}${hasOneAxis ? "" : ` (${which})`}`;
  }
  const side = anchor.back ? 1 : 0;
  if (face.kind === "round" && (bounds || anchor.kind !== "face")) return `${from} section ${["start", "end"][side]}`;
  if (anchor.kind !== "face") return `${from} ${anchor.kind === "midpoint" ? "an edge's middle" : "a corner"}`;
  if (!bounds) return `${from} ${faceInWords(anchor.face, steps)}`;
  return `${from} ${(SIDES[placeLabel(key, { label: key }, face)] ?? ["first", "second"])[side]} edge`;
}
