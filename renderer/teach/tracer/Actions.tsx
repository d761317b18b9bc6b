import { ChevronFirst, ChevronLast, ChevronLeft, ChevronRight } from "lucide-react";
import { useMemo } from "react";
import { lowerBound } from "../../../core/parser/node-set";
import { type Action, decodeStep } from "../../../core/parser/trace";
import { type ActionFilter, filterActions, type TraceLog } from "../../../core/teaching/workbench/recording";
import { ToolButton } from "../../ui/buttons";
import { Chooser } from "../../ui/choosers";
import { counted } from "../../ui/wording";
import { baseName } from "../workbench/parts";
import { RowList } from "./RowList";
import { showPatch, useTracing } from "./tracing";

const MEANINGS: Record<Action, string> = {
  TO_AGENDA: "A new patch waits for its turn",
  CHOOSE: "The strategy takes it from the agenda",
  PROPOSE: "Rules that begin with its sort are started",
  CONT_CP: "It is offered to the partial patches in the chart",
  CONT_PP: "It looks for a filler of its next role",
  TO_CHART: "It is done, and enters the chart",
  TO_PARSES: "It covers every face: a parse",
  COLLECT: "A collection role is filled, now that all its members are known",
};

function PatchCells({ log, patch }: { log: TraceLog; patch: number }) {
  if (patch === 0) return <span className="grow faint">A rule's first role</span>;
  const rule = log.rules[log.ruleOf[patch]];
  const sought = rule?.roles[log.filled[patch]];
  return (
    <>
      <span className="number">#{patch}</span>
      <span className="grow clipped">
        <code>{log.sorts[log.sortOf[patch]].name}</code>{" "}
        {sought && <span className="faint">seeks {sought.toLowerCase()}</span>}
      </span>
      <span className="faint">{counted(log.size[patch], "face")}</span>
      <span className="place faint clipped">{rule ? `${baseName(rule.file)}:${rule.line}` : "input"}</span>
    </>
  );
}

function Filters({ log }: { log: TraceLog }) {
  const filter = useTracing((tracing) => tracing.filter);
  const set = (change: ActionFilter) => useTracing.setState({ filter: { ...filter, ...change } });
  const [rules, sorts] = useMemo(() => {
    const arisen = [...new Set(log.sortOf.subarray(1))].flatMap((index) => [
      log.sorts[index].name,
      ...log.sorts[index].supersorts,
    ]);
    const fired = log.rules.flatMap(({ sort, file, line, partial, complete }, index) =>
      partial + complete > 0 ? [[index, `${sort} (${baseName(file)}:${line})`] as const] : [],
    );
    return [fired, [...new Set(arisen)].sort().map((name) => [name, name] as const)];
  }, [log]);
  return (
    <>
      <Chooser<number | undefined>
        label="Rule"
        value={filter.rule}
        options={[[undefined, "Any rule"], ...rules]}
        onChoose={(rule) => set({ rule })}
      />
      <Chooser<string | undefined>
        label="Sort"
        value={filter.sort}
        options={[[undefined, "Any sort"], ...sorts]}
        onChoose={(sort) => set({ sort })}
      />
      <ToolButton
        label="New only"
        hint="Only the actions that make a patch"
        checked={!!filter.newOnly}
        run={() => set({ newOnly: !filter.newOnly })}
      />
    </>
  );
}

export function Actions({ log }: { log: TraceLog }) {
  const [filter, position] = [useTracing((tracing) => tracing.filter), useTracing((tracing) => tracing.position)];
  const positions = useMemo(() => filterActions(log, filter), [log, filter]);
  const last = positions.length - 1;
  const current = Math.min(last, lowerBound(positions, position));
  function goTo(index: number) {
    useTracing.setState({ position: positions[index] });
    showPatch(decodeStep(log.actions[positions[index]]).patch);
  }
  const button = (label: string, icon: typeof ChevronLeft, target: number) => (
    <ToolButton
      label={label}
      icon={icon}
      enabled={target >= 0 && target <= last && target !== current}
      run={() => goTo(target)}
    />
  );
  return (
    <>
      <div className="bench-bar stepper">
        {button("First action", ChevronFirst, 0)}
        {button("Step back", ChevronLeft, current - 1)}
        {button("Step forward", ChevronRight, current + 1)}
        {button("Last action", ChevronLast, last)}
        <input
          type="range"
          className="grow"
          aria-label="Action"
          max={Math.max(0, last)}
          value={Math.max(0, current)}
          disabled={last < 1}
          onChange={({ target }) => goTo(target.valueAsNumber)}
        />
        <output className="faint">
          {(current + 1).toLocaleString("en")} of {positions.length.toLocaleString("en")}
        </output>
        <Filters log={log} />
      </div>
      <RowList label="Actions" count={positions.length} current={current} onChoose={goTo}>
        {(index) => {
          const { action, patch } = decodeStep(log.actions[positions[index]]);
          return (
            <>
              <span className="number faint">{positions[index] + 1}</span>
              <code className={`action ${action}`} title={MEANINGS[action]}>
                {action}
              </code>
              <PatchCells log={log} patch={patch} />
            </>
          );
        }}
      </RowList>
    </>
  );
}

export function Parses({ log }: { log: TraceLog }) {
  const patch = useTracing((tracing) => tracing.patch);
  if (log.parses.length === 0) return <p className="empty">No patch of a goal sort covers every face.</p>;
  return (
    <RowList
      label="Parses"
      count={log.parses.length}
      current={log.parses.indexOf(patch ?? 0)}
      onChoose={(index) => showPatch(log.parses[index])}
    >
      {(index) => (
        <>
          <span className="action">Parse {index + 1}</span>
          <PatchCells log={log} patch={log.parses[index]} />
        </>
      )}
    </RowList>
  );
}
