import { type ComponentProps, type MouseEvent, useRef } from "react";
import type { Vec2 } from "../../../../core/geometry/vector";
import { distance2D } from "../../../../core/geometry/vector-2d";
import { hover, sketcher, useSketcher } from "../state/store";
import { type Gesture, type Pointer, pointAt, press, refUnder } from "./gestures";

/** Pixels that the pointer may slip during a click. */
const CLICK_SLACK = 4;

type PlaneEvent = MouseEvent<SVGSVGElement>;

const canvasUnder = ({ currentTarget }: PlaneEvent) => currentTarget.closest(".viewport")?.querySelector("canvas");

/** The left button works on the sketch. The wheel and the other buttons go on to the 3D view below. */
export function useGestures(scene: Pick<Pointer, "screenPlane" | "regions" | "landmarks">): ComponentProps<"svg"> {
  const held = useRef<{ gesture: Gesture; from: Vec2; moved: boolean }>(undefined);
  const pressedOn = useRef<string>(undefined);

  function pointerOf(event: PlaneEvent): Pointer | undefined {
    const { left, top } = event.currentTarget.getBoundingClientRect();
    const pixel: Vec2 = [event.clientX - left, event.clientY - top];
    const at = scene.screenPlane.placeAt(pixel);
    const constraint = (event.target as Element).closest<SVGElement>("[data-constraint]")?.dataset.constraint;
    return at && !sketcher().preview ? { ...scene, pixel, at, constraint, loose: event.altKey } : undefined;
  }

  return {
    onPointerDown(event) {
      canvasUnder(event)?.focus();
      const pointer = pointerOf(event);
      const pans = (event.shiftKey || event.ctrlKey) && pointer && !pointer.constraint && !refUnder(pointer);
      if (event.button !== 0 || pans || !pointer) {
        canvasUnder(event)?.dispatchEvent(new PointerEvent("pointerdown", event.nativeEvent));
        return;
      }
      event.currentTarget.setPointerCapture(event.pointerId);
      pressedOn.current = (event.target as Element).closest(".dimension") ? pointer.constraint : undefined;
      useSketcher.setState({ editing: undefined });
      held.current = { gesture: press(pointer), from: pointer.pixel, moved: false };
    },
    // The keys stay with the 3D view.
    onMouseDown: (event) => event.preventDefault(),
    onPointerMove(event) {
      const [pointer, hold] = [pointerOf(event), held.current];
      if (!pointer) return;
      if (!hold) return pointAt(pointer);
      hold.moved ||= distance2D(hold.from, pointer.pixel) >= CLICK_SLACK;
      if (hold.moved) hold.gesture.move?.(pointer);
    },
    onPointerUp(event) {
      const [pointer, hold] = [pointerOf(event), held.current];
      if (hold && !hold.moved) hold.gesture.click?.();
      else if (pointer) hold?.gesture.release?.(pointer);
    },
    onLostPointerCapture() {
      held.current = undefined;
      useSketcher.setState({ live: undefined, box: undefined });
    },
    onPointerLeave() {
      hover();
      if (!sketcher().typed) useSketcher.setState({ pointer: undefined });
    },
    onDoubleClick: () => pressedOn.current && useSketcher.setState({ editing: pressedOn.current }),
    onWheel: (event) => canvasUnder(event)?.dispatchEvent(new WheelEvent("wheel", event.nativeEvent)),
    onContextMenu: (event) => event.preventDefault(),
  };
}
