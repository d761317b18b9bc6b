import { useMemo } from "react";
import type { Parameter } from "../../../../core/expression/parameters";
import { parametersFor } from "../../../../core/model/named-dimensions";
import type { Step } from "../../../../core/model/operations";
import { carryLabels } from "../../../../core/sketch/editing/gauge";
import { withoutIdleEdges } from "../../../../core/sketch/part-edges";
import { emptySketch, type Sketch, SketchError } from "../../../../core/sketch/sketch";
import { type Solution, solveSketch } from "../../../../core/sketch/solver/solve";
import { currentDocument, useDocument } from "../../../state/document";
import { editedStep, useOpenStep } from "../../../state/open-step";
import { withEdges } from "./part";
import { shownSketch, storeShown } from "./shown-level";
import { NOTHING, sketcher, useSketcher } from "./store";

export type SketchStep = Extract<Step, { type: "sketch" }>;

const NO_PARAMETERS: Parameter[] = [];
const NO_STEP = { sketch: emptySketch() };

export function parameters(): readonly Parameter[] {
  const document = currentDocument();
  return document ? parametersFor(document, editedStep()?.id ?? "") : NO_PARAMETERS;
}

export function sketchStep(): SketchStep | undefined {
  const step = editedStep();
  return step?.type === "sketch" ? step : undefined;
}

/** A sketch is open, and has its plane. */
export const isSketching = (): boolean => sketchStep()?.plane !== undefined;

// The sketcher reads and writes its step through these two alone.
const editedSketch = (level?: number): Sketch => shownSketch(sketchStep() ?? NO_STEP, parameters(), level);
const storeSketch = (sketch: Sketch): void => storeShown(sketchStep() ?? NO_STEP, parameters(), sketch);

const solved = new WeakMap<Sketch, { given: readonly Parameter[]; solution: Solution }>();

/** Throws a SketchError. */
function solve(sketch: Sketch): Solution {
  const [given, known] = [parameters(), solved.get(sketch)];
  if (known?.given === given) return known.solution;
  const found = solveSketch(sketch, given);
  const solution = { ...found, sketch: carryLabels(sketch, found.sketch) };
  for (const key of [sketch, solution.sketch]) solved.set(key, { given, solution });
  return solution;
}

/** A sketch that has lost a parameter is still shown, so that it can be mended. */
function solveAnyway(sketch: Sketch): Solution {
  try {
    return solve(sketch);
  } catch (error) {
    if (!(error instanceof SketchError)) throw error;
    const unknown = { dof: 0, free: { elements: [], points: [] }, conflicts: [], dimensions: new Map() };
    return { status: "unsolvable", holds: false, sketch, problem: error.message, ...unknown };
  }
}

export const currentSolution = (): Solution => solveAnyway(editedSketch());
export const currentSketch = (): Sketch => currentSolution().sketch;

/** With the part's edges that lie in the plane or are selected, which can be drawn to and constrained like its own elements. */
export function sketchInReach(): Sketch {
  const selected = new Set([sketcher().first, ...sketcher().selected.refs.map(({ element }) => element)]);
  return withEdges(currentSketch(), ({ element, isInPlane }) => isInPlane || selected.has(element.id));
}

/** With all of the part's edges that can be picked. */
export const sketchWithPart = (): Sketch => withEdges(currentSketch());

/** The solution of the preview while there is one, and otherwise of the sketch. */
export function useSolution(): Solution {
  const level = useSketcher((state) => state.level);
  const edited = useOpenStep(() => editedSketch(level));
  const sketch = useSketcher(({ preview }) => preview) ?? edited;
  const given = useDocument(parameters);
  return useMemo(() => given && solveAnyway(sketch), [sketch, given]);
}

/** Why the work was refused; nothing if it was done. */
export function refusalOf(work: () => void): string | undefined {
  try {
    work();
  } catch (error) {
    if (error instanceof SketchError) return error.message;
    throw error;
  }
}

/** Solves and stores the changed sketch, as one step of undo. Gives the reason if that is refused. */
export function tryChange(change: (sketch: Sketch) => Sketch): string | undefined {
  return refusalOf(() => {
    const before = currentSolution();
    const isBroken = !before.holds && before.conflicts.length === 0;
    storeSketch((isBroken ? solveAnyway : solve)(withoutIdleEdges(change(sketchInReach()))).sketch);
  });
}

/** Shows the reason of a refusal in the view. */
export function changeSketch(change: (sketch: Sketch) => Sketch): boolean {
  const refusal = tryChange(change);
  useSketcher.setState({ refusal });
  return refusal === undefined;
}

useOpenStep.subscribe(({ openStep }, before) => {
  const [step, last] = [openStep?.timeline.present, before.openStep?.timeline.present];
  if (step === last || (step?.type !== "sketch" && last?.type !== "sketch")) return;
  if (step?.id !== last?.id) return useSketcher.setState(useSketcher.getInitialState(), true);
  // Undo may have taken away what the sketcher holds on to.
  const { elements, constraints } = withEdges(editedSketch());
  const ids = new Set([...elements, ...constraints].map(({ id }) => id));
  const { refs, constraints: chosen } = sketcher().selected;
  const kept = {
    refs: refs.filter(({ element }) => ids.has(element)),
    constraints: chosen.filter((id) => ids.has(id)),
  };
  const first = ids.has(sketcher().first ?? "") ? sketcher().first : undefined;
  useSketcher.setState({ selected: { ...NOTHING, ...kept }, hovered: NOTHING, places: [], editing: undefined, first });
});
