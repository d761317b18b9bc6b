import { expect, test } from "vitest";
import { Batch } from "./batch";

const SUMMARY = { faces: 6, features: 0, families: [], unexplained: 0, warnings: [], ms: 1 };

/** Processes that do what the file's name says. */
function batchOf(processes) {
  let isFirstTry = true;
  const start = ({ onReply, onExit }) => ({
    stop() {},
    send({ file: { name } }) {
      const crashes = name === "crash" || (name === "crash once" && isFirstTry);
      if (name === "crash once") isFirstTry = false;
      const reply =
        name === "bad" ? { type: "refused", message: "bad: empty" } : { type: "summarized", summary: SUMMARY };
      if (name !== "hang") setTimeout(() => (crashes ? onExit() : onReply(reply)));
    },
  });
  return new Batch(start, { processes, seconds: 0.2, recognition: { ownFiles: [], prefer: [] } });
}

const fileOf = (name) => ({
  name,
  read: async () => (name === "huge" ? Promise.reject(new Error("too large")) : { name, bytes: new Uint8Array() }),
});

test("each file has its own outcome, whatever becomes of the others", async () => {
  const last = {};
  await batchOf(2).run(["crash", "a", "hang", "huge", "crash once", "bad", "b"].map(fileOf), ({ name }, progress) => {
    last[name] = progress.reason ?? progress.state;
  });
  expect(last).toEqual({
    crash: expect.stringContaining("stopped twice"),
    a: "ready",
    hang: "not done after 0.2 s",
    huge: "too large",
    "crash once": "ready",
    bad: "bad: empty",
    b: "ready",
  });
});

test("cancelling keeps what is done, and reads no more files", async () => {
  const batch = batchOf(1);
  const news = [];
  await batch.run(["a", "hang", "b"].map(fileOf), ({ name }, { state }) => {
    news.push(`${name} ${state}`);
    if (name === "hang") batch.cancel();
  });
  expect(news.sort()).toEqual(["a ready", "a working", "b cancelled", "hang cancelled", "hang working"]);
});
