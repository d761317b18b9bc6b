import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { startKernel } from "../kernel/kernel";
import { readDocument } from "./document";
import { addStep, changeStep, deleteStep, moveStep, rollBack, setParameter, suppressStep } from "./edits";
import { placementAt } from "./picking";
import { Rebuilder } from "./rebuilder";
import { newStep } from "./steps";

const { PI } = Math;
const kernel = await startKernel();
const rebuilder = new Rebuilder(kernel);
const example = readDocument("example", readFileSync(new URL("fixtures/version-1.facetree", import.meta.url)));
const VOLUME = 101.6 * (50.8 * 12.5 - 2) - 2 * 25 * PI * 12.5;

const add = (document, type, inputs) => addStep(document, newStep(type, inputs, document.steps));
const change = (document, id, inputs) =>
  changeStep(document, { ...document.steps.find((step) => step.id === id), ...inputs });
const states = (document) => rebuilder.rebuild(document).steps.map(({ state }) => state);
const pickables = (document) => rebuilder.rebuild(document).workpiece.pickables();
const TOP = { face: "block1/top", x: 50, y: 25 };

describe("rebuilding", () => {
  test("the frozen example gives its solid", () => {
    const { workpiece, steps } = rebuilder.rebuild(example);
    expect(workpiece.volume()).toBeCloseTo(VOLUME, 4);
    expect(steps[0]).toEqual({ id: "block1", state: "built", label: "Block", summary: "101.6 × 50.8 × 12.5" });
  });

  test("starts at the first step whose values changed", () => {
    const sized = change(setParameter(example, { name: "bevel", value: 2 }), "chamfer1", { width: "bevel" });
    rebuilder.rebuild(example);
    expect(rebuilder.rebuild(change(sized, "hole1", { name: "Dowel" })).rebuilt).toBe(0);
    expect(states(rollBack(sized, "hole1"))).toEqual(["built", "built", "rolled-back", "rolled-back", "suppressed"]);
    expect(rebuilder.rebuild(sized).rebuilt).toBe(0);
    expect(rebuilder.rebuild(setParameter(sized, { name: "bevel", value: 3 })).rebuilt).toBe(2);
  });

  test("gives what a fresh rebuild gives, after any edits", () => {
    const id = fc.constantFrom("hole1", "mirror1", "chamfer1", "pocket1");
    const edit = fc.oneof(
      fc.tuple(id, fc.boolean()).map(
        ([step, on]) =>
          (document) =>
            suppressStep(document, step, on),
      ),
      fc.tuple(id, fc.integer({ min: 1, max: 4 })).map(
        ([step, to]) =>
          (document) =>
            moveStep(document, step, to),
      ),
      fc.integer({ min: 15, max: 80 }).map((value) => (document) => setParameter(document, { name: "width", value })),
    );
    const outcome = ({ steps, workpiece }) => [steps, workpiece.volume().toFixed(4)];
    const property = fc.property(fc.array(edit, { minLength: 1, maxLength: 3 }), (changes) => {
      const document = changes.reduce((edited, apply) => apply(edited), example);
      const fresh = new Rebuilder(kernel);
      expect(outcome(rebuilder.rebuild(document))).toEqual(outcome(fresh.rebuild(document)));
      fresh.clear();
    });
    fc.assert(property, { seed: 1, numRuns: 12 });
  });
});

describe("a step that fails is marked, and the last good solid goes on", () => {
  test.each([
    ["fillet", { edges: [{ faces: ["block1/back", "block1/top"] }], radius: 40 }, "does not fit"],
    ["hole", { ...TOP, x: 500 }, "misses the part"],
    ["slot", { ...TOP, extent: "through", angle: 90 }, "split the part"],
    ["pocket", { ...TOP, length: 300, width: 300, extent: "through" }, "whole part"],
    ["boss", { ...TOP, x: 500 }, "does not touch"],
    ["hole", { ...TOP, diameter: "0" }, "Diameter: It must be more than 0"],
    ["hole", { ...TOP, diameter: "10 deg" }, "a length, not an angle"],
    ["hole", { ...TOP, diameter: "a" }, "a → b → a"],
    ["hole", { ...TOP, diameter: 20, mouth: "counterbore" }, "must be wider"],
    ["hole", { ...TOP, face: "pocket1/floor" }, "lost its face"],
    ["linear-pattern", { steps: ["hole1"], count: 5000 }, "at most 1000"],
    ["mirror", { steps: ["chamfer1"] }, "Only cuts and bosses"],
  ])("%s (%#)", (type, inputs, reason) => {
    const cyclic = setParameter(setParameter(example, { name: "a", value: "b" }), { name: "b", value: "a" });
    const { steps, workpiece } = rebuilder.rebuild(add(add(cyclic, type, inputs), "boss", TOP));
    expect(steps.at(-2)).toMatchObject({ state: "failed", reason: expect.stringContaining(reason) });
    expect(workpiece.volume()).toBeCloseTo(VOLUME + 1000 * PI, 4);
  });

  test("a start that fails leaves no solid", () => {
    const start = { id: "block1", type: "import", file: { name: "a.step", text: "ISO-10303-21;" } };
    const { steps, workpiece } = rebuilder.rebuild(changeStep(example, start));
    expect([steps[0].reason, workpiece]).toEqual([expect.stringContaining("a.step"), undefined]);
  });
});

describe("references", () => {
  const slotted = add(example, "slot", { ...TOP, x: "width", angle: 90 });

  test("each picked edge is the same edge after an earlier dimension changes", () => {
    const [before, after] = [slotted, setParameter(slotted, { name: "width", value: 70 })].map(
      (document) => pickables(document).edges,
    );
    const sides = (edges, width) =>
      Object.fromEntries(
        edges.map(({ reference, points }) => {
          const middle = [0, 1].map((axis) => points.reduce((sum, point) => sum + point[axis], 0) / points.length);
          return [JSON.stringify(reference), [middle[0] > width + 1, middle[1] > width / 2 + 2]];
        }),
      );
    expect(Object.keys(sides(before, 50.8))).toHaveLength(before.length);
    expect(sides(after, 70)).toEqual(sides(before, 50.8));
  });

  test("one piece of a split edge stays that piece, and becomes the whole when the split goes", () => {
    const { reference } = pickables(slotted).edges.find(({ points }) =>
      points.every(([x, y, z]) => x > 51 && y > 50 && z > 12),
    );
    const bevelled = add(slotted, "chamfer", { edges: [reference] });
    const removed = (document) =>
      rebuilder.rebuild(suppressStep(document, "chamfer2", true)).workpiece.volume() -
      rebuilder.rebuild(document).workpiece.volume();
    expect(removed(change(bevelled, "slot1", { x: 70, width: 2 }))).toBeCloseTo((101.6 - 71) / 2, 4);
    expect(removed(suppressStep(bevelled, "slot1", true))).toBeCloseTo(101.6 / 2, 4);
  });

  test("a hole in a floor follows the floor, and says when it is gone", () => {
    const drilled = add(slotted, "hole", {
      ...TOP,
      face: "slot1/floor",
      diameter: 4,
      extent: "blind",
      depth: 2,
      bottom: "flat",
    });
    const floor = pickables(change(drilled, "slot1", { depth: 8 })).faces.find(
      ({ reference }) => reference === "hole2/floor",
    );
    expect(floor.frame.origin[2]).toBeCloseTo(2.5);
    expect(rebuilder.rebuild(deleteStep(drilled, "slot1")).steps.at(-1).reason).toContain(
      "lost its face (slot1/floor)",
    );
  });

  test("faces that merge answer to both names", () => {
    const widened = add(slotted, "slot", { ...TOP, x: 56, angle: 90 });
    expect(pickables(widened).faces.map(({ names }) => names)).toContainEqual(["slot1/floor", "slot2/floor"]);
  });
});

describe("pointing", () => {
  test("a hole lands where any flat face was clicked", () => {
    const plain = rollBack(example, "block1");
    for (const face of pickables(plain).faces) {
      const { point } = face.snaps.find(({ kind }) => kind === "centre");
      const { edges } = pickables(add(plain, "hole", placementAt(face, point)));
      expect(edges.map(({ circle }) => circle?.centre)).toContainEqual(point.map((value) => expect.closeTo(value)));
    }
  });

  test("a preview shows the tool near the part, or why the step would fail, and keeps the cache", () => {
    rebuilder.rebuild(example);
    const [{ effect, mesh }] = rebuilder.preview(example, { ...example.steps[1], diameter: 12 }).shapes;
    const heights = mesh.positions.filter((_, index) => index % 3 === 2);
    expect([effect, Math.max(...heights), Math.round(Math.min(...heights))]).toEqual(["removes", 12.5, -1]);
    expect(rebuilder.preview(example, { ...example.steps[3], width: 3 }).shapes[0].effect).toBe("result");
    expect(rebuilder.preview(example, newStep("hole", {}, example.steps))).toEqual({
      field: "face",
      reason: "Click where the hole goes.",
    });
    expect(rebuilder.rebuild(example).rebuilt).toBe(0);
  });
});
