import type { DisplayUnits } from "../expression/units";
import type { Solid } from "../geometry/solid";
import { labelOf } from "../recognition/label";
import type { Reading, Report } from "../recognition/report";
import type { Operation, Plan, Setup, ThreadGuess } from "./plan";
import { lengthInWords } from "./wording";

/** Operations in a row that differ only in their feature, such as the holes of a pattern. */
export interface Run extends Omit<Operation, "feature" | "removes"> {
  /** One list for each operation that removes something. */
  removes: Solid[][];
  features: string[];
  count: number;
}

export function runsOf({ operations }: Setup): Run[] {
  const runs: Run[] = [];
  for (const { feature, removes, ...operation } of operations) {
    const last = runs.at(-1);
    const alike = (["operation", "note", "rpm", "feed"] as const).every((key) => last?.[key] === operation[key]);
    const asLong = last && Math.abs(last.minutes / last.count - operation.minutes) < 1e-4;
    const run = alike && asLong && last.tool.number === operation.tool.number ? last : undefined;
    if (!run)
      runs.push({
        ...operation,
        removes: [],
        faces: [...operation.faces],
        features: feature ? [feature] : [],
        count: 1,
      });
    else {
      run.count++;
      run.minutes += operation.minutes;
      run.faces.push(...operation.faces);
      if (feature && run.features.at(-1) !== feature) run.features.push(feature);
    }
    if (removes) runs.at(-1)?.removes.push(removes);
  }
  return runs;
}

/** Names features for a reader: "F3 Blind hole ⌀8 × 12", or "6 × Blind hole ⌀8 × 12 (F3–F8)". */
export function featureNamer({ features }: Report, units: DisplayUnits = "mm"): (ids: readonly string[]) => string {
  const inInches = ({ sort, attributes }: Reading) =>
    labelOf(sort, attributes, (length) => lengthInWords(length, "in"));
  const labels = new Map(features.map((feature) => [feature.id, units === "in" ? inInches(feature) : feature.label]));
  return (ids) => {
    const names = new Set(ids.map((id) => labels.get(id)));
    if (ids.length < 2) return ids.length === 0 ? "Stock" : `${ids[0]} ${labels.get(ids[0])}`;
    const spans: number[][] = [];
    for (const number of ids.map((id) => Number(id.slice(1))).sort((a, b) => a - b)) {
      const span = spans.at(-1);
      if (span?.at(-1) === number - 1) span[1] = number;
      else spans.push([number]);
    }
    const listed = spans.map((span) => span.map((number) => `F${number}`).join("–")).join(", ");
    return `${ids.length} ${names.size === 1 ? `× ${[...names][0]}` : "features"} (${listed})`;
  };
}

export interface TitledSetup {
  title: string;
  setup: Setup;
  /** Within its body. The preparation of the blank has none. */
  number?: number;
}

/** All that is done, in order: for each body its blank's preparation, and then its setups, numbered from 1. A repeated body stands once. */
export function titledSetups({ blanks, setups }: Plan): TitledSetup[] {
  return blanks.flatMap(({ body, count = 1, repeats, preparation }) => {
    if (repeats) return [];
    const prefix = blanks.length > 1 ? `Body ${body}${count > 1 ? ` × ${count}` : ""} · ` : "";
    return [
      ...preparation.map((setup) => ({ title: `${prefix}Blank: ${setup.name}`, setup })),
      ...setups
        .filter((setup) => setup.body === body)
        .map((setup, index) => ({ title: `${prefix}Setup ${index + 1}: ${setup.name}`, setup, number: index + 1 })),
    ];
  });
}

/** Findings that say the same of several features, as one. */
export function gatheredFindings({ findings }: Plan) {
  const gathered = new Map<string, Omit<Plan["findings"][number], "feature"> & { features: string[] }>();
  for (const { feature, ...finding } of findings) {
    const key = `${finding.rule} ${feature ? "" : finding.body} ${finding.message}`;
    const entry = gathered.get(key) ?? { ...finding, faces: [], features: [] };
    entry.faces = entry.faces.concat(finding.faces);
    if (feature) entry.features.push(feature);
    gathered.set(key, entry);
  }
  return [...gathered.values()];
}

/** The guesses, as far as they are about the features that `keeps` says. */
export const guessesAmong = (
  guesses: readonly ThreadGuess[],
  keeps: (feature: string, guess: ThreadGuess) => boolean,
): ThreadGuess[] =>
  guesses
    .map((guess) => ({ ...guess, features: guess.features.filter((id) => keeps(id, guess)) }))
    .filter(({ features }) => features.length > 0);
