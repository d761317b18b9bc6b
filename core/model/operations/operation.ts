import type { BlendEdge } from "../../kernel/modelling/blend";
import type { Tool } from "../../kernel/modelling/combine";
import { ModellingError } from "../../kernel/modelling/error";
import { carried, type Frame } from "../../kernel/modelling/frame";
import type { Survey, SurveyedFace } from "../../kernel/modelling/survey";
import type { Prism, Sweep } from "../../kernel/modelling/sweep";
import type { Sketch } from "../../sketch/sketch";
import type { Fields, PickedFeature, Values } from "./fields";

/** The thread runs down the tool's `bore` face, from the origin of its frame. */
export type ThreadedTool = Tool & { thread?: ThreadAction["thread"] };

/** A thread has no geometry. It runs along its face, down from the origin of the frame. */
export interface ThreadAction {
  kind: "thread";
  face: string;
  frame: Frame;
  thread: { name: string; pitch: number; length: number };
}

/** What a step's tools are for. The solid is held against it after each rebuild. */
export interface Purpose {
  /** A hole, a pocket and a sketch's profile have walls all round. An open cut runs out of the part. */
  form: "hole" | "pocket" | "profile" | "open" | "ring" | "boss";
  /** The roles of faces that it is not itself without. */
  needs?: string[];
  /** It has all of these, or none, as a slot across a shaft may be a flat. */
  walls?: string[];
  /** The face that it is placed on. */
  face?: string;
  /** It goes both ways from its plane, so it has no mouth. */
  twoWays?: boolean;
}

export const floorOf = (extent: string): string[] => (extent === "blind" ? ["floor"] : []);

export interface ToolAction {
  kind: "cut" | "join";
  purpose?: Purpose;
  /** What a cut may leave besides one piece with no hollow. Offcuts fall away. */
  leaves?: "offcuts" | "cavity";
  /** A tool's `clearance` is a prism in its frame, which the part must not reach into. */
  tools: (ThreadedTool & { clearance?: Pick<Prism, "outline" | "ends"> })[];
}

/** A solved sketch, and where it lies. */
export interface PlacedSketch {
  frame: Frame;
  sketch: Sketch;
}

/** A direct edit. `values` has the feature's new sizes, or how far it moves along x, y and z. */
export interface FeatureEdit {
  kind: "edit-feature";
  feature: PickedFeature;
  change: "resize" | "move" | "remove";
  values: Record<string, number>;
}

/** What a step asks of the kernel, as plain data. */
export type Action =
  | { kind: "start"; sweep: Sweep }
  | { kind: "import"; file: string; text: string }
  | ({ kind: "sketch" } & PlacedSketch)
  | { kind: "datum"; plane: NonNullable<SurveyedFace["plane"]> }
  | { kind: "move"; frame: Frame }
  | ToolAction
  | ThreadAction
  | FeatureEdit
  | { kind: "fill"; tools: Tool[]; faces: string[] }
  | { kind: "chamfer" | "fillet"; size: number; edges: BlendEdge[] };

export interface StepContext {
  /** Names the faces that the step makes. */
  id: string;
  /** The part before this step; empty for a start. */
  survey: Survey;
  /** What an earlier step cut or added; nothing if it is suppressed. */
  toolsOf(step: string): ToolAction[];
  /** What an earlier sketch step drew. */
  sketchOf(step: string): PlacedSketch;
}

export interface Operation<F extends Fields = Fields> {
  label: string;
  /** A sentence for a tooltip. */
  hint: string;
  /** A retired step is no longer offered, and is kept so that saved documents rebuild to the same solid. */
  group: "start" | "sketch" | "mill" | "turn" | "sheet" | "edge" | "repeat" | "edit" | "retired";
  /** In the order of the form. */
  fields: F;
  /** The step's main dimensions, as in "⌀8 × 12". `show` writes a length in the document's units. */
  summary(values: Values<F>, show: (length: number) => string, survey?: Survey): string;
  /** For its form: the sizes that a standard gives it, on the part before it. */
  explain?(values: Values<F>, show: (length: number) => string, survey: Survey): string | undefined;
  purpose?(values: Values<F>): Purpose | undefined;
  /** Throws a ModellingError for values that make no sense together. */
  plan(values: Values<F>, context: StepContext): Action[];
}

export const defineOperation = <F extends Fields>(operation: Operation<F>): Operation<F> => operation;

/** Renames or moves a tool, and its trims with it. */
export function mapSweeps<T extends Tool>(
  tool: T,
  change: (sweep: Sweep) => Partial<Pick<Sweep, "name" | "frame">>,
): T {
  const trims = tool.trims?.map((trim) => ({ ...trim, sweep: { ...trim.sweep, ...change(trim.sweep) } }));
  return { ...tool, ...change(tool), ...(trims && { trims }) };
}

/** The cuts and joins among the actions, with their tools where the later moves of the part have taken them. */
export function toolActionsOf(actions: Action[], later: Action[] = []): ToolAction[] {
  return actions.flatMap((action, index) => {
    if (action.kind !== "cut" && action.kind !== "join") return [];
    const moves = [...actions.slice(index), ...later].flatMap((next) => (next.kind === "move" ? [next.frame] : []));
    return {
      ...action,
      tools: action.tools.map((tool) => mapSweeps(tool, ({ frame }) => ({ frame: moves.reduce(carried, frame) }))),
    };
  });
}

export function demand(condition: unknown, reason: string): asserts condition {
  if (!condition) throw new ModellingError(reason);
}
