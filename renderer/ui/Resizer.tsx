import type { KeyboardEvent, PointerEvent } from "react";

interface ResizerProps {
  label: string;
  /** The side of its panel that the handle lies on. */
  edge: "left" | "right" | "top";
  size: number;
  onResize(size: number): void;
}

const [SMALLEST, LARGEST] = [180, 640];
const KEY_STEPS: Record<string, number> = { ArrowLeft: -20, ArrowUp: -20, ArrowRight: 20, ArrowDown: 20 };

export function Resizer({ label, edge, size, onResize }: ResizerProps) {
  const shift = (pixels: number) =>
    onResize(Math.max(SMALLEST, Math.min(LARGEST, size + (edge === "right" ? pixels : -pixels))));

  function follow({ currentTarget: handle, pointerId, clientX, clientY }: PointerEvent) {
    if (!handle.hasPointerCapture(pointerId)) return;
    const { x, y, width, height } = handle.getBoundingClientRect();
    shift(edge === "top" ? clientY - y - height / 2 : clientX - x - width / 2);
  }

  return (
    <hr
      className={`resizer ${edge}`}
      tabIndex={0}
      aria-label={label}
      aria-orientation={edge === "top" ? "horizontal" : "vertical"}
      aria-valuenow={size}
      aria-valuemin={SMALLEST}
      aria-valuemax={LARGEST}
      onPointerDown={(event) => event.currentTarget.setPointerCapture(event.pointerId)}
      onPointerMove={follow}
      onKeyDown={({ key }: KeyboardEvent) => shift(KEY_STEPS[key] ?? 0)}
    />
  );
}
