import { useCallback, useEffect, useMemo, useState } from "react";
import type { Catalogue } from "../../state/catalogue";
import { select, useSelection } from "../../state/selection";
import { useVisibility } from "../../state/visibility";
import { VirtualTree } from "../../ui/VirtualTree";
import { useSelectionMenu } from "../../ui/workspace";
import * as view from "../viewport/commands";
import { filterItems, itemIdOf, pathTo, treeItems, visibleRows } from "./rows";
import { rowElementId, TreeRow } from "./TreeRow";

const ROW_MENU = [
  [view.zoomToSelection, view.lookAlongTool, view.section],
  [view.isolate, view.hide, view.showEverything],
  [view.dimensions, view.volumes],
];

export function FeatureTree({ catalogue, search }: { catalogue: Catalogue; search: string }) {
  const selectionMenu = useSelectionMenu();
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

  useEffect(() => {
    for (const { id } of pathTo(allItems, selectedId).slice(0, -1)) setExpanded(id, true);
  }, [allItems, selectedId, setExpanded]);

  const row = rows[selectedIndex];
  const goTo = (index: number) => select(rows[index]?.item.target);
  const actions = {
    ArrowRight: () =>
      row?.expanded === false ? setExpanded(row.item.id, true) : row?.expanded && goTo(selectedIndex + 1),
    ArrowLeft: () => (row?.expanded ? setExpanded(row.item.id, false) : row?.parent && select(row.parent.item.target)),
    Enter: view.zoomToSelection.run,
  };

  return (
    <VirtualTree
      label="Features"
      menu={() => [...selectionMenu(), ...ROW_MENU]}
      count={rows.length}
      current={selectedIndex}
      idOf={rowElementId}
      goTo={goTo}
      actions={actions}
      row={(index) => (
        <TreeRow
          key={rows[index].item.id}
          row={rows[index]}
          index={index}
          selected={index === selectedIndex}
          hovered={rows[index].item.id === litId}
          setExpanded={setExpanded}
        />
      )}
    >
      {catalogue.report && rows.length === 0 && <p className="empty">No feature matches.</p>}
    </VirtualTree>
  );
}
