import { type ReactNode, useId } from "react";
import type { Expression } from "../../../../core/expression/expression";
import { shownLength, typedLength } from "../../../../core/expression/units";
import { labelOf } from "../../../../core/rewriting/detailing/apply";
import type { Arguments } from "../../../../core/rewriting/detailing/details";
import type { Parameter, Rule } from "../../../../core/rewriting/language/rule";
import { useUnits } from "../../../state/units";
import { CommittedInput } from "../../../ui/CommittedInput";
import { ExpressionInput } from "../../../ui/ExpressionInput";

interface FieldsProps {
  rule: Rule;
  given: Arguments;
  /** Each keystroke counts, for a preview. Otherwise a value counts on Enter, and may be refused. */
  isLive?: boolean;
  onChange(given: Arguments): string | undefined;
}

/** A double is a length, unless its `unit` annotation says otherwise. */
const unitOf = ({ type, annotations }: Parameter) => String(annotations.get("unit") ?? (type === "double" ? "mm" : ""));

function Field({ parameter, given, isLive, onChange }: Omit<FieldsProps, "rule"> & { parameter: Parameter }) {
  const id = useId();
  const { name, type } = parameter;
  const shownUnits = useUnits();
  const units = unitOf(parameter) === "mm" ? shownUnits : undefined;
  const unit = units ?? unitOf(parameter).replace(/^deg$/, "°");
  const [value, option] = [given.values[name] ?? "", given.options?.[name] ?? ""];
  const setValue = (to: Expression) => onChange({ ...given, values: { ...given.values, [name]: to } });
  const setOption = (to: string | boolean) => onChange({ ...given, options: { ...given.options, [name]: to } });

  function control(): ReactNode {
    if (type === "boolean") {
      return (
        <input id={id} type="checkbox" checked={option === true} onChange={({ target }) => setOption(target.checked)} />
      );
    }
    if (type === "string") {
      if (!isLive) return <CommittedInput id={id} text={String(option)} commit={setOption} />;
      return (
        <input
          id={id}
          className="entry committed"
          value={String(option)}
          onChange={({ target }) => setOption(target.value)}
        />
      );
    }
    if (!isLive) {
      const text = units ? shownLength(value, units) : String(value);
      return <CommittedInput id={id} text={text} commit={(typed) => setValue(typedLength(typed, units ?? "mm"))} />;
    }
    return (
      <span className="entry">
        <ExpressionInput id={id} className="committed" value={value} units={units} onChange={setValue} />
        {(typeof value === "number" || /^[\d.,]+ in$/.test(value)) && <span className="faint">{unit}</span>}
      </span>
    );
  }

  return (
    <div className="field">
      <label htmlFor={id}>{labelOf(parameter)}</label>
      {control()}
    </div>
  );
}

export function ArgumentFields({ rule, ...rest }: FieldsProps) {
  return rule.parameters.map((parameter) => <Field key={parameter.name} parameter={parameter} {...rest} />);
}
