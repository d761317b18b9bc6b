import type { Parameter } from "../../expression/parameters";
import { freshName } from "../../sketch/editing/builder";
import { SketchError } from "../../sketch/sketch";
import { baseName } from "../language/rule-set";
import type { SourceFile } from "../language/tokens";
import { type Arguments, type Detailed, type Details, LEVEL_PREFIX, type Level, MOST_LEVELS } from "./details";
import { derive, levelLabel } from "./levels";
import type { Offer } from "./offers";

type Parameters = readonly Parameter[];

const NO_DETAILS: Details = { levels: [], ruleSets: [] };

/** Refuses, with a SketchError, a change that fails at its own level or spoils a finer one that was sound. */
function checked(before: Detailed, after: Detailed & { details: Details }, level: Level, parameters: Parameters) {
  const sound = before.details?.levels.slice(0, derive(before, parameters).solvedLevels.length - 1) ?? [];
  const { solvedLevels, refusal } = derive(after, parameters);
  const failed = after.details.levels[solvedLevels.length - 1];
  if (failed === level) throw new SketchError(refusal);
  if (!sound.includes(failed)) return after;
  throw new SketchError(`It would spoil the finer level "${levelLabel(after.details, failed)}": ${refusal}`);
}

/** Applies a rule to level `after`, as a new level. Throws a SketchError with the reason if that is rolled back. */
export function addLevel(
  detailed: Detailed,
  after: number,
  { set, rule, match }: Pick<Offer, "set" | "rule"> & Pick<Level, "match">,
  given: Arguments,
  parameters: Parameters,
): Detailed {
  const { levels, ruleSets } = detailed.details ?? NO_DETAILS;
  if (levels.length >= MOST_LEVELS) throw new SketchError(`A sketch may have at most ${MOST_LEVELS} levels.`);
  const sources = set.sources.map(({ file, text }) => ({ file: baseName(file), text }));
  const isSame = (other: SourceFile[]) => JSON.stringify(other) === JSON.stringify(sources);
  const allSets = ruleSets.some(isSame) ? ruleSets : [...ruleSets, sources];
  const id = freshName(
    LEVEL_PREFIX,
    levels.map((level) => level.id),
  );
  const level: Level = { id, rule: rule.name, ruleSet: allSets.findIndex(isSame), match, ...given };
  const details = { levels: [...levels.slice(0, after), level, ...levels.slice(after)], ruleSets: allSets };
  return checked(detailed, { sketch: detailed.sketch, details }, level, parameters);
}

/** Gives a level's rule other arguments. Levels count from 1. Throws a SketchError. */
export function changeLevel(detailed: Detailed, number: number, given: Arguments, parameters: Parameters): Detailed {
  const { levels, ruleSets } = detailed.details ?? NO_DETAILS;
  const old = levels[number - 1];
  const level = { ...old, ...given };
  // A new argument wins over a value that was typed for its dimension.
  for (const [id, name] of derive(detailed, parameters).solvedLevels[number]?.links ?? []) {
    if (!level.changes?.[id] || given.values[name] === old.values[name]) continue;
    const { value: _, driven: __, ...rest } = level.changes[id];
    level.changes = { ...level.changes, [id]: rest };
  }
  const details = { levels: levels.map((other) => (other === old ? level : other)), ruleSets };
  return checked(detailed, { sketch: detailed.sketch, details }, level, parameters);
}

/** With what was drawn at that level. Finer levels stay, and say so if they have lost their match. */
export function removeLevel({ sketch, details = NO_DETAILS }: Detailed, number: number): Detailed {
  const kept = details.levels.filter((_, at) => at !== number - 1);
  const used = [...new Set(kept.map(({ ruleSet }) => ruleSet))];
  const levels = kept.map((level) => ({ ...level, ruleSet: used.indexOf(level.ruleSet) }));
  return {
    sketch,
    details: levels.length > 0 ? { levels, ruleSets: used.map((at) => details.ruleSets[at]) } : undefined,
  };
}
