import { expect, test } from "vitest";
import { createActor } from "xstate";
import { workflowMachine } from "./machine";

const options = { ownFiles: [], prefer: [] };
const reading = { warnings: ["an open shell"], ms: { read: 5, graph: 2 } };
const reportOf = (file) => ({ file, warnings: ["over budget"], stats: { ms: { read: 0, graph: 0, parse: 1 } } });

/** A workflow whose background processes the test speaks for. */
function start() {
  const processes = [];
  const actor = createActor(workflowMachine, {
    input(listeners) {
      const process = { ...listeners, requests: [], stopped: false };
      processes.push(process);
      return {
        send: (request) => process.requests.push(request),
        stop: () => Object.assign(process, { stopped: true }),
      };
    },
  }).start();
  const reply = (message) => processes.at(-1).onReply(message);
  const open = (name) => actor.send({ type: "open", file: { name, bytes: new Uint8Array() }, options });
  function finish(name) {
    reply({ type: "read", mesh: { of: name } });
    reply({ type: "derived", graph: { of: name }, reading });
    reply({ type: "recognized", report: reportOf(name) });
  }
  const state = () => actor.getSnapshot().value;
  const context = () => actor.getSnapshot().context;
  return { actor, processes, reply, open, finish, state, context };
}

function startWithModel() {
  const workflow = start();
  workflow.open("first");
  workflow.finish("first");
  return { ...workflow, first: workflow.context().model };
}

test("goes through its stages, and shows the mesh before the features", () => {
  const { open, reply, state, context } = start();
  open("a");
  expect(state()).toEqual({ working: "reading" });
  reply({ type: "read", mesh: "mesh" });
  expect([state(), context().partial.mesh]).toEqual([{ working: "deriving" }, "mesh"]);
  reply({ type: "derived", graph: "graph", reading });
  expect(state()).toEqual({ working: "recognizing" });
  reply({ type: "recognized", report: reportOf("a") });
  expect([state(), context().partial]).toEqual(["ready", undefined]);
  expect(context().model.report).toMatchObject({
    warnings: ["an open shell", "over budget"],
    stats: { ms: { read: 5, graph: 2, parse: 1 } },
  });
});

test.each(["refused", "faulted"])("keeps the open model when a later one is %s after its mesh was shown", (type) => {
  const { open, reply, state, context, first } = startWithModel();
  open("second");
  reply({ type: "read", mesh: "mesh" });
  reply({ type, message: "the cause" });
  expect([state(), context().partial]).toEqual(["failed", undefined]);
  expect(context().failure).toContain("the cause");
  expect(context().model).toBe(first);
});

test("cancel ends the process, keeps the model, and ignores what the process still says", () => {
  const { actor, processes, open, reply, state, context, first } = startWithModel();
  open("second");
  reply({ type: "read", mesh: "mesh" });
  actor.send({ type: "cancel" });
  processes[0].onReply({ type: "recognized", report: reportOf("second") });
  expect([state(), context().partial, processes[0].stopped]).toEqual(["cancelled", undefined, true]);
  expect(context().model).toBe(first);
});

test("a newer request supersedes an older one", () => {
  const { processes, open, finish, context } = start();
  open("old");
  open("new");
  processes[0].onReply({ type: "refused", message: "stale" });
  processes[0].onExit();
  finish("new");
  expect([processes[0].stopped, context().model.name, context().failure]).toEqual([true, "new", undefined]);
});

test("repeats a request once after a crash, and then gives up", () => {
  const { processes, open, finish, state, context, first } = startWithModel();
  open("second");
  processes[0].onExit();
  expect(processes[1].requests.map(({ file }) => file.name)).toEqual(["second"]);
  processes[1].onExit();
  expect([state(), processes.length]).toEqual(["failed", 2]);
  expect(context().model).toBe(first);
  open("third");
  finish("third");
  expect(context().model.name).toBe("third");
});

test("recognizes again from the graph, also in a new process, and adopts the options only on success", () => {
  const { actor, processes, reply, context, first } = startWithModel();
  const turning = { ...options, grammar: "turning" };
  processes[0].onExit();
  actor.send({ type: "recognize", options: turning });
  expect(processes[1].requests).toEqual([{ type: "recognize", name: "first", graph: first.graph, options: turning }]);
  reply({ type: "refused", message: "a faulty rule" });
  expect(context().model).toBe(first);
  actor.send({ type: "recognize", options: turning });
  reply({ type: "recognized", report: reportOf("again") });
  expect(context().model).toMatchObject({ mesh: first.mesh, options: turning, report: { file: "again" } });
});
