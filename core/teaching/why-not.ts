import { InputError } from "../input/errors";
import { asList } from "../lisp/builtins/define";
import { forEachForm } from "../lisp/syntax";
import { isNil, type Value } from "../lisp/values";
import { budgetNote } from "../parser/budget";
import { combinable, meets } from "../parser/combinable";
import type { EachRole, PathConstraint, Role, Rule } from "../parser/model";
import { intersects } from "../parser/node-set";
import { parseThen } from "../parser/parse";
import { Patch, patchesAt, patchesIn } from "../parser/patch";
import type { Sort } from "../parser/sorts";
import { Choice } from "../recognition/choice";
import { type FailedForm, valueText } from "./explain-form";
import { Replay } from "./replay";
import { formText } from "./source-text";
import type { Specimen } from "./specimen";

/** How far one rule gets on the faces. */
export interface Miss {
  rule: { sort: string; file: string; line: number };
  /** In the rule's order. The first that is not `filled` is the one at fault, and its faces are those it tried. */
  roles: { label: string; sort?: string; faces: number[]; filled: boolean }[];
  reason: string;
  failed: FailedForm[];
  /** Why there is no patch of the sort that the role needs. */
  because?: Miss;
}

export type Verdict =
  /** `chosen` is false if it lost its faces to another reading, or is `refuted`: it failed its check against the part. */
  | { kind: "matches"; faces: number[]; chosen: boolean; refuted: boolean }
  | { kind: "no-rule" }
  /** The nearest first, one for each rule. */
  | { kind: "misses"; misses: Miss[]; budget?: string };

const MAX_MISSES = 4;
const MAX_TRIES = 20_000;
const MAX_NESTING = 3;

/** Finds the nearest partial match of a sort on some faces, and the constraint that stops it. */
export function whyNot(specimen: Specimen, faces: readonly number[], sortName: string, prefer: string[] = []): Verdict {
  const { grammar } = specimen;
  const sort = grammar.sorts.get(sortName);
  if (!sort) throw new InputError("unknown-sort", { file: grammar.place.file }, `there is no sort ${sortName}`);
  const { graph, context } = specimen.input();
  const losers = new Set<Patch>();
  const choice = grammar.sorts.get("FEATURE") && new Choice(grammar, new Set(prefer));
  const choose = (patches: Patch[]): Iterable<Patch> => {
    const chosen = new Set(choice?.choose(patches) ?? patches);
    for (const patch of patches) if (!chosen.has(patch)) losers.add(patch);
    return chosen;
  };
  const options = {
    all: true,
    context,
    choose,
    onFault: specimen.onFault,
    maxPatches: 200_000,
    maxMilliseconds: 20_000,
  };
  return parseThen(grammar, graph, options, (result, parser): Verdict => {
    const picked = [...new Set(faces)].sort((a, b) => a - b);
    const isRefuted = (patch: Patch): boolean => losers.has(patch) && (choice?.isRefuted(patch) ?? false);
    // A winner comes first. Of losers, one that was checked came nearer to winning than those that never were.
    const rank = (patch: Patch): number => (isRefuted(patch) ? 1 : losers.has(patch) ? 2 : 0);
    const [match] = result
      .patchesOf(sort.name)
      .filter(({ nodes }) => picked.every((face) => nodes.includes(face)))
      .sort((a, b) => rank(a) - rank(b) || a.nodes.length - b.nodes.length);
    if (match)
      return { kind: "matches", faces: [...match.nodes], chosen: !losers.has(match), refuted: isRefuted(match) };
    const misses = new Inquiry(new Replay(grammar, result, parser, picked)).missesOf(sort, []);
    return misses.length > 0 ? { kind: "misses", misses, budget: budgetNote(result) } : { kind: "no-rule" };
  });
}

/** A dead end of the search. Explaining is costly, so it is put off until the nearest one is known. */
interface DeadEnd {
  partial: Patch;
  /** What was put to the next role. */
  tried: readonly Patch[];
  /** The constraints of that role that held. */
  passed: number;
  explain(): Pick<Miss, "reason" | "failed" | "because">;
}

/** Runs rules again on the finished chart, one constraint at a time. */
class Inquiry {
  private tries = 0;

  constructor(private readonly replay: Replay) {}

  /** `asking` are the sorts whose rules have led to this one. */
  missesOf(sort: Sort, asking: readonly Sort[]): Miss[] {
    if (asking.includes(sort) || asking.length >= MAX_NESTING) return [];
    return this.replay.grammar.rules
      .filter((rule) => rule.sort.isA(sort) || (rule.computesSubsort && sort.isA(rule.sort)))
      .flatMap((rule) => {
        this.tries = 0;
        return [...this.deadEnds(Patch.start(rule), [...asking, sort])].sort(this.nearer).slice(0, 1);
      })
      .sort(this.nearer)
      .slice(0, MAX_MISSES)
      .map((end) => ({ ...ruleAndRolesOf(end), ...end.explain() }));
  }

  /** More of the picked faces first, then fewer others, more roles and more constraints. */
  private readonly nearer = (a: DeadEnd, b: DeadEnd): number => {
    const [scoresA, scoresB] = [a, b].map(({ partial, tried, passed }) => {
      const nodes = [partial, ...tried].flatMap((patch) => patch.nodes);
      const inside = nodes.filter((node) => this.replay.picked.includes(node)).length;
      return [inside, inside - nodes.length, partial.filled, passed];
    });
    return scoresB.map((score, index) => score - scoresA[index]).find((lead) => lead !== 0) ?? 0;
  };

  private *deadEnds(partial: Patch, asking: readonly Sort[]): Generator<DeadEnd> {
    const role = partial.nextRole;
    if (!role) return yield { partial, tried: [], passed: 0, explain: () => this.explainComplete(partial, asking) };
    const offers = this.offers(partial, role);
    if (offers.length === 0)
      yield { partial, tried: [], passed: 0, explain: () => this.explainLack(partial, role, asking) };
    for (const { value, parts } of offers) {
      if (this.tries++ > MAX_TRIES) return;
      const end = (passed: number, reason: string, failed: () => FailedForm[]): DeadEnd => ({
        partial,
        tried: parts,
        passed,
        explain: () => ({ reason, failed: failed() }),
      });
      const links = role.kind === "single" ? role.constraints : [];
      const broken = links.filter((link) => !meets(link, partial, parts[0], this.replay.parser.graph));
      if (broken.length > 0) {
        yield end(links.length - broken.length, LINK_FAULTS[broken[0].kind], () => [
          brokenLink(broken[0], role, partial, parts[0]),
        ]);
      } else if (role.kind === "collection" && (parts.length < role.min || parts.length > role.max)) {
        const wanted = parts.length < role.min ? `at least ${role.min}` : `at most ${role.max}`;
        const reason = `It collects ${parts.length}, but needs ${wanted}.`;
        yield end(0, reason, () => (parts.length < role.min ? this.replay.refusals(partial, role, parts) : []));
      } else if (
        role.kind !== "single" ||
        partial.filled === 0 ||
        combinable(partial, role, parts[0], this.replay.parser.graph)
      ) {
        const next = partial.extend(role, value, parts);
        const setting = this.replay.settingOf(next);
        const passed = role.predicates.findIndex((form) => isNil(setting.evaluate(form)));
        if (passed < 0) yield* this.deadEnds(next, asking);
        else
          yield end(links.length + passed, "A constraint fails.", () =>
            this.replay.explainer.explain(role.predicates[passed], setting),
          );
      }
    }
  }

  private offers(partial: Patch, role: Role): { value: Value; parts: readonly Patch[] }[] {
    if (role.kind === "each") return asList(role.list(partial)).map((value) => ({ value, parts: [] }));
    if (role.kind === "single") {
      return this.replay
        .onPicked(role.sort)
        .filter(({ nodes }) => role.overlaps.length > 0 || !intersects(nodes, partial.nodes))
        .map((filler) => ({ value: filler, parts: [filler] }));
    }
    return this.replay.parser
      .sets(partial, role)
      .filter((set) => partial.filled > 0 || set.some(({ nodes }) => intersects(nodes, this.replay.picked)))
      .map((set) => ({ value: set, parts: set }));
  }

  private explainLack(partial: Patch, role: Role, asking: readonly Sort[]): ReturnType<DeadEnd["explain"]> {
    if (role.kind === "each") return this.explainEmptyList(partial, role);
    const [candidate] = this.replay.onPicked(role.sort);
    if (role.kind === "collection" && candidate) {
      const { seed, search } = role.written;
      const { failed } = this.replay.explainer.firstFailure(seed, this.replay.settingOf(partial, search, candidate));
      const reason =
        failed.length > 0
          ? "None of the faces can start the collection."
          : `No ${role.sort.name} on these faces was chosen.`;
      return { reason, failed };
    }
    const reason = `There is no ${candidate ? "further " : ""}${role.sort.name} on these faces.`;
    return { reason, failed: [], because: candidate ? undefined : this.missesOf(role.sort, asking)[0] };
  }

  private explainEmptyList(partial: Patch, { listForm }: EachRole) {
    return {
      reason: "There is nothing to choose from.",
      failed: this.replay.explainer.explain(listForm, this.replay.settingOf(partial)),
    };
  }

  /** The rule is satisfied, but gives another sort or leaves faces out. */
  private explainComplete(patch: Patch, asking: readonly Sort[]): ReturnType<DeadEnd["explain"]> {
    const { roles } = patch.rule as Rule;
    if (!patch.sort.isA(asking[asking.length - 1])) {
      const failed: FailedForm[] = [];
      forEachForm(
        roles.flatMap((role) => role.predicates),
        (form, head) => {
          if (head !== "SUBSORT" || form.items.length !== 2) return;
          const values = [{ form: "gives", value: patch.sort.name }];
          failed.push({ form: formText(form), file: form.file, line: form.line, values });
        },
      );
      return { reason: `The rule holds, but makes these faces a ${patch.sort.name}.`, failed };
    }
    const left = this.replay.picked.filter((face) => !patch.nodes.includes(face));
    if (left.length === 0)
      return { reason: "The rule holds, but the parser stopped before it came to it.", failed: [] };
    const reason = `The rule holds without face${left.length > 1 ? "s" : ""} ${left.join(", ")}.`;
    return { reason, failed: this.replay.leftOut(patch) };
  }
}

const LINK_FAULTS: Record<PathConstraint["kind"], string> = {
  nr: "The faces are not neighbours.",
  "no-nr": "The faces must not be neighbours.",
  ov: "The two must be the same patch.",
};

function brokenLink({ form, own, other }: PathConstraint, role: Role, partial: Patch, filler: Patch): FailedForm {
  const ends = [
    { path: other, patches: patchesAt(partial, other) },
    { path: [role.slot.symbol, ...own], patches: patchesAt(filler, own) },
  ];
  const values = ends.map(({ path, patches }) => ({
    form: `(% ${path.map(({ name }) => name.toLowerCase()).join(" ")})`,
    value: valueText(patches.length === 1 ? patches[0] : patches),
  }));
  return { form: formText(form), file: form.file, line: form.line, values };
}

function ruleAndRolesOf({ partial, tried }: DeadEnd): Pick<Miss, "rule" | "roles"> {
  const { sort, place, roles } = partial.rule as Rule;
  return {
    rule: { sort: sort.name, file: place.file, line: place.line },
    roles: roles.map((role, index) => {
      const filled = index < partial.filled;
      const fillers =
        filled && role.kind !== "each"
          ? patchesIn(partial.get(role.slot.label))
          : index === partial.filled
            ? tried
            : [];
      return {
        label: role.slot.label,
        sort: role.kind === "each" ? undefined : role.sort.name,
        faces: fillers.flatMap(({ nodes }) => nodes),
        filled,
      };
    }),
  };
}
