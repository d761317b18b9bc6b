// What a place could be measured from, and which of that a click means.
import { distance, type Vec3 } from "../../geometry/vector";
import type { Survey, SurveyedEdge } from "../../kernel/modelling/survey";
import {
  type Anchor,
  type Coordinate,
  centreOf,
  levelOf,
  type Ruler,
  rangeOf,
  readOff,
  rulerOf,
  senseOf,
} from "../operations/anchors";
import { edgeReferences, edgesOfFaces, facesNamed, middleOf } from "../operations/references";

export interface AnchorChoice {
  anchor: Anchor;
  /** Its coordinate. */
  mark: number;
  /** A point of it, to tell apart choices that have one coordinate. */
  point?: Vec3;
  /** It bounds the face, so a place that snaps to nothing may be measured from it. */
  bounds?: boolean;
}

/** Coordinates that differ by less are the same. */
const SAME = 1e-4;

const isAt = (a: number, b: number) => Math.abs(a - b) < SAME;

const across = ({ faces }: SurveyedEdge, own: number) => (faces[0] === own ? faces[1] : faces[0]);

/** The flat faces at the face's edges, or just behind a chamfer or fillet there. */
function faceChoices(survey: Survey, index: number, ruler: Ruler, at: number): AnchorChoice[] {
  const [low, high] = rangeOf(edgesOfFaces(survey, [index]), ruler);
  const neighbours = (face: number) => edgesOfFaces(survey, [face]).map((edge) => across(edge, face));
  const near = [...new Set(neighbours(index))];
  const marked = (faces: number[]) =>
    [...new Set(faces)].flatMap((face) => {
      const mark = levelOf(survey, face, ruler);
      return mark === undefined ? [] : { face: survey.faces[face].names[0], mark };
    });
  const own = marked(near);
  const behind = marked(near.filter((face) => levelOf(survey, face, ruler) === undefined).flatMap(neighbours));
  const beyond = (end: number, sense: number) =>
    [...own, ...behind]
      .filter(({ mark }) => sense * (mark - end) > -SAME && sense * (mark - end) < (high - low) / 2)
      .sort((a, b) => sense * (a.mark - b.mark))
      .slice(0, 1);
  const choice = ({ face, mark }: (typeof own)[number], back: boolean, bounds: boolean): AnchorChoice => ({
    anchor: { kind: "face", face, ...(back && { back }) },
    mark,
    bounds,
  });
  return [
    ...beyond(low, -1).map((end) => choice(end, false, true)),
    ...beyond(high, 1).map((end) => choice(end, true, true)),
    ...own
      .filter(({ mark }) => mark > low + SAME && mark < high - SAME)
      .map((inner) => choice(inner, inner.mark > at, false)),
  ];
}

function middleChoices(survey: Survey, index: number, ruler: Ruler, sides: AnchorChoice[]): AnchorChoice[] {
  const middle = (faces: number[]) => rangeOf(edgesOfFaces(survey, faces), ruler).reduce((a, b) => a + b) / 2;
  const whole = middle(facesNamed(survey, survey.faces[index].names[0]));
  const [a, b] = sides.flatMap(({ anchor, mark, bounds }) =>
    bounds && anchor.kind === "face" ? { face: anchor.face, mark } : [],
  );
  const choices: AnchorChoice[] = [{ anchor: { kind: "middle" }, mark: whole }];
  if (!b || isAt((a.mark + b.mark) / 2, whole)) return choices;
  return [...choices, { anchor: { kind: "middle", between: [a.face, b.face] }, mark: (a.mark + b.mark) / 2 }];
}

function centreChoices(survey: Survey, index: number, ruler: Ruler): AnchorChoice[] {
  const isRound = survey.faces[index].cylinder !== undefined;
  const rims = edgesOfFaces(survey, [index]).filter(({ kind }) => kind === (isRound ? "curve" : "circle"));
  // The largest first, so that of circles round one centre the outer one is meant.
  rims.sort((a, b) => b.length - a.length);
  return rims.flatMap((edge) => {
    const face = across(edge, index);
    const mark = centreOf(survey, face, ruler);
    const anchor: Anchor = { kind: "centre", face: survey.faces[face].names[0] };
    return mark === undefined ? [] : { anchor, mark, point: edge.circle?.origin };
  });
}

/** The corners and midpoints at `point`, and the rims at which a round face ends with no flat face beside it. */
function edgeChoices(survey: Survey, index: number, ruler: Ruler, point?: Vec3): AnchorChoice[] {
  const edges = edgesOfFaces(survey, [index]);
  const reference = (edge: SurveyedEdge) => edgeReferences(survey)[survey.edges.indexOf(edge)];
  if (survey.faces[index].cylinder) {
    return rangeOf(edges, ruler).flatMap((mark, side) => {
      const rim = edges.find(({ points }) => points.every((own) => isAt(readOff(ruler, own), mark)));
      const anchor = rim && { kind: "midpoint" as const, edge: reference(rim), ...(side === 1 && { back: true }) };
      return anchor ? { anchor, mark, bounds: true } : [];
    });
  }
  if (!point) return [];
  const isThere = (own: Vec3) => distance(own, point) < SAME;
  return survey.edges.flatMap((edge) => {
    const isOwn = edge.faces.includes(index);
    const marks = isOwn ? [middleOf(edge)] : [edge.points[0], edge.points[edge.points.length - 1]];
    if (!marks.some(isThere)) return [];
    return { anchor: { kind: isOwn ? "midpoint" : "corner", edge: reference(edge) }, mark: readOff(ruler, point) };
  });
}

export const sameAnchor = (a: Anchor, b: Anchor): boolean => {
  const key = (anchor: Anchor) =>
    JSON.stringify({ ...anchor, back: undefined }, ["kind", "face", "between", "edge", "faces", "piece"]);
  return key(a) === key(b);
};

/** For a place at the coordinate `at` on the face with this index. `point` is the place itself, where that is known. */
export function anchorChoices(
  survey: Survey,
  index: number,
  key: Coordinate,
  at: number,
  point?: Vec3,
): AnchorChoice[] {
  const ruler = rulerOf(survey, survey.faces[index].names[0], key);
  if (!ruler) return [];
  const sides = faceChoices(survey, index, ruler, at);
  const isBounded = ({ anchor }: AnchorChoice) =>
    sides.some((side) => side.bounds && senseOf(side.anchor) === senseOf(anchor));
  const all = [
    ...sides,
    ...middleChoices(survey, index, ruler, sides),
    ...centreChoices(survey, index, ruler),
    ...edgeChoices(survey, index, ruler, point).filter((choice) => !choice.bounds || !isBounded(choice)),
  ];
  return all.filter((choice, place) => all.findIndex((other) => sameAnchor(other.anchor, choice.anchor)) === place);
}

/**
 * What a place at `at` is taken to be measured from: the centre that it lies on, the middle, or whatever else it is in
 * line with; or else the nearer end of its face; or else, on a face with no straight ends, the middle.
 */
export function likeliestAnchor(choices: AnchorChoice[], at: number, point?: Vec3): AnchorChoice | undefined {
  const inLine = choices.filter(({ mark }) => isAt(mark, at));
  const ofKind = (kind: Anchor["kind"]) => inLine.filter(({ anchor }) => anchor.kind === kind);
  const ends = choices.filter(({ bounds }) => bounds).sort((a, b) => Math.abs(a.mark - at) - Math.abs(b.mark - at));
  return (
    ofKind("centre").find((choice) => point && choice.point && distance(choice.point, point) < SAME) ??
    ofKind("middle")[0] ??
    ofKind("centre")[0] ??
    inLine[0] ??
    ends[0] ??
    choices.find(({ anchor }) => anchor.kind === "middle")
  );
}

/** How far from the choice a place at `at` is, as a step holds it. */
export const distanceFrom = ({ anchor, mark }: AnchorChoice, at: number): number =>
  Number((senseOf(anchor) * (at - mark)).toFixed(6)) + 0;
