import { Check, CircleHelp, Minus, X } from "lucide-react";
import { useEffect, useMemo } from "react";
import { create } from "zustand";
import { nameOf } from "../../../core/recognition/label";
import { plainAnswer } from "../../../core/teaching/plain-answer";
import type { Miss, Verdict } from "../../../core/teaching/why-not";
import type { GrammarIndex } from "../../../core/teaching/workbench/grammar-index";
import { chooseReading } from "../../state/recognition";
import { hover, hoverProps } from "../../state/selection";
import { useCatalogue, useModel } from "../../state/workflow";
import { useAnswer } from "../../ui/useAnswer";
import { useGrammarIndex, usePart } from "../workbench/bench";
import { workbenchJobs } from "../workbench/jobs";
import { Picks, usePicks } from "../workbench/Picks";
import { facesInWords, SourceLink, ToolHeading } from "../workbench/parts";
import "./teach.css";

const inquiries = workbenchJobs({ title: "The search for the reason" });
const useAskedSort = create<{ sort: string }>(() => ({ sort: "" }));

function MissView({ miss: { rule, roles, reason, failed, because } }: { miss: Miss }) {
  const atFault = roles.findIndex(({ filled }) => !filled);
  const forms = failed.map((form, key) => ({ ...form, key }));
  return (
    <>
      <p className="rule">
        <code>{rule.sort}</code> <SourceLink place={rule} />
      </p>
      {roles.map(({ label, sort, faces, filled }, index) => (
        <div
          key={label}
          className={`inspector-row role ${filled ? "filled" : index === atFault ? "at-fault" : "faint"}`}
          {...hoverProps({ faces })}
        >
          {filled ? (
            <Check aria-label="Filled" />
          ) : index === atFault ? (
            <X aria-label="Fails" />
          ) : (
            <Minus aria-label="Not reached" />
          )}
          <span className="grow">{label.toLowerCase()}</span>
          <code>{sort}</code>
          <span className="faint">{faces.length > 0 && facesInWords(faces)}</span>
        </div>
      ))}
      <p className="reason">{reason}</p>
      {forms.map(({ key, form, values, ...place }) => (
        <div key={key} className="failed-form">
          <code>{form}</code>
          {values.map(({ form: part, value }) => (
            <p key={part}>
              <code className="faint">{part}</code> <strong>{value}</strong>
            </p>
          ))}
          <SourceLink place={place} />
        </div>
      ))}
      {because && (
        <div className="twigs because">
          <MissView miss={because} />
        </div>
      )}
    </>
  );
}

/** The nearest miss has its faces marked from the start, and any other while the pointer is on it. */
function Answer({ miss, isNearest }: { miss: Miss; isNearest: boolean }) {
  const { sentence, faces } = useMemo(() => plainAnswer(miss), [miss]);
  useEffect(() => {
    if (!isNearest) return;
    hover({ faces });
    return () => hover(undefined);
  }, [faces, isNearest]);
  return (
    <>
      <p className="answer" {...hoverProps({ faces })}>
        {sentence}{" "}
        <span className="faint">{faces.length > 0 && `(${facesInWords(faces).replace(" ", "\u00a0")})`}</span>
      </p>
      <details className="the-rule">
        <summary>The rule</summary>
        <MissView miss={miss} />
      </details>
    </>
  );
}

function Match({ sort, faces, chosen, refuted }: { sort: string } & Extract<Verdict, { kind: "matches" }>) {
  const catalogue = useCatalogue();
  const winners = [...new Set(faces.flatMap((face) => catalogue.ownerOf(face) ?? []))];
  const reading = winners.flatMap(({ alternatives }) => alternatives).find((other) => other.sort === sort);
  const rivals = winners
    .filter((winner) => winner.sort !== sort && !winner.is.includes(sort))
    .map(({ label }) => label);
  return (
    <div className="tool-form" {...hoverProps({ faces })}>
      <p className="role filled">
        <Check /> The rule matches, on {facesInWords(faces)}.
      </p>
      {refuted && (
        <p>
          But it failed its check against the part: these faces do not lie on one volume of air that a tool can reach,
          or one of its sizes is not above zero.
        </p>
      )}
      {!chosen && rivals.length > 0 && (
        <p>
          {refuted ? "They are read as" : "But another reading won them"}: {rivals.join("; ")}.
        </p>
      )}
      {!chosen && !refuted && reading && (
        <button type="button" className="button clipped" onClick={() => chooseReading(reading)}>
          Use {reading.label}
        </button>
      )}
    </div>
  );
}

function VerdictView({ verdict, sort }: { verdict: Verdict; sort: string }) {
  if (verdict.kind === "matches") return <Match sort={sort} {...verdict} />;
  if (verdict.kind === "no-rule") return <p className="empty">No rule builds this sort.</p>;
  return (
    <>
      {verdict.budget && <p className="bench-note warning">The parser stopped at its budget. {verdict.budget}</p>}
      {verdict.misses.map((miss, index) => (
        <details key={`${miss.rule.file} ${miss.rule.line}`} className="inspector-group" open={index === 0}>
          <summary>{index === 0 ? "The nearest match" : `Also tried: ${nameOf(miss.rule.sort).toLowerCase()}`}</summary>
          <Answer miss={miss} isNearest={index === 0} />
        </details>
      ))}
    </>
  );
}

function sortGroups({ sorts }: GrammarIndex): [string, string[]][] {
  const isFeature = (name: string): boolean =>
    sorts.some(
      (sort) => sort.name === name && sort.supersorts.some((above) => above === "FEATURE" || isFeature(above)),
    );
  const names = sorts
    .filter(({ metasort }) => metasort === "nonterminal")
    .map(({ name }) => name)
    .sort();
  return [
    ["Features", names.filter(isFeature)],
    ["Other sorts", names.filter((name) => !isFeature(name))],
  ];
}

export default function WhyNotPanel() {
  const options = useModel()?.options;
  const [part, picks, grammarIndex] = [usePart(), usePicks(), useGrammarIndex(options)];
  const groups = useMemo(() => (grammarIndex ? sortGroups(grammarIndex) : []), [grammarIndex]);
  const { sort } = useAskedSort();
  const question = useMemo(() => {
    if (!options || !part || !sort || picks.length === 0) return undefined;
    return () => {
      inquiries.cancel();
      return inquiries.run("whyNot", options, part, picks, sort, options.prefer);
    };
  }, [options, part, picks, sort]);
  const { result, problem, busy } = useAnswer(question);
  return (
    <section className="workbench-tool" aria-label="Why not?" aria-busy={busy}>
      <ToolHeading icon={CircleHelp} title="Why not?" />
      <div className="tool-form">
        <Picks prompt="Click the faces in question." />
        <select
          className="entry"
          aria-label="Sort"
          value={sort}
          onChange={({ target }) => useAskedSort.setState({ sort: target.value })}
        >
          <option value="">What should they be?</option>
          {groups.map(([label, names]) => (
            <optgroup key={label} label={label}>
              {names.map((name) => (
                <option key={name} value={name}>
                  {nameOf(name)}
                </option>
              ))}
            </optgroup>
          ))}
        </select>
      </div>
      <div className="inspector verdict">
        {problem && <p className="bench-note fault">{problem}</p>}
        {result && <VerdictView verdict={result} sort={sort} />}
        {!result && !problem && (
          <p className="empty">
            {busy
              ? "Trying the rules…"
              : "You are told what keeps them from being that, and can open the rule that says so."}
          </p>
        )}
      </div>
    </section>
  );
}
