import { useLayoutEffect } from "react";
import type { Change } from "../../core/comparison/comparison";
import { inverted, type Placement, placeDirection, placePoint } from "../../core/geometry/placement";
import { segmentsOf } from "../../core/geometry/polygon";
import { normalAt } from "../../core/geometry/surface";
import { negate } from "../../core/geometry/vector";
import type { Face } from "../../core/tecrep/graph";
import { triangulateFace } from "../../core/tecrep/triangulate";
import { useDisplay } from "../state/display";
import { useOpenStep } from "../state/open-step";
import type { Volumes } from "../viewer/painter";
import type { Viewer } from "../viewer/viewer";
import type { VolumeMesh } from "../viewer/volume-mesh";
import { CHANGE_COLOURS } from "./colours";
import { type Compared, useComparing } from "./store";

/** A face that can be seen from both sides. */
function ghostOf(face: Face, placement: Placement): VolumeMesh {
  const { points, triangles } = triangulateFace(face);
  const corners = [...triangles].map((index) => points[index]);
  const placed = corners.map((point) => placePoint(placement, point));
  const normals = corners.map((point) => placeDirection(placement, normalAt(face.surface, point)));
  return {
    points: [...placed, ...placed.toReversed()],
    normals: [...normals, ...normals.toReversed().map(negate)],
    edges: face.loops
      .flatMap(segmentsOf)
      .map(({ start, end }) => [placePoint(placement, start), placePoint(placement, end)]),
  };
}

/** What only the other revision has, where it would lie on the shown one. */
function ghostsOf({ revisions, comparison: { changes, motion }, shown }: Compared): Volumes[] {
  const other = shown === "new" ? "old" : "new";
  const isMissing = (change: Change): boolean => !change[shown] || change[shown].faces.length === 0;
  const ids = changes.flatMap((change) => (isMissing(change) ? (change[other]?.faces ?? []) : []));
  const placement = shown === "new" ? motion : inverted(motion);
  const meshes = ids.map((id) => ghostOf(revisions[other].graph.faces[id - 1], placement));
  return meshes.length > 0 ? [{ of: shown === "new" ? "removed" : "added", meshes }] : [];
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
    viewer.setGhosts(ghostsOf(compared));
    return () => {
      useDisplay.setState({ tint: undefined });
      viewer.setGhosts([]);
    };
  }, [viewer, compared, isEditing]);
  return null;
}
