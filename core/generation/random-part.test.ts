import { describe, expect, test } from "vitest";
import { startKernel } from "../kernel/kernel";
import { FEATURE_CLASSES } from "./feature-classes";
import { generatePart } from "./random-part";

const kernel = await startKernel();
const parts = Array.from({ length: 40 }, (_, index) => generatePart(kernel, 7, index));

/** The entity behind each face of the shell, and a way to follow references from there. */
function shellOf(step) {
  const entities = new Map(
    [...step.matchAll(/(#\d+) = ([^;]*);/g)].map(([, id, text]) => [id, text.replace(/\s/g, "")]),
  );
  const referred = (text) => text.match(/#\d+/g).map((id) => entities.get(id));
  const shells = [...entities.values()].filter((text) => text.startsWith("CLOSED_SHELL"));
  expect(shells).toHaveLength(1);
  return { surfaces: referred(shells[0]).map((face) => referred(face).at(-1)), referred };
}

describe("generated parts", () => {
  test("are the same for the same seed and index, and differ otherwise", () => {
    expect(generatePart(kernel, 7, 3).features).toEqual(parts[3].features);
    expect(generatePart(kernel, 8, 3).features).not.toEqual(parts[3].features);
  });

  test("have 3 to 10 features, from all 24 classes", () => {
    for (const { features } of parts) {
      expect(features.length).toBeGreaterThanOrEqual(3);
      expect(features.length).toBeLessThanOrEqual(10);
    }
    expect(new Set(parts.flatMap((part) => part.labels)).size).toBe(FEATURE_CLASSES.length + 1);
    expect(FEATURE_CLASSES).toHaveLength(24);
  });

  test("label the faces in the order of the STEP shell", () => {
    for (const { step, labels, features, blank } of parts) {
      const { surfaces, referred } = shellOf(step);
      expect(labels).toHaveLength(surfaces.length);
      for (const { faces, attributes } of features.filter(({ sort }) => sort === "THROUGH-HOLE")) {
        for (const face of faces) {
          const [, radius] = /^CYLINDRICAL_SURFACE.*,([^,]*)\)$/.exec(surfaces[face - 1]);
          expect(2 * Number(radius)).toBeCloseTo(attributes.diameter, 6);
        }
      }
      for (const surface of surfaces.filter((_, index) => labels[index] === "STOCK")) {
        const [point, normal] = referred(referred(surface)[0]).map((text) =>
          /,\((.*?)\)/.exec(text)[1].split(",").map(Number),
        );
        const axis = normal.findIndex((component) => Math.abs(component) > 0.999);
        expect(Math.min(Math.abs(point[axis]), Math.abs(point[axis] - blank[axis]))).toBeLessThan(1e-6);
      }
    }
  });
});
