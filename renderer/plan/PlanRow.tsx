import { type KeyboardEvent, type ReactNode, useEffect, useRef } from "react";
import { useDisplay } from "../state/display";
import { hoverProps, useSelection } from "../state/selection";
import { useApproach } from "./approach";
import { type Row, showRow } from "./rows";

interface PlanRowProps extends Row {
  className: string;
  children: ReactNode;
}

/** The arrow keys go through the rows. */
function step(event: KeyboardEvent<HTMLButtonElement>): void {
  const rows = [...(event.currentTarget.closest(".plan-list")?.querySelectorAll<HTMLElement>(".plan-row") ?? [])];
  const at = rows.indexOf(event.currentTarget);
  const next = rows[{ ArrowDown: at + 1, ArrowUp: at - 1, Home: 0, End: rows.length - 1 }[event.key] ?? -1];
  if (!next) return;
  event.preventDefault();
  event.stopPropagation();
  next.focus();
  next.click();
}

/** A row that lights up its faces when pointed at, and shows the tool's direction when selected. */
export function PlanRow({ className, children, ...shown }: PlanRowProps) {
  const { row, faces } = shown;
  const target = useApproach(({ approach }) => (approach?.row === row ? approach.target : undefined));
  const selected = useSelection((selection) => target !== undefined && selection.selected === target);
  const button = useRef<HTMLButtonElement>(null);
  // The slider selects rows that may be out of sight.
  useEffect(() => {
    if (selected) button.current?.scrollIntoView({ block: "nearest" });
  }, [selected]);
  return (
    <button
      ref={button}
      type="button"
      className={`plan-row ${className}`}
      aria-pressed={selected}
      onClick={() => showRow(shown)}
      onDoubleClick={() => faces.length > 0 && useDisplay.getState().viewer?.fit({ faces })}
      onKeyDown={step}
      {...hoverProps({ faces })}
    >
      {children}
    </button>
  );
}
