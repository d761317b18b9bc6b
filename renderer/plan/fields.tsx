import { type ComponentProps, type ReactNode, useId } from "react";
import { LARGEST_FIGURE, LONGEST_NAME, MOST_PIECES } from "../../core/planning/estimate/schema";
import { CommittedInput } from "../ui/CommittedInput";
import "./fields.css";

/** With a decimal point or comma. "1,000" could mean either, and so is no number. */
export const numberIn = (text: string): number =>
  /^\s*(\d+[.,]?\d*|[.,]\d+)\s*$/.test(text) ? Number(text.replace(",", ".")) : NaN;

export const figureIn = (text: string): number => {
  const figure = /^\s*[1-9]\d{0,2},\d{3}\s*$/.test(text) ? NaN : numberIn(text);
  return figure <= LARGEST_FIGURE ? figure : NaN;
};

export const NO_FIGURE = "Enter a number from 0, without a thousands separator.";

export const countIn = (text: string): number =>
  /^\s*\d+\s*$/.test(text) && Number(text) >= 1 && Number(text) <= MOST_PIECES ? Number(text) : NaN;

type InputProps = Omit<ComponentProps<"input">, "value">;

/** Emptying it gives undefined. */
export function FigureInput({
  value,
  onCommit,
  ...rest
}: InputProps & { value: number | undefined; onCommit(value: number | undefined): void }) {
  function commit(text: string) {
    const figure = text.trim() === "" ? undefined : figureIn(text);
    if (Number.isNaN(figure)) return NO_FIGURE;
    onCommit(figure);
  }
  return <CommittedInput inputMode="decimal" text={String(value ?? "")} commit={commit} {...rest} />;
}

/** Emptying it gives undefined. `onCommit` may give the reason why the text is refused. */
export function TextInput({
  value = "",
  onCommit,
  ...rest
}: InputProps & { value: string | undefined; onCommit(value: string | undefined): string | undefined }) {
  const commit = (text: string) =>
    text.length > LONGEST_NAME ? `It may have ${LONGEST_NAME} characters.` : onCommit(text.trim() || undefined);
  return <CommittedInput text={value} commit={commit} {...rest} />;
}

export function Field({ label, hint, children }: { label: string; hint: string; children(id: string): ReactNode }) {
  const id = useId();
  return (
    <div className="field plan-field" title={hint}>
      <label htmlFor={id}>{label}</label>
      {children(id)}
    </div>
  );
}
