import { useVirtualizer } from "@tanstack/react-virtual";
import { type KeyboardEvent, useCallback, useEffect, useMemo, useRef, useState } from "react";
import * as view from "../../commands/view";
import type { Catalogue } from "../../features/catalogue";
import { select, useSelection } from "../../state/selection";
import { useVisibility } from "../../state/visibility";
import { ContextMenu } from "../../ui/menus";
import { rowAfterKey } from "../../ui/row-keys";
import { filterItems, itemIdOf, pathTo, treeItems, visibleRows } from "./rows";
import { ROW_HEIGHT, rowElementId, TreeRow } from "./TreeRow";

const ROW_MENU = [
  [view.zoomToSelection, view.lookAlongTool, view.section],
  [view.isolate, view.hide, view.showEverything],
];

export function FeatureTree({ catalogue, search }: { catalogue: Catalogue; search: string }) {
  const filteredOut = useVisibility((visibility) => visibility.filteredOut);
  const selectedId = useSelection(({ selected }) => itemIdOf(selected));
  const hoveredId = useSelection(({ hovered }) => itemIdOf(hovered));
  const [expansions, setExpansions] = useState<ReadonlyMap<string, boolean>>(new Map());
  const setExpanded = useCallback(
    (id: string, open: boolean) => setExpansions((old) => new Map(old).set(id, open)),
    [],
  );

  const allItems = useMemo(() => treeItems(catalogue), [catalogue]);
  const items = useMemo(() => filterItems(allItems, search, filteredOut), [allItems, search, filteredOut]);
  const rows = useMemo(
    () => visibleRows(items, (item) => expansions.get(item.id) ?? (search !== "" || !item.foldedAtFirst)),
    [items, expansions, search],
  );
  const indexOf = useMemo(() => new Map(rows.map(({ item }, index) => [item.id, index])), [rows]);
  const selectedIndex = indexOf.get(selectedId ?? "") ?? -1;
  // A feature that is folded away lights up the row that holds it.
  const litId = pathTo(items, hoveredId).findLast(({ id }) => indexOf.has(id))?.id;

  const scroller = useRef<HTMLDivElement>(null);
  const list = useVirtualizer({
    count: rows.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_HEIGHT,
    overscan: 60,
  });

  useEffect(() => {
    for (const { id } of pathTo(allItems, selectedId).slice(0, -1)) setExpanded(id, true);
  }, [allItems, selectedId, setExpanded]);
  useEffect(() => {
    if (selectedIndex >= 0) list.scrollToIndex(selectedIndex);
  }, [list, selectedIndex]);

  function onKeyDown(event: KeyboardEvent) {
    const row = rows[selectedIndex];
    const goTo = (index: number) => select(rows[index]?.item.target);
    const actions: Record<string, () => void> = {
      ArrowRight: () =>
        row?.expanded === false ? setExpanded(row.item.id, true) : row?.expanded && goTo(selectedIndex + 1),
      ArrowLeft: () =>
        row?.expanded ? setExpanded(row.item.id, false) : row?.parent && select(row.parent.item.target),
      Enter: view.zoomToSelection.run,
    };
    const to = rowAfterKey(event.key, selectedIndex, rows.length);
    const action = to === undefined ? actions[event.key] : () => goTo(to);
    if (!action) return;
    event.preventDefault();
    // A row that was clicked has the focus, and would lose it on leaving the rendered range.
    scroller.current?.focus();
    action();
  }

  return (
    <ContextMenu sections={ROW_MENU}>
      <div
        ref={scroller}
        className="tree"
        role="tree"
        aria-label="Features"
        aria-activedescendant={selectedIndex >= 0 ? rowElementId(selectedIndex) : undefined}
        tabIndex={0}
        onKeyDown={onKeyDown}
      >
        <div className="tree-rows" style={{ height: rows.length * ROW_HEIGHT }}>
          {list.getVirtualItems().map(({ index }) => (
            <TreeRow
              key={rows[index].item.id}
              row={rows[index]}
              index={index}
              selected={index === selectedIndex}
              hovered={rows[index].item.id === litId}
              setExpanded={setExpanded}
            />
          ))}
        </div>
        {catalogue.report && rows.length === 0 && <p className="empty">No feature matches.</p>}
      </div>
    </ContextMenu>
  );
}
