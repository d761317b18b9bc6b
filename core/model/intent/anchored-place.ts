import type { Vec3 } from "../../geometry/vector";
import type { Survey } from "../../kernel/modelling/survey";
import { type Anchors, type Coordinate, rangeOf, readOff, rulerOf } from "../operations/anchors";
import { type Placement, placedFrame } from "../operations/placement";
import { edgesOfFaces, type FaceReference, facesNamed } from "../operations/references";
import { type AnchorChoice, anchorChoices, distanceFrom, likeliestAnchor } from "./anchor-choices";

const COORDINATES = ["x", "y"] as const;

/** Of the pieces of a split face, the one that the point lies on or nearest to. */
function pieceAt(survey: Survey, face: FaceReference, point: Vec3): number | undefined {
  const rulers = COORDINATES.flatMap((key) => rulerOf(survey, face, key) ?? []);
  const gapTo = (piece: number) =>
    rulers.reduce((sum, ruler) => {
      const [[low, high], at] = [rangeOf(edgesOfFaces(survey, [piece]), ruler), readOff(ruler, point)];
      return sum + Math.max(0, low - at, at - high);
    }, 0);
  return facesNamed(survey, face).sort((a, b) => gapTo(a) - gapTo(b))[0];
}

/** All that one coordinate of a place could be measured from. A datum plane offers nothing. */
export function choicesAt(survey: Survey, placement: Placement, key: Coordinate): AnchorChoice[] {
  const point = placedFrame(survey, placement).origin;
  const piece = pieceAt(survey, placement.face, point);
  return piece === undefined ? [] : anchorChoices(survey, piece, key, placement[key], point);
}

/** The inputs for a click at a place: each of its coordinates becomes a distance from the likeliest anchor. */
export function anchoredPlace(
  survey: Survey,
  placement: Placement,
  keys: readonly Coordinate[] = COORDINATES,
): Placement & { from: Anchors } {
  const place = { ...placement, from: {} as Anchors };
  const point = placedFrame(survey, placement).origin;
  for (const key of keys) {
    const choice = likeliestAnchor(choicesAt(survey, placement, key), placement[key], point);
    if (!choice) continue;
    place.from[key] = choice.anchor;
    place[key] = distanceFrom(choice, placement[key]);
  }
  return place;
}
