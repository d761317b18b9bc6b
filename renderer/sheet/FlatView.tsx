import { Maximize, ZoomIn, ZoomOut } from "lucide-react";
import { type KeyboardEvent, type MouseEvent, useMemo, useRef } from "react";
import { type Bounds, boundsOf } from "../../core/geometry/loop";
import type { Vec2 } from "../../core/geometry/vector";
import type { FlatPattern } from "../../core/sheet/flat-pattern";
import { hover, select, useSelection } from "../state/selection";
import { useCatalogue } from "../state/workflow";
import { ToolButton } from "../ui/buttons";
import { shortcutOf } from "../ui/keys";
import { capitalized } from "../ui/wording";
import { ARROW_STEPS } from "../viewer/navigation";
import { Drawing, Highlights } from "./Drawing";
import { Notes } from "./Notes";
import { type Shape, shapesOf } from "./shapes";
import { targetOf, within } from "./targets";
import { usePaper } from "./usePaper";

const ZOOM_STEP = 1.4;
const KEY_DRAG = 40;

const cornersOf = ({ bounds: [left, bottom, right, top] }: Shape): Vec2[] => [
  [left, bottom],
  [right, top],
];
const boundsOfAll = (shapes: Shape[]): Bounds | undefined =>
  shapes.length > 0 ? boundsOf(shapes.map(cornersOf)) : undefined;
const targetOfShape = (shape: Shape | undefined) => shape && targetOf(shape, capitalized(shape.kind));

export function FlatView({ pattern }: { pattern: FlatPattern }) {
  const element = useRef<HTMLDivElement>(null);
  const catalogue = useCatalogue();
  const shapes = useMemo(() => shapesOf(pattern), [pattern]);
  const { paper, zoom, pan, fit, wasDragged, ...dragging } = usePaper(element, [0, 0, ...pattern.size]);
  const selected = useSelection((selection) => selection.selected);

  const shapeUnder = ({ target }: MouseEvent): Shape | undefined =>
    shapes[Number((target as Element).closest("[data-shape]")?.getAttribute("data-shape") ?? -1)];
  const zoomToSelection = () => fit(boundsOfAll(shapes.filter(within(useSelection.getState().selected))));

  /** Selects the next feature, or the one before, and brings it into view. */
  function step(by: number) {
    const stops = [...new Map(shapes.map((shape) => [shape.feature ?? shape, shape])).values()];
    const at = stops.findIndex(within(selected));
    const next = stops.at((at < 0 ? Math.min(0, by) : at + by) % stops.length);
    select(targetOfShape(next));
    if (next && !cornersOf(next).every((corner) => paper.shows(corner))) fit(next.bounds);
  }

  function onKeyDown(event: KeyboardEvent) {
    const arrow = ARROW_STEPS[event.key];
    const keys: Record<string, (() => void) | undefined> = {
      F: () => fit(),
      Z: () => zoom(ZOOM_STEP),
      "Shift+Z": () => zoom(1 / ZOOM_STEP),
      "Shift+F": zoomToSelection,
      Enter: zoomToSelection,
    };
    const action = arrow
      ? () => (event.shiftKey ? pan([arrow[0] * KEY_DRAG, arrow[1] * KEY_DRAG]) : step(arrow[0] + arrow[1]))
      : keys[shortcutOf(event.nativeEvent)];
    if (!action) return;
    event.preventDefault();
    event.stopPropagation();
    action();
  }

  return (
    <div className="flat-view">
      <div
        ref={element}
        className="flat-paper"
        role="application"
        aria-label="Flat view"
        // biome-ignore lint/a11y/noNoninteractiveTabindex: The keys select, pan and zoom here.
        tabIndex={0}
        {...dragging}
        onPointerOver={(event) => hover(targetOfShape(shapeUnder(event)))}
        onPointerLeave={() => hover(undefined)}
        onClick={(event) => wasDragged() || select(targetOfShape(shapeUnder(event)))}
        onDoubleClick={zoomToSelection}
        onKeyDown={onKeyDown}
      >
        <svg role="img" aria-label="The flat blank, seen from its top side">
          <g transform={paper.transform}>
            <Drawing pattern={pattern} shapes={shapes} catalogue={catalogue} />
            <Highlights pattern={pattern} shapes={shapes} />
          </g>
          <Notes pattern={pattern} paper={paper} />
        </svg>
      </div>
      <div className="flat-zoom card">
        <ToolButton label="Zoom the flat in" shortcut="Z" icon={ZoomIn} run={() => zoom(ZOOM_STEP)} />
        <ToolButton label="Zoom the flat out" shortcut="Shift+Z" icon={ZoomOut} run={() => zoom(1 / ZOOM_STEP)} />
        <ToolButton label="Fit the flat" shortcut="F" icon={Maximize} run={() => fit()} />
      </div>
    </div>
  );
}
