// A base sheet, a flange step for each bend, and a sketch for each flat that is no plain rectangle.
import { dot, move, norm, reject, subtract } from "../../geometry/vector";
import { toSpace } from "../../kernel/modelling/frame";
import type { Step } from "../../model/operations";
import { edgeReferences } from "../../model/operations/references";
import type { Flat, Fold, FoldedSheet } from "../plan/sheet";
import { lengthOf, pointAlong } from "../shape/area";
import { rangeOf } from "../shape/probed-part";
import { holds, isAlike, isNear, NEAR } from "../shape/view";
import type { History } from "./history";
import { tidy, wordsOf } from "./sizes";
import { prismSketch } from "./sweeps";

/** False if not even the base could be made. */
export function addSheet(history: History, { base, folds, thickness }: FoldedSheet, onStep: () => void): boolean {
  if (!history.add(flatSteps(history, base, "Base sheet"))) return false;
  for (const fold of folds) {
    onStep();
    const isPlain = fold.spans.map((span) => {
      const length = plainLength(fold, span, thickness);
      return history.add(flangeSteps(history, fold, span, length)) && isRectangle(fold.flat, span, length);
    });
    const needsSketch = fold.flat.areas.length > isPlain.filter(Boolean).length;
    if (needsSketch) history.add(flatSteps(history, fold.flat, "Flange outline"));
  }
  return true;
}

function flatSteps(history: History, flat: Flat, name: string): Step[] {
  const [low, high] = flat.levels;
  const { steps, profile, down } = prismSketch(history, flat, high, { name });
  const thickness = history.sizes.parameter("sheet", "thickness", high - low);
  return [...steps, history.step("sheet-profile", { profile, thickness, direction: down }, name)];
}

const isRectangle = ({ areas }: Flat, [from, to]: [number, number], length: number): boolean =>
  areas.some(
    ({ loops: [loop] }) =>
      loop.length === 4 &&
      loop.every((side) => !side.arc && [to - from, length].some((size) => isNear(lengthOf(side), size))),
  );

/** How far the flat runs on from the bend at the span's whole width. */
function plainLength({ flat, along, end, onward }: Fold, [from, to]: [number, number], thickness: number): number {
  const { view, areas, levels } = flat;
  const places = areas
    .flatMap(({ loops }) => loops[0])
    .flatMap((side) =>
      (side.arc ? [0, 0.25, 0.5, 0.75] : [0]).map((share) => toSpace(view.frame, pointAlong(side, share))),
    )
    .map((point) => dot(subtract(point, end), onward))
    .filter((place) => place > NEAR)
    .sort((a, b) => a - b);
  const inSheet = move(end, view.frame.normal, levels[0] + thickness / 2 - view.level(end));
  const isFull = (place: number) =>
    Array.from({ length: 33 }, (_, at) => from + NEAR + ((to - from - 2 * NEAR) * at) / 32).every((across) =>
      holds(flat, move(move(inSheet, along, across - dot(inSheet, along)), onward, place)),
    );
  const first = places.findIndex(
    (place, at) => !isFull(place - NEAR) || !isFull(Math.min(place - NEAR, (places[at - 1] ?? 0) + NEAR)),
  );
  return (first < 0 ? places : places.slice(0, first)).at(-1) ?? 0;
}

function flangeSteps(history: History, fold: Fold, [from, to]: [number, number], length: number): Step[] | undefined {
  const { survey, sizes } = history;
  const { along, start, inward, angle, radius, feature, flat } = fold;
  const extentOf = (at: number) => rangeOf(survey.edges[at].points.map((point) => dot(point, along)));
  const at = survey.edges.findIndex(
    ({ kind, points, faces }, index) =>
      kind === "line" &&
      points.every((point) => norm(reject(subtract(point, start), along)) < 2 * NEAR) &&
      faces.some((face) => isAlike(survey.faces[face].plane?.normal ?? along, inward)) &&
      extentOf(index)[0] < (from + to) / 2 &&
      extentOf(index)[1] > (from + to) / 2,
  );
  if (at < 0) return undefined;
  const [first, last] = extentOf(at);
  const [startInset, endInset] = [from - first, last - to].map((inset) => (inset < NEAR ? 0 : sizes.length(inset)));
  const inputs = {
    edge: edgeReferences(survey)[at],
    length: sizes.of(flat.feature, length, "length", "width"),
    angle: tidy(angle),
    radius: sizes.parameter("bend", "radius", radius),
    ...((startInset || endInset) && ({ run: "inset", startInset, endInset } as const)),
  };
  const name = feature && feature.sort !== "BEND" ? wordsOf(feature) : "Flange";
  return [history.step("flange", { ...inputs, measure: "bend", position: "bend", relief: "none" }, name)];
}
