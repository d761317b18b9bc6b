import { afterEach, expect, test, vi } from "vitest";
import { Progress } from "./progress";

afterEach(() => vi.useRealTimers());

/** What is written for `total` files that take ten seconds each. */
function written(isTTY, total) {
  vi.useFakeTimers();
  const texts: string[] = [];
  const progress = new Progress("files", { isTTY, write: (text) => texts.push(text) });
  for (let done = 1; done <= total; done++) {
    vi.advanceTimersByTime(10_000);
    progress.show(done, total);
  }
  progress.hide();
  return texts;
}

test("a terminal gets a bar with the time left, which is cleared at the end", () => {
  const texts = written(true, 20);
  expect(texts[9]).toBe(`\r\x1b[K[${"#".repeat(15)}${"-".repeat(15)}] 10/20 files, about 2 min left`);
  expect(texts.at(-1)).toBe("\r\x1b[K");
});

test("a log gets a line every half minute, and none for a short run", () => {
  expect(written(false, 7)).toEqual(["3/7 files, about 40 s left\n", "6/7 files, about 10 s left\n"]);
  expect(written(false, 2)).toEqual([]);
});
