import { expect, test } from "vitest";
import { Pool, type StartWorker } from "./pool";

/** Workers that echo their job, but for those jobs that tell them to crash or hang. */
function poolOf(size) {
  const counts = { started: 0, alive: 0, mostAlive: 0 };
  const start: StartWorker<string, string> = ({ onReply, onExit }) => {
    counts.started++;
    counts.mostAlive = Math.max(counts.mostAlive, ++counts.alive);
    return {
      send: (job) => job !== "hang" && setTimeout(() => (job === "crash" ? onExit("out of memory") : onReply(job))),
      stop: () => counts.alive--,
    };
  };
  return { counts, pool: new Pool(start, { size, timeoutMs: 200, needsRestart: (result) => result === "fault" }) };
}

const outcomeOf = (work) => work.catch(({ timedOut, message }) => (timedOut ? "late" : message));

test("a worker that crashes, hangs or reports a fault is replaced, and the other jobs are answered", async () => {
  const { pool, counts } = poolOf(1);
  const jobs = ["a", "crash", "b", "hang", "c", "fault", "d"];
  const outcomes = await Promise.all(jobs.map((job) => outcomeOf(pool.run(() => job))));
  expect(outcomes).toEqual(["a", "out of memory", "b", "late", "c", "fault", "d"]);
  await pool.close();
  expect(counts).toEqual({ started: 4, alive: 0, mostAlive: 1 });
});

test("no more jobs exist at a time than there are workers", async () => {
  const { pool, counts } = poolOf(3);
  let [held, mostHeld] = [0, 0];
  const make = async () => {
    mostHeld = Math.max(mostHeld, ++held);
    return "job";
  };
  await Promise.all(Array.from({ length: 50 }, () => pool.run(make).then(() => held--)));
  expect(mostHeld).toBeLessThanOrEqual(4);
  expect(counts.started).toBe(3);
});

test("a job that cannot be made frees its place", async () => {
  const { pool } = poolOf(1);
  const jobs = [() => Promise.reject(new Error("unreadable")), () => "a"];
  expect(await Promise.all(jobs.map((make) => outcomeOf(pool.run(make))))).toEqual(["unreadable", "a"]);
});

test("closing ends the running job, and makes none of those that wait", async () => {
  const { pool, counts } = poolOf(1);
  const outcomes = [() => "hang", () => expect.unreachable()].map((make) => outcomeOf(pool.run(make)));
  await expect.poll(() => counts.started, { interval: 1 }).toBe(1);
  await pool.close();
  expect(await Promise.all(outcomes)).toEqual(["it was cancelled", "it was cancelled"]);
  expect(counts.alive).toBe(0);
});
