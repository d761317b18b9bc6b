import { type KeyboardEvent, type ReactNode, useEffect, useId, useRef, useState } from "react";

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
    const steps: Record<string, number> = {
      ArrowUp: -1,
      ArrowDown: 1,
      PageUp: -10,
      PageDown: 10,
      Home: -count,
      End: count,
    };
    if (!(event.key in steps) || count === 0) return;
    event.preventDefault();
    onChoose(Math.max(0, Math.min(count - 1, current + steps[event.key])));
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
