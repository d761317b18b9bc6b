import { type RefObject, useEffect, useState } from "react";
import { useDisplay, useIsDark, usePreferences } from "../../state/display";
import { showProblem } from "../../state/problem";
import { faceTarget, hover, select } from "../../state/selection";
import { attachPointer, type PointerTool } from "../../viewer/navigation";
import { Viewer } from "../../viewer/viewer";
import { canvasTheme } from "../theme";
import { explainLostPicture } from "./lost-picture";

const selectTool: PointerTool = {
  hover: (hit) => hover(hit && faceTarget(hit.face)),
  click: (hit) => select(hit && faceTarget(hit.face)),
  doubleClick: (hit) => useDisplay.getState().viewer?.fit({ faces: hit && faceTarget(hit.face).faces }),
  menu(hit, pixel, byKey) {
    if (!byKey) select(hit && faceTarget(hit.face));
    useDisplay.setState({ menu: { pixel, hit } });
  },
};

const activeTool = () => useDisplay.getState().tools.at(-1) ?? selectTool;

const pointer: PointerTool = {
  hover: (...args) => activeTool().hover(...args),
  click: (...args) => activeTool().click(...args),
  doubleClick: (hit) => activeTool().doubleClick?.(hit),
  menu: (...args) => activeTool().menu?.(...args),
};

function startViewer(canvas: HTMLCanvasElement, onStart: (viewer: Viewer) => void): (() => void) | undefined {
  try {
    const viewer = new Viewer(canvas);
    const detach = attachPointer(canvas, viewer, pointer);
    const stopExplaining = explainLostPicture(canvas);
    useDisplay.setState({ viewer, menu: undefined });
    onStart(viewer);
    return () => {
      useDisplay.setState({ viewer: undefined, menu: undefined });
      detach();
      stopExplaining();
      viewer.dispose();
    };
  } catch (error) {
    const advice = "The view needs WebGL 2: update the graphics driver. The tree and the inspector work without it.";
    showProblem({ title: "The part cannot be drawn", message: (error as Error).message, advice });
  }
}

/** Runs a viewer on the canvas, in the look that the user has chosen. What it shows is left to the caller. */
export function useBareViewer(canvas: RefObject<HTMLCanvasElement | null>, edgeStrength = 1): Viewer | undefined {
  const [viewer, setViewer] = useState<Viewer>();
  const { edges, perspective } = usePreferences();
  const dark = useIsDark();

  useEffect(() => (canvas.current ? startViewer(canvas.current, setViewer) : undefined), [canvas]);
  useEffect(
    () => viewer?.setLook({ theme: canvasTheme(dark), edges: edges ? edgeStrength : 0, perspective }),
    [viewer, dark, edges, edgeStrength, perspective],
  );
  return viewer;
}
