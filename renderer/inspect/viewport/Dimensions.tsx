import { useMemo } from "react";
import { dot, move, subtract, unit, type Vec2, type Vec3 } from "../../../core/geometry/vector";
import type { PartMesh } from "../../../core/tecrep/mesh";
import { usePreferences } from "../../state/display";
import { useSelection } from "../../state/selection";
import { useCatalogue } from "../../state/workflow";
import type { View } from "../../viewer/camera";
import { geometryOf } from "../../viewer/geometry";
import { Label, LINE_HEIGHT, widthOf } from "../../viewer/marks";
import { useView } from "../../viewer/useView";
import type { Viewer } from "../../viewer/viewer";
import { annotate, cornersOf, type Dimension } from "./dimensions";
import { meshOf } from "./volumes";

// All in pixels.
const TIER = 28;
const ARROW = 9;

const step = ([x, y]: Vec2, [dx, dy]: Vec2, pixels: number): Vec2 => [x + dx * pixels, y + dy * pixels];

function arrowhead(tip: Vec2, [dx, dy]: Vec2): string {
  const base = step(tip, [dx, dy], -ARROW);
  return `M${tip}L${step(base, [-dy, dx], 2.8)}L${step(base, [dy, -dx], 2.8)}z`;
}

function layOut({ from, to, out, clearance, tier, text }: Dimension, view: View) {
  // A direction that is seen at a slant has to go further to clear as many pixels.
  const slant = Math.max(0.45, Math.sqrt(1 - dot(out, view.back) ** 2));
  const lifted = (point: Vec3, extra = 0) =>
    view.project(move(point, out, clearance + ((tier * TIER + extra) * view.pixel) / slant));
  const [a, b] = [lifted(from), lifted(to)];
  const length = Math.hypot(b[0] - a[0], b[1] - a[1]) || 1;
  const along: Vec2 = [(b[0] - a[0]) / length, (b[1] - a[1]) / length];
  const against: Vec2 = [-along[0], -along[1]];
  const labelSize = Math.abs(along[0]) * widthOf(text) + Math.abs(along[1]) * LINE_HEIGHT;
  const roomy = length > labelSize + 2 * ARROW + 6;
  const label = roomy ? step(a, along, length / 2) : step(b, along, ARROW + 6 + labelSize / 2);
  const line = roomy ? `M${a}L${b}` : `M${step(a, against, ARROW + 6)}L${label}`;
  return {
    text,
    label,
    lines: `M${view.project(from)}L${lifted(from, 5)}M${view.project(to)}L${lifted(to, 5)}${line}`,
    arrows: arrowhead(a, roomy ? against : along) + arrowhead(b, roomy ? along : against),
  };
}

/** A leader from the feature's lower left, where no dimension stands. */
function Note({ lines, vertices, view }: { lines: string[]; vertices: Vec3[]; view: View }) {
  const away = move(view.up, view.right, 1);
  const tip = view.project(vertices.reduce((a, b) => (dot(a, away) <= dot(b, away) ? a : b)));
  const half = Math.max(...lines.map(widthOf)) / 2;
  const drop = (lines.length * LINE_HEIGHT) / 2;
  const at: Vec2 = [Math.max(half + 8, tip[0] - 36 - half), Math.min(view.height - drop - 8, tip[1] + 30 + drop)];
  return (
    <>
      <path d={`M${tip}L${at[0] + half},${at[1]}`} />
      <circle cx={tip[0]} cy={tip[1]} r={2.5} />
      <Label at={at} lines={lines} />
    </>
  );
}

export function Dimensions({ viewer, mesh }: { viewer: Viewer; mesh: PartMesh }) {
  const view = useView(viewer);
  const wanted = usePreferences((preferences) => preferences.dimensions);
  const { byKey, units } = useCatalogue();
  const feature = byKey.get(useSelection(({ selected }) => selected?.feature ?? selected?.like?.[0]) ?? "");
  const vertices = useMemo(() => {
    if (!wanted || !feature) return [];
    return [
      ...geometryOf(mesh).points(feature.faces),
      ...cornersOf(feature, meshOf(feature.removes ?? []).edges.flat()),
    ];
  }, [wanted, mesh, feature]);
  if (!wanted || !feature || vertices.length === 0) return null;

  const { dimensions, notes, centreLine } = annotate(feature, vertices, view, units);
  const drawn = dimensions.map((dimension, key) => ({ key, ...layOut(dimension, view) }));
  const ends = centreLine?.map((end, i) =>
    view.project(move(end, unit(subtract(end, centreLine[1 - i])), 12 * view.pixel)),
  );
  const lines = drawn.map(({ lines }) => lines).join("");
  return (
    <svg className="dimensions" role="img" aria-label="Dimensions on the model">
      {ends && <path className="centre-line" d={`M${ends[0]}L${ends[1]}`} />}
      <path className="halo" d={lines} />
      <path d={lines} />
      <path className="arrows" d={drawn.map(({ arrows }) => arrows).join("")} />
      {drawn.map(({ key, label, text }) => (
        <Label key={key} at={label} lines={[text]} />
      ))}
      {notes.length > 0 && <Note lines={notes} vertices={vertices} view={view} />}
    </svg>
  );
}
