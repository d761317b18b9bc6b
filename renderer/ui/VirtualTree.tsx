import { useVirtualizer } from "@tanstack/react-virtual";
import { type KeyboardEvent, type ReactNode, useEffect, useRef } from "react";
import { ContextMenu, type Sections } from "./menus";
import { rowAfterKey } from "./row-keys";

import "./tree.css";

export const ROW_HEIGHT = 26;

interface VirtualTreeProps {
  label: string;
  menu: Sections;
  count: number;
  /** The index of the selected row, or -1. It is kept in sight. */
  current: number;
  idOf(index: number): string;
  row(index: number): ReactNode;
  goTo(index: number): void;
  /** For keys other than those that move up and down. */
  actions: Record<string, () => void>;
  children?: ReactNode;
}

/** A tree that renders only the rows near those in sight. */
export function VirtualTree({ label, menu, count, current, idOf, row, goTo, actions, children }: VirtualTreeProps) {
  const scroller = useRef<HTMLDivElement>(null);
  const list = useVirtualizer({
    count,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_HEIGHT,
    overscan: 60,
  });

  useEffect(() => {
    if (current >= 0) list.scrollToIndex(current);
  }, [list, current]);

  function onKeyDown(event: KeyboardEvent) {
    const to = rowAfterKey(event.key, current, count);
    const action = to === undefined ? actions[event.key] : () => goTo(to);
    if (!action) return;
    event.preventDefault();
    // A row that was clicked has the focus, and would lose it on leaving the rendered range.
    scroller.current?.focus();
    action();
  }

  return (
    <ContextMenu sections={menu}>
      <div
        ref={scroller}
        className="tree"
        role="tree"
        aria-label={label}
        aria-activedescendant={current >= 0 ? idOf(current) : undefined}
        tabIndex={0}
        onKeyDown={onKeyDown}
      >
        <div className="tree-rows" style={{ height: count * ROW_HEIGHT }}>
          {list.getVirtualItems().map(({ index }) => row(index))}
        </div>
        {children}
      </div>
    </ContextMenu>
  );
}

export function RowButton({ run, ...props }: React.ComponentProps<"button"> & { run(): void }) {
  return (
    <button
      {...props}
      type="button"
      tabIndex={-1}
      onClick={run}
      onPointerDown={(event) => event.stopPropagation()}
      onDoubleClick={(event) => event.stopPropagation()}
    />
  );
}
