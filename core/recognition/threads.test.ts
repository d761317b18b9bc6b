import { test } from "vitest";
import { box, pin, points, wound } from "./test-shapes";
import { expectFeatures } from "./test-support";

/** The V that a tool cuts from one radius to another, with a flat at its tip. */
function vee(from, to) {
  const half = 0.06 + Math.abs(to - from) * Math.tan(Math.PI / 6);
  return points(from, -half, to, -0.06, to, 0.06, from, half);
}

/** No volume follows a helix, so the thread's own gap stays in the waste. */
const expectThread = (part, wanted) => expectFeatures(part, wanted, 0);

test("a thread gives its diameter a pitch, and its root is no diameter", () => {
  const screw = pin(0, 0, 0, 10, 20)
    .fuse(pin(0, 0, 20, 16, 6))
    .cut(wound(vee(5.1, 4.15), 1.5, -1, 4));
  expectThread(screw, { "LONGTURN-OUT": [2], FORMTURN: [0], SHAFT: [1, { diameter: 16 }] });
  expectThread(pin(0, 0, 0, 10, 20).cut(wound(vee(5.1, 4.15), 1.5, -1, 4)), {
    "LONGTURN-OUT": [1, { diameter: 10, length: 20, threadPitch: 1.5, leftHanded: undefined }],
  });
});

test("a left-hand thread of two starts has half its lead for a pitch", () => {
  const start = () => wound(points(8.1, -0.5, 7, -0.5, 7, 0.5, 8.1, 0.5), 4, -1, 2.2, true);
  expectThread(pin(0, 0, 0, 16, 25).cut(start()).cut(start().rotate(180)), {
    "LONGTURN-OUT": [1, { diameter: 16, threadPitch: 2, threadStarts: 2, leftHanded: true }],
  });
});

test("a thread right through a plate belongs to its hole", () => {
  const tapped = box(-20, -15, 0, 40, 30, 5)
    .cut(wound(vee(5, 6), 1.75, -1, 4))
    .cut(pin(0, 0, -2, 10.2, 9));
  expectThread(tapped, { HOLE: [1], "THROUGH-HOLE": [1, { diameter: 10.2, depth: 5, threadPitch: 1.75 }] });
});

test("so does one that stops short in a blind hole", () => {
  const tapped = box(-20, -15, 0, 40, 30, 20)
    .cut(pin(0, 0, 0, 6.8, 12))
    .cut(wound(vee(3.3, 4), 1.25, -1, 4));
  expectThread(tapped, { HOLE: [1], "BLIND-HOLE": [1, { diameter: 6.8, depth: 12, threadPitch: 1.25 }] });
});

test("a threaded stud on a block is a boss", () => {
  const stud = pin(0, 0, 0, 10, 12)
    .cut(wound(vee(5.1, 4.15), 1.5, -1, 4))
    .fuse(box(-30, -20, 12, 80, 40, 10));
  expectThread(stud, { BOSS: [1, { diameter: 10, height: 12, threadPitch: 1.5 }] });
});
