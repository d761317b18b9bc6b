import { Box, ChevronRight, Workflow } from "lucide-react";
import { useEffect, useMemo, useState } from "react";
import type { TreeView } from "../../core/workflow/generator/views";
import { CommandButton } from "../ui/buttons";
import { ROW_HEIGHT, RowButton, VirtualTree } from "../ui/VirtualTree";
import { anew, undoAnew, zoomToNode } from "./commands";
import { hierarchyOf, holdersOf, visibleRows } from "./hierarchy";
import { hoverNode, selectNode, useGenerator } from "./store";

const OPEN_LEVELS = 2;
const MOST_INDENTS = 10;
const ROW_MENU = [[anew, undoAnew, zoomToNode]];

const rowId = (index: number) => `derivation-row-${index}`;

function Rows({ tree }: { tree: TreeView }) {
  const hierarchy = hierarchyOf(tree);
  const { levels, holders, positions, counts } = hierarchy;
  const selected = useGenerator((state) => state.selected);
  const hovered = useGenerator((state) => state.hovered);
  // Another tree has other nodes under the same ids.
  const [folding, setFolding] = useState({ tree, open: new Map<number, boolean>() });
  const chosen = folding.tree === tree ? folding.open : undefined;
  const isOpen = (node: number) => chosen?.get(node) ?? levels[node] <= OPEN_LEVELS;
  const setOpen = (node: number, open: boolean) => setFolding({ tree, open: new Map(chosen).set(node, open) });
  const rows = useMemo(
    () => visibleRows(hierarchy, (node) => chosen?.get(node) ?? hierarchy.levels[node] <= OPEN_LEVELS),
    [hierarchy, chosen],
  );
  const indexes = useMemo(() => new Map(rows.map((node, index) => [node, index])), [rows]);
  const nearestRow = (node?: number) =>
    node === undefined ? undefined : [node, ...holdersOf(hierarchy, node)].find((id) => indexes.has(id));
  const [current, lit] = [nearestRow(selected), nearestRow(hovered)];
  const currentIndex = indexes.get(current ?? -1) ?? -1;

  useEffect(() => {
    if (selected === undefined) return;
    const above = holdersOf(hierarchyOf(tree), selected).map((node) => [node, true] as const);
    setFolding((old) => ({ tree, open: new Map([...(old.tree === tree ? old.open : []), ...above]) }));
  }, [tree, selected]);

  const goTo = (index: number) => selectNode(rows[index]);
  const isUnfolded = current !== undefined && counts[current] > 0 && isOpen(current);
  const actions = {
    ArrowRight: () => (isUnfolded ? goTo(currentIndex + 1) : setOpen(current ?? 0, true)),
    ArrowLeft: () => (isUnfolded ? setOpen(current, false) : selectNode(Math.max(0, holders[current ?? 0]))),
    Enter: zoomToNode.run,
  };

  function row(index: number) {
    const node = rows[index];
    const { name, terminal } = tree.grammar.symbols[tree.symbols[node]];
    const detail = tree.grammar.rules[tree.rules[node]]?.name;
    const expanded = counts[node] > 0 ? isOpen(node) : undefined;
    return (
      <div
        key={node}
        id={rowId(index)}
        role="treeitem"
        className="tree-row"
        tabIndex={-1}
        aria-label={detail ? `${name}, ${detail}` : name}
        aria-level={levels[node]}
        aria-posinset={positions[node]}
        aria-setsize={counts[holders[node]] ?? 1}
        aria-expanded={expanded}
        aria-selected={node === current}
        data-hovered={node === lit}
        style={{
          top: index * ROW_HEIGHT,
          height: ROW_HEIGHT,
          paddingLeft: Math.min(levels[node], MOST_INDENTS) * 14 - 10,
        }}
        onPointerDown={() => selectNode(node)}
        onDoubleClick={zoomToNode.run}
        onPointerEnter={() => hoverNode(node)}
        onPointerLeave={() => hoverNode(undefined)}
      >
        {expanded === undefined ? (
          <span className="twisty" />
        ) : (
          <RowButton className="twisty" title={expanded ? "Fold" : "Unfold"} run={() => setOpen(node, !expanded)}>
            <ChevronRight />
          </RowButton>
        )}
        {terminal ? <Box className="terminal" /> : <Workflow className="faint" />}
        <span className="grow clipped">{name}</span> <span className="faint clipped">{detail}</span>
      </div>
    );
  }

  return (
    <VirtualTree
      label="Derivation"
      menu={ROW_MENU}
      count={rows.length}
      current={currentIndex}
      idOf={rowId}
      row={row}
      goTo={goTo}
      actions={actions}
    />
  );
}

export function DerivationTree() {
  const tree = useGenerator((state) => state.tree);
  const busy = useGenerator((state) => state.busy);
  return (
    <div className="feature-panel derivation">
      <div className="derivation-title">
        <h2 className="panel-title grow">
          Derivation <span className="count">{tree?.parents.length}</span>
        </h2>
        <CommandButton command={undoAnew} />
        <CommandButton command={anew} labelled />
      </div>
      {tree ? <Rows tree={tree} /> : <p className="empty">{busy ? "Deriving…" : "There is no derivation."}</p>}
    </div>
  );
}
