import { Plus, X } from "lucide-react";
import { useId } from "react";
import { type Expression, ExpressionError } from "../../../core/expression/expression";
import { ParameterScope } from "../../../core/expression/parameters";
import { formatLength } from "../../../core/expression/units";
import type { ModelDocument } from "../../../core/model/document";
import { parametersOf } from "../../../core/model/named-dimensions";
import type { ChoiceField, NumberField, TableField } from "../../../core/model/operations/fields";
import { numberFor } from "../../../core/model/steps";
import { ToolButton } from "../../ui/buttons";
import { ExpressionInput } from "../../ui/ExpressionInput";
import { formatNumber } from "../../ui/wording";

interface ControlProps<Field, Value> {
  document: ModelDocument;
  field: Field;
  value: Value;
  onChange(value: Value): void;
}

/** What an expression comes to, or what is wrong with it. */
function check(document: ModelDocument, field: NumberField, expression: Expression) {
  try {
    const value = numberFor(field, expression, new ParameterScope(parametersOf(document)));
    return { result: field.kind === "length" ? formatLength(value, document.units) : formatNumber(value) };
  } catch (error) {
    if (error instanceof ExpressionError) return { error: error.message };
    throw error;
  }
}

export function NumberControl({
  document,
  field,
  name,
  value,
  onChange,
}: ControlProps<NumberField, Expression> & { name?: string }) {
  const id = useId();
  const { result, error } = check(document, field, value);
  const unit = { length: document.units, angle: "°", count: "" }[field.kind];
  const isPlain = typeof value === "number" || value === `${result} ${unit}`;
  return (
    <div className="field">
      <label htmlFor={id}>{field.label}</label>
      <span className="entry">
        <ExpressionInput
          id={id}
          name={name}
          value={value}
          units={field.kind === "length" ? document.units : undefined}
          aria-invalid={error !== undefined}
          aria-describedby={`${id}-note`}
          onChange={onChange}
        />
        {isPlain && <span className="faint">{unit}</span>}
      </span>
      <p id={`${id}-note`} className={error ? "note fault" : "note faint"}>
        {error ?? (isPlain ? "" : `= ${result} ${unit}`)}
      </p>
    </div>
  );
}

export function ChoiceControl({ field, value, onChange }: ControlProps<ChoiceField, string>) {
  const groups = Object.entries(field.groups ?? {});
  const optionsOf = (options: string[]) =>
    options.map((option) => (
      <option key={option} value={option}>
        {field.options[option]}
      </option>
    ));
  const id = useId();
  return (
    <div className="field">
      <label htmlFor={id}>{field.label}</label>
      <select id={id} className="entry" value={value} onChange={({ target }) => onChange(target.value)}>
        {optionsOf(Object.keys(field.options).filter((option) => !groups.some(([, own]) => own.includes(option))))}
        {groups.map(([label, options]) => (
          <optgroup key={label} label={label}>
            {optionsOf(options)}
          </optgroup>
        ))}
      </select>
    </div>
  );
}

export type Rows = Record<string, Expression>[];

export function TableControl({ document, field, value, onChange }: ControlProps<TableField, Rows>) {
  const columns = Object.entries(field.columns);
  const rows = value.map((cells, index) => ({ cells, number: index + 1 }));
  return (
    <div className="field-table">
      <table aria-label={field.label}>
        <thead>
          <tr>
            {columns.map(([key, { label }]) => (
              <th key={key}>{label}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map(({ cells, number }) => (
            <tr key={number}>
              {columns.map(([key, column]) => (
                <td key={key}>
                  <ExpressionInput
                    className="entry"
                    aria-label={`${column.label} in row ${number}`}
                    aria-invalid={"error" in check(document, column, cells[key])}
                    value={cells[key]}
                    units={document.units}
                    onChange={(cell) => onChange(value.with(number - 1, { ...cells, [key]: cell }))}
                  />
                </td>
              ))}
              <td>
                <ToolButton
                  label={`Remove row ${number}`}
                  icon={X}
                  enabled={rows.length > 1}
                  run={() => onChange(value.toSpliced(number - 1, 1))}
                />
              </td>
            </tr>
          ))}
        </tbody>
      </table>
      <ToolButton label="Add a row" icon={Plus} labelled run={() => onChange([...value, { ...value.at(-1) }])} />
    </div>
  );
}
