import { Plus, Trash2 } from "lucide-react";
import { useState } from "react";
import { withToolTables } from "../../core/planning/shop/text";
import { cellFault, type ToolColumn, type ToolTable } from "../../core/planning/shop/tools";
import { nameOf } from "../../core/recognition/label";
import { Dialog } from "../ui/Dialog";
import { closeDialog, NEW_SHOP } from "./commands";
import { useChoices } from "./estimate";
import { numberIn } from "./fields";
import { adoptShop } from "./planning";

interface TypedRow {
  key: number;
  cells: string[];
}

const UNITS: Partial<Record<ToolColumn, string>> = { angle: " (°)", flutes: "" };

const typedRowsOf = ({ rows }: ToolTable): TypedRow[] => rows.map((row, key) => ({ key, cells: row.map(String) }));

function faultsIn({ type, columns }: ToolTable, rows: TypedRow[]): string[] {
  return rows.flatMap(({ cells }, index) =>
    columns.flatMap((column, i) => {
      const fault = cellFault(column, numberIn(cells[i]));
      return fault ? [`${nameOf(type)} ${index + 1}: the ${column} must be ${fault}.`] : [];
    }),
  );
}

function Rows({ table, rows, onChange }: { table: ToolTable; rows: TypedRow[]; onChange(rows: TypedRow[]): void }) {
  const { type, columns } = table;
  return (
    <table>
      <thead>
        <tr>
          {columns.map((column) => (
            <th key={column}>{nameOf(column) + (UNITS[column] ?? " (mm)")}</th>
          ))}
          <td />
        </tr>
      </thead>
      <tbody>
        {rows.map((row, index) => (
          <tr key={row.key}>
            {columns.map((column, i) => (
              <td key={column}>
                <input
                  className="entry"
                  inputMode="decimal"
                  aria-label={`${nameOf(column)} of ${type} ${index + 1}`}
                  aria-invalid={cellFault(column, numberIn(row.cells[i])) !== undefined}
                  value={row.cells[i]}
                  onChange={({ target }) => {
                    const cells = row.cells.map((cell, at) => (at === i ? target.value : cell));
                    onChange(rows.map((other) => (other === row ? { ...row, cells } : other)));
                  }}
                />
              </td>
            ))}
            <td>
              <button
                type="button"
                className="tool"
                title="Remove this tool"
                aria-label={`Remove ${type} ${index + 1}`}
                onClick={() => onChange(rows.filter((other) => other !== row))}
              >
                <Trash2 />
              </button>
            </td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

/** The edited tables go into the shop file that is in use, or into a new one. */
export function ToolLibrary({ tables }: { tables: ToolTable[] }) {
  const [table, setTable] = useState(tables.find(({ type }) => type === "end-mill") ?? tables[0]);
  const [typed, setTyped] = useState<Record<string, TypedRow[]>>({});
  const [problem, setProblem] = useState<string>();
  const rowsOf = (shown: ToolTable) => typed[shown.type] ?? typedRowsOf(shown);
  const rows = rowsOf(table);
  const edited = tables.filter(({ type }) => type in typed);
  const [fault] = edited.flatMap((each) => faultsIn(each, rowsOf(each)));
  const change = (next: TypedRow[]) => setTyped({ ...typed, [table.type]: next });

  async function apply() {
    const shop = useChoices.getState().shop ?? NEW_SHOP;
    const changed = edited.map((each) => ({ ...each, rows: rowsOf(each).map(({ cells }) => cells.map(numberIn)) }));
    try {
      if (changed.length > 0) await adoptShop({ ...shop, text: withToolTables(shop, changed) });
      closeDialog();
    } catch (error) {
      setProblem((error as Error).message);
    }
  }

  const add = () =>
    change([{ key: Math.min(0, ...rows.map(({ key }) => key)) - 1, cells: table.columns.map(() => "") }, ...rows]);

  const aside = (
    <>
      <span className="faint">{table.cutting === "hss" ? "High-speed steel" : "Carbide"}</span>
      <button type="button" className="tool" onClick={add}>
        <Plus /> Add a tool
      </button>
    </>
  );
  const actions = (
    <>
      <span className={`grow ${(fault ?? problem) ? "is-error" : "faint"}`} aria-live="polite">
        {fault ?? problem ?? "Reach is how deep a tool gets. Changes hold for every part."}
      </span>
      <button type="button" className="button primary" disabled={fault !== undefined} onClick={apply}>
        Apply
      </button>
      <button type="button" className="button" onClick={closeDialog}>
        Cancel
      </button>
    </>
  );
  return (
    <Dialog className="tool-library" title="Tool library" aside={aside} actions={actions} onClose={closeDialog}>
      <div className="tool-tables">
        <nav aria-label="Types of tool">
          {tables.map((each) => (
            <button
              key={each.type}
              type="button"
              className="tool"
              aria-pressed={each.type === table.type}
              onClick={() => setTable(each)}
            >
              <span className="grow">{nameOf(each.type)}</span>
              <span className="count">{rowsOf(each).length}</span>
            </button>
          ))}
        </nav>
        <div key={table.type} className="tool-rows">
          <Rows table={table} rows={rows} onChange={change} />
        </div>
      </div>
    </Dialog>
  );
}
