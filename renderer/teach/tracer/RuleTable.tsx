import { useState } from "react";
import type { TraceLog } from "../../../core/teaching/workbench/recording";
import { useBench } from "../workbench/bench";
import { SourceLink } from "../workbench/parts";

const COLUMNS = { attempts: "Tried", partial: "Partial", complete: "Complete", milliseconds: "Time, ms" };
type Column = keyof typeof COLUMNS;

/** Patches and time for each rule. `onRule` is given a position in the log's rules. */
export function RuleTable({ log, onRule }: { log: TraceLog; onRule(rule: number): void }) {
  const grammar = useBench((bench) => bench.grammar);
  const [order, setOrder] = useState<Column>("milliseconds");
  const rules = log.rules.map((rule, index) => ({ ...rule, index })).sort((a, b) => b[order] - a[order]);
  const columns = Object.keys(COLUMNS) as Column[];
  return (
    <div className="bench-table">
      <table aria-label="Work of each rule">
        <thead>
          <tr>
            <th colSpan={2}>Rule</th>
            {columns.map((column) => (
              <th key={column} className="figure" aria-sort={column === order ? "descending" : undefined}>
                <button type="button" onClick={() => setOrder(column)}>
                  {COLUMNS[column]}
                </button>
              </th>
            ))}
            <th aria-label="Share" />
          </tr>
        </thead>
        <tbody>
          {rules.map((rule) => (
            <tr key={rule.index}>
              <td>
                <button
                  type="button"
                  title="Show its actions"
                  disabled={rule.partial + rule.complete === 0}
                  onClick={() => onRule(rule.index)}
                >
                  <code>{rule.sort}</code>
                </button>
              </td>
              <td>
                <SourceLink place={rule} grammar={grammar} />
              </td>
              {columns.map((column) => (
                <td key={column} className="figure">
                  {column === "milliseconds" ? rule[column].toFixed(1) : rule[column].toLocaleString("en")}
                </td>
              ))}
              <td className="share">
                <span style={{ width: `${(100 * rule[order]) / (rules[0][order] || 1)}%` }} />
              </td>
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
