import { assign, forwardTo, sendTo, setup } from "xstate";
import type { NamedBytes } from "../input/bytes";
import type { Pickables } from "../model/picking";
import type { Report } from "../recognition/report";
import type { FaceGraph } from "../tecrep/graph";
import type { PartMesh } from "../tecrep/mesh";
import type { Build, ReadingNotes, RecognitionOptions, Request, StartBackground } from "./messages";
import { type Asking, type SupervisorNews, supervisor } from "./supervisor";

/** A part, as far as the work on it has come. */
export interface Model {
  name: string;
  mesh: PartMesh;
  graph?: FaceGraph;
  reading?: ReadingNotes;
  report?: Report;
  options: RecognitionOptions;
  /** The file that it was read from. */
  source?: NamedBytes;
  /** Of a document: the same object for all its rebuilds. */
  subject?: object;
  build?: Build;
  pickables?: Pickables;
}

/** What stays the same while a part is edited, and differs for another part. */
export const subjectOf = (model: Model | undefined): object | undefined => model?.subject ?? model?.mesh;

const NO_SOLID: PartMesh = {
  positions: new Float32Array(),
  normals: new Float32Array(),
  indices: new Uint32Array(),
  faces: [],
};

/** So long, an edit leaves the last result on screen, so that a quick one does not flicker. */
const QUIET_MS = 900;

export interface WorkflowContext {
  startBackground: StartBackground;
  /** Replaced only when a request succeeds. */
  model?: Model;
  /** What the running request has delivered so far. It is shown in place of `model`. */
  partial?: Model;
  /** The running request, or the last one. */
  request?: Request;
  retried: boolean;
  /** The running request is a young rebuild, whose partial model and progress are not shown yet. */
  quiet: boolean;
  failure?: string;
}

type WorkflowEvent =
  | { type: "open"; file: NamedBytes; options: RecognitionOptions }
  | { type: "recognize"; options: RecognitionOptions }
  | (Extract<Request, { type: "rebuild" }> & { subject: object })
  | Asking
  | { type: "cancel" }
  | { type: "close" }
  | SupervisorNews;

export const requestName = (request: Request): string => (request.type === "open" ? request.file.name : request.name);

function describeFailure({ request }: WorkflowContext, event: WorkflowEvent): string {
  if (event.type === "refused") return event.message;
  const cause = event.type === "faulted" ? `failed: ${event.message}` : "stopped twice, perhaps for lack of memory";
  return `${request && requestName(request)}: the background process ${cause}`;
}

/** A document's model is never older than its last solid, whatever became of the recognition. */
function keptModel({ model, partial, request }: WorkflowContext): Model | undefined {
  return request?.type === "rebuild" ? (partial ?? model) : model;
}

function withNotes(report: Report, notes: ReadingNotes | undefined): Report {
  if (!notes) return report;
  const stats = {
    ...report.stats,
    ...(notes.reader && { reader: notes.reader }),
    ms: { ...report.stats.ms, ...notes.ms },
  };
  return { ...report, warnings: [...notes.warnings, ...report.warnings], stats };
}

export const workflowMachine = setup({
  types: { context: {} as WorkflowContext, events: {} as WorkflowEvent, input: {} as StartBackground },
  actors: { supervisor },
  actions: {
    begin: assign({ partial: undefined, failure: undefined, retried: false, quiet: false }),
    run: sendTo("supervisor", ({ context }) => ({ type: "run", request: context.request })),
    abort: sendTo("supervisor", { type: "abort" }),
    fail: assign(({ context, event }) => ({
      failure: describeFailure(context, event),
      // With nothing else open, a part without features is better than an empty window.
      model: keptModel(context) ?? context.partial,
      partial: undefined,
    })),
  },
}).createMachine({
  id: "workflow",
  context: ({ input }) => ({ startBackground: input, retried: false, quiet: false }),
  invoke: {
    id: "supervisor",
    src: "supervisor",
    input: ({ context }: { context: WorkflowContext }) => context.startBackground,
  },
  initial: "idle",
  on: {
    open: { target: ".working.reading", actions: ["begin", assign({ request: ({ event }) => event }), "run"] },
    rebuild: {
      target: ".working.reading",
      actions: [
        assign(({ context, event: { subject, ...request } }) => {
          const { name, options } = request;
          const last = context.quiet ? context.model : keptModel(context);
          const isSame = last !== undefined && subjectOf(last) === subject;
          const model = isSame ? { ...last, name, subject } : { name, subject, options, mesh: NO_SOLID };
          return { request, model, quiet: true, partial: undefined, failure: undefined, retried: false };
        }),
        "run",
      ],
    },
    ask: { actions: forwardTo("supervisor") },
    recognize: {
      guard: ({ context }) => context.model?.graph !== undefined,
      target: ".working.recognizing",
      actions: [
        "begin",
        assign({
          request: ({ context: { model }, event: { options } }) =>
            model?.graph && { type: "recognize", name: model.name, graph: model.graph, options },
        }),
        "run",
      ],
    },
    close: { target: ".idle", actions: ["abort", "begin", assign({ model: undefined, request: undefined })] },
  },
  states: {
    idle: {},
    working: {
      initial: "reading",
      after: { [QUIET_MS]: { actions: assign({ quiet: false }) } },
      states: { reading: {}, deriving: {}, recognizing: {} },
      on: {
        read: {
          target: ".deriving",
          actions: assign({
            partial: ({ context: { request, model }, event: { type: _, ...solid } }) =>
              request && {
                ...solid,
                ...(request.type === "open" ? { source: request.file } : { subject: model?.subject }),
                name: requestName(request),
                options: request.options,
              },
          }),
        },
        unbuilt: {
          target: "ready",
          actions: assign({
            model({ context: { model }, event: { build } }) {
              if (!model) return undefined;
              const { name, subject, options } = model;
              const keepsLastSolid = build.steps.some(({ state }) => state === "failed");
              return keepsLastSolid ? { ...model, build } : { name, subject, options, build, mesh: NO_SOLID };
            },
          }),
        },
        derived: {
          target: ".recognizing",
          actions: assign({
            partial: ({ context: { partial }, event: { graph, reading } }) => partial && { ...partial, graph, reading },
          }),
        },
        recognized: {
          target: "ready",
          actions: assign(({ context: { partial, model, request }, event: { report } }) => {
            const part = partial ?? model;
            return {
              model: part && request && { ...part, report: withNotes(report, part.reading), options: request.options },
              partial: undefined,
            };
          }),
        },
        refused: { target: "failed", actions: "fail" },
        faulted: { target: "failed", actions: "fail" },
        crashed: [
          { guard: ({ context }) => !context.retried, actions: [assign({ retried: true }), "run"] },
          { target: "failed", actions: "fail" },
        ],
        cancel: {
          target: "cancelled",
          actions: ["abort", assign({ model: ({ context }) => keptModel(context), partial: undefined })],
        },
      },
    },
    ready: {},
    failed: {},
    cancelled: {},
  },
});
