import { useMemo } from "react";
import { dot, type Vec2 } from "../../../core/geometry/vector";
import type { PartMesh } from "../../../core/tecrep/mesh";
import { usePreferences } from "../../state/display";
import { useSelection } from "../../state/selection";
import { useVisibility } from "../../state/visibility";
import { useCatalogue } from "../../state/workflow";
import { geometryOf } from "../../viewer/geometry";
import { Label, LINE_HEIGHT, widthOf } from "../../viewer/marks";
import { useView } from "../../viewer/useView";
import type { Viewer } from "../../viewer/viewer";
import { useProductView } from "./commands";
import { tolerancesOn } from "./tolerances";

// In pixels. The labels stand in a column on either side, below the view cube and above the legend.
const MARGIN = 12;
const TOP = 130;
const BOTTOM = 70;
const GAP = 5;
/** Enough of a callout's vertices to find one near the eye. */
const MOST_POINTS = 200;

interface Callout {
  key: number;
  lines: string[];
  tip: Vec2;
}

const heightOf = ({ lines }: Callout) => lines.length * LINE_HEIGHT + 3 + GAP;

/** Each as near to the height of its tip as those above and below it allow. What does not fit is left out. */
function stacked(callouts: Callout[], bottom: number): (Callout & { y: number })[] {
  let room = bottom - TOP;
  const fitting = callouts.filter((callout) => {
    room -= heightOf(callout);
    return room >= 0;
  });
  let [top, needed] = [TOP, fitting.reduce((sum, callout) => sum + heightOf(callout), 0)];
  return fitting
    .sort((a, b) => a.tip[1] - b.tip[1])
    .map((callout) => {
      const height = heightOf(callout);
      top = Math.max(top, Math.min(callout.tip[1] - 24 - height / 2, bottom - needed)) + height;
      needed -= height;
      return { ...callout, y: top - height / 2 };
    });
}

/** The tolerances of the selection, or all of them, each with a leader to its faces. Those on the same faces share one. */
export function ToleranceMarks({ viewer, mesh }: { viewer: Viewer; mesh: PartMesh }) {
  const view = useView(viewer);
  const { report, units } = useCatalogue();
  const selected = useSelection((selection) => selection.selected?.faces);
  const hidden = useVisibility((visibility) => visibility.hidden);
  const showsAll = useProductView(({ allTolerances }) => allTolerances);
  const showsSelected = usePreferences(({ dimensions }) => dimensions);
  const groups = useMemo(() => {
    const chosen = selected && new Set(selected);
    const tolerances = (selected ? showsSelected || showsAll : showsAll) ? tolerancesOn(report, units, selected) : [];
    const byFaces = new Map<string, { key: number; lines: string[]; faces: number[] }>();
    for (const { key, text, faces: all } of tolerances) {
      const faces = all.filter((face) => !hidden.has(face) && (chosen?.has(face) ?? true));
      const group = byFaces.get(faces.join()) ?? { key, lines: [], faces };
      if (!group.lines.includes(text)) group.lines.push(text);
      byFaces.set(faces.join(), group);
    }
    return [...byFaces.values()].flatMap((group) => {
      const points = geometryOf(mesh).points(group.faces);
      const stride = Math.ceil(points.length / MOST_POINTS);
      return points.length > 0 ? { ...group, points: points.filter((_, i) => i % stride === 0) } : [];
    });
  }, [report, units, selected, hidden, showsAll, showsSelected, mesh]);
  if (groups.length === 0) return null;

  const callouts = groups
    .map(({ key, lines, points }): Callout => {
      const nearest = points.reduce((a, b) => (dot(a, view.back) >= dot(b, view.back) ? a : b));
      return { key, lines, tip: view.project(nearest) };
    })
    .sort((a, b) => a.tip[0] - b.tip[0]);
  // A feature's own note stands at its lower left, so a selection's few callouts go to the right.
  const onLeft = selected && callouts.length < 8 ? 0 : callouts.length >> 1;
  const drawn = [callouts.slice(0, onLeft), callouts.slice(onLeft)].flatMap((column, side) =>
    stacked(column, view.height - BOTTOM).map((callout) => {
      const half = Math.max(...callout.lines.map(widthOf)) / 2;
      const x = side === 0 ? MARGIN + half : view.width - MARGIN - half;
      return { ...callout, x, leader: `M${callout.tip}L${side === 0 ? x + half : x - half},${callout.y}` };
    }),
  );
  const [leaders, more] = [drawn.map(({ leader }) => leader).join(""), callouts.length - drawn.length];
  return (
    <svg className="dimensions" role="img" aria-label="Tolerances on the model">
      <path className="halo" d={leaders} />
      <path d={leaders} />
      {drawn.map(({ key, tip, x, y, lines }) => (
        <g key={key}>
          <circle cx={tip[0]} cy={tip[1]} r={2.5} />
          <Label at={[x, y]} lines={lines} />
        </g>
      ))}
      {more > 0 && <Label at={[view.width / 2, 24]} lines={[`${more} more in the inspector`]} />}
    </svg>
  );
}
