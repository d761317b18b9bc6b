import type { KeyboardEvent, ReactNode } from "react";
import { dot } from "../../core/geometry/vector";
import { useDisplay } from "../state/display";
import { hoverProps, select, useSelection } from "../state/selection";
import { shownCatalogue } from "../state/workflow";
import { type Approach, useApproach, viewpointFor } from "./approach";

interface PlanRowProps extends Omit<Approach, "target"> {
  className: string;
  /** For the inspector. */
  title: string;
  faces: number[];
  /** The ids of the features that the faces belong to. */
  features?: string[];
  children: ReactNode;
}

/** The arrow keys go through the rows. */
function step(event: KeyboardEvent<HTMLButtonElement>): void {
  const rows = [...(event.currentTarget.closest(".plan-list")?.querySelectorAll<HTMLElement>(".plan-row") ?? [])];
  const at = rows.indexOf(event.currentTarget);
  const next = rows[{ ArrowDown: at + 1, ArrowUp: at - 1, Home: 0, End: rows.length - 1 }[event.key] ?? -1];
  if (!next) return;
  event.preventDefault();
  event.stopPropagation();
  next.focus();
  next.click();
}

/** A row that lights up its faces when pointed at, and shows the tool's direction when selected. */
export function PlanRow({ className, title, faces, features = [], children, ...approach }: PlanRowProps) {
  const target = useApproach((state) => (state.approach?.row === approach.row ? state.approach.target : undefined));
  const selected = useSelection((selection) => target !== undefined && selection.selected === target);

  function choose() {
    const only =
      features.length === 1 ? shownCatalogue().report?.features.find(({ id }) => id === features[0]) : undefined;
    const chosen = { faces: [...new Set(faces)], group: title, feature: only?.key };
    useApproach.setState({ approach: { ...approach, target: chosen } });
    select(chosen);
    const { viewer } = useDisplay.getState();
    const { direction } = approach;
    // What is cut from behind would stay out of sight.
    if (viewer && direction && dot(viewer.view.back, direction) > -0.1)
      viewer.fit({ towardsEye: viewpointFor(direction) });
  }

  return (
    <button
      type="button"
      className={`plan-row ${className}`}
      aria-pressed={selected}
      onClick={choose}
      onDoubleClick={() => faces.length > 0 && useDisplay.getState().viewer?.fit({ faces })}
      onKeyDown={step}
      {...hoverProps({ faces })}
    >
      {children}
    </button>
  );
}
