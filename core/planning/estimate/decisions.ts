// The estimator's entries in words, with like ones gathered.
import type { DisplayUnits } from "../../expression/units";
import type { Report } from "../../recognition/report";
import { featureNamer } from "../grouping";
import { groupBy } from "../maps";
import type { Decision } from "../revision";
import { finishInWords, lengthInWords, rounded } from "../wording";
import type { ChangeMatch, Match } from "./matching";
import type { Added, Anchor, SavedRequirement } from "./schema";

type Anchored = Match<{ feature?: Anchor }>;

/** `say` gives the kind of a match, and what stands before and after the name of its features. */
function gathered<Each extends Anchored>(
  matches: readonly Each[],
  nameOf: (ids: string[]) => string,
  say: (match: Each) => [kind: Decision["kind"], before: string, after: string],
): Decision[] {
  const keyOf = (match: Each) =>
    JSON.stringify([say(match), match.lost, match.body, match.feature ? "" : match.saved.feature?.name]);
  return [...groupBy(matches, keyOf).values()].map((group) => {
    const [{ lost, body, saved }] = group;
    const [kind, before, after] = say(group[0]);
    const features = [...new Set(group.flatMap(({ feature }) => feature ?? []))];
    const gone = saved.feature && (group.length > 1 ? `${group.length} × ` : "") + saved.feature.name;
    const name = features.length === 0 && gone ? gone : nameOf(features);
    return { kind, text: before + name + after, lost, body, features, entries: group.map(({ entry }) => entry) };
  });
}

export function requirementDecisions(
  matches: readonly Match<SavedRequirement>[],
  isSupplied: boolean,
  report: Report,
  units: DisplayUnits,
): Decision[] {
  // A mark for machining rests while the blank is not supplied.
  const inForce = matches.filter(({ saved: { thread, fit, finish } }) => isSupplied || thread || fit || finish);
  return gathered(inForce, featureNamer(report, units), ({ saved: { thread, fit, finish, machined } }) => {
    const words = [thread && `thread ${thread}`, fit && `fit ${fit}`, finish && finishInWords(finish, units)];
    return ["requirement", "", `: ${[...words, isSupplied && machined && "machined"].filter(Boolean).join(", ")}`];
  });
}

export function changeDecisions(matches: readonly ChangeMatch[], report: Report, units: DisplayUnits): Decision[] {
  return gathered(matches, featureNamer(report, units), ({ saved: { name, tool, minutes, dropped }, operation }) => {
    if (dropped) return ["dropped", `${name}, `, ": dropped"];
    const instead = (planned: string | undefined) => (planned ? ` in place of ${planned}` : "");
    const words = [
      tool &&
        (tool.name === operation?.tool.name
          ? `${tool.name} that reaches ${lengthInWords(tool.reach, units)}`
          : tool.name + instead(operation?.tool.name)),
      minutes !== undefined &&
        `${rounded(minutes, 2)} min each${instead(operation && `${rounded(operation.minutes, 2)} min`)}`,
    ];
    return ["change", `${name}, `, `: ${words.filter(Boolean).join("; ")}`];
  });
}

export function addedInWords(work: Added, currency: string): string {
  const terms =
    work.kind === "outside"
      ? [
          "outside work",
          work.piece > 0 && `${work.piece} ${currency} a piece`,
          work.lot > 0 && `${work.lot} ${currency} a lot`,
        ]
      : [
          `${work.minutes} min a piece`,
          work.settingUp > 0 && `${work.settingUp} min to set up`,
          `at ${work.rate} ${currency}/h`,
        ];
  return `${work.name}: ${terms.filter(Boolean).join(", ")}`;
}
