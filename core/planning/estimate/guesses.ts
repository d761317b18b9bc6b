import type { Report } from "../../recognition/report";
import { guessesAmong } from "../grouping";
import type { PlanOptions } from "../options";
import type { Plan, ThreadGuess } from "../plan";
import type { Anchors } from "./anchors";

/** Tells whether a thread is asked of a feature, of its first instance or of its pattern. */
export function askedThreads(
  requirements: NonNullable<PlanOptions["requirements"]>,
  { features }: Report,
  anchors: Anchors,
): (feature: string) => boolean {
  const asked = new Set(
    features.flatMap(({ id, attributes: { members = [] } }) => (requirements[id]?.thread ? [id, members].flat() : [])),
  );
  const byId = new Map(features.map((feature) => [feature.id, feature]));
  return (id) => {
    const feature = asked.size > 0 && byId.get(id);
    return feature ? asked.has(anchors.original(feature).id) : false;
  };
}

const THREADING_TOOL = /^tap$|thread/;

/**
 * A guess counts as priced only on the holes in which the plan cuts a thread. It is no guess any more where the
 * thread `isAsked` for by name.
 */
export function guessesLeft({ threads, setups }: Plan, isAsked: (feature: string) => boolean): ThreadGuess[] {
  const operations = setups.flatMap((setup) => setup.operations);
  const cut = new Set(operations.flatMap(({ feature, tool }) => (THREADING_TOOL.test(tool.type) ? feature : [])));
  return [
    ...guessesAmong(threads, (id, { priced }) => !isAsked(id) && priced && cut.has(id)),
    ...guessesAmong(threads, (id, { priced }) => !isAsked(id) && !(priced && cut.has(id))).map((guess) => ({
      ...guess,
      priced: false,
    })),
  ];
}
