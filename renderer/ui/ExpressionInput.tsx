import { type ComponentProps, useState } from "react";
import { type Expression, LONGEST_EXPRESSION } from "../../core/expression/expression";
import { type DisplayUnits, shownLength, typedLength } from "../../core/expression/units";

interface ExpressionInputProps extends Omit<ComponentProps<"input">, "value" | "onChange"> {
  value: Expression;
  /** For a length. Left out, a bare number stays as it is typed. */
  units?: DisplayUnits;
  onChange(value: Expression): void;
}

/** Shows what was typed for as long as it means the value, so that "1." or "0,5" is not rewritten under the caret. */
export function ExpressionInput({ value, units, onChange, ...rest }: ExpressionInputProps) {
  const [typed, setTyped] = useState<string>();
  const read = (text: string) => typedLength(text, units ?? "mm");
  const shown = units ? shownLength(value, units) : String(value);
  // The unit stands beside the field already.
  const bare = shown.replace(/ in$/, "");
  return (
    <input
      {...rest}
      autoComplete="off"
      spellCheck={false}
      maxLength={LONGEST_EXPRESSION}
      value={typed !== undefined && read(typed) === value ? typed : read(bare) === value ? bare : shown}
      onFocus={({ target }) => target.select()}
      onChange={({ target }) => {
        setTyped(target.value);
        onChange(read(target.value));
      }}
    />
  );
}
