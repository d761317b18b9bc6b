import { type RefObject, useEffect, useLayoutEffect, useState } from "react";
import type { PartMesh } from "../../../core/tecrep/mesh";
import { subjectOf } from "../../../core/workflow/machine";
import { useDisplay, useIsDark, usePreferences } from "../../state/display";
import { showProblem } from "../../state/problem";
import { faceTarget, hover, select, useSelection } from "../../state/selection";
import { useVisibility } from "../../state/visibility";
import { useCatalogue, useModel } from "../../state/workflow";
import { canvasTheme } from "../../ui/theme";
import { attachPointer, type PointerTool } from "../../viewer/navigation";
import { Viewer } from "../../viewer/viewer";
import { faceStyles } from "./face-styles";
import { explainLostPicture } from "./lost-picture";

const selectTool: PointerTool = {
  hover: (hit) => hover(hit && faceTarget(hit.face)),
  click: (hit) => select(hit && faceTarget(hit.face)),
  doubleClick: (hit) => useDisplay.getState().viewer?.fit({ faces: hit && faceTarget(hit.face).faces }),
};

const toolInHand = () => useDisplay.getState().tools.at(-1) ?? selectTool;
const pointer: PointerTool = {
  hover: (...args) => toolInHand().hover(...args),
  click: (...args) => toolInHand().click(...args),
  doubleClick: (hit) => toolInHand().doubleClick?.(hit),
};

function startViewer(canvas: HTMLCanvasElement, onStart: (viewer: Viewer) => void): (() => void) | undefined {
  try {
    const viewer = new Viewer(canvas);
    const detach = attachPointer(canvas, viewer, pointer);
    const stopExplaining = explainLostPicture(canvas);
    useDisplay.setState({ viewer });
    onStart(viewer);
    return () => {
      useDisplay.setState({ viewer: undefined });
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

/** Shows the part, and keeps it in step with the stores. */
export function useViewer(canvas: RefObject<HTMLCanvasElement | null>, mesh: PartMesh): Viewer | undefined {
  const viewer = useBareViewer(canvas);
  const { xray, section } = useDisplay();
  const catalogue = useCatalogue();
  const subject = subjectOf(useModel());

  // In a layout effect, so that the view is busy as soon as the page names a new part. Hovering repaints without React.
  useLayoutEffect(() => {
    const paint = () =>
      viewer?.show(
        mesh,
        faceStyles({ catalogue, xray, ...useSelection.getState(), ...useVisibility.getState() }),
        subject,
      );
    const stops = [useSelection.subscribe(paint), useVisibility.subscribe(paint)];
    paint();
    return () => {
      for (const stop of stops) stop();
    };
  }, [viewer, mesh, subject, catalogue, xray]);

  useLayoutEffect(() => {
    if (!section) return viewer?.setSection(undefined);
    const { axis, at, side } = section;
    const along = (index: number) => (index === axis ? side : 0);
    viewer?.setSection({ normal: [along(0), along(1), along(2)], offset: at * side });
  }, [viewer, section]);

  return viewer;
}
