import { type RefObject, useLayoutEffect } from "react";
import type { PartMesh } from "../../../core/tecrep/mesh";
import { subjectOf } from "../../../core/workflow/machine";
import { useDisplay, usePreferences } from "../../state/display";
import { isRest, useSelection } from "../../state/selection";
import { useVisibility } from "../../state/visibility";
import { useCatalogue, useModel } from "../../state/workflow";
import { useBareViewer } from "../../ui/view/useBareViewer";
import type { Viewer } from "../../viewer/viewer";
import { fileColours as showFileColours, useProductView } from "../product/commands";
import { faceStyles } from "./face-styles";
import { volumesOf } from "./volumes";

/** Shows the part, and keeps it in step with the stores. */
export function useViewer(canvas: RefObject<HTMLCanvasElement | null>, mesh: PartMesh): Viewer | undefined {
  const viewer = useBareViewer(canvas);
  const { xray, section, reshaped, tint } = useDisplay();
  const catalogue = useCatalogue();
  const fileColours = useProductView((view) => view.fileColours) && showFileColours.enabled?.();
  const subject = subjectOf(useModel());

  // In a layout effect, so that the view is busy as soon as the page names a new part. Hovering repaints without React.
  useLayoutEffect(() => {
    const paint = () =>
      viewer?.show(
        mesh,
        faceStyles({ catalogue, xray, fileColours, tint, ...useSelection.getState(), ...useVisibility.getState() }),
        subject,
      );
    const stops = [useSelection.subscribe(paint), useVisibility.subscribe(paint)];
    paint();
    return () => {
      for (const stop of stops) stop();
    };
  }, [viewer, mesh, subject, catalogue, xray, fileColours, tint]);

  const selected = useSelection((selection) => selection.selected);
  const withVolumes =
    usePreferences((preferences) => preferences.volumes) || isRest(selected) || !!selected?.solids?.rest.length;
  useLayoutEffect(
    () => viewer?.setVolumes(volumesOf(withVolumes && !reshaped ? selected : undefined, catalogue)),
    [viewer, withVolumes, reshaped, selected, catalogue],
  );

  useLayoutEffect(() => {
    if (!section) return viewer?.setSection(undefined);
    const { axis, at, side } = section;
    const along = (index: number) => (index === axis ? side : 0);
    viewer?.setSection({ normal: [along(0), along(1), along(2)], offset: at * side });
  }, [viewer, section]);

  return viewer;
}
