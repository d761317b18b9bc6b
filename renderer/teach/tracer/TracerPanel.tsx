import { RotateCw, Square } from "lucide-react";
import { useCallback, useEffect, useMemo, useState } from "react";
import type { GrammarIndex } from "../../../core/teaching/workbench/grammar-index";
import type { TraceLog } from "../../../core/teaching/workbench/recording";
import { nameOfGrammar } from "../../../core/teaching/workbench/stored-grammars";
import { optionsOf } from "../../state/own-grammars";
import { useModel } from "../../state/workflow";
import { ToolButton } from "../../ui/buttons";
import { Chooser, Segments } from "../../ui/choosers";
import { counted } from "../../ui/wording";
import { useAllGrammars, useBench, useGrammar, useGrammarIndex, usePart } from "../workbench/bench";
import { Actions, Parses } from "./Actions";
import { RuleTable } from "./RuleTable";
import { Tuner } from "./Tuner";
import { recorder, type Settings, trace, useSettings, useTracing } from "./tracing";
import "./tracer.css";

type Option<Value> = readonly [Value, string];

const VIEWS = ["Actions", "Parses", "Work by rule", "Tuning"] as const;
const STOPS: Option<boolean>[] = [
  [false, "To the first parse"],
  [true, "All parses"],
];
/** A longer list of actions would be taller than a browser allows. */
const BUDGETS = [1_000, 10_000, 50_000, 200_000].map(
  (count): Option<number> => [count, `≤ ${counted(count, "patch", "patches")}`],
);
const PLAIN_STRATEGIES: Option<string>[] = [
  ["breadth", "Breadth first"],
  ["depth", "Depth first"],
  ["random", "Random"],
];

/** A function of the grammar counts as a strategy if its one parameter is called `patch`. */
const strategiesOf = (grammarIndex: GrammarIndex | undefined): Option<string>[] => [
  ...PLAIN_STRATEGIES,
  ...(grammarIndex?.functions ?? [])
    .filter(({ parameters }) => parameters?.toLowerCase() === "(patch)")
    .map(({ name }): Option<string> => [name, name]),
];

function summaryOf({ parses, size, rules }: TraceLog): string {
  const milliseconds = rules.reduce((sum, rule) => sum + rule.milliseconds, 0);
  return `${counted(parses.length, "parse")} · ${counted(size.length - 1, "patch", "patches")} · ${Math.round(milliseconds)} ms`;
}

export default function TracerPanel() {
  const [view, setView] = useState<(typeof VIEWS)[number]>("Actions");
  const [part, model, settings] = [usePart(), useModel(), useSettings()];
  const { log, running, problem } = useTracing();
  const name = useBench((bench) => bench.grammar);
  const { files } = useGrammar(name);
  const own = useMemo(() => optionsOf(files), [files]);
  const choice = name === undefined && model ? model.options : own;
  const strategies = strategiesOf(useGrammarIndex(choice));
  const grammars = useAllGrammars().map((each): Option<string> => [nameOfGrammar(each), nameOfGrammar(each)]);
  const bodies = useMemo(() => [...new Set(part?.graph.faces.map(({ body }) => body))], [part]);
  const strategy = strategies.some(([each]) => each === settings.strategy) ? settings.strategy : "breadth";
  const body = settings.body < bodies.length ? settings.body : 0;
  const { all, maxPatches } = settings;
  const run = useCallback(() => {
    if (part) trace(choice, part, { strategy, all, maxPatches, body, prefer: choice.prefer });
  }, [choice, part, strategy, all, maxPatches, body]);
  useEffect(run, [run]);
  useEffect(() => () => recorder.cancel(), []);
  const set = (change: Partial<Settings>) => useSettings.setState(change);
  function showActionsOf(rule: number) {
    useTracing.setState({ filter: { rule }, position: 0 });
    setView("Actions");
  }

  return (
    <section className="workbench-tab tracer" aria-label="Tracer" aria-busy={running}>
      <div className="bench-bar">
        <Chooser<string | undefined>
          label="Grammar to trace"
          value={name}
          options={[[undefined, "Grammar in use"], ...grammars]}
          onChoose={(grammar) => useBench.setState({ grammar, file: undefined })}
        />
        {bodies.length > 1 && (
          <Chooser
            label="Body"
            value={body}
            options={bodies.map((id, index) => [index, `Body ${id}`])}
            onChoose={(chosen) => set({ body: chosen })}
          />
        )}
        <Chooser
          label="Strategy"
          value={strategy}
          options={strategies}
          onChoose={(chosen) => set({ strategy: chosen })}
        />
        <Chooser label="Stop condition" value={all} options={STOPS} onChoose={(chosen) => set({ all: chosen })} />
        <Chooser
          label="Budget"
          value={maxPatches}
          options={BUDGETS}
          onChoose={(chosen) => set({ maxPatches: chosen })}
        />
        <span className="grow" />
        {running ? (
          <ToolButton label="Stop the parser" icon={Square} run={() => recorder.cancel()} />
        ) : (
          <ToolButton label="Parse again" icon={RotateCw} run={run} />
        )}
      </div>
      <div className="bench-bar">
        <Segments label="Views of the run" names={VIEWS} chosen={view} onChoose={setView} />
        <span className="grow clipped faint summary">{running ? "Parsing…" : log && summaryOf(log)}</span>
      </div>
      {view !== "Tuning" && problem && <p className="bench-note fault">{problem}</p>}
      {view !== "Tuning" && log?.budget && <p className="bench-note warning">Stopped at the budget. {log.budget}</p>}
      {log && view === "Actions" && <Actions log={log} />}
      {log && view === "Parses" && <Parses log={log} />}
      {log && view === "Work by rule" && <RuleTable log={log} onRule={showActionsOf} />}
      {part && view === "Tuning" && <Tuner choice={choice} part={part} />}
    </section>
  );
}
