import { Crosshair } from "lucide-react";
import { type RefObject, useEffect, useRef, useState } from "react";
import type { Vec2 } from "../../../core/geometry/vector";
import { ARROW_STEPS } from "../../viewer/navigation";

const [STEP, FINE_STEP] = [12, 1];

/** Whatever lies there gets the events that a mouse would send, so every tool works by keys. */
function actAt(view: Element, [x, y]: Vec2, types: string[]): void {
  const { left, top } = view.getBoundingClientRect();
  const event = { clientX: left + x, clientY: top + y, bubbles: true, pointerId: 1 };
  for (const type of types)
    document.elementFromPoint(event.clientX, event.clientY)?.dispatchEvent(new PointerEvent(type, event));
}

/** While the view has the focus, Space brings up a pointer that the arrow keys move, and then clicks with it. */
export function KeyPointer({ canvas }: { canvas: RefObject<HTMLCanvasElement | null> }) {
  const [shownAt, show] = useState<Vec2>();
  const lastPlace = useRef<Vec2>(undefined);

  useEffect(() => {
    const view = canvas.current;
    if (!view) return;
    function moveTo([x, y]: Vec2, within: HTMLElement) {
      const place: Vec2 = [
        Math.max(1, Math.min(within.clientWidth - 1, x)),
        Math.max(1, Math.min(within.clientHeight - 1, y)),
      ];
      lastPlace.current = place;
      show(place);
      actAt(within, place, ["pointermove"]);
    }
    function putAway() {
      if (shownAt) view?.dispatchEvent(new PointerEvent("pointerleave"));
      show(undefined);
    }
    const onKey = (event: KeyboardEvent) => {
      const [direction, step] = [ARROW_STEPS[event.key], event.shiftKey ? FINE_STEP : STEP];
      if (event.key === " " && !shownAt)
        moveTo(lastPlace.current ?? [view.clientWidth / 2, view.clientHeight / 2], view);
      else if (!shownAt) return;
      else if (event.key === " ") actAt(view, shownAt, ["pointerdown", "pointerup", "lostpointercapture"]);
      else if (direction) moveTo([shownAt[0] + step * direction[0], shownAt[1] + step * direction[1]], view);
      else if (event.key === "Escape") putAway();
      else return;
      event.preventDefault();
      event.stopImmediatePropagation();
    };
    const attached = new AbortController();
    const { signal } = attached;
    view.addEventListener("keydown", onKey, { signal, capture: true });
    view.addEventListener("blur", putAway, { signal });
    view.parentElement?.addEventListener("mousedown", putAway, { signal });
    return () => attached.abort();
  }, [canvas, shownAt]);

  return shownAt && <Crosshair className="key-pointer" style={{ left: shownAt[0], top: shownAt[1] }} />;
}
