import { describe, expect, test } from "vitest";
import { acceptFlaws } from "../edits";
import { Design, polygon } from "./test-support";

const block = Design.from("block");
const TOP = { face: "block1/top", x: 80, y: 30 };
const rows = (middle) => [25, middle, 45].map((length, at) => ({ diameter: [17, 28, 22][at], length, endDiameter: 0 }));
const shaft = Design.from("shaft", { sections: rows(30) });
const SEAT = { face: "shaft1/section-3" };
const KEYWAY = { ...SEAT, x: 75, ends: "round", length: 25, width: 6, depth: 3.5 };
const cut = (...corners) =>
  block
    .add("sketch", { plane: "block1/top", sketch: polygon(...corners) })
    .add("cut", { profile: { sketch: "sketch1" }, extent: "through" });

describe("a step that is sound gets a warning, with the place, when an earlier change makes", () => {
  const shorter = ["block1", { length: 82 }];
  const thinner = ["block1", { height: 7 }];
  test.each([
    [
      "a hole break out",
      block.add("hole", TOP),
      shorter,
      "Hole 1: Breaks out of the part (right of Block) at X 82, Y 30, Z 15.",
    ],
    [
      "a countersink alone break out",
      block.add("hole", { ...TOP, x: 76, mouth: "countersink" }),
      shorter,
      /Breaks out .* X 82/,
    ],
    [
      "a blind hole go through",
      block.add("hole", { ...TOP, extent: "blind" }),
      thinner,
      /Goes right through .* X 80, Y 30, Z 0/,
    ],
    [
      "a drill's point come out",
      block.add("hole", { ...TOP, extent: "blind", depth: 6 }),
      thinner,
      /Breaks through .*bottom of Block/,
    ],
    ["a counterbore go through", block.add("hole", { ...TOP, mouth: "counterbore" }), thinner, /Goes right through/],
    ["a pocket open", block.add("pocket", TOP), shorter, /Pocket 1: Breaks out .*right of Block/],
    ["a pocket lose its floor", block.add("pocket", TOP), thinner, /Goes right through/],
    ["an open slot a step", block.add("slot", { ...TOP, angle: 90 }), shorter, /Slot 1: Has lost a wall at X 80/],
    [
      "a sketch's window a notch",
      cut([70, 20], [90, 20], [90, 40], [70, 40]),
      shorter,
      /Cut 1: Breaks out .* X 82, Y 30/,
    ],
    ["a boss overhang", block.add("boss", TOP), shorter, /Boss 1: Overhangs its face at X 8/],
    [
      "members of a pattern miss",
      block.add("hole", { ...TOP, x: 10 }).add("linear-pattern", { steps: ["hole1"], count: 5 }),
      ["block1", { length: 60 }],
      "Linear pattern 1: Misses the part at X 70, Y 30, Z 30 and 1 more place.",
    ],
    [
      "two holes meet",
      block.add("hole", { ...TOP, x: 60 }).add("hole", TOP),
      ["hole1", { x: 75 }],
      /Hole 2: Runs into Hole 1 at X 77.5, Y 30/,
    ],
    [
      "a hole leave its boss",
      block.add("boss", TOP).add("hole", { ...TOP, face: "boss1/top" }),
      ["boss1", { x: 30 }],
      /Hole 1: Lies off its face, top of Boss 1, at X 80, Y 30, Z 40/,
    ],
    [
      "a later cut take a hole away",
      block
        .add("hole", { ...TOP, extent: "blind", depth: 9 })
        .add("step", { edge: { faces: ["block1/right", "block1/top"] }, depth: 20 }),
      ["step1", { width: 40 }],
      /Hole 1: Is cut away or covered by Step 1/,
    ],
    [
      "a keyway tunnel",
      shaft.add("slot", KEYWAY),
      ["shaft1", { sections: rows(50) }],
      /Slot 1: Tunnels under .* X 69.5, Y 0, Z 11\./,
    ],
    [
      "a keyway leave the end",
      shaft.add("slot", KEYWAY),
      ["shaft1", { sections: rows(10) }],
      /Breaks out .*end of Stepped shaft.* X 80/,
    ],
    [
      "a groove leave the end",
      shaft.add("groove", { ...SEAT, x: 90 }),
      ["shaft1", { sections: rows(20) }],
      /Turned groove 1: Breaks out/,
    ],
    [
      "a keyway open a bore",
      shaft.add("bore", { face: "shaft1/end", extent: "through" }).add("slot", KEYWAY),
      ["bore1", { diameter: 15.5 }],
      /Slot 1: Runs into Bore 1/,
    ],
  ])("%s", (_, design, [id, inputs], warning) => {
    expect(design.troubles).toEqual([]);
    const changed = design.change(id, inputs);
    expect(changed.troubles).toEqual([expect.stringMatching(typeof warning === "string" ? /./ : warning)]);
    if (typeof warning === "string") expect(changed.troubles).toEqual([warning]);
    expect(changed.workpiece.part({ mesh: false }).warnings).toEqual(changed.troubles);
  });
});

test.each([
  ["holes across each other", block.add("hole", TOP).add("hole", { face: "block1/front", x: 80, y: 15, diameter: 12 })],
  ["a pocket over a hole", block.add("hole", TOP).add("pocket", TOP)],
  ["a hole in the middle of a seat", block.add("pocket", { ...TOP, shape: "circle" }).add("hole", TOP)],
  ["a notch drawn on the edge", cut([80, 20], [100, 20], [100, 40], [80, 40])],
  ["a relief groove at a shoulder", shaft.add("groove", { ...SEAT, x: 56.5 })],
  ["a hole across a shaft", shaft.add("hole", { ...SEAT, x: 80 })],
  ["a flat on a shaft", shaft.add("slot", { ...SEAT, x: 80, angle: 90, depth: 2 })],
])("%s: no warning", (_, design) => {
  expect(design.troubles).toEqual([]);
});

test("a cut that misses altogether fails, and says where it lies", () => {
  const [, hole] = block.add("hole", TOP).change("block1", { length: 50 }).statuses;
  expect(hole).toMatchObject({ state: "failed", place: "X 80, Y 30, Z 30" });
});

test("what is meant gets no warning, until it changes", () => {
  const notch = block.add("pocket", { ...TOP, x: 95 });
  const meant = new Design(acceptFlaws(notch.document, "pocket1", notch.statuses[1].flaws)).reopened();
  expect([notch.troubles.length, meant.troubles, meant.change("block1", { length: 97 }).troubles]).toEqual([1, [], []]);
  expect(meant.change("block1", { width: 35 }).troubles).toEqual([expect.stringMatching(/Breaks out .*back of Block/)]);
  expect(meant.change("block1", { length: 140 }).troubles).toEqual([expect.stringMatching(/Is no longer open/)]);
});

test("a place is given in the document's units, where a later move has taken it", () => {
  const { document } = block.add("hole", { ...TOP, x: 99 }).add("move-part", { x: 27 });
  expect(new Design({ ...document, units: "in" }).troubles).toEqual([expect.stringContaining("at X 5, Y 1.1811")]);
});
