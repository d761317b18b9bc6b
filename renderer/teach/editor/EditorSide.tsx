import { type ReactNode, useState } from "react";
import type { GrammarIndex, RuleEntry, SortEntry } from "../../../core/teaching/workbench/grammar-index";
import { Segments } from "../../ui/choosers";
import { Facts, Group } from "../../ui/facts";
import { counted } from "../../ui/wording";
import { Branch } from "../workbench/Branch";
import { showSource, useBench, useGrammar } from "../workbench/bench";
import { SourceLink } from "../workbench/parts";
import { fileOf, useEditing } from "./editing";
import { RuleDiagram } from "./RuleDiagram";
import "../../ui/editor/editor.css";

const show = (place: { file: string; line: number }) => showSource(place, useBench.getState().grammar);

function RuleList({ rules }: { rules: RuleEntry[] }) {
  return (
    <>
      <p className="empty">Put the cursor in a rule to see its diagram.</p>
      {rules.length > 0 && (
        <Group title="Rules in this file">
          {rules.map((rule) => (
            <button
              key={`${rule.line} ${rule.column}`}
              type="button"
              className="inspector-row"
              onClick={() => show(rule)}
            >
              <code className="grow clipped">{rule.sort}</code>
              <span className="faint">line {rule.line}</span>
            </button>
          ))}
        </Group>
      )}
    </>
  );
}

function RuleAtCursor({ grammarIndex }: { grammarIndex: GrammarIndex }) {
  const bench = useBench();
  const { name } = fileOf(useGrammar(bench.grammar), bench.file);
  const { line, rule: around } = useEditing((editing) => editing.cursor);
  const rules = grammarIndex.rules.filter(({ file }) => file === name);
  // While the text does not compile, the lines of the last index may be a little off.
  const distance = (rule: RuleEntry) => Math.abs(rule.line - (around?.line ?? 0));
  const [rule] = rules.filter(({ sort }) => sort === around?.sort).sort((a, b) => distance(a) - distance(b));
  const sort = grammarIndex.sorts.find((each) => each.name === rule?.sort);
  if (!around || !rule || !sort) return <RuleList rules={rules} />;
  const attributes = sort.slots.filter(({ kind }) => kind === "attr").map(({ label }) => label);
  return (
    <>
      <Group title={sort.name}>
        <RuleDiagram rule={rule} line={line + rule.line - around.line} />
      </Group>
      <Facts
        title="Its sort"
        facts={[
          ["Defined in", <SourceLink key="source" place={sort} grammar={bench.grammar} />],
          ["A kind of", sort.supersorts.join(", ") || "nothing else"],
          ["Attributes", attributes.join(", ") || "none"],
        ]}
      />
    </>
  );
}

function SortBranch({ sort, grammarIndex }: { sort: SortEntry; grammarIndex: GrammarIndex }) {
  const below = grammarIndex.sorts.filter(({ supersorts }) => supersorts.includes(sort.name));
  const rules = grammarIndex.rules.filter((rule) => rule.sort === sort.name).length;
  const row = (
    <button
      type="button"
      className="inspector-row"
      title={sort.slots.map(({ label }) => label).join(", ")}
      onClick={() => show(sort)}
    >
      <code className="grow clipped">{sort.name}</code>
      {rules > 0 && <span className="faint">{counted(rules, "rule")}</span>}
    </button>
  );
  return (
    <Branch name={sort.name} row={row} open={sort.name === "FEATURE"}>
      {below.length > 0 && below.map((each) => <SortBranch key={each.name} sort={each} grammarIndex={grammarIndex} />)}
    </Branch>
  );
}

function SortHierarchy({ grammarIndex }: { grammarIndex: GrammarIndex }) {
  const roots = grammarIndex.sorts.filter(({ supersorts }) => supersorts.length === 0);
  const built = roots.filter(({ metasort }) => metasort === "nonterminal" || metasort === "goal");
  const groups = { "Built by rules": built, "In the graph": roots.filter((sort) => !built.includes(sort)) };
  return Object.entries(groups).map(([title, sorts]) => (
    <Group key={title} title={title}>
      {sorts.map((sort) => (
        <SortBranch key={sort.name} sort={sort} grammarIndex={grammarIndex} />
      ))}
    </Group>
  ));
}

const VIEWS = ["Rule", "Sorts", "Inspector"] as const;

export default function EditorSide({ inspector }: { inspector: ReactNode }) {
  const [view, setView] = useState<(typeof VIEWS)[number]>("Rule");
  const grammarIndex = useEditing((editing) => editing.grammarIndex);
  return (
    <>
      <Segments label="Beside the editor" names={VIEWS} chosen={view} onChoose={setView} />
      {view === "Inspector" ? (
        inspector
      ) : (
        <section className="inspector" aria-label={view}>
          {grammarIndex &&
            (view === "Rule" ? (
              <RuleAtCursor grammarIndex={grammarIndex} />
            ) : (
              <SortHierarchy grammarIndex={grammarIndex} />
            ))}
        </section>
      )}
    </>
  );
}
