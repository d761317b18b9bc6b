import { FileCode, FolderOpen, WandSparkles, X } from "lucide-react";
import { useMemo, useRef, useState } from "react";
import { labelOf } from "../../../../core/rewriting/detailing/apply";
import { derive } from "../../../../core/rewriting/detailing/levels";
import { isForSketches, type Offer, offersAt } from "../../../../core/rewriting/detailing/offers";
import { useDocument } from "../../../state/document";
import { useOpenStep } from "../../../state/open-step";
import { ToolButton } from "../../../ui/buttons";
import { Group } from "../../../ui/facts";
import { counted } from "../../../ui/wording";
import { currentSolution, parameters, sketchStep } from "../state/session";
import { shownLevel } from "../state/shown-level";
import { useSketcher } from "../state/store";
import { fileOf, forgetRules, loadRules, ruleSetsFor, useOwnRules } from "./library";
import { Remark, RuleForm } from "./RuleForm";
import "./rules.css";

type Listed = Pick<Offer, "set" | "rule">;

const keyOf = ({ set, rule }: Listed) => `${fileOf(set)} ${rule.name}`;
const sentenceOf = ({ set, rule }: Listed) =>
  rule.description ?? `From ${fileOf(set)}. A comment above the rule would be shown here.`;

function OwnFiles() {
  const { sets, fault } = useOwnRules();
  return (
    <>
      <ul className="sketch-list" aria-label="Your rule files">
        {sets.map((set) => (
          <li key={fileOf(set)}>
            <FileCode className="faint" />
            <span className="grow clipped">
              {fileOf(set)}{" "}
              <span className="faint">{counted([...set.rules.values()].filter(isForSketches).length, "rule")}</span>
            </span>
            <ToolButton
              label={`Unload ${fileOf(set)}`}
              hint="Levels that it made stay"
              icon={X}
              run={() => forgetRules(set)}
            />
          </li>
        ))}
      </ul>
      <Remark tone="fault">{fault}</Remark>
    </>
  );
}

function LoadButton() {
  const input = useRef<HTMLInputElement>(null);
  return (
    <>
      <ToolButton
        label="Load rules…"
        hint="Your own .grg file, with the .gm file that it uses"
        icon={FolderOpen}
        labelled
        run={() => input.current?.click()}
      />
      <input
        ref={input}
        hidden
        multiple
        type="file"
        accept=".grg,.gm,.gri"
        onChange={({ target }) => {
          if (target.files?.length) loadRules([...target.files]);
          // The same file can then be chosen again, once it has been edited.
          target.value = "";
        }}
      />
    </>
  );
}

/** The rules that match the selection, and the form of the one that is chosen. */
export function RulesSection() {
  const step = useOpenStep(sketchStep);
  const given = useDocument(parameters);
  const refs = useSketcher(({ selected }) => selected.refs);
  const chosenLevel = useSketcher(({ level }) => level);
  const own = useOwnRules(({ sets }) => sets);
  const level = step ? shownLevel(step, given, chosenLevel) : 0;
  const found = useMemo(() => {
    if (!step) return undefined;
    const solution = step.details ? undefined : currentSolution();
    const plain = solution?.holds ? { solution, families: new Map(), parameters: given } : undefined;
    const host = step.details ? derive(step, given).solvedLevels[level].host : plain;
    return host && offersAt(host, ruleSetsFor(own, step.details), refs);
  }, [step, given, level, own, refs]);
  // Another selection, level or edit has other offers, which closes the form.
  const [chosen, choose] = useState<Offer>();
  if (!step) return null;
  if (chosen && found?.offers.includes(chosen)) {
    const selectedName = currentSolution().sketch.elements.find(({ id }) => id === refs[0]?.element)?.name;
    return (
      <Group title="Detail">
        <RuleForm
          offer={chosen}
          detailed={step}
          level={level}
          parameters={given}
          selectedName={selectedName}
          onClose={() => choose(undefined)}
        />
      </Group>
    );
  }
  const offers = found?.offers ?? [];
  const isOffered = (key: string) => offers.some((offer) => keyOf(offer) === key);
  const others = ruleSetsFor(own, step.details)
    .flatMap((set) => [...set.rules.values()].filter(isForSketches).map((rule) => ({ set, rule })))
    .filter((other) => !isOffered(keyOf(other)));
  return (
    <>
      <Group title={refs.length > 0 ? "For the selection" : "Add detail"}>
        {!found && <p className="faint">Mend the sketch before you add detail.</p>}
        {found && refs.length === 0 && (
          <p className="faint">
            A rule adds a detail that you can change or take off later. Select a corner, line or circle to see the rules
            that match there.
          </p>
        )}
        {found && offers.length === 0 && refs.length > 0 && <p className="faint">No rule matches this selection.</p>}
        {offers.map((offer) => (
          <button
            key={keyOf(offer)}
            type="button"
            className="rule-card"
            aria-label={labelOf(offer.rule)}
            aria-description={sentenceOf(offer)}
            onClick={() => choose(offer)}
          >
            <WandSparkles />
            <strong>{labelOf(offer.rule)}</strong>
            <span className="faint">{sentenceOf(offer)}</span>
          </button>
        ))}
        <Remark tone="fault">{found?.faults[0]}</Remark>
      </Group>
      <Group title="Your own rules">
        <LoadButton />
        <OwnFiles />
      </Group>
      <Group title="Other rules">
        {others.map((other) => (
          <p key={keyOf(other)} className="rule-card">
            <strong>{labelOf(other.rule)}</strong>
            <span className="faint">{sentenceOf(other)}</span>
          </p>
        ))}
      </Group>
    </>
  );
}
