import { useVirtualizer } from "@tanstack/react-virtual";
import { ArrowDown, ArrowUp } from "lucide-react";
import { type KeyboardEvent, useEffect, useMemo, useRef } from "react";
import { isOwnFamily } from "../../state/families";
import { rowAfterKey } from "../../ui/row-keys";
import { openRow } from "./commands";
import { PartCells } from "./PartCells";
import { familiesIn, type Order, sorted } from "./rows";
import { useParts } from "./store";

const ROW_HEIGHT = 26;

const HEADS: [Order["by"], string][] = [
  ["name", "File"],
  ["state", "State"],
  ["faces", "Faces"],
  ["features", "Features"],
  ["explained", "Waste explained"],
  ["unexplained", "Unexplained"],
  ["time", "Time"],
];

function Heads({ order }: { order: Order }) {
  const Arrow = order.descending ? ArrowDown : ArrowUp;
  return HEADS.map(([by, label]) => {
    const isChosen = order.by === by;
    // Of figures, the largest are looked for first, but of shares the smallest.
    const descending = isChosen ? !order.descending : !["name", "state", "explained"].includes(by);
    const direction = order.descending ? "descending" : "ascending";
    return (
      <th key={by} scope="col" className={`part-${by}`} aria-sort={isChosen ? direction : undefined}>
        <button type="button" onClick={() => useParts.setState({ order: { by, descending } })}>
          {label}
          {isChosen && <Arrow />}
        </button>
      </th>
    );
  });
}

/** Only the rows in sight exist. */
export function PartsTable() {
  const { rows: unsorted, order, current } = useParts();
  const rows = useMemo(() => sorted(unsorted, order), [unsorted, order]);
  const ownFamilies = useMemo(() => familiesIn(unsorted).filter(isOwnFamily), [unsorted]);
  const currentIndex = rows.findIndex(({ source }) => source === current);
  const scroller = useRef<HTMLDivElement>(null);
  const list = useVirtualizer({
    count: rows.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_HEIGHT,
    overscan: 12,
    // The row of heads lies over the top of the list.
    paddingStart: ROW_HEIGHT,
    scrollPaddingStart: ROW_HEIGHT,
  });
  const shown = list.getVirtualItems().map(({ index }) => index);
  const tabStop = shown.includes(currentIndex) ? currentIndex : shown[0];
  /** The table is built anew when the first part opens, and the focus then has to come back to its row. */
  const wantsFocus = useRef(
    document.activeElement === document.body || Boolean(document.activeElement?.closest(".parts")),
  );

  useEffect(() => {
    if (currentIndex >= 0) list.scrollToIndex(currentIndex);
  }, [list, currentIndex]);

  function takeFocus(button: HTMLButtonElement | null) {
    if (!button || !wantsFocus.current) return;
    wantsFocus.current = false;
    button.focus({ preventScroll: true });
  }

  function move(event: KeyboardEvent, from: number) {
    const to = rowAfterKey(event.key, from, rows.length);
    if (to === undefined) return;
    event.preventDefault();
    wantsFocus.current = true;
    useParts.setState({ current: rows[to].source });
  }

  const above = (shown[0] ?? 0) * ROW_HEIGHT;
  return (
    <div ref={scroller} className="parts-scroller">
      <table aria-label="Parts" aria-rowcount={rows.length + 1}>
        <thead>
          <tr>
            <Heads order={order} />
          </tr>
        </thead>
        <tbody style={{ height: rows.length * ROW_HEIGHT, paddingTop: above }}>
          {shown.map((index) => (
            <tr key={index} aria-rowindex={index + 2} aria-current={index === currentIndex}>
              <th scope="row" className="part-name">
                <button
                  ref={index === Math.max(currentIndex, 0) ? takeFocus : undefined}
                  type="button"
                  title={rows[index].source.path}
                  tabIndex={index === tabStop ? 0 : -1}
                  onClick={() => openRow(rows[index].source)}
                  onKeyDown={(event) => move(event, index)}
                >
                  <span className="clipped faint">{rows[index].source.path.replace(/[^/]*$/, "")}</span>
                  <span className="clipped">{rows[index].source.path.replace(/^.*\//, "")}</span>
                </button>
              </th>
              <PartCells row={rows[index]} ownFamilies={ownFamilies} />
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
