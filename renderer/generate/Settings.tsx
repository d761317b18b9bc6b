import { ExpressionError } from "../../core/expression/expression";
import type { Parameter } from "../../core/generation/grammar";
import { settingOf } from "../../core/generation/settings";
import { STRATEGIES } from "../../core/generation/strategies";
import { CommandButton } from "../ui/buttons";
import { CommittedInput } from "../ui/CommittedInput";
import { Group } from "../ui/facts";
import { inWords } from "../ui/wording";
import { nextSeed, randomSeed } from "./commands";
import { changeRecipe, deriveWith, LARGEST_SEED, shownGrammar, useGenerator } from "./store";

function commitSeed(text: string): string | undefined {
  if (!/^\s*\d+\s*$/.test(text) || Number(text) > LARGEST_SEED) return `A whole number from 0 to ${LARGEST_SEED}`;
  deriveWith({ seed: Number(text) });
}

export function SeedBar() {
  const { seed = 1, strategy = "", word } = useGenerator((state) => state.recipe) ?? {};
  if (word) {
    return (
      <div className="bench-bar seed-bar">
        <span className="grow clipped">A word is parsed in place of a seed.</span>
        <button type="button" className="button" onClick={() => deriveWith({})}>
          Back to seed {seed}
        </button>
      </div>
    );
  }
  return (
    <div className="bench-bar seed-bar">
      <label htmlFor="generator-seed">Seed</label>
      <CommittedInput id="generator-seed" inputMode="numeric" text={String(seed)} commit={commitSeed} />
      <CommandButton command={nextSeed} />
      <CommandButton command={randomSeed} />
      <span className="grow" />
      <label htmlFor="generator-strategy">Strategy</label>
      <select
        id="generator-strategy"
        className="entry"
        title={STRATEGIES[strategy]?.hint}
        value={strategy}
        onChange={({ target }) => deriveWith({ strategy: target.value })}
      >
        {Object.entries(STRATEGIES).map(([name, { hint }]) => (
          <option key={name} value={name} title={hint}>
            {inWords(name)}
          </option>
        ))}
      </select>
    </div>
  );
}

/** An empty field goes back to the grammar's own value. */
function commitParameter({ name, unit }: Parameter, text: string): string | undefined {
  const isPlain = /^\s*([+-]?(\d+(\.\d*|,\d{1,2})?|\.\d+))?\s*$/.test(text);
  if (!isPlain && !unit) return "A number, such as 2.5";
  let own: [string, number][];
  try {
    own = text.trim() ? [[name, settingOf({ name, unit }, text)]] : [];
  } catch (error) {
    if (error instanceof ExpressionError) return `A number, such as 2.5 or 2.5 ${unit}`;
    throw error;
  }
  const others = Object.entries(useGenerator.getState().recipe?.parameters ?? {}).filter(([other]) => other !== name);
  changeRecipe({ parameters: Object.fromEntries([...others, ...own]) });
}

export function Parameters() {
  const parameters = useGenerator((state) => shownGrammar(state)?.parameters);
  const given = new Map(Object.entries(useGenerator(({ recipe }) => recipe?.parameters) ?? {}));
  if (!parameters?.length) return null;
  return (
    <section className="generator-parameters" aria-label="Parameters">
      <Group title="Parameters">
        {parameters.map(({ name, value, unit, comment }) => (
          <div key={name} className="field" title={comment}>
            <label htmlFor={`generator-parameter-${name}`}>{inWords(name)}</label>
            <CommittedInput
              id={`generator-parameter-${name}`}
              inputMode="decimal"
              placeholder={String(value)}
              text={String(given.get(name) ?? value)}
              commit={(text) => commitParameter({ name, value, unit }, text)}
            />
          </div>
        ))}
      </Group>
    </section>
  );
}
