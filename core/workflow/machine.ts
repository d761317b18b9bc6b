import { assign, sendTo, setup } from "xstate";
import type { Report } from "../recognition/report";
import type { FaceGraph } from "../tecrep/graph";
import type { PartMesh } from "../tecrep/mesh";
import type { NamedBytes, ReadingNotes, RecognitionOptions, Request, StartBackground } from "./messages";
import { type SupervisorNews, supervisor } from "./supervisor";

/** A part, as far as the work on it has come. */
export interface Model {
  name: string;
  mesh: PartMesh;
  graph?: FaceGraph;
  reading?: ReadingNotes;
  report?: Report;
  options: RecognitionOptions;
}

export interface WorkflowContext {
  startBackground: StartBackground;
  /** Replaced only when a request succeeds. */
  model?: Model;
  /** What the running request has delivered so far. It is shown in place of `model`. */
  draft?: Model;
  /** The running request, or the last one. */
  request?: Request;
  retried: boolean;
  failure?: string;
}

type WorkflowEvent =
  | { type: "open"; file: NamedBytes; options: RecognitionOptions }
  | { type: "recognize"; options: RecognitionOptions }
  | { type: "cancel" }
  | { type: "close" }
  | SupervisorNews;

export const requestName = (request: Request): string => (request.type === "open" ? request.file.name : request.name);

function describeFailure({ request }: WorkflowContext, event: WorkflowEvent): string {
  if (event.type === "refused") return event.message;
  const cause = event.type === "faulted" ? `failed: ${event.message}` : "stopped twice, perhaps for lack of memory";
  return `${request && requestName(request)}: the background process ${cause}`;
}

function withNotes(report: Report, notes: ReadingNotes | undefined): Report {
  if (!notes) return report;
  const stats = { ...report.stats, ms: { ...report.stats.ms, ...notes.ms } };
  return { ...report, warnings: [...notes.warnings, ...report.warnings], stats };
}

export const workflowMachine = setup({
  types: { context: {} as WorkflowContext, events: {} as WorkflowEvent, input: {} as StartBackground },
  actors: { supervisor },
  actions: {
    begin: assign({ draft: undefined, failure: undefined, retried: false }),
    run: sendTo("supervisor", ({ context }) => ({ type: "run", request: context.request })),
    abort: sendTo("supervisor", { type: "abort" }),
    fail: assign(({ context, event }) => ({
      failure: describeFailure(context, event),
      // With nothing else open, a part without features is better than an empty window.
      model: context.model ?? context.draft,
      draft: undefined,
    })),
  },
}).createMachine({
  id: "workflow",
  context: ({ input }) => ({ startBackground: input, retried: false }),
  invoke: {
    id: "supervisor",
    src: "supervisor",
    input: ({ context }: { context: WorkflowContext }) => context.startBackground,
  },
  initial: "idle",
  on: {
    open: { target: ".working.reading", actions: ["begin", assign({ request: ({ event }) => event }), "run"] },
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
      states: { reading: {}, deriving: {}, recognizing: {} },
      on: {
        read: {
          target: ".deriving",
          actions: assign({
            draft: ({ context: { request }, event: { mesh } }) =>
              request && { name: requestName(request), mesh, options: request.options },
          }),
        },
        derived: {
          target: ".recognizing",
          actions: assign({
            draft: ({ context: { draft }, event: { graph, reading } }) => draft && { ...draft, graph, reading },
          }),
        },
        recognized: {
          target: "ready",
          actions: assign(({ context: { draft, model, request }, event: { report } }) => {
            const part = draft ?? model;
            return {
              model: part && request && { ...part, report: withNotes(report, part.reading), options: request.options },
              draft: undefined,
            };
          }),
        },
        refused: { target: "failed", actions: "fail" },
        faulted: { target: "failed", actions: "fail" },
        crashed: [
          { guard: ({ context }) => !context.retried, actions: [assign({ retried: true }), "run"] },
          { target: "failed", actions: "fail" },
        ],
        cancel: { target: "cancelled", actions: ["abort", assign({ draft: undefined })] },
      },
    },
    ready: {},
    failed: {},
    cancelled: {},
  },
});
