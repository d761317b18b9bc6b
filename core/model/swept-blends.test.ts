import { expect, test } from "vitest";
import { kernel } from "../kernel/test-parts";
import { withWorkpiece } from "./build";
import { readDocument } from "./document";

const PART = [
  { id: "block", type: "block", length: 60, width: 40, height: 20 },
  { id: "pocket", type: "pocket", face: "block/top", x: 20, y: 20, length: 20, width: 16, cornerRadius: 0, depth: 8 },
  { id: "boss", type: "boss", face: "block/top", x: 48, y: 20, diameter: 12, height: 6 },
];

function volumeWith(blend: object): number {
  const text = JSON.stringify({ format: "facetree-document/2", steps: [...PART, { id: "blend", ...blend }] });
  return withWorkpiece(kernel, "part", readDocument("part", new TextEncoder().encode(text)), (workpiece) =>
    workpiece.volume(),
  );
}

const rim = ["front", "right", "back", "left"].map((wall) => ({ faces: ["block/top", `pocket/${wall}`] }));

test.each([
  ["cut", { type: "chamfer", edges: rim, width: 2 }],
  ["filled", { type: "fillet", edges: [{ faces: ["block/top", "boss/wall"] }], radius: 2 }],
])("a blend that is %s along its edges is the kernel's own, where that fits", (method, blend) => {
  expect(volumeWith({ ...blend, method })).toBeCloseTo(volumeWith(blend), 3);
});
