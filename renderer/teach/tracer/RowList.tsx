import { type KeyboardEvent, type ReactNode, useEffect, useId, useRef, useState } from "react";
import { rowAfterKey } from "../../ui/row-keys";

const ROW = 22;
/** More than the tallest drawer holds. */
const ROWS_DRAWN = 40;

interface RowListProps {
  label: string;
  count: number;
  /** -1 for none. */
  current: number;
  onChoose(index: number): void;
  children(index: number): ReactNode;
}

/** Rows of one height. Only those in sight exist, and no work grows with their number. */
export function RowList({ label, count, current, onChoose, children }: RowListProps) {
  const id = useId();
  const scroller = useRef<HTMLDivElement>(null);
  const [first, setFirst] = useState(0);

  useEffect(() => {
    const list = scroller.current;
    if (!list || current < 0) return;
    const lowest = (current + 2) * ROW - list.clientHeight;
    list.scrollTop = Math.min(Math.max(list.scrollTop, lowest), (current - 1) * ROW);
  }, [current]);

  function step(event: KeyboardEvent) {
    const to = rowAfterKey(event.key, current, count);
    if (to === undefined) return;
    event.preventDefault();
    onChoose(to);
  }

  const start = Math.max(0, Math.min(first, count) - 4);
  const shown = Array.from({ length: Math.min(ROWS_DRAWN, count - start) }, (_, offset) => start + offset);
  return (
    <div
      ref={scroller}
      className="row-list"
      role="listbox"
      aria-label={label}
      aria-activedescendant={shown.includes(current) ? `${id}${current}` : undefined}
      tabIndex={0}
      onKeyDown={step}
      onScroll={({ currentTarget }) => setFirst(Math.floor(currentTarget.scrollTop / ROW))}
    >
      <div style={{ height: count * ROW, paddingTop: start * ROW }}>
        {shown.map((index) => (
          <div
            key={index}
            id={`${id}${index}`}
            role="option"
            tabIndex={-1}
            aria-selected={index === current}
            onPointerDown={() => onChoose(index)}
          >
            {children(index)}
          </div>
        ))}
      </div>
    </div>
  );
}
