import type { Vec2 } from "../../core/geometry/vector";
import { useDisplay } from "../state/display";
import { useView } from "../viewer/useView";
import type { Viewer } from "../viewer/viewer";
import { flatTab } from "./commands";
import { useSheet } from "./store";

/** It has the same number in the list, in the flat and on the part. */
export function ProblemMark({ at: [x, y], index }: { at: Vec2; index: number }) {
  return (
    <g className="problem-mark" transform={`translate(${x} ${y})`}>
      <circle r={9} />
      <text>{index + 1}</text>
    </g>
  );
}

/** On the part, while the flat pattern is open. */
export function ProblemMarks({ viewer }: { viewer: Viewer }) {
  const view = useView(viewer);
  const problems = useSheet(({ unfolded }) => unfolded?.pattern.problems);
  const isOpen = useDisplay(({ drawer }) => drawer === flatTab.id);
  if (!isOpen || !problems?.length) return null;
  return (
    <svg className="dimensions" role="img" aria-label="Problems on the part">
      {[...problems.entries()].map(([index, { point }]) => (
        <ProblemMark key={index} at={view.project(point)} index={index} />
      ))}
    </svg>
  );
}
