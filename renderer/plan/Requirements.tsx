import { useMemo } from "react";
import { MM_PER_INCH } from "../../core/expression/expression";
import { threadSize } from "../../core/planning/compiler/threads";
import { Anchors } from "../../core/planning/estimate/anchors";
import { type Asked, askedOf, withRequirement } from "../../core/planning/estimate/edits";
import { ROUGHEST } from "../../core/planning/estimate/schema";
import { isFit } from "../../core/planning/refining/requirements";
import { finishIn } from "../../core/planning/wording";
import type { FeatureReport } from "../../core/recognition/report";
import { attempt } from "../state/problem";
import { useUnits } from "../state/units";
import { useModel } from "../state/workflow";
import { Group } from "../ui/facts";
import { editEstimate, useEstimate } from "./estimate";
import { Field, figureIn, TextInput } from "./fields";
import { NOT_CHANGED } from "./planning";

/** In the inspector: what is asked of the selected features, beyond what the file says. */
export function Requirements({ features }: { features: FeatureReport[] }) {
  const [{ graph, report } = {}, estimate, units] = [useModel(), useEstimate(), useUnits()];
  const anchors = useMemo(() => graph && report && new Anchors(graph, report), [graph, report]);
  const known = useMemo(() => anchors && askedOf(estimate, anchors), [estimate, anchors]);
  if (!anchors || !known) return null;

  const all = features.map((feature): Asked => known.get(anchors.original(feature).id) ?? {});
  const differs = (key: keyof Asked) => all.some((asked) => asked[key] !== all[0][key]);
  const common = <Key extends keyof Asked>(key: Key) => (differs(key) ? undefined : all[0][key]);
  const placeholder = (key: keyof Asked, otherwise = "None") => (differs(key) ? "Various" : otherwise);
  const ask = (asked: Asked) =>
    void attempt(NOT_CHANGED, async () => editEstimate((now) => withRequirement(now, anchors, features, asked)));

  const { thread, likelyThread } = features[0].attributes;
  const isConfirmed = estimate.threads?.some((name) => name === likelyThread || name === "all");
  const given = thread ?? (likelyThread && `${likelyThread}${isConfirmed ? "" : "?"}`);
  const finish = common("finish");
  function askFinish(text: string | undefined) {
    const value = text === undefined ? text : figureIn(text) * (units === "in" ? MM_PER_INCH / 1000 : 1);
    if (value === undefined || (value > 0 && value <= ROUGHEST)) return ask({ finish: value });
    return `Enter a roughness such as ${units === "in" ? 63 : 1.6}.`;
  }
  return (
    <Group title="Requirements">
      <Field label="Thread" hint="Such as M8, M10x1, M8x18 (18 long) or 1/4-20 UNC">
        {(id) => (
          <TextInput
            id={id}
            value={common("thread")}
            placeholder={placeholder("thread", given ? String(given) : undefined)}
            onCommit={(name) =>
              name && !threadSize(name) ? "Enter a thread such as M8, M10x1 or 1/4-20 UNC." : ask({ thread: name })
            }
          />
        )}
      </Field>
      <Field label="Fit" hint="An ISO fit on its diameter or width, such as H7 or g6">
        {(id) => (
          <TextInput
            id={id}
            value={common("fit")}
            placeholder={placeholder("fit")}
            onCommit={(fit) => (fit && !isFit(fit) ? "Enter a fit such as H7 or g6." : ask({ fit }))}
          />
        )}
      </Field>
      <Field label={`Finish, Ra in ${units === "in" ? "µin" : "µm"}`} hint="The roughness of its faces, at most">
        {(id) => (
          <TextInput
            id={id}
            value={finish === undefined ? finish : String(finishIn(units, finish))}
            placeholder={placeholder("finish")}
            onCommit={askFinish}
          />
        )}
      </Field>
      {estimate.stock === "supplied" && (
        <label className="plan-check" title="Of a supplied blank, only the marked features are machined and priced">
          <input
            type="checkbox"
            checked={common("machined") ?? false}
            onChange={({ target }) => ask({ machined: target.checked || undefined })}
          />
          Machine this on the supplied blank
        </label>
      )}
    </Group>
  );
}
