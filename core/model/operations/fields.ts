import type { Expression } from "../../expression/expression";
import type { Vec3 } from "../../geometry/vector";
import type { Sketch } from "../../sketch/sketch";
import type { EdgeReference, FaceReference } from "./references";

export interface Common {
  label: string;
  /** The field counts, and is shown, only while these choice fields have one of the listed values. */
  when?: Record<string, string[]>;
  /** The field is younger than its step, so it is left out of a file while it has its initial value. */
  late?: boolean;
  /** The field is shown only while the step's face is of this kind. */
  onFace?: "flat" | "round";
  /** The field counts, and is shown, only if the picked feature has a value of this name. */
  given?: string;
}

export interface NumberField extends Common {
  kind: "length" | "angle" | "count";
  initial: number;
  range: "positive" | "not-negative" | "any";
}

export interface ChoiceField<Option extends string = string> extends Common {
  kind: "choice";
  initial: NoInfer<Option>;
  /** The label of each option. */
  options: Record<Option, string>;
  /** The options that stand under each heading of a long list. */
  groups?: Record<string, string[]>;
}

export interface TableField<Column extends string = string> extends Common {
  kind: "table";
  initial: Record<NoInfer<Column>, number>[];
  columns: Record<Column, NumberField>;
}

/** What the user must pick: in the view, in the history, in the feature tree or from disk. */
export interface PickField<Kind extends keyof Picks = keyof Picks> extends Common {
  kind: Kind;
  prompt: string;
  /** For a face, the kinds that will do. */
  accepts?: ("flat" | "round")[];
}

/** A recognized feature, with all that a direct edit needs of it, so that rebuilding needs no grammar. */
export interface PickedFeature {
  /** In words: "Blind hole". */
  name: string;
  form: "hole" | "groove" | "round-boss" | "diameter" | "prism" | "chamfer" | "fillet";
  /** Set if it is material, like a boss, and not a cut. */
  adds?: boolean;
  /** With the chamfers and fillets at its mouth or foot. */
  faces: FaceReference[];
  /** The middle of its mouth or top, the way that the tool goes in, and the way of its length. A blend has none. */
  place?: { position: Vec3; axis: Vec3; lengthDirection: Vec3 };
  /** The sizes that can be changed, as they were picked, and 0 for each of x, y and z along which it can move. */
  values: Record<string, number>;
  /** How far its faces reached along its length, width and axis. Other spans show that `values` is out of date. */
  spans?: Vec3;
}

export interface Picks {
  face: FaceReference;
  /** A whole face, with no place on it. */
  "end-face": FaceReference;
  /** The edge must be straight. */
  edge: EdgeReference;
  edges: EdgeReference[];
  /** Ids of earlier steps. */
  steps: string[];
  /** A recognized hole: its faces, and the way the tool goes in. */
  hole: { faces: FaceReference[]; axis: Vec3 };
  feature: PickedFeature;
  /** `referred` are the files that an assembly takes its parts from. */
  file: { name: string; text: string; referred?: { name: string; text: string }[] };
  /** `xy`, `xz`, `yz` or a flat face. */
  plane: string;
  sketch: Sketch;
  /** An earlier sketch step and the ids of its regions; without them, all but the holes. */
  profile: { sketch: string; regions?: string[] };
  /** The id of a line in the profile's sketch. */
  "sketch-line": string;
}

export type Field = NumberField | ChoiceField | TableField | PickField;
export type Fields = Record<string, Field>;

type ValueOf<F, Numeric> = F extends NumberField
  ? Numeric
  : F extends { options: infer Options }
    ? keyof Options
    : F extends { columns: infer Columns }
      ? Record<keyof Columns, Numeric>[]
      : F extends PickField<infer Kind>
        ? Picks[Kind]
        : never;

/** As the document holds them. */
export type Inputs<F extends Fields> = { [Key in keyof F]: ValueOf<F[Key], Expression> };
/** With every expression worked out. */
export type Values<F extends Fields> = { [Key in keyof F]: ValueOf<F[Key], number> };

type Extra = Partial<Pick<NumberField, "when" | "onFace" | "range" | "given">>;

const numeric =
  (kind: NumberField["kind"], range: NumberField["range"]) =>
  (label: string, initial: number, extra?: Extra): NumberField => ({ kind, label, initial, range, ...extra });

export const size = numeric("length", "positive");
export const sizeOrZero = numeric("length", "not-negative");
export const offset = numeric("length", "any");
export const angle = numeric("angle", "any");
export const count = numeric("count", "positive");

export function choice<Option extends string>(
  label: string,
  options: Record<Option, string>,
  initial: NoInfer<Option>,
  extra?: Pick<ChoiceField, "when" | "late" | "groups">,
): ChoiceField<Option> {
  return { kind: "choice", label, options, initial, ...extra };
}

export function table<Column extends string>(
  label: string,
  columns: Record<Column, NumberField>,
  initial: Record<NoInfer<Column>, number>[],
  extra?: Pick<Common, "when">,
): TableField<Column> {
  return { kind: "table", label, columns, initial, ...extra };
}

export function pick<Kind extends keyof Picks>(
  kind: Kind,
  label: string,
  prompt: string,
  accepts?: PickField["accepts"],
): PickField<Kind> {
  return { kind, label, prompt, accepts };
}

/** A point on a face. One click gives all four. */
export const placement = (prompt: string, accepts: PickField["accepts"] = ["flat", "round"]) => ({
  face: pick("face", "Face", prompt, accepts),
  x: offset("X", 0),
  y: offset("Y", 0),
  around: angle("Around the axis", 0, { onFace: "round" }),
});

export const isPick = (field: Field): field is PickField => "prompt" in field;

/** Whether the step's choices make use of the field. */
export function applies({ when = {}, given }: Field, inputs: Record<string, unknown>): boolean {
  if (given && (inputs.feature as PickedFeature | undefined)?.values[given] === undefined) return false;
  return Object.entries(when).every(([key, values]) => values.some((value) => value === inputs[key]));
}
