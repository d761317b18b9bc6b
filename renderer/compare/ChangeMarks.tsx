import { useLayoutEffect } from "react";
import type { Change } from "../../core/comparison/comparison";
import { inverted } from "../../core/geometry/placement";
import type { Preview } from "../../core/model/preview";
import { joinMeshes } from "../../core/tecrep/mesh";
import { placeMesh } from "../../core/tecrep/place";
import { meshFace } from "../../core/tecrep/triangulate";
import { useDisplay } from "../state/display";
import { useOpenStep } from "../state/open-step";
import type { Viewer } from "../viewer/viewer";
import { CHANGE_COLOURS } from "./colours";
import { type Compared, useComparing } from "./store";

/** What only the other revision has, where it would lie on the shown one. */
function ghostsOf({ revisions, comparison: { changes, motion }, shown }: Compared): Preview["shapes"] {
  const other = shown === "new" ? "old" : "new";
  const isMissing = (change: Change): boolean => !change[shown] || change[shown].faces.length === 0;
  const ids = changes.flatMap((change) => (isMissing(change) ? (change[other]?.faces ?? []) : []));
  const placement = shown === "new" ? motion : inverted(motion);
  const faces = ids.map((id) => ({
    id,
    mesh: placeMesh(meshFace(revisions[other].graph.faces[id - 1]), placement, false),
  }));
  return ids.length > 0 ? [{ effect: shown === "new" ? "removes" : "adds", mesh: joinMeshes(faces) }] : [];
}

/** Colours the part by what has changed. A step's form has the view to itself. */
export function ChangeMarks({ viewer }: { viewer: Viewer }) {
  const compared = useComparing((state) => state.compared);
  const isEditing = useOpenStep(({ openStep }) => openStep !== undefined);
  useLayoutEffect(() => {
    if (!compared || isEditing) return;
    const colours = compared.comparison.changes.flatMap((change) =>
      (change[compared.shown]?.faces ?? []).map((face) => [face, CHANGE_COLOURS[change.kind]] as const),
    );
    useDisplay.setState({ tint: new Map(colours) });
    viewer.setPreview(ghostsOf(compared));
    return () => {
      useDisplay.setState({ tint: undefined });
      viewer.setPreview([]);
    };
  }, [viewer, compared, isEditing]);
  return null;
}
