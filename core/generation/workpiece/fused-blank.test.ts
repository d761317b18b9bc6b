import { expect, test } from "vitest";
import { kernel } from "../../kernel/test-parts";
import { derive } from "../derive";
import { sampleGrammar } from "../test-support";
import { buildWorkpiece } from "./build";
import { readTruth, writeTruth } from "./data-set";
import { instanceOfWorkpiece } from "./instance";

const grammar = sampleGrammar("fused-blank");
const seeds = (count) => Array.from({ length: count }, (_, index) => index + 1);
const parts = seeds(12).map((seed) => {
  const built = buildWorkpiece(kernel, derive(grammar, { seed }));
  const { rings } = instanceOfWorkpiece(built);
  built.rebuilder.clear();
  const points = built.labels.map((_, index) =>
    rings.flatMap(({ node, loops }) => (node === index + 1 ? loops[0] : [])),
  );
  return { ...built, seed, points, isBar: built.derivation.nodes.some(({ rule }) => rule?.name === "bar") };
});
const spanOf = (points, measure) =>
  [Math.min, Math.max].map((pick) => points.map(measure).reduce((a, b) => pick(a, b)));
const AXES = [0, 1, 2].map((axis) => (point) => point[axis]);

test("a face is stock, or a bar's wall or end, exactly when it lies on the smallest block or bar round the part", () => {
  for (const { seed, labels, points, isBar } of parts) {
    const measures = isBar ? [AXES[2], ([x, y]) => Math.hypot(x, y)] : AXES;
    const bounds = measures.map((measure) => spanOf(points.flat(), measure));
    const isOnBlank = (face) =>
      measures.some((measure, at) =>
        bounds[at].some((end) => face.every((point) => Math.abs(measure(point) - end) < 1e-3)),
      );
    expect
      .soft(
        labels.map((label) => ["STOCK", "LONGTURN-OUT", "PLANEFACE"].includes(label)),
        `seed ${seed}`,
      )
      .toEqual(points.map(isOnBlank));
  }
});

test("each feature still shows the faces that its name needs", () => {
  const LEAST = {
    "TRIANGULAR-POCKET": 4,
    "RECTANGULAR-POCKET": 5,
    "HEXAGONAL-POCKET": 7,
    "OBROUND-POCKET": 5,
    "TRIANGULAR-PASSAGE": 3,
    "RECTANGULAR-PASSAGE": 4,
    "HEXAGONAL-PASSAGE": 6,
    "BLIND-HOLE": 2,
    "ANNULAR-GROOVE": 3,
    "RECTANGULAR-THROUGH-STEP": 2,
    "SLANTED-THROUGH-STEP": 2,
    "TWO-SIDED-THROUGH-STEP": 3,
    "RECTANGULAR-BLIND-STEP": 3,
    "TRIANGULAR-BLIND-STEP": 2,
    "CIRCULAR-BLIND-STEP": 2,
    "RECTANGULAR-THROUGH-SLOT": 3,
    "TRIANGULAR-THROUGH-SLOT": 2,
    "RECTANGULAR-BLIND-SLOT": 4,
    "ROUND-END-BLIND-SLOT": 4,
    "ROUND-BOTTOM-BLIND-SLOT": 4,
  };
  for (const { seed, features } of parts) {
    for (const { sort, faces } of features) {
      expect.soft(faces.length, `seed ${seed}: ${sort}`).toBeGreaterThanOrEqual(LEAST[sort] ?? 1);
    }
  }
});

test("every rule is used, and many features start within others", () => {
  const used = seeds(60).flatMap((seed) => derive(grammar, { seed }).nodes.flatMap(({ rule }) => rule?.name ?? []));
  const count = (name) => used.filter((rule) => rule === name).length;
  expect(new Set(used).size).toBe(grammar.rules.length);
  expect(count("within-a-feature") / count("another-cut")).toBeGreaterThan(0.08);
});

test("a face with no label is stored as null, and belongs to no feature", () => {
  const unlabelled = parts.filter(({ labels }) => labels.includes(null));
  expect(unlabelled).not.toEqual([]);
  for (const { labels, features } of unlabelled) {
    expect(features.flatMap(({ faces }) => faces.map((face) => labels[face - 1]))).not.toContain(null);
    const stored = JSON.parse(JSON.stringify([["a.step", { labels, features }]]));
    expect(readTruth("truth.json", Buffer.from(writeTruth(stored)))).toEqual(stored);
  }
});
