import type { Parameter } from "../../../../core/expression/parameters";
import type { Detailed } from "../../../../core/rewriting/detailing/details";
import { derive } from "../../../../core/rewriting/detailing/levels";
import { withEdit } from "../../../../core/rewriting/detailing/manual-edits";
import type { Sketch } from "../../../../core/sketch/sketch";
import { changeInputs } from "../../../state/open-step";
import { NOTHING, sketcher, useSketcher } from "./store";

type Parameters = readonly Parameter[];

/** The level that the user chose, or the finest that can be made. */
export function shownLevel(detailed: Detailed, parameters: Parameters, chosen = sketcher().level): number {
  return detailed.details ? Math.min(chosen ?? Infinity, derive(detailed, parameters).solvedLevels.length - 1) : 0;
}

export function shownSketch(detailed: Detailed, parameters: Parameters, chosen?: number): Sketch {
  if (!detailed.details) return detailed.sketch;
  return derive(detailed, parameters).solvedLevels[shownLevel(detailed, parameters, chosen)].sketch;
}

export function storeShown(detailed: Detailed, parameters: Parameters, edited: Sketch): void {
  changeInputs({ ...withEdit(detailed, shownLevel(detailed, parameters), edited, parameters) });
}

/** At the finest level the view follows whatever is added later, as by redo. */
export function showLevel({ details }: Detailed, level: number): void {
  const chosen = level < (details?.levels.length ?? 0) ? level : undefined;
  useSketcher.setState({ level: chosen, selected: NOTHING, hovered: NOTHING, places: [], editing: undefined });
}

/** Stores the levels as a change that is undone as one. */
export function storeLevels({ sketch, details }: Detailed, shown: number): void {
  changeInputs({ sketch, details });
  showLevel({ sketch, details }, shown);
}
