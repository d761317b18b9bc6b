import { dot, negate } from "../../geometry/vector";
import { asList, asNumber, asSymbol, expected } from "../../lisp/builtins/define";
import { LispError } from "../../lisp/machine";
import { printValue } from "../../lisp/print";
import type { HostFunction } from "../../lisp/program";
import { isList, type LooseValue, record, symbol, type Value } from "../../lisp/values";
import { asVector } from "../../recognition/functions/context";
import { extentAlong, offAxis, parallel } from "../../recognition/shape/measure";
import { sectionsOf } from "../../recognition/shape/sections";
import type { Sheet } from "../../recognition/shape/sheet";
import { FeatureNode } from "../feature-node";
import { GiveUp, Refinement } from "../refinement";
import { surveyOf } from "../survey";
import { viewsOf } from "../views";
import { rounded } from "../wording";
import { fitting, lackInWords } from "./fitting";
import { threadSize } from "./threads";
import { ToolRecord } from "./tools";

export function refinementOf(context: unknown): Refinement {
  if (context instanceof Refinement) return context;
  throw new LispError("this can only be used while a part is planned, not in a constant");
}

/** One item, or a list of them. */
function several<Item extends Value>(value: Value, what: string, is: (item: Value) => item is Item): Item[] {
  return (isList(value) ? value : [value]).map((item) => {
    if (is(item)) return item;
    throw expected(what, item);
  });
}

export const asFaces = (value: Value) => several(value, "a face", (item) => typeof item === "number");
export const asTools = (value: Value) => several(value, "a tool", (item) => item instanceof ToolRecord);
const asFeatures = (value: Value) => several(value, "a feature", (item) => item instanceof FeatureNode);

const define = (
  arity: HostFunction["arity"],
  call: (args: Value[], state: Refinement) => LooseValue,
): HostFunction => ({
  arity,
  call: (args, context) => call(args, refinementOf(context)),
});

const sheetsIn = (faces: Value, { access }: Refinement): Sheet[] => access.sheetsOf(asFaces(faces));
const facesOf = (sheets: readonly Sheet[]): number[] => sheets.flatMap(({ faces }) => faces.map(({ id }) => id));

function toolsFor(args: Value[], { shop }: Refinement) {
  const type = asSymbol(args[0]).name.toLowerCase();
  const tools = shop.tools.get(type);
  if (!tools) throw new LispError(`there are no tools of the type ${type}`);
  shop.lisp.spend(tools.length);
  return { type, tools: fitting(tools, args) };
}

const actions = {
  refine: define(1, ([features], state) => void state.refine(asFeatures(features))),
  covers: define(1, ([features], state) => void state.covers(asFeatures(features))),
  blank: define(1, ([size], state) => void state.chooseBlank(asList(size).map(asNumber))),
  "give-up": define([1, 2], ([reason, hidden], state) => {
    const faces = hidden === undefined ? [] : facesOf(sheetsIn(hidden, state));
    throw new GiveUp(printValue(reason, 500, false), faces);
  }),
};

const shop = {
  way: define(0, (_, state) => state.place.direction),
  faces: define(0, (_, state) => state.faces),
  machine: define([0, 1], ([name], state) => {
    const id = name === undefined ? state.place.machine.id : asSymbol(name).name.toLowerCase();
    const machine = state.shop.machines.find((known) => known.id === id);
    return machine && state.recordOf(machine);
  }),
  material: define(0, (_, state) => state.recordOf(state.material)),
  fitting: define([1, Infinity], (args, state) => toolsFor(args, state).tools),
  need: define([1, Infinity], (args, state) => {
    const { type, tools } = toolsFor(args, state);
    if (tools.length === 0) throw new GiveUp(lackInWords(type, args));
    return tools;
  }),
  "is?": define(2, ([feature, sort]) => feature instanceof FeatureNode && feature.isA(asSymbol(sort).name)),
};

const geometry = {
  "blank-directions": define(0, (_, { access }) => access.directions),
  "face-normals": define(1, ([faces], state) =>
    sheetsIn(faces, state).flatMap(({ surface }) => (surface.kind === "plane" ? [surface.normal] : [])),
  ),
  "face-area": define(1, ([faces], state) => sheetsIn(faces, state).reduce((sum, { area }) => sum + area, 0)),
  extent: define(2, ([faces, direction], state) => {
    const { low, high } = extentAlong(sheetsIn(faces, state), asVector(direction));
    return [low, high];
  }),
  "below-top": define(2, ([faces, way], state) => state.access.belowTop(sheetsIn(faces, state), asVector(way))),
  "sees?": define(2, ([faces, way], state) => state.access.seesAll(sheetsIn(faces, state), asVector(way))),
  views: define(2, ([faces, ways], state) => {
    const { views, hidden } = viewsOf(sheetsIn(faces, state), asList(ways).map(asVector), state.access);
    return record({
      views: views.map(({ sheets, ways }) => record({ faces: facesOf(sheets), ways })),
      hidden: facesOf(hidden),
    });
  }),
  "clear-way?": define(3, ([point, way, diameter], { access }) =>
    access.isClear(asVector(point), asVector(way), asNumber(diameter) / 2),
  ),
  overhead: define(3, ([faces, way, margin], state) =>
    state.access.overhead(sheetsIn(faces, state), asVector(way), asNumber(margin)),
  ),
  room: define(2, ([faces, way], state) => state.access.room(sheetsIn(faces, state), asVector(way))),
  survey: define(2, ([faces, way], state) => {
    const { walls, floors, shaped, sharp, ...sizes } = surveyOf(sheetsIn(faces, state), asVector(way));
    const lists = Object.entries({ walls, floors, shaped, sharp }).map(([name, sheets]) => [name, facesOf(sheets)]);
    const kebab = Object.entries(sizes).map(([name, size]) => [name.replace(/[A-Z]/g, "-$&"), size]);
    return record(Object.fromEntries([...lists, ...kebab]));
  }),
  sections: define(3, ([faces, origin, axis], state) => {
    const line = { origin: asVector(origin), axis: asVector(axis) };
    return sectionsOf(sheetsIn(faces, state), line, state.access.body.tolerance).map(
      ({ sheets, kind, start, end, smallest, largest, slope, angle }) =>
        record({ faces: facesOf(sheets), kind: symbol(kind), start, end, smallest, largest, slope, angle }),
    );
  }),
  "on-bar?": define(1, ([faces], state) => state.access.onBar(sheetsIn(faces, state))),
  "in-bore?": define(1, ([faces], state) => state.access.inBore(sheetsIn(faces, state))),
  "along-bar?": define(2, ([point, axis], { access: { body } }) => {
    const { bar } = body.blank;
    return bar && parallel(asVector(axis), bar.axis) && offAxis(asVector(point), bar) < 0.01;
  }),
};

const plain: Record<string, HostFunction> = {
  negate: { arity: 1, call: ([a]) => negate(asVector(a)) },
  dot: { arity: 2, call: ([a, b]) => dot(asVector(a), asVector(b)) },
  mm: { arity: 1, call: ([length]) => String(rounded(asNumber(length))) },
  "thread-size": {
    arity: 1,
    call([name]) {
      const size = threadSize(printValue(name, 80, false));
      return size && record(size);
    },
  },
};

/** The functions of a shop file. They measure and look up; the plans decide. */
export const planningFunctions: Record<string, HostFunction> = { ...actions, ...shop, ...geometry, ...plain };
