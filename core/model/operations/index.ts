import type { Details } from "../../rewriting/detailing/details";
import type { Anchors } from "./anchors";
import { bar } from "./bar";
import { chamfer, fillet } from "./blends";
import { block } from "./block";
import { bore } from "./bore";
import { boss } from "./boss";
import { circlipGroove } from "./circlip-groove";
import { circularPattern } from "./circular-pattern";
import { datumPlane } from "./datum-plane";
import { editFeature } from "./edit-feature";
import { editHole } from "./edit-hole";
import type { Fields, Inputs } from "./fields";
import { flange } from "./flange";
import { groove } from "./groove";
import { hole } from "./hole";
import { importedSolid } from "./import";
import { keyway } from "./keyway";
import { linearPattern } from "./linear-pattern";
import { mirror } from "./mirror";
import { movePart } from "./move";
import type { Operation } from "./operation";
import { outsideThread } from "./outside-thread";
import { pocket } from "./pocket";
import { shaft } from "./shaft";
import { sheet, sheetProfile } from "./sheet";
import { sketch } from "./sketch";
import { cut, extrude, revolve } from "./sketch-sweeps";
import { slot } from "./slot";
import { step } from "./step";

/** In the order of the toolbar. An entry here gives a step its type, its schema and its form. */
const BY_TYPE = {
  block,
  bar,
  shaft,
  sheet,
  import: importedSolid,
  sketch,
  extrude,
  cut,
  revolve,
  hole,
  pocket,
  slot,
  step,
  boss,
  groove,
  "circlip-groove": circlipGroove,
  keyway,
  "outside-thread": outsideThread,
  bore,
  "sheet-profile": sheetProfile,
  flange,
  chamfer,
  fillet,
  "linear-pattern": linearPattern,
  "circular-pattern": circularPattern,
  mirror,
  "edit-feature": editFeature,
  "edit-hole": editHole,
  "datum-plane": datumPlane,
  "move-part": movePart,
};

export type StepType = keyof typeof BY_TYPE;
export type InputsOf<Type extends StepType> = Inputs<(typeof BY_TYPE)[Type]["fields"]>;

export interface StepHeader<Type extends StepType = StepType> {
  /** Never changes: later steps' references hold it. */
  id: string;
  type: Type;
  /** The user's own name for the step. */
  name?: string;
  suppressed?: boolean;
  /** Of a sketch: its finer levels of detail. */
  details?: Details;
  /** Of a step with a place: what its `x` and `y` are measured from. */
  from?: Anchors;
  /** The flaws that the designer means it to have, which get no warning. */
  meant?: string[];
}

export type Step = { [Type in StepType]: StepHeader<Type> & InputsOf<Type> }[StepType];

export const STEP_TYPES = Object.keys(BY_TYPE) as StepType[];
export const OPERATIONS = BY_TYPE as unknown as Record<StepType, Operation<Fields>>;

export const isStart = ({ type }: { type: StepType }): boolean => OPERATIONS[type].group === "start";

/** Whether it has a point on a face, whose coordinates may have anchors. */
export const hasPlace = (type: StepType): boolean => ["face", "x"].every((key) => key in OPERATIONS[type].fields);

/** For code that goes by the field descriptions. */
export const inputsOf = (step: Step): Record<string, unknown> => ({ ...step });
