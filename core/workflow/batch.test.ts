import { expect, test } from "vitest";
import { InputError } from "../input/errors";
import { Batch } from "./batch";
import { sentError } from "./sent-error";

const SUMMARY = { faces: 6, features: 0, families: [], warnings: [], ms: 1 };

/** Processes that do what the file's name says. */
function batchOf(processes) {
  let isFirstTry = true;
  const start = ({ onReply, onExit }) => ({
    stop() {},
    send({ file: { name } }) {
      const crashes = name === "crash" || (name === "crash once" && isFirstTry);
      if (name === "crash once") isFirstTry = false;
      const culprit = { bad: "bad", "bad grammar": "my.gg" }[name];
      const reply = culprit
        ? { type: "refused", ...sentError(new InputError("empty", { file: culprit, line: 3 }, "empty")) }
        : { type: "summarized", summary: SUMMARY };
      if (name !== "hang") setTimeout(() => (crashes ? onExit() : onReply(reply)));
    },
  });
  return new Batch(start, { processes, seconds: 0.2, recognition: { ownFiles: [], prefer: [] } });
}

const fileOf = (name) => ({
  name,
  read: async () =>
    name === "huge"
      ? Promise.reject(new InputError("too-large", { file: name }, "too large"))
      : { name, bytes: new Uint8Array() },
});

test("each file has its own outcome, whatever becomes of the others", async () => {
  const last = {};
  await batchOf(2).run(
    ["crash", "a", "hang", "huge", "crash once", "bad", "bad grammar", "b"].map(fileOf),
    ({ name }, progress) => {
      last[name] = progress.reason ?? progress.state;
    },
  );
  expect(last).toEqual({
    crash: expect.stringContaining("stopped twice"),
    a: "ready",
    hang: "not done after 0.2 s",
    huge: "too large",
    "crash once": "ready",
    bad: "empty",
    "bad grammar": "my.gg:3: empty",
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
