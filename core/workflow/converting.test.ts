import { expect, it } from "vitest";
import type { Conversion } from "../conversion/conversion";
import { newDocument } from "../model/edits";
import { newStep } from "../model/steps";
import { startConversion } from "./converting";
import { Cancelled, JobLost } from "./jobs";
import type { JobRequest, Reply } from "./messages";
import type { StartWorker } from "./pool";

const SOURCE = { name: "part.step", bytes: new Uint8Array() };
const SO_FAR: Conversion = { document: newDocument(newStep("block"), "part"), verdict: "unchecked", differences: [] };

/** A worker that tells of its progress, and then never answers. */
function stuckWorker(soFar?: Conversion) {
  const worker = { isStopped: false };
  const start: StartWorker<JobRequest, Reply> = ({ onReply }) => ({
    send: () => queueMicrotask(() => onReply({ type: "progress", progress: { doing: "Working", share: 0.5, soFar } })),
    stop: () => Object.assign(worker, { isStopped: true }),
  });
  return { worker, start };
}

it("settles for the best so far when the time is up, and ends the worker", async () => {
  const { worker, start } = stuckWorker(SO_FAR);
  const result = await startConversion(start, SOURCE, {}, { seconds: 0.02 }).result;
  expect(result).toEqual({ ...SO_FAR, cutShort: expect.stringContaining("0.02 s") });
  expect(worker.isStopped).toBe(true);
});

it("fails when the time is up before the part is even read", async () => {
  await expect(startConversion(stuckWorker().start, SOURCE, {}, { seconds: 0.02 }).result).rejects.toThrow(JobLost);
});

it("gives no document once it is cancelled", async () => {
  const { worker, start } = stuckWorker(SO_FAR);
  const conversion = startConversion(start, SOURCE, {}, { onProgress: () => conversion.cancel() });
  await expect(conversion.result).rejects.toThrow(Cancelled);
  expect(worker.isStopped).toBe(true);
});
