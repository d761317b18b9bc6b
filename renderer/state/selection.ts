import { create } from "zustand";
import type { Reading } from "../../core/recognition/report";
import { onModelChange, shownCatalogue } from "./workflow";

/** Something that can be pointed at in any panel. */
export interface Target {
  /** What lights up. */
  faces: number[];
  /** The key of the feature that they make up. */
  feature?: string;
  /** The very face that was pointed at. */
  face?: number;
  /** The name of any other set of faces, such as "Stock" or "Body 2". */
  group?: string;
}

export const useSelection = create<{ selected?: Target; hovered?: Target }>(() => ({}));

export const featureTarget = ({ key, faces }: Reading): Target => ({ feature: key, faces });

/** Pointing at a face means its feature, if it has one. */
export function faceTarget(face: number): Target {
  const owner = shownCatalogue().ownerOf(face);
  return { ...(owner ? featureTarget(owner) : { faces: [face] }), face };
}

export const select = (selected: Target | undefined): void => useSelection.setState({ selected });

export function hover(hovered: Target | undefined): void {
  const before = useSelection.getState().hovered;
  const sameFace = hovered?.face !== undefined && hovered.face === before?.face;
  if (!sameFace && hovered !== before) useSelection.setState({ hovered });
}

/** For an element that lights up a target while it is pointed at or has the focus. */
export function hoverProps(target: Target) {
  const [enter, leave] = [() => hover(target), () => hover(undefined)];
  return { onPointerEnter: enter, onPointerLeave: leave, onFocus: enter, onBlur: leave };
}

/** The selection in a new report of the same part: the same feature, or else whatever now owns its face. */
function carriedOver(target: Target | undefined): Target | undefined {
  if (!target || target.group) return undefined;
  return shownCatalogue().byKey.has(target.feature ?? "") ? target : faceTarget(target.face ?? target.faces[0]);
}

onModelChange(
  (model) => model?.mesh,
  () => useSelection.setState({ selected: undefined, hovered: undefined }),
);
onModelChange(
  (model) => model?.report,
  () => useSelection.setState(({ selected }) => ({ selected: carriedOver(selected), hovered: undefined })),
);
