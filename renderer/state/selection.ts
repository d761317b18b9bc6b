import { create } from "zustand";
import type { Solid } from "../../core/geometry/solid";
import type { Reading } from "../../core/recognition/report";
import { type Model, subjectOf } from "../../core/workflow/machine";
import { UNEXPLAINED } from "./families";
import { onModelChange, shownCatalogue, shownModel } from "./workflow";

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
  /** The keys of the like features that make up the group. */
  like?: string[];
  /** Whether the workspace that selected the group gives it its heading in the inspector. */
  isDescribed?: boolean;
  /** The body that the group is. */
  body?: number;
  /** Shown in place of its features' volumes: what an operation cuts, and the stock that is left beside that. */
  solids?: { cut: Solid[][]; rest: Solid[][] };
}

export const useSelection = create<{ selected?: Target; hovered?: Target }>(() => ({}));

export const featureTarget = ({ key, faces }: Reading): Target => ({ feature: key, faces });

const REST = "Unexplained";

/** All that no feature accounts for: the unexplained faces, if there are any, and the rest of the waste. */
export const restTarget = (catalogue = shownCatalogue()): Target => ({
  group: REST,
  faces: catalogue.facesOf(UNEXPLAINED),
});

export const isRest = (target: Target | undefined): boolean => target?.group === REST;

/** Pointing at a face means its feature, if it has one. */
export function faceTarget(face: number): Target {
  const owner = shownCatalogue().ownerOf(face);
  return { ...(owner ? featureTarget(owner) : { faces: [face] }), face };
}

/** Faces that are just one feature are that feature. */
export function groupTarget(group: string, faces: number[]): Target {
  const owner = shownCatalogue().ownerOf(faces[0]);
  const isWhole = owner?.faces.length === faces.length && faces.every((face) => owner.faces.includes(face));
  return isWhole ? featureTarget(owner) : { group, faces };
}

/** The selection in terms that outlast an edit, which renumbers the faces. It waits while its faces are rolled back. */
let remembered: { references: string[]; sort?: string; group?: string; pointedAt: boolean } | undefined;

export function select(selected: Target | undefined): void {
  remembered = undefined;
  useSelection.setState({ selected });
}

function remember(target: Target, { pickables, report }: Model): void {
  if (!pickables) return;
  const faces = target.face === undefined ? target.faces : [target.face, ...target.faces];
  remembered ??= {
    references: faces.map((face) => pickables.faces[face - 1]?.reference),
    sort: report?.features.find(({ key }) => key === target.feature)?.sort,
    group: target.group,
    pointedAt: target.face !== undefined,
  };
}

function recalled({ references, sort, group, pointedAt }: NonNullable<typeof remembered>): Target | undefined {
  const faces = shownModel()?.pickables?.faces ?? [];
  const [face] = references.flatMap((name) => faces.find(({ names }) => names.includes(name))?.id ?? []);
  if (face === undefined) return undefined;
  if (group) {
    const wanted = new Set(references);
    return { group, faces: faces.flatMap(({ id, names }) => (names.some((name) => wanted.has(name)) ? id : [])) };
  }
  const same = shownModel()?.report?.features.find((feature) => feature.sort === sort && feature.faces.includes(face));
  const target = same ? featureTarget(same) : faceTarget(face);
  return { ...target, face: pointedAt || !target.feature ? face : undefined };
}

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
  if (remembered) return recalled(remembered);
  if (!target || target.group) return undefined;
  return shownCatalogue().byKey.has(target.feature ?? "") ? target : faceTarget(target.face ?? target.faces[0]);
}

onModelChange(
  (model) => model?.mesh,
  (before) => {
    const { selected } = useSelection.getState();
    if (subjectOf(before) !== subjectOf(shownModel())) remembered = undefined;
    else if (selected && before) remember(selected, before);
    useSelection.setState({ selected: remembered && recalled(remembered), hovered: undefined });
  },
);
onModelChange(
  (model) => model?.report,
  () => useSelection.setState(({ selected }) => ({ selected: carriedOver(selected), hovered: undefined })),
);
