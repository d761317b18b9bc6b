import { expect, test } from "vitest";
import { InputError } from "../input/errors";
import { Cancelled, doJob, failureOf, Jobs } from "./jobs";

function jobsOf(options = {}) {
  const counts = { started: 0, alive: 0 };
  const start = ({ onReply, onExit }) => {
    counts.started++;
    counts.alive++;
    let sum = 0;
    const service = {
      add: (number) => (sum += number),
      hang: () => new Promise(() => {}),
      crash: () => new Promise(() => onExit()),
      report(steps) {
        for (const progress of steps) onReply({ type: "progress", progress });
        return "over";
      },
      refuse: () => Promise.reject(new InputError("syntax", { file: "my.gg", line: 3 }, "a bracket is missing")),
      fail: () => Promise.reject(new TypeError("a slip")),
    };
    return {
      send: (job) =>
        doJob(service, structuredClone(job))
          .catch(failureOf)
          .then((reply) => structuredClone(reply))
          .then(onReply),
      stop: () => counts.alive--,
    };
  };
  return { counts, jobs: new Jobs(start, { title: "The adder", ...options }) };
}

test("jobs run in order in one worker, which starts with the first of them", async () => {
  const { jobs, counts } = jobsOf();
  expect(counts.started).toBe(0);
  expect(await Promise.all([1, 2, 3].map((number) => jobs.run("add", number)))).toEqual([1, 3, 6]);
  expect(counts.started).toBe(1);
});

test("progress is passed on, and does not end the job", async () => {
  const heard = [];
  const { jobs } = jobsOf({ onProgress: (step) => heard.push(step) });
  expect([await jobs.run("report", [1, 2]), heard]).toEqual(["over", [1, 2]]);
});

test("a refusal keeps its class, code and place, and its worker stays", async () => {
  const { jobs } = jobsOf();
  await jobs.run("add", 5);
  const error = await jobs.run("refuse").catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error).toMatchObject({ code: "syntax", place: { file: "my.gg", line: 3 } });
  expect(await jobs.run("add", 1)).toBe(6);
});

test.each([
  ["hang", "The adder was not done after 0.2 s."],
  ["crash", "The adder stopped, perhaps for lack of memory."],
  ["fail", "a slip"],
])("after a job that does %s, the one that waits runs in a new worker", async (name, message) => {
  const { jobs, counts } = jobsOf({ seconds: 0.2 });
  await jobs.run("add", 5);
  const [lost, next] = await Promise.allSettled([jobs.run(name), jobs.run("add", 1)]);
  expect([lost.reason.message, next.value, counts]).toEqual([message, 1, { started: 2, alive: 1 }]);
  expect(lost.reason).not.toBeInstanceOf(Cancelled);
});

test("cancelling gives up the jobs that run or wait, and none that is given afterwards", async () => {
  const { jobs, counts } = jobsOf();
  const given = Promise.allSettled([jobs.run("hang"), jobs.run("add", 1)]);
  await expect.poll(() => counts.started, { interval: 1 }).toBe(1);
  jobs.cancel();
  expect(await jobs.run("add", 2)).toBe(2);
  expect((await given).map(({ reason }) => reason instanceof Cancelled)).toEqual([true, true]);
  expect(counts).toEqual({ started: 2, alive: 1 });
});

test("an idle worker outlasts cancelling, but not stopping", async () => {
  const { jobs, counts } = jobsOf();
  await jobs.run("add", 5);
  jobs.cancel();
  expect(await jobs.run("add", 1)).toBe(6);
  jobs.stop();
  expect(counts.alive).toBe(0);
  expect(await jobs.run("add", 1)).toBe(1);
});
