import { type PointerEvent, type RefObject, useEffect, useLayoutEffect, useRef, useState } from "react";
import type { Bounds } from "../../core/geometry/loop";
import type { Vec2 } from "../../core/geometry/vector";
import { wheelFactor } from "../viewer/navigation";
import { type Framing, Paper } from "./paper";

/** A press that moves fewer pixels is a click. */
const CLICK_SLACK = 4;
/** Against the scale that fits the whole flat. */
const [LEAST_ZOOM, MOST_ZOOM] = [0.5, 400];

export interface Navigation {
  paper: Paper;
  /** A factor above 1 comes closer. */
  zoom(factor: number, pixel?: Vec2): void;
  pan(drag: Vec2): void;
  /** Without bounds, the whole flat, which then stays fitted. */
  fit(bounds?: Bounds): void;
  /** Whether the last press was a drag, and so no click. */
  wasDragged(): boolean;
  onPointerDown(event: PointerEvent): void;
  onPointerMove(event: PointerEvent): void;
}

/** Pans and zooms a flat of these bounds within an element. */
export function usePaper(element: RefObject<HTMLElement | null>, whole: Bounds): Navigation {
  const [size, setSize] = useState<Vec2>([1, 1]);
  const [framing, setFraming] = useState<Framing>();
  const press = useRef<{ last: Vec2; dragged: boolean }>(undefined);
  const fitted = Paper.fitting(whole, size);
  const change = (next: (paper: Paper) => Framing) => setFraming((now) => next(new Paper(now ?? fitted, size)));
  const limited = (scale: number) => Math.max(LEAST_ZOOM * fitted.scale, Math.min(MOST_ZOOM * fitted.scale, scale));
  const zoom = (factor: number, pixel?: Vec2) =>
    change((paper) => paper.zoomedTo(limited(paper.framing.scale * factor), pixel));
  const pan = (drag: Vec2) => change((paper) => paper.panned(drag));

  useLayoutEffect(() => {
    const view = element.current;
    if (!view) return;
    const measure = () => setSize([view.clientWidth, view.clientHeight]);
    const observer = new ResizeObserver(measure);
    observer.observe(view);
    measure();
    return () => observer.disconnect();
  }, [element]);

  // React listens to the wheel passively, and could not keep a pinch from zooming the page.
  useEffect(() => {
    const view = element.current;
    const onWheel = (event: WheelEvent) => {
      event.preventDefault();
      const { left = 0, top = 0 } = view?.getBoundingClientRect() ?? {};
      zoom(1 / wheelFactor(event), [event.clientX - left, event.clientY - top]);
    };
    view?.addEventListener("wheel", onWheel, { passive: false });
    return () => view?.removeEventListener("wheel", onWheel);
  });

  return {
    paper: new Paper(framing ?? fitted, size),
    zoom,
    pan,
    fit(bounds) {
      const close = bounds && Paper.fitting(bounds, size, 1.6);
      setFraming(close && { ...close, scale: limited(Math.max(close.scale, fitted.scale)) });
    },
    wasDragged: () => press.current?.dragged ?? false,
    onPointerDown({ clientX, clientY }) {
      press.current = { last: [clientX, clientY], dragged: false };
    },
    onPointerMove({ clientX, clientY, buttons, pointerId, currentTarget }) {
      if (!press.current || buttons === 0) return;
      const drag: Vec2 = [clientX - press.current.last[0], clientY - press.current.last[1]];
      if (!press.current.dragged && Math.hypot(...drag) < CLICK_SLACK) return;
      currentTarget.setPointerCapture(pointerId);
      press.current = { last: [clientX, clientY], dragged: true };
      pan(drag);
    },
  };
}
