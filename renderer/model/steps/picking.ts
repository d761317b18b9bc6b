import { create } from "zustand";
import type { Vec2 } from "../../../core/geometry/vector";
import { editInputs } from "../../../core/model/direct/picked";
import type { ModelDocument } from "../../../core/model/document";
import { anchoredPlace } from "../../../core/model/intent/anchored-place";
import { inputsOf, OPERATIONS, type Step } from "../../../core/model/operations";
import type { PickField } from "../../../core/model/operations/fields";
import type { EdgeReference } from "../../../core/model/operations/references";
import type { PickableEdge, PickableFace, Pickables } from "../../../core/model/picking";
import { useDisplay } from "../../state/display";
import { currentDocument } from "../../state/document";
import {
  changeInputs,
  editedStep,
  finishStep,
  type Inputs,
  openStepIndex,
  stepsToBuild,
  useOpenStep,
} from "../../state/open-step";
import { hover } from "../../state/selection";
import { shownUnits } from "../../state/units";
import { shownCatalogue, shownModel } from "../../state/workflow";
import type { Hit } from "../../viewer/geometry";
import type { PointerTool } from "../../viewer/navigation";
import { edgeNear, type Sight, type Spot, spotAt } from "../../viewer/snapping";
import { previewWith } from "./preview";

/** What a click would take, and how that is shown. */
export interface Candidate {
  inputs: Inputs;
  faces?: number[];
  spot?: Spot;
  edge?: PickableEdge;
  /** Of a sketch, by its id. */
  region?: string;
}

export interface Pointing {
  hit?: Hit;
  pixel: Vec2;
  sight: Sight;
  pickables: Pickables;
  step: Step;
  key: string;
  field: PickField;
}

export type Finder = (pointing: Pointing) => Candidate | undefined;

export const useCandidate = create<{ candidate?: Candidate }>(() => ({}));

/** What can be picked on the part as it is before the open step. There is nothing while an older build is shown. */
export function currentPickables(): Pickables | undefined {
  const [model, document] = [shownModel(), currentDocument()];
  const isCurrent = document && model?.build?.count === stepsToBuild(document, useOpenStep.getState().openStep);
  return isCurrent ? (model?.pickables ?? { faces: [], edges: [], survey: { faces: [], edges: [] } }) : undefined;
}

/** A tool that fills a field of the open step with what `find` finds under the pointer. */
export function pickTool(key: string, field: PickField, find: Finder): PointerTool {
  function candidateAt(hit: Hit | undefined, pixel: Vec2 | undefined) {
    const [sight, pickables, step] = [useDisplay.getState().viewer, currentPickables(), editedStep()];
    return pixel && sight && pickables && step ? find({ hit, pixel, sight, pickables, step, key, field }) : undefined;
  }
  const collects = field.kind === "edges" || field.kind === "steps";
  return {
    hover(hit, pixel) {
      const candidate = candidateAt(hit, pixel);
      const { faces } = candidate ?? {};
      useCandidate.setState({ candidate });
      hover(faces && { faces, face: faces.length === 1 ? faces[0] : undefined });
      // The preview follows the pointer until the first click.
      const step = editedStep();
      previewWith(step && !collects && inputsOf(step)[key] === undefined ? candidate?.inputs : undefined);
    },
    click(hit, pixel) {
      const candidate = candidateAt(hit, pixel);
      if (candidate) changeInputs(candidate.inputs);
    },
    doubleClick: () => collects || finishStep(),
  };
}

export const findSpot: Finder = ({ pickables, field, step, ...pointer }) => {
  const spot = spotAt(pickables, field.accepts ?? [], { ...pointer, units: shownUnits() });
  if (!spot) return undefined;
  const { fields } = OPERATIONS[step.type];
  const isPlaced = "x" in fields && (fields.x.onFace ?? spot.face.kind) === spot.face.kind;
  const keys = (["x", "y"] as const).filter((key) => isPlaced && key in fields);
  const { from, ...place } = anchoredPlace(pickables.survey, spot.placement, keys);
  const inputs = {
    ...Object.fromEntries(Object.entries(place).filter(([key]) => key in fields)),
    ...("x" in fields && { from }),
  };
  return isPlaced ? { inputs, spot } : { inputs, faces: [spot.face.id] };
};

/** A whole face, by its reference. */
export const findFace: Finder = ({ hit, pickables, field, key }) => {
  const face = hit && pickables.faces[hit.face - 1];
  const isAccepted = face && field.accepts?.some((kind) => kind === face.kind);
  return isAccepted ? { inputs: { [key]: face.reference }, faces: [face.id] } : undefined;
};

export function isEdgeOf({ faces }: Pickables, edge: PickableEdge, reference: EdgeReference): boolean {
  const names = edge.faces.flatMap((id) => faces[id - 1].names);
  const isPiece = !reference.piece || !edge.reference.piece || reference.piece[0] === edge.reference.piece[0];
  return isPiece && reference.faces.every((name) => names.includes(name));
}

export const findEdge: Finder = ({ pickables, pixel, sight, field, step, key }) => {
  const isStraight = ({ kind, faces }: PickableEdge) =>
    kind === "line" && faces.every((id) => pickables.faces[id - 1].kind === "flat");
  const edges = pickables.edges.filter((edge) => new Set(edge.faces).size === 2);
  const edge = edgeNear(field.kind === "edge" ? edges.filter(isStraight) : edges, pixel, sight);
  if (!edge || field.kind === "edge") return edge && { edge, inputs: { [key]: edge.reference } };
  const picked = (inputsOf(step)[key] ?? []) as EdgeReference[];
  const others = picked.filter((reference) => !isEdgeOf(pickables, edge, reference));
  return { edge, inputs: { [key]: others.length < picked.length ? others : [...picked, edge.reference] } };
};

export const facesOfStep = (faces: PickableFace[], id: string): number[] =>
  faces.flatMap((face) => (face.names.some((name) => name.startsWith(`${id}/`)) ? face.id : []));

/** The steps before the open step that a pattern can repeat. */
export function repeatableSteps(document: ModelDocument): Step[] {
  const { openStep } = useOpenStep.getState();
  const groups = ["sketch", "mill", "turn", "sheet", "repeat"];
  return document.steps
    .slice(1, openStep && openStepIndex(document, openStep))
    .filter(({ type }) => type !== "sketch" && type !== "outside-thread" && groups.includes(OPERATIONS[type].group));
}

export const toggledStep = (ids: string[], id: string): string[] =>
  ids.includes(id) ? ids.filter((other) => other !== id) : [...ids, id];

export const findStep: Finder = ({ hit, pickables, step, key }) => {
  const document = currentDocument();
  const owns = ({ id }: Step) => hit && facesOfStep(pickables.faces, id).includes(hit.face);
  const owner = document && repeatableSteps(document).find(owns);
  if (!owner) return undefined;
  const ids = toggledStep((inputsOf(step)[key] ?? []) as string[], owner.id);
  return { inputs: { [key]: ids }, faces: facesOfStep(pickables.faces, owner.id) };
};

export const findFeature: Finder = ({ hit, pickables }) => {
  const [feature, { report, graph } = {}] = [hit && shownCatalogue().ownerOf(hit.face), shownModel()];
  const inputs = feature && report && graph && editInputs(feature, { report, graph, pickables });
  return inputs && { inputs, faces: feature.faces };
};
