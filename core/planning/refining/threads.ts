import type { Report } from "../../recognition/report";
import { groupBy } from "../maps";
import type { ThreadGuess } from "../plan";

/** Stands for every guess. */
const ALL = "all";

const plain = (name: string): string => name.toLowerCase().replace(/\s|^#/g, "").replace("×", "x");

/** The threads that the holes' diameters suggest, and whether each is among those that the user has confirmed. */
export function threadGuesses({ features }: Report, confirmed: readonly string[] = []): ThreadGuess[] {
  const names = new Set(confirmed.map(plain));
  const holes = features.filter(({ attributes }) => attributes.likelyThread);
  return [...groupBy(holes, ({ attributes }) => String(attributes.likelyThread))].map(([thread, alike]) => ({
    thread,
    features: alike.map(({ id }) => id),
    priced: names.has(ALL) || names.has(plain(thread)),
  }));
}

/** The report, with each confirmed guess as its holes' thread. */
export function withThreads(report: Report, guesses: readonly ThreadGuess[]): Report {
  const threads = new Map(
    guesses.flatMap(({ thread, features, priced }) => (priced ? features : []).map((id) => [id, thread])),
  );
  const features = report.features.map((feature) => {
    const thread = threads.get(feature.id);
    return thread ? { ...feature, attributes: { ...feature.attributes, thread, threadGuessed: true } } : feature;
  });
  return { ...report, features };
}
