import { Box, ChevronRight, Eye, EyeOff, Split } from "lucide-react";
import { memo } from "react";
import { hover, select } from "../../state/selection";
import { toggleHidden, useVisibility } from "../../state/visibility";
import { FamilyIcon } from "../../ui/FamilyIcon";
import { ROW_HEIGHT, RowButton } from "../../ui/VirtualTree";
import { Swatch } from "../product/Swatch";
import { zoomToSelection } from "../viewport/commands";
import type { Row } from "./rows";

export const rowElementId = (index: number): string => `feature-row-${index}`;

interface TreeRowProps {
  row: Row;
  index: number;
  selected: boolean;
  hovered: boolean;
  setExpanded(id: string, expanded: boolean): void;
}

const FIRST_SIZE = / (?:⌀|R\d|[\d.]+(?:°|″? ×))/;

/** In a narrow row the name gives way before the sizes do, since the icon says much of what the name says. */
function Label({ text }: { text: string }) {
  const start = text.search(FIRST_SIZE);
  return (
    <span className="grow row-label" title={text}>
      <span className="clipped">{start < 0 ? text : text.slice(0, start)}</span>
      {start >= 0 && <span className="clipped sizes">{text.slice(start)}</span>}
    </span>
  );
}

export const TreeRow = memo(({ row, index, selected, hovered, setExpanded }: TreeRowProps) => {
  const { item, expanded } = row;
  const hidden = useVisibility(({ hidden }) => hidden.size > 0 && item.target.faces.every((face) => hidden.has(face)));
  return (
    <div
      id={rowElementId(index)}
      role="treeitem"
      className="tree-row"
      tabIndex={-1}
      aria-label={item.detail ? `${item.label}, ${item.detail}` : item.label}
      aria-level={row.level}
      aria-posinset={row.position}
      aria-setsize={row.siblings}
      aria-expanded={expanded}
      aria-selected={selected}
      data-hovered={hovered}
      data-hidden={hidden}
      style={{ top: index * ROW_HEIGHT, height: ROW_HEIGHT, paddingLeft: row.level * 14 - 10 }}
      onPointerDown={() => select(item.target)}
      onFocus={(event) => event.target === event.currentTarget && select(item.target)}
      onDoubleClick={zoomToSelection.run}
      onPointerEnter={() => hover(item.target)}
      onPointerLeave={() => hover(undefined)}
    >
      {expanded === undefined ? (
        <span className="twisty" />
      ) : (
        <RowButton className="twisty" title={expanded ? "Fold" : "Unfold"} run={() => setExpanded(item.id, !expanded)}>
          <ChevronRight />
        </RowButton>
      )}
      {item.family ? <FamilyIcon family={item.family} tint={item.tint} /> : <Box />}
      <Label text={item.label} /> <Swatch colour={item.colour} />
      {item.detail && <span className="faint">{item.detail}</span>}
      {item.hasAlternatives && (
        <span className="has-alternatives" title="These faces can also be read in another way">
          <Split />
        </span>
      )}
      <RowButton className="eye" title={hidden ? "Show" : "Hide"} run={() => toggleHidden(item.target.faces)}>
        {hidden ? <EyeOff /> : <Eye />}
      </RowButton>
    </div>
  );
});
