import { ParameterScope, type ParameterStatus } from "../expression/parameters";
import { formatLength } from "../expression/units";
import type { Vec3 } from "../geometry/vector";
import { isCrash, type Kernel } from "../kernel/kernel";
import { ModellingError } from "../kernel/modelling/error";
import { toSpace } from "../kernel/modelling/frame";
import type { Solid } from "../kernel/modelling/solid";
import { type Survey, survey } from "../kernel/modelling/survey";
import { faceName } from "../kernel/modelling/sweep";
import { applyActions } from "./apply";
import type { ModelDocument } from "./document";
import { builtSteps } from "./edits";
import { eraserOf } from "./intent/erased";
import { type Flaw, flawsOf, placeOfTool } from "./intent/flaws";
import { flawKey, placeInWords, type StepWarning, warningsOf } from "./intent/warnings";
import { parametersOf } from "./named-dimensions";
import { isStart, OPERATIONS, type Step } from "./operations";
import { withCoordinates } from "./operations/anchors";
import { DATUM_ROLE } from "./operations/datum-plane";
import { stepName } from "./operations/names";
import {
  type Action,
  demand,
  type PlacedSketch,
  type StepContext,
  type ToolAction,
  toolActionsOf,
} from "./operations/operation";
import { type Preview, previewOf } from "./preview";
import { asFieldError, FieldError, valuesOf } from "./steps";
import { Workpiece } from "./workpiece";

export interface Failure {
  reason: string;
  /** The field at fault, where it is one field. */
  field?: string;
}

export interface StepStatus extends Partial<Failure> {
  id: string;
  state: "built" | "failed" | "suppressed" | "rolled-back";
  /** The user's name for the step, or that of its operation. */
  label: string;
  /** Its main dimensions; empty while they cannot be worked out. */
  summary: string;
  /** Of a cut or boss that failed: where it lies, in words. */
  place?: string;
  /** Left out if there are none. */
  warnings?: StepWarning[];
  /** All its flaws, meant or not, as `meant` would hold them. Left out if there are none. */
  flaws?: string[];
}

export interface Rebuild {
  steps: StepStatus[];
  parameters: ParameterStatus[];
  /** The sketch steps that are built, by their ids. */
  sketches: Record<string, PlacedSketch>;
  /** How many steps were not taken from the cache. */
  rebuilt: number;
  /** Missing when the start itself failed, or there are only sketches so far. It can be used until the rebuilder's next call. */
  workpiece?: Workpiece;
}

/** The kernel died on a step. It must be replaced, and the rebuilder with it. */
export class StepCrash extends Error {
  override readonly name = "StepCrash";

  constructor(readonly step: string) {
    super(`the geometry kernel crashed on step ${step}: change or suppress that step`);
  }
}

/** One step as it was last built. */
interface BuiltStep {
  id: string;
  type: Step["type"];
  /** All that the result depends on, besides the steps before it. */
  key: string;
  actions: Action[];
  failure?: Failure;
  /** The part before it, if it takes sizes from that. */
  before?: Survey;
  /** Where its first tool lies. */
  place?: Vec3;
  flaws?: Flaw[];
  /** Missing when the step changed nothing. */
  made?: { solid: Solid; survey?: Survey };
}

const NOTHING: Survey = { faces: [], edges: [] };

/** Keeps the solid after each step, and builds again only from the first step whose values changed. */
export class Rebuilder {
  private readonly cache: BuiltStep[] = [];

  constructor(private readonly kernel: Kernel) {}

  /** `count` stops after so many steps, as for picking on the part before a step that is being edited. */
  rebuild(document: ModelDocument, count = builtSteps(document)): Rebuild {
    const scope = new ParameterScope(parametersOf(document));
    const rebuilt = this.buildTo(count, document, scope);
    const made = this.madeBefore(count);
    const actions = this.cache.slice(0, count).flatMap((built) => built.actions);
    const steps = document.steps.map((step, index) =>
      statusOf(step, index < count ? this.inTheEnd(index, count) : undefined, document, scope),
    );
    const warnings = steps.flatMap(({ label, warnings: own = [] }) => own.map(({ message }) => `${label}: ${message}`));
    return {
      steps,
      parameters: scope.statuses().slice(0, document.parameters.length),
      sketches: Object.fromEntries(this.sketchesBefore(count)),
      rebuilt,
      workpiece: made && new Workpiece(document.name, made.solid, () => this.surveyBefore(count), actions, warnings),
    };
  }

  /** What a step would do: in place of the step with its id, or else as the next one. */
  preview(document: ModelDocument, step: Step): Preview | Failure {
    const known = document.steps.findIndex(({ id }) => id === step.id);
    const index = isStart(step) ? 0 : known < 0 ? builtSteps(document) : known;
    const scope = new ParameterScope(parametersOf(document));
    this.buildTo(index, document, scope);
    return orFailure(() => {
      const actions = this.plan(step, index, scope);
      return previewOf(this.kernel, step.id, this.madeBefore(index)?.solid, this.surveyBefore(index), actions);
    });
  }

  /** Frees the cached solids. The rebuilder can be used again. */
  clear(): void {
    this.discardFrom(0);
  }

  private buildTo(count: number, { steps }: ModelDocument, scope: ParameterScope): number {
    let rebuilt = 0;
    steps.slice(0, count).forEach((step, index) => {
      const key = JSON.stringify([
        step.id,
        step.type,
        step.from,
        step.suppressed || orFailure(() => valuesOf(step, scope)),
      ]);
      if (this.cache[index]?.key === key) return;
      this.discardFrom(index);
      try {
        const before = OPERATIONS[step.type].explain && this.surveyBefore(index);
        this.cache.push({ id: step.id, type: step.type, key, before, ...this.build(step, index, scope) });
      } catch (error) {
        if (!isCrash(error)) throw error;
        this.cache.length = 0;
        throw new StepCrash(step.id);
      }
      rebuilt++;
    });
    return rebuilt;
  }

  private build(step: Step, index: number, scope: ParameterScope): Omit<BuiltStep, "id" | "type" | "key"> {
    if (step.suppressed) return { actions: [] };
    const actions = orFailure(() => this.plan(step, index, scope));
    if ("reason" in actions) return { actions: [], failure: actions };
    const tools = toolActionsOf(actions);
    const first = tools.find(({ purpose }) => purpose)?.tools[0];
    const place = first && placeOfTool(first);
    const solid = orFailure(() => applyActions(this.kernel, step.id, this.madeBefore(index)?.solid, actions));
    if (!solid) return { actions };
    if ("reason" in solid) return { actions: [], failure: solid, place };
    const made: BuiltStep["made"] = { solid };
    return { actions, made, place, flaws: flawsOf(step.id, tools, () => (made.survey ??= survey(solid))) };
  }

  private plan(step: Step, index: number, scope: ParameterScope): Action[] {
    const values = valuesOf(step, scope);
    const startsFromSketch = this.cache[0]?.type === "sketch";
    const canStart =
      index === 0 || (startsFromSketch && ["sketch", "extrude", "revolve", "sheet-profile"].includes(step.type));
    const remedy = startsFromSketch ? "a sketch is extruded or revolved" : "the first step is mended";
    demand(canStart || this.madeBefore(index), `There is no solid to work on until ${remedy}.`);
    const context: StepContext = {
      id: step.id,
      survey: this.surveyBefore(index),
      toolsOf: (id) => this.toolsOf(id, index),
      sketchOf: (id) => {
        const placed = this.sketchesBefore(index).get(id);
        demand(placed, `This step's sketch (${id}) has failed, is suppressed or no longer comes before it.`);
        return placed;
      },
    };
    const operation = OPERATIONS[step.type];
    const placed = withCoordinates(values, step.from, context.survey);
    const purpose = operation.purpose?.(values);
    const actions = asFieldError("sketch", () => operation.plan(placed, context));
    return actions.map((action) => (purpose && "tools" in action ? { ...action, purpose } : action));
  }

  /** A step as the steps after it leave it: they may move its places, or erase it. */
  private inTheEnd(index: number, count: number): BuiltStep {
    const built = this.cache[index];
    if (!built.place) return built;
    const later = this.cache.slice(index + 1, count);
    const moves = later.flatMap(({ actions: [action] }) => (action?.kind === "move" ? [action.frame] : []));
    const moved = (point: Vec3) => moves.reduce(([x, y, z], frame) => toSpace(frame, [x, y], z), point);
    const eraser = built.made && eraserOf(built.id, later);
    const flaws: Flaw[] | undefined = eraser ? [{ kind: "erased", face: eraser, point: built.place }] : built.flaws;
    return {
      ...built,
      place: moved(built.place),
      flaws: flaws?.map((flaw) => ({ ...flaw, point: moved(flaw.point) })),
    };
  }

  private sketchesBefore(index: number): Map<string, PlacedSketch> {
    const earlier = this.cache.slice(0, index);
    return new Map(earlier.flatMap(({ id, actions: [action] }) => (action?.kind === "sketch" ? [[id, action]] : [])));
  }

  private toolsOf(id: string, before: number): ToolAction[] {
    const built = this.cache.slice(0, before).find((earlier) => earlier.id === id);
    demand(built, `This step lost the step that it repeats (${id}). Choose it again, or move this step after it.`);
    demand(!built.failure, `The step that this one repeats (${id}) has failed.`);
    const tools = toolActionsOf(
      built.actions,
      this.cache.slice(this.cache.indexOf(built) + 1, before).flatMap(({ actions }) => actions),
    );
    demand(tools.length === built.actions.length, `Only cuts and bosses can be repeated, and ${id} is neither.`);
    return tools;
  }

  private madeBefore(index: number): BuiltStep["made"] {
    return this.cache.slice(0, index).findLast((built) => built.made)?.made;
  }

  private surveyBefore(index: number): Survey {
    const made = this.madeBefore(index);
    if (!made) return NOTHING;
    made.survey ??= survey(made.solid);
    const datums = this.cache
      .slice(0, index)
      .flatMap(({ id, actions: [action] }) =>
        action?.kind === "datum" ? [{ names: [faceName(id, DATUM_ROLE)], plane: action.plane }] : [],
      );
    return datums.length > 0 ? { ...made.survey, datums } : made.survey;
  }

  private discardFrom(index: number): void {
    for (const { made } of this.cache.splice(index)) made?.solid.delete();
  }
}

function orFailure<T>(work: () => T): T | Failure {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof ModellingError)) throw error;
    return { reason: error.message, ...(error instanceof FieldError && { field: error.field }) };
  }
}

function statusOf(
  step: Step,
  built: BuiltStep | undefined,
  document: ModelDocument,
  scope: ParameterScope,
): StepStatus {
  const { units } = document;
  const { failure, flaws = [], place } = built ?? {};
  const warnings = built?.flaws ? warningsOf(step, flaws, place, document) : [];
  const operation = OPERATIONS[step.type];
  const summary = orFailure(() =>
    operation.summary(valuesOf(step, scope), (length) => formatLength(length, units), built?.before),
  );
  return {
    id: step.id,
    state: step.suppressed ? "suppressed" : !built ? "rolled-back" : built.failure ? "failed" : "built",
    label: stepName(step),
    summary: typeof summary === "string" ? summary : "",
    ...failure,
    ...(failure && place && { place: placeInWords(place, units) }),
    ...(warnings.length > 0 && { warnings }),
    ...(flaws.length > 0 && { flaws: [...new Set(flaws.map(flawKey))] }),
  };
}
