import type { NamedBytes } from "../../input/bytes";
import { InputError, type Place } from "../../input/errors";
import { budgetNote } from "../../parser/budget";
import { grammarLoader, type NamedText } from "../../parser/grammar/grammar-files";
import type { Grammar } from "../../parser/model";
import { parse } from "../../parser/parse";
import { BASE_GRAMMARS, GrammarLibrary } from "../../recognition/library";
import { type Body, splitBodies } from "../../recognition/shape/body";
import type { FaceGraph } from "../../tecrep/graph";
import { bodyOfFaces, observe } from "../observe";
import { choiceFor, type Specimen, specimenOf } from "../specimen";
import { type TuneOptions, tune } from "../tuning/tune";
import { whyNot } from "../why-not";
import { type GrammarIndex, indexGrammar, mergedIndex } from "./grammar-index";
import { Recording, type RecordingOptions } from "./recording";

/** As in the options of recognition: without a name, milling or turning is chosen for each body. */
export interface GrammarChoice {
  grammar?: string;
  ownFiles: NamedBytes[];
}

export interface PartGraph {
  name: string;
  graph: FaceGraph;
}

export interface Fault extends Place {
  reason: string;
}

/** A new grammar is refused if it needs more than this, which is far less than recognition would wait for. */
const TRIAL = { patchesPerFace: 500, leastPatches: 50_000, maxMilliseconds: 20_000 };

const forEachBase = ({ grammar }: GrammarChoice, library: GrammarLibrary): Grammar[] =>
  BASE_GRAMMARS.map((base) => library.get(grammar ?? base, base));

/** The workbench's jobs. They take and give plain data, so that they can run in another thread. */
export function workbenchService(shipped: NamedText[], report: TuneOptions["onProgress"] = () => {}) {
  let recording: Recording | undefined;
  const libraryOf = ({ ownFiles }: GrammarChoice) => new GrammarLibrary(grammarLoader(shipped, ownFiles));

  function specimensOf(choice: GrammarChoice, name: string, bodies: Body[], library = libraryOf(choice)): Specimen[] {
    // As in recognition, a shipped rule that trips over odd geometry is passed over.
    const onFault: Specimen["onFault"] = (error, rule) => {
      if (![error, rule].every(({ place }) => library.isShipped(place.file))) throw error;
    };
    return bodies.map((body) => ({ ...specimenOf(body, library.forBody(body, choice.grammar), name), onFault }));
  }

  return {
    /** Compiles the grammar for milled, turned and sheet bodies. */
    check(choice: GrammarChoice): { grammarIndex: GrammarIndex } | { fault: Fault } {
      try {
        const [milled, turned, sheet] = forEachBase(choice, libraryOf(choice));
        return { grammarIndex: [turned, milled, sheet].map((grammar) => indexGrammar(grammar)).reduce(mergedIndex) };
      } catch (error) {
        if (error instanceof InputError) return { fault: { ...error.place, reason: error.reason } };
        throw error;
      }
    },

    /** Throws if the grammar does not compile, fails on the part or runs away. False if it knows no features. */
    trial(choice: GrammarChoice, part: PartGraph | undefined): boolean {
      const library = libraryOf(choice);
      const recognizes = forEachBase(choice, library).every(({ sorts }) => sorts.get("FEATURE"));
      if (!recognizes || !part) return recognizes;
      const { name, graph } = part;
      const maxPatches = Math.max(TRIAL.leastPatches, TRIAL.patchesPerFace * graph.faces.length);
      for (const { grammar, input, onFault } of specimensOf(choice, name, splitBodies(graph), library)) {
        const { graph: nodes, context } = input();
        const { maxMilliseconds } = TRIAL;
        const result = parse(grammar, nodes, {
          all: true,
          context,
          choose: choiceFor(grammar),
          onFault,
          maxPatches,
          maxMilliseconds,
        });
        const budget = result.stop === "max-time" ? `${maxMilliseconds / 1000} seconds` : `${maxPatches} patches`;
        const note = budgetNote(result);
        if (note) throw new InputError("budget", { file: name }, `the parser was stopped after ${budget}. ${note}`);
      }
      return true;
    },

    observe: ({ name, graph }: PartGraph, faces: number[]) => observe(graph, faces, name, grammarLoader(shipped)),

    whyNot(choice: GrammarChoice, { name, graph }: PartGraph, faces: number[], sort: string, prefer: string[]) {
      const [specimen] = specimensOf(choice, name, [bodyOfFaces(graph, faces, name)]);
      return whyNot(specimen, faces, sort, prefer);
    },

    /** `body` counts from 0. */
    trace(choice: GrammarChoice, { name, graph }: PartGraph, body: number, options: RecordingOptions) {
      recording = undefined;
      recording = new Recording(specimensOf(choice, name, splitBodies(graph).slice(body, body + 1))[0], options);
      return recording.log;
    },

    patch: (id: number) => recording?.details(id),

    tune(choice: GrammarChoice, parts: PartGraph[], options: Omit<TuneOptions, "onProgress">) {
      const library = libraryOf(choice);
      const specimens = parts.flatMap(({ name, graph }) => specimensOf(choice, name, splitBodies(graph), library));
      return tune(specimens, { ...options, onProgress: report });
    },
  };
}

export type WorkbenchService = ReturnType<typeof workbenchService>;
