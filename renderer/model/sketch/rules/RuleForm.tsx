import { ChevronLeft, ChevronRight, CircleAlert, TriangleAlert } from "lucide-react";
import { type KeyboardEvent, useEffect, useMemo, useRef, useState } from "react";
import type { Parameter } from "../../../../core/expression/parameters";
import { labelOf } from "../../../../core/rewriting/detailing/apply";
import type { Arguments, Detailed } from "../../../../core/rewriting/detailing/details";
import { addLevel } from "../../../../core/rewriting/detailing/level-edits";
import { derive } from "../../../../core/rewriting/detailing/levels";
import { initialArguments, type Offer } from "../../../../core/rewriting/detailing/offers";
import type { Rule } from "../../../../core/rewriting/language/rule";
import { SketchError } from "../../../../core/sketch/sketch";
import { ToolButton } from "../../../ui/buttons";
import { storeLevels } from "../state/shown-level";
import { useSketcher } from "../state/store";
import { ArgumentFields } from "./ArgumentFields";

interface RuleFormProps {
  offer: Offer;
  detailed: Detailed;
  level: number;
  parameters: readonly Parameter[];
  selectedName?: string;
  onClose(): void;
}

/** The next corner most likely gets the same size. */
const lastValues = new WeakMap<Rule, Arguments["values"]>();

export function Remark({ tone, children }: { tone: "fault" | "caution"; children?: string }) {
  const Icon = tone === "fault" ? CircleAlert : TriangleAlert;
  if (!children) return null;
  return (
    <p className={`rule-remark ${tone}`} role={tone === "fault" ? "alert" : "note"}>
      <Icon />
      {children}
    </p>
  );
}

/** A rule's parameters. The view shows what it would make, until it is applied or given up. */
export function RuleForm({ offer, detailed, level, parameters, selectedName, onClose }: RuleFormProps) {
  const { rule, places } = offer;
  const form = useRef<HTMLFieldSetElement>(null);
  const [place, setPlace] = useState(0);
  const [given, setGiven] = useState(() => {
    const initial = initialArguments(rule, selectedName);
    return { ...initial, values: lastValues.get(rule) ?? initial.values };
  });
  const { result, solvedLevel, reason } = useMemo(() => {
    try {
      const added = addLevel(
        detailed,
        level,
        { ...offer, match: offer.places[place] ?? offer.places[0] },
        given,
        parameters,
      );
      return { result: added, solvedLevel: derive(added, parameters).solvedLevels[level + 1] };
    } catch (error) {
      if (error instanceof SketchError) return { reason: error.message };
      throw error;
    }
  }, [detailed, level, offer, place, given, parameters]);

  useEffect(() => {
    const made =
      solvedLevel?.sketch.elements.filter(({ id, construction }) => !construction && solvedLevel.made?.has(id)) ?? [];
    const marked = solvedLevel ? made.map(({ id }) => id) : Object.values(places[place] ?? {});
    useSketcher.setState({ preview: solvedLevel?.sketch, marked: marked.map((element) => ({ element })) });
    return () => useSketcher.setState({ preview: undefined, marked: undefined });
  }, [solvedLevel, places, place]);
  useEffect(() => form.current?.querySelector<HTMLElement>("input, .primary")?.focus(), []);

  function apply() {
    if (!result) return;
    lastValues.set(rule, given.values);
    storeLevels(result, level + 1);
    onClose();
  }

  // The sketch's OK takes what the view shows.
  useEffect(() => {
    const sketchForm = form.current?.form;
    sketchForm?.addEventListener("submit", apply);
    return () => sketchForm?.removeEventListener("submit", apply);
  });

  function onKeyDown(event: KeyboardEvent) {
    const isEnter = event.key === "Enter" && event.target instanceof HTMLInputElement;
    if (!isEnter && event.key !== "Escape") return;
    // Both keys would otherwise end the whole sketch.
    event.preventDefault();
    event.stopPropagation();
    (isEnter ? apply : onClose)();
  }

  const stepBy = (step: number) => () => setPlace((place + step + places.length) % places.length);
  return (
    <fieldset ref={form} className="rule-form" aria-label={labelOf(rule)} onKeyDown={onKeyDown}>
      <strong>{labelOf(rule)}</strong>
      {rule.description && <p className="faint">{rule.description}</p>}
      <ArgumentFields rule={rule} given={given} isLive onChange={(changed) => void setGiven(changed)} />
      {places.length > 1 && (
        <div className="rule-row">
          <span className="grow faint">
            Place {place + 1} of {places.length}
          </span>
          <ToolButton label="Previous place" icon={ChevronLeft} run={stepBy(-1)} />
          <ToolButton label="Next place" icon={ChevronRight} run={stepBy(1)} />
        </div>
      )}
      <Remark tone="fault">{reason}</Remark>
      <Remark tone="caution">{solvedLevel?.warning}</Remark>
      <div className="actions">
        <button type="button" className="button primary" disabled={!result} onClick={apply}>
          Apply
        </button>
        <button type="button" className="button" onClick={onClose}>
          Back
        </button>
      </div>
    </fieldset>
  );
}
