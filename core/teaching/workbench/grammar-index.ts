import { listBuiltins } from "../../lisp/builtins/lists";
import { numberBuiltins } from "../../lisp/builtins/numbers";
import { objectBuiltins } from "../../lisp/builtins/objects";
import { sequenceBuiltins } from "../../lisp/builtins/sequences";
import { stringBuiltins } from "../../lisp/builtins/strings";
import { bindingForms } from "../../lisp/compiler/binding-forms";
import { controlForms } from "../../lisp/compiler/control-forms";
import type { Datum } from "../../lisp/reader";
import { forEachForm } from "../../lisp/syntax";
import { grammarBuiltins } from "../../parser/grammar/builtins";
import { pathLabels } from "../../parser/grammar/paths";
import type { Grammar, Role, Rule } from "../../parser/model";
import { geometryFunctions } from "../../recognition/functions";
import { formText, functionNameOf } from "../source-text";

/** What the editor knows of a compiled grammar, as plain data. */
export interface GrammarIndex {
  sorts: SortEntry[];
  rules: RuleEntry[];
  functions: FunctionEntry[];
}

export interface SourcePlace {
  file: string;
  line: number;
  column: number;
}

export interface SortEntry extends SourcePlace {
  name: string;
  metasort: string;
  supersorts: string[];
  /** `kind` is the sort of a role, or "attr" and the like. */
  slots: { label: string; kind: string }[];
}

export interface RuleEntry extends SourcePlace {
  sort: string;
  roles: { label: string; sort?: string; kind: Role["kind"]; line: number }[];
  /** Between positions in `roles`. A collection or a list of alternatives is `derived` from the roles that it reads. */
  edges: { from: number; to: number; kind: "nr" | "no-nr" | "ov" | "derived"; form: string }[];
}

export interface FunctionEntry {
  name: string;
  origin: "grammar" | "geometry" | "language";
  parameters?: string;
}

export function indexGrammar(grammar: Grammar): GrammarIndex {
  const sorts = grammar.sorts.all.map(({ name, metasort, directSupersorts, slots, place }) => ({
    name,
    metasort,
    supersorts: directSupersorts.map((sort) => sort.name),
    slots: slots.map(({ label, kind, sort }) => ({ label, kind: sort?.name ?? kind })),
    file: place.file,
    line: place.line ?? 1,
    column: place.column ?? 1,
  }));
  return { sorts, rules: grammar.rules.map(ruleEntry), functions: functionsOf(grammar) };
}

function ruleEntry({ sort, place, roles }: Rule): RuleEntry {
  const positionOf = (name: string): number => roles.findIndex(({ slot }) => slot.symbol.name === name);
  const edges = roles.flatMap((role, to): RuleEntry["edges"] => {
    if (role.kind === "single") {
      const nested = role.overlaps.filter((overlap) => !role.constraints.includes(overlap));
      return [...role.constraints, ...nested].map(({ kind, other, form }) => ({
        from: positionOf(other[0].name),
        to,
        kind,
        form: formText(form),
      }));
    }
    const source = role.kind === "each" ? role.listForm : role.written.source;
    if (!source) return [];
    const kind = role.kind === "collection" && role.source.kind === "from" ? "nr" : "derived";
    return rootsIn(source).map((root) => ({ from: positionOf(root), to, kind, form: formText(source) }));
  });
  return {
    ...place,
    sort: sort.name,
    roles: roles.map((role) => ({
      label: role.slot.label,
      sort: role.kind === "each" ? undefined : role.sort.name,
      kind: role.kind,
      line: role.place.line ?? place.line,
    })),
    edges: edges.filter(({ from }) => from >= 0),
  };
}

function rootsIn(form: Datum): string[] {
  const roots = new Set<string>();
  forEachForm([form], (inner, head) => head === "%" && roots.add(pathLabels(inner)?.[0].name ?? ""));
  return [...roots];
}

const LANGUAGE = [
  bindingForms,
  controlForms,
  numberBuiltins,
  listBuiltins,
  sequenceBuiltins,
  stringBuiltins,
  objectBuiltins,
];

function functionsOf({ definitions, sorts, running }: Grammar): FunctionEntry[] {
  const named = (table: object, origin: FunctionEntry["origin"]) =>
    Object.keys(table).map((name) => ({ name, origin }));
  const defined = definitions.flatMap((datum): FunctionEntry[] => {
    const name = functionNameOf(datum)?.toLowerCase();
    return name && datum.kind === "list" ? [{ name, origin: "grammar", parameters: formText(datum.items[2]) }] : [];
  });
  const all = [
    ...[...LANGUAGE, grammarBuiltins(sorts, running)].flatMap((table) => named(table, "language")),
    ...named(geometryFunctions, "geometry"),
    ...defined,
  ];
  return [...new Map(all.map((entry) => [entry.name, entry])).values()];
}

/** The entries of both, those of `first` winning. */
export function mergedIndex(first: GrammarIndex, second: GrammarIndex): GrammarIndex {
  const union = <Entry>(a: Entry[], b: Entry[], key: (entry: Entry) => string): Entry[] => {
    const known = new Set(a.map(key));
    return [...a, ...b.filter((entry) => !known.has(key(entry)))];
  };
  return {
    sorts: union(first.sorts, second.sorts, ({ name }) => name),
    rules: union(first.rules, second.rules, ({ file, line, column }) => `${file}:${line}:${column}`),
    functions: union(first.functions, second.functions, ({ name }) => name),
  };
}
