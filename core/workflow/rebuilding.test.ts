import { afterEach, expect, test, vi } from "vitest";
import { createActor, waitFor } from "xstate";
import { startKernel } from "../kernel/kernel";
import { addStep, newDocument } from "../model/edits";
import { Rebuilder, StepCrash } from "../model/rebuilder";
import { newStep } from "../model/steps";
import { backgroundService } from "./background";
import { workflowMachine } from "./machine";
import { Modeller } from "./modeller";
import { PATIENCE_MS } from "./supervisor";

const kernel = await startKernel();
const shipped = import.meta.glob("../../assets/grammars/*.{gg,lisp}", {
  query: "?raw",
  import: "default",
  eager: true,
});
const shippedGrammars = Object.entries(shipped).map(([path, text]) => ({ name: path.replace(/^.*\//, ""), text }));
const subject = {};

const drilled = (diameter, height = 30) =>
  addStep(newDocument(newStep("block", { height })), newStep("hole", { face: "block1/top", x: 20, y: 20, diameter }));

afterEach(() => {
  vi.useRealTimers();
  vi.restoreAllMocks();
});

/** A workflow with the real background service, or with one that never answers. */
function start({ stalled = false } = {}) {
  const [processes, replies] = [[], []];
  const actor = createActor(workflowMachine, {
    input({ onReply }) {
      const answer = backgroundService({ startKernel: async () => kernel, shippedGrammars });
      const messages = [];
      processes.push(messages);
      const hear = (reply) => replies.push(reply.type) && onReply(reply);
      return { send: (message) => messages.push(message) && (stalled || answer(message, hear)), stop() {} };
    },
  }).start();
  const rebuild = (document, options = { ownFiles: [], prefer: [] }) =>
    actor.send({ type: "rebuild", name: "part", subject, document, options });
  const settled = async () => (await waitFor(actor, (state) => !state.matches("working"))).context;
  return { actor, processes, replies, rebuild, settled };
}

test("of quick edits only the last is built and recognized, in the same process", async () => {
  const { processes, replies, rebuild, settled } = start();
  for (const diameter of [1, 12, 12.5]) rebuild(drilled(diameter));
  const { model } = await settled();
  expect(model.report.features.map(({ label }) => label)).toEqual(["Through hole ⌀12.5 × 30"]);
  expect([processes.length, replies]).toEqual([1, ["dropped", "dropped", "read", "derived", "recognized"]]);
}, 60_000);

test("a start that fails keeps the last solid, and a grammar that fails does not", async () => {
  const { rebuild, settled } = start();
  rebuild(drilled(8));
  const { mesh } = (await settled()).model;
  rebuild(drilled(8, "unknown"));
  const { model } = await settled();
  expect([model.mesh === mesh, model.build.steps[0].state]).toEqual([true, "failed"]);
  const ownFiles = [{ name: "own.gg", bytes: new TextEncoder().encode("(make-gg") }];
  rebuild(drilled(9), { grammar: "own.gg", ownFiles, prefer: [] });
  const last = await settled();
  expect([last.failure, last.model.build.steps[1].summary]).toEqual([expect.stringContaining("own.gg"), "⌀9 through"]);
}, 60_000);

test("a rebuild that never ends is given up for the newest edit, and questions are told so", () => {
  vi.useFakeTimers();
  const { actor, processes, rebuild } = start({ stalled: true });
  const onAnswer = vi.fn();
  for (const diameter of [1, 2, 3]) rebuild(drilled(diameter));
  actor.send({ type: "ask", question: { kind: "export", document: drilled(3), format: "stl" }, onAnswer });
  vi.advanceTimersByTime(3 * PATIENCE_MS);
  expect(processes.slice(1)).toMatchObject([[{ document: drilled(3) }]]);
  expect(onAnswer.mock.calls).toEqual([[{ problem: expect.stringContaining("stopped") }]]);
});

test("a step that kills the kernel is marked and left out, until it is changed", async () => {
  const replace = vi.fn();
  const modeller = new Modeller({ get: async () => kernel, replace });
  vi.spyOn(Rebuilder.prototype, "rebuild").mockImplementationOnce(() => {
    throw new StepCrash("hole1");
  });
  const { steps, workpiece } = await modeller.rebuild(drilled(8));
  expect(steps[1]).toMatchObject({ state: "failed", reason: expect.stringContaining("crashed") });
  expect([workpiece.volume(), replace.mock.calls.length]).toEqual([expect.closeTo(100 * 60 * 30), 1]);
  expect((await modeller.rebuild(drilled(9))).steps[1].state).toBe("built");
}, 60_000);
