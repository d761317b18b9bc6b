import { useMemo } from "react";
import { samplesOf } from "../../core/planning/refining/solids";
import type { PartMesh } from "../../core/tecrep/mesh";
import { useSelection } from "../state/selection";
import { geometryOf } from "../viewer/geometry";
import { useView } from "../viewer/useView";
import type { Viewer } from "../viewer/viewer";
import { arrowTo, entryOf, useApproach } from "./approach";
import "./tool-direction.css";

const MAX_ARROWS = 24;

/** Arrows over the 3D view, for the selected setup or operation. */
export function ToolDirection({ viewer, mesh }: { viewer: Viewer; mesh: PartMesh }) {
  const view = useView(viewer);
  const { approach } = useApproach();
  const shown = useSelection(({ selected }) => selected === approach?.target);
  const { direction, spots, label = "" } = approach ?? {};
  const solids = approach?.target.solids?.cut;
  const entries = useMemo(() => {
    const clouds = (spots ?? []).slice(0, MAX_ARROWS).map((faces) => geometryOf(mesh).points(faces));
    // Waste of no feature has no faces to point at.
    if (clouds.every((points) => points.length === 0) && solids?.[0])
      clouds.push(solids[0].flatMap((solid) => samplesOf(solid, 16).map(({ point }) => point)));
    return direction ? clouds.flatMap((points) => (points.length > 0 ? [entryOf(points, direction)] : [])) : [];
  }, [mesh, spots, direction, solids]);
  if (!shown || !direction || entries.length === 0) return null;

  const arrows = entries.map((entry) => arrowTo(entry, direction, view));
  const [x, y] = arrows.reduce((a, b) => (b.tail[1] < a.tail[1] ? b : a)).tail;
  const below = y > view.project(entries[0])[1] + 20 && arrows.length === 1;
  return (
    <svg className="tool-direction" role="img" aria-label={`Tool direction: ${label}`}>
      <path d={arrows.map(({ path }) => path).join("")} />
      <text x={x} y={Math.max(16, below ? y + 18 : y - 9)}>
        {label}
      </text>
    </svg>
  );
}
