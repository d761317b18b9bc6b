import { asList, asNumber } from "../../lisp/builtins/define";
import { asVector } from "../../lisp/builtins/vectors";
import type { HostFunction } from "../../lisp/compiler/program";
import { type LooseValue, record, symbol, type Value } from "../../lisp/values";
import { offAxis, parallel } from "../../recognition/shape/measure";
import { sectionsOf } from "../../recognition/shape/sections";
import type { WholeFace } from "../../recognition/shape/whole-face";
import { remembered } from "../maps";
import type { Access } from "../refining/access";
import { asFaces, define } from "../refining/arguments";
import type { Refinement } from "../refining/refinement";
import type { Sight } from "../refining/sight";
import { surveyOf } from "../refining/survey";
import { viewsOf } from "../refining/views";

const sheetsIn = (faces: Value, { access }: Refinement): WholeFace[] => access.sheetsOf(asFaces(faces));

function facesOf(wholes: readonly WholeFace[]): number[] {
  const ids: number[] = [];
  for (const { faces } of wholes) for (const { id } of faces) ids.push(id);
  return ids;
}

/** A function of faces, a way and perhaps a number. Plans and findings ask the same again and again. */
function sighted(
  arity: 2 | 3,
  measure: (wholes: WholeFace[], sight: Sight, access: Access, number: number) => LooseValue,
) {
  const answers = new WeakMap<Sight, Map<number, Map<Value, LooseValue>>>();
  return define(arity, ([faces, way, last = 0], state) => {
    const [sight, number] = [state.access.sight(asVector(way)), asNumber(last)];
    const byNumber = answers.get(sight) ?? new Map<number, Map<Value, LooseValue>>();
    answers.set(sight, byNumber);
    const byFaces = remembered(byNumber, number, () => new Map<Value, LooseValue>());
    return remembered(byFaces, faces, () => measure(sheetsIn(faces, state), sight, state.access, number));
  });
}

export const geometryFunctions: Record<string, HostFunction> = {
  "blank-directions": define(0, (_, { access }) => access.directions),
  "face-normals": define(1, ([faces], state) =>
    sheetsIn(faces, state).flatMap(({ surface }) => (surface.kind === "plane" ? [surface.normal] : [])),
  ),
  "face-area": define(1, ([faces], state) => sheetsIn(faces, state).reduce((sum, { area }) => sum + area, 0)),
  extent: define(2, ([faces, way], state) => {
    const { low, high } = state.access.sight(asVector(way)).extent(sheetsIn(faces, state));
    return [low, high];
  }),
  "below-top": define(2, ([faces, way], state) => state.access.sight(asVector(way)).belowTop(sheetsIn(faces, state))),
  "sees?": define(2, ([faces, way], state) => state.access.sight(asVector(way)).sees(sheetsIn(faces, state))),
  "clear-way?": define(3, ([point, way, diameter], { access }) =>
    access.sight(asVector(way)).isClear(asVector(point), asNumber(diameter) / 2),
  ),
  overhead: sighted(3, (wholes, sight, access, margin) => sight.overhead(wholes, margin, access.sight)),
  room: define(2, ([faces, way], state) => state.access.room(sheetsIn(faces, state), asVector(way))),
  survey: sighted(2, (wholes, sight) => {
    const survey = surveyOf(wholes, sight);
    return record({
      walls: facesOf(survey.walls),
      floors: facesOf(survey.floors),
      shaped: facesOf(survey.shaped),
      sharp: facesOf(survey.sharp),
      depth: survey.depth,
      volume: survey.volume,
      "plan-area": survey.planArea,
      "corner-radius": survey.cornerRadius,
      "blend-radius": survey.blendRadius,
      blends: facesOf(survey.blends),
      lean: survey.lean,
      footed: survey.footed,
    });
  }),
  views: define(2, ([faces, ways], state) => {
    const { views, hidden } = viewsOf(sheetsIn(faces, state), asList(ways).map(asVector), state.access);
    return record({
      views: views.map(({ wholes, ways }) => record({ faces: facesOf(wholes), ways })),
      hidden: facesOf(hidden),
    });
  }),
  sections: define(3, ([faces, origin, axis], state) => {
    const line = { origin: asVector(origin), axis: asVector(axis) };
    return sectionsOf(sheetsIn(faces, state), line, state.access.body.tolerance).map(
      ({ wholes, kind, start, end, smallest, largest, angle }) =>
        record({ faces: facesOf(wholes), kind: symbol(kind), start, end, smallest, largest, angle }),
    );
  }),
  "on-bar?": define(1, ([faces], state) => state.access.onBar(sheetsIn(faces, state))),
  "in-bore?": define(1, ([faces], state) => state.access.inBore(sheetsIn(faces, state))),
  "along-bar?": define(2, ([point, axis], { access: { body } }) => {
    const { bar } = body.blank;
    return bar && parallel(asVector(axis), bar.axis) && offAxis(asVector(point), bar) < 0.01;
  }),
};
