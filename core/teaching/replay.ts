import type { Datum } from "../lisp/reader";
import type { Value } from "../lisp/values";
import { RuleForms } from "../parser/grammar/rule-forms";
import type { CollectionRole, Grammar, Rule, RuleCode, Search } from "../parser/model";
import { intersects } from "../parser/node-set";
import type { ParseResult } from "../parser/options";
import type { StoppedParser } from "../parser/parse";
import { type Patch, patchesIn } from "../parser/patch";
import type { Sort } from "../parser/sorts";
import { type FailedForm, FormExplainer, type Setting } from "./explain-form";

const MAX_NESTING = 3;

/** Runs single forms of a rule again, on the patches that a finished parse has left on some faces. */
export class Replay {
  readonly explainer: FormExplainer;
  private readonly compiled = new Map<Datum, RuleCode<Value>>();
  private readonly fillers = new Map<Sort, Patch[]>();

  /** `picked` is in ascending order. */
  constructor(
    readonly grammar: Grammar,
    private readonly result: ParseResult,
    readonly parser: StoppedParser,
    readonly picked: readonly number[],
  ) {
    this.explainer = new FormExplainer(grammar);
  }

  onPicked(sort: Sort): Patch[] {
    const patches =
      this.fillers.get(sort) ?? this.result.patchesOf(sort.name).filter(({ nodes }) => intersects(nodes, this.picked));
    this.fillers.set(sort, patches);
    return patches;
  }

  /** Why the collections of a patch, or of its parts, did not take the other picked faces. */
  leftOut(patch: Patch, depth = 0): FailedForm[] {
    for (const role of [...(patch.rule?.roles ?? [])].reverse()) {
      const members = patchesIn(patch.get(role.slot.label));
      const isWrapper = role.kind === "single" && depth < MAX_NESTING;
      const failed =
        role.kind === "collection"
          ? this.refusals(patch, role, members)
          : isWrapper
            ? this.leftOut(members[0], depth + 1)
            : [];
      if (failed.length > 0) return failed;
    }
    return [];
  }

  /** The :where form that turns a picked face away. */
  refusals(partial: Patch, role: CollectionRole, members: readonly Patch[]): FailedForm[] {
    const { source, written } = role;
    const taken = [partial, ...members];
    const starts = source.kind === "from" ? patchesIn(source.starts(partial)) : [];
    const steps = (candidate: Patch): [Patch?, Patch?][] =>
      "spread" in source
        ? [...starts, ...(source.spread.chain ? members : [])].flatMap((last) =>
            source.spread.via
              .flatMap((sort) => this.parser.graph.adjacency(sort).edgesBetween(last.nodes, candidate.nodes))
              .map((edge): [Patch, Patch] => [last, edge]),
          )
        : [[]];
    for (const candidate of this.onPicked(role.sort)) {
      if (taken.some(({ nodes }) => intersects(nodes, candidate.nodes))) continue;
      for (const [last, edge] of steps(candidate)) {
        const setting = this.settingOf(partial, written.search, candidate, last, edge, members);
        const { failed } = this.explainer.firstFailure(written.where, setting);
        if (failed.length > 0) return failed;
      }
    }
    return [];
  }

  settingOf(
    patch: Patch,
    search?: Search,
    candidate?: Patch,
    last?: Patch,
    edge?: Patch,
    members?: readonly Patch[],
  ): Setting {
    const evaluate = (form: Datum): Value => {
      const { sorts, program } = this.grammar;
      const code =
        this.compiled.get(form) ?? RuleForms.ofFinished(patch.rule as Rule, sorts, program).single(form, search);
      this.compiled.set(form, code);
      return code(patch, candidate, last, edge, members);
    };
    return { evaluate };
  }
}
