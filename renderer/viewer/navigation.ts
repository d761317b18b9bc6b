import type { Vec2, Vec3 } from "../../core/geometry/vector";
import type { Hit } from "./geometry";
import type { Viewer } from "./viewer";

/** What pointing at the model does. Selecting is one tool; placing and measuring can be others. */
export interface PointerTool {
  /** There is no pixel when the pointer has left, or drags the view. */
  hover(hit: Hit | undefined, pixel?: Vec2): void;
  click(hit: Hit | undefined, pixel: Vec2, event: MouseEvent): void;
  doubleClick?(hit: Hit | undefined): void;
  /** A right click that is no drag, or the menu key, which points at nothing. */
  menu?(hit: Hit | undefined, pixel: Vec2, byKey: boolean): void;
}

/** Pixels that the pointer may slip during a click. */
const CLICK_SLACK = 4;
/** An arrow key does what a drag of so many pixels does. */
const KEY_DRAG = 33;

export const ARROW_STEPS: Record<string, Vec2 | undefined> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

/** A factor below 1 comes closer. */
export function wheelFactor(event: WheelEvent): number {
  const pixels = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? event.deltaY : event.deltaY * 30;
  // A pinch on a touchpad arrives as small steps with Ctrl held.
  return Math.exp(Math.max(-0.5, Math.min(0.5, pixels * (event.ctrlKey ? 0.01 : 0.0015))));
}

/** Drags and the wheel move the camera; all else goes to the tool. Returns the function that undoes this. */
export function attachPointer(canvas: HTMLCanvasElement, viewer: Viewer, tool: PointerTool): () => void {
  const attached = new AbortController();
  const on = <Type extends keyof HTMLElementEventMap>(
    type: Type,
    listener: (event: HTMLElementEventMap[Type]) => void,
  ) => canvas.addEventListener(type, listener, { signal: attached.signal, passive: false });
  const pixelOf = (event: MouseEvent): Vec2 => [event.offsetX, event.offsetY];
  let press: { last: Vec2; dragging: boolean; pans: boolean; pivot?: Vec3 } | undefined;

  on("pointerdown", (event) => {
    canvas.setPointerCapture(event.pointerId);
    const pans = event.button === 1 || event.shiftKey || event.ctrlKey;
    press = { last: pixelOf(event), dragging: false, pans, pivot: viewer.pick(pixelOf(event))?.point };
  });
  on("pointermove", (event) => {
    const pixel = pixelOf(event);
    if (!press) return tool.hover(viewer.pick(pixel), pixel);
    const drag: Vec2 = [pixel[0] - press.last[0], pixel[1] - press.last[1]];
    if (!press.dragging && Math.hypot(...drag) < CLICK_SLACK) return;
    if (!press.dragging) tool.hover(undefined);
    press = { ...press, last: pixel, dragging: true };
    canvas.style.cursor = "grabbing";
    if (press.pans) viewer.pan(drag);
    else viewer.orbit(drag, press.pivot);
  });
  on("pointerup", (event) => {
    if (!press || press.dragging) return;
    if (event.button === 0) tool.click(viewer.pick(pixelOf(event)), pixelOf(event), event);
    if (event.button === 2) tool.menu?.(viewer.pick(pixelOf(event)), pixelOf(event), false);
  });
  on("lostpointercapture", () => {
    press = undefined;
    canvas.style.cursor = "";
  });
  on("pointerleave", () => tool.hover(undefined));
  on("dblclick", (event) => tool.doubleClick?.(viewer.pick(pixelOf(event))));
  on("contextmenu", (event) => event.preventDefault());
  on("wheel", (event) => {
    event.preventDefault();
    viewer.zoom(wheelFactor(event), pixelOf(event));
  });
  on("keydown", (event) => {
    if (event.key === "ContextMenu" || (event.key === "F10" && event.shiftKey)) {
      event.preventDefault();
      tool.menu?.(undefined, [canvas.clientWidth / 2, canvas.clientHeight / 2], true);
    }
    const direction = ARROW_STEPS[event.key];
    if (!direction) return;
    const step: Vec2 = [direction[0] * KEY_DRAG, direction[1] * KEY_DRAG];
    event.preventDefault();
    if (event.shiftKey) viewer.pan(step);
    else viewer.orbit(step);
  });
  return () => attached.abort();
}
