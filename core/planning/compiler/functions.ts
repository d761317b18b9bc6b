import { dot, negate } from "../../geometry/vector";
import { asNumber, asSymbol } from "../../lisp/builtins/define";
import { asVector } from "../../lisp/builtins/vectors";
import type { HostFunction } from "../../lisp/compiler/program";
import { LispError } from "../../lisp/machine";
import { printValue } from "../../lisp/print";
import { record, type Value } from "../../lisp/values";
import { asFaces, asFeatures, asTools, define } from "../refining/arguments";
import { FeatureNode } from "../refining/feature-node";
import { GiveUp, Refinement } from "../refining/refinement";
import { sheetFunctions } from "../sheet/functions";
import { plainName } from "../shop/own-names";
import { lengthInWords } from "../wording";
import { blankFunctions } from "./blank";
import { fitting, lackInWords, nearestTo } from "./fitting";
import { geometryFunctions } from "./geometry";
import { threadSize } from "./threads";

function toolsFor(args: Value[], { shop }: Refinement) {
  const type = asSymbol(args[0]).name.toLowerCase();
  const tools = shop.tools.get(type);
  if (!tools) throw new LispError(`there are no tools of the type ${type}`);
  shop.lisp.spend(tools.length);
  return { type: plainName(type), tools: fitting(tools, args) };
}

function countRead(state: Refinement): Refinement {
  state.featureReads++;
  return state;
}

const actions = {
  refine: define(1, ([features], state) => void state.refine(asFeatures(features))),
  covers: define(1, ([features], state) => void state.covers(asFeatures(features))),
  "give-up": define([1, 2], ([reason, hidden], state) => {
    const faces = hidden === undefined ? [] : asFaces(hidden);
    state.access.sheetsOf(faces);
    throw new GiveUp(printValue(reason, 500, false), faces);
  }),
};

const shop = {
  way: define(0, (_, state) => countRead(state).place.direction),
  faces: define(0, (_, state) => countRead(state).faces),
  machine: define([0, 1], ([name], state) => {
    if (name === undefined) return state.recordOf(state.place.machine);
    const id = asSymbol(name).name.toLowerCase();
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

const plain: Record<string, HostFunction> = {
  negate: { arity: 1, call: ([a]) => negate(asVector(a)) },
  dot: { arity: 2, call: ([a, b]) => dot(asVector(a), asVector(b)) },
  "nearest-to": { arity: 2, call: ([size, tools]) => nearestTo(asNumber(size), asTools(tools)) },
  mm: {
    arity: [1, 2],
    call([length, decimals], context) {
      const units = context instanceof Refinement ? context.units : "mm";
      if (units === "in" || decimals === undefined) return lengthInWords(asNumber(length), units);
      return asNumber(length).toFixed(Math.max(0, Math.min(3, asNumber(decimals))));
    },
  },
  "thread-size": {
    arity: 1,
    call([name]) {
      const size = threadSize(printValue(name, 80, false));
      return size && record({ ...size });
    },
  },
};

/** The functions of a shop file. They measure and look up; the plans decide. */
export const planningFunctions: Record<string, HostFunction> = {
  ...actions,
  ...shop,
  ...blankFunctions,
  ...geometryFunctions,
  ...sheetFunctions,
  ...plain,
};
