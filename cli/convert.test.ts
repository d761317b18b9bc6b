import { readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { draw, makeCylinder } from "replicad";
import { expect, test } from "vitest";
import { stepOf } from "../core/kernel/test-parts";
import { builtCommand } from "./test-support";

const { folder, facetree } = builtCommand();

/** A plate with a spline for one of its sides, which no step makes, and a hole. */
const plate = draw([0, 0]).hLine(60).vLine(30).cubicBezierCurveTo([0, 30], [45, 50], [15, 15]).close();
const text = await stepOf(
  plate
    .sketchOnPlane("XY")
    .extrude(12)
    .asShape3D()
    .cut(makeCylinder(3, 12, [30, 12, 0])),
);
writeFileSync(join(folder, "plate.step"), text);

test("convert keeps what it cannot rebuild as an imported solid, with a step for the hole in it", () => {
  const { status, stdout } = facetree("convert", "plate.step", "-o", "plate.facetree", "--json");
  expect(status).toBe(0);
  expect(JSON.parse(stdout)).toMatchObject({
    verdict: "same",
    differences: [],
    imported: { reason: expect.any(String) },
  });
  const { steps, parameters } = JSON.parse(readFileSync(join(folder, "plate.facetree"), "utf8"));
  expect(steps[0]).toMatchObject({ type: "import", file: { name: "plate.step", text } });
  expect(steps).toContainEqual(expect.objectContaining({ type: "hole", x: 30, y: 12, diameter: "hole1_diameter" }));
  expect(parameters).toContainEqual(expect.objectContaining({ name: "hole1_diameter", value: 6 }));
});

test("convert never writes over its input, and names a file that is no part", () => {
  symlinkSync("plate.step", join(folder, "link.facetree"));
  expect(facetree("convert", "plate.step", "-o", "link.facetree").status).toBe(1);
  expect(facetree("convert", "plate.step", "-o", "plate.step").status).toBe(2);
  expect(readFileSync(join(folder, "plate.step"), "utf8")).toBe(text);
  writeFileSync(join(folder, "notes.step"), "Call the customer.");
  expect(facetree("convert", "notes.step", "-o", "notes.facetree")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("notes.step"),
  });
});
