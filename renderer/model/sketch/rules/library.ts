import { z } from "zod";
import { create } from "zustand";
import { InputError } from "../../../../core/input/errors";
import { decodeText } from "../../../../core/input/text";
import type { Details } from "../../../../core/rewriting/detailing/details";
import { ruleSetOf } from "../../../../core/rewriting/detailing/levels";
import { isForSketches } from "../../../../core/rewriting/detailing/offers";
import { loaderOf, type RuleSet, readRuleSet } from "../../../../core/rewriting/language/rule-set";
import { errorAt, MOST_CHARACTERS, type SourceFile } from "../../../../core/rewriting/language/tokens";
import { SHIPPED_FILES } from "./shipped";

const STORAGE_KEY = "facetree-rules/1";

const isRuleFile = ({ file }: SourceFile) => /\.grg$/i.test(file);

const SHIPPED = SHIPPED_FILES.filter(isRuleFile).map((source) => readRuleSet(source, loaderOf(SHIPPED_FILES)));

export const fileOf = ({ sources }: RuleSet): string => sources[0].file;

/** Those that cannot be read are left out: a level that needs them says why. */
function readable(bundles: SourceFile[][]): RuleSet[] {
  return bundles.flatMap((sources) => {
    try {
      return ruleSetOf(sources);
    } catch (error) {
      if (error instanceof InputError) return [];
      throw error;
    }
  });
}

function stored(): RuleSet[] {
  const schema = z.array(z.array(z.object({ file: z.string(), text: z.string() })).min(1));
  try {
    return readable(schema.parse(JSON.parse(localStorage.getItem(STORAGE_KEY) ?? "[]"), { jitless: true }));
  } catch {
    return [];
  }
}

/** The user's own rule files, which are kept between sessions. */
export const useOwnRules = create<{ sets: RuleSet[]; fault?: string }>(() => ({ sets: stored() }));

function keep(sets: RuleSet[]): void {
  useOwnRules.setState({ sets, fault: undefined });
  try {
    localStorage.setItem(STORAGE_KEY, JSON.stringify(sets.map(({ sources }) => sources)));
  } catch {
    useOwnRules.setState({ fault: "There is no room to keep these rules: load them again next time." });
  }
}

export const forgetRules = (set: RuleSet): void => keep(useOwnRules.getState().sets.filter((other) => other !== set));

async function sourceOf(file: File): Promise<SourceFile> {
  const refusal = (reason: string) => errorAt({ file: file.name }, reason, "unreadable");
  if (file.size > 2 * MOST_CHARACTERS) throw refusal(`a rule file may have at most ${MOST_CHARACTERS} characters`);
  const bytes = await file.arrayBuffer().catch(() => Promise.reject(refusal("it cannot be read")));
  return { file: file.name, text: decodeText(new Uint8Array(bytes)) };
}

/** A file replaces the one of its name. What it uses is among the chosen files, the earlier ones or the shipped. */
export async function loadRules(files: File[]): Promise<void> {
  try {
    const chosen = await Promise.all(files.map(sourceOf));
    if (!chosen.some(isRuleFile)) throw errorAt({ file: files[0].name }, "choose a .grg file too", "wrong-format");
    const { sets } = useOwnRules.getState();
    const load = loaderOf([...chosen, ...sets.flatMap(({ sources }) => sources), ...SHIPPED_FILES]);
    const read = chosen.filter(isRuleFile).map((source) => readRuleSet(source, load));
    const useless = read.find(({ rules }) => ![...rules.values()].some(isForSketches));
    if (useless && read.length === 1) throw errorAt({ file: fileOf(useless) }, "it has no rule to apply", "empty");
    const isIncluded = (set: RuleSet) => read.some(({ sources }) => sources.indexOf(set.sources[0]) > 0);
    keep([
      ...sets.filter((old) => !read.some((set) => fileOf(set) === fileOf(old))),
      ...read.filter((set) => !isIncluded(set)),
    ]);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const advice = error.code === "not-found" ? ". Choose it together with the .grg file" : "";
    useOwnRules.setState({ fault: `${error.message}${advice}.` });
  }
}

/** The user's own, the shipped, and those that only the document has. Of two with one name, the first counts. */
export function ruleSetsFor(own: RuleSet[], details?: Details): RuleSet[] {
  const all = [...own, ...SHIPPED, ...readable(details?.ruleSets ?? [])];
  return all.filter((set, at) => all.findIndex((other) => fileOf(other) === fileOf(set)) === at);
}
