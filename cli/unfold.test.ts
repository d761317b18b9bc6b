import { existsSync, linkSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { makeCompound } from "replicad";
import { afterAll, expect, test, vi } from "vitest";
import { stepOf } from "../core/kernel/test-parts";
import { box, prism, rounded } from "../core/recognition/test-shapes";
import { angle, strip } from "../core/sheet/test-parts";
import { unfoldFile } from "./unfold";

const folder = mkdtempSync(join(tmpdir(), "facetree-unfold-"));
afterAll(() => rmSync(folder, { recursive: true }));
const at = (name) => join(folder, name);
const tube = prism(rounded(50, 30, 4, 0, 300), 0, 100).cut(prism(rounded(46, 26, 2, 0, 300), 0, 100));
const plate = () => box(200, 0, 0, 100, 60, 10);
writeFileSync(at("angle.step"), await stepOf(angle()));
writeFileSync(at("plate.step"), await stepOf(plate()));
writeFileSync(
  at("four.step"),
  await stepOf(makeCompound([angle(), plate(), strip(1, 50, 40, [180, 1], 10).translate(0, 100, 0), tube])),
);
writeFileSync(at("my.shop"), "(shop :version 1) (bending :allowances ((2 3 90 6.25)))");

const printed = vi.spyOn(process.stdout, "write").mockReturnValue(true);
const told = vi.spyOn(console, "error").mockReturnValue();
const unfold = (file, output, options = {}) => unfoldFile(at(file), { output: at(output), ...options });

test("unfold writes the DXF, with the shop's allowance unless a K-factor is given", async () => {
  await unfold("angle.step", "angle.dxf", { shop: at("my.shop") });
  expect(printed.mock.lastCall[0]).toMatch(/Flat 86.25 × 60 mm, 2 thick.*Bend 1: 90° up, R3, 60 long, allowance 6.25/s);
  expect(readFileSync(at("angle.dxf"), "utf8")).toContain("\n86.25\n");
  await unfold("angle.step", "k.dxf", { shop: at("my.shop"), kFactor: 0.5 });
  expect(printed.mock.lastCall[0]).toContain("Flat 86.283 ×");
});

test("of several bodies, each sheet that unfolds gets a file, and the others are told", async () => {
  await expect(unfold("four.step", "four.dxf")).rejects.toThrow(/Body 4.*closes on itself.* At \(/);
  expect([1, 2, 3, 4].map((body) => existsSync(at(`four-${body}.dxf`)))).toEqual([true, false, true, false]);
  expect(told.mock.lastCall[0]).toContain("left out 1 body");
  await expect(unfold("four.step", "five.dxf", { body: 5 })).rejects.toThrow("there is no body 5");
});

test("a milled part is refused unless the user calls it sheet, and no input is overwritten", async () => {
  await expect(unfold("plate.step", "plate.dxf")).rejects.toThrow("milled part");
  await unfold("plate.step", "plate.dxf", { grammar: "sheet" });
  expect(existsSync(at("plate.dxf"))).toBe(true);
  linkSync(at("angle.step"), at("linked.dxf"));
  await expect(unfold("angle.step", "linked.dxf")).rejects.toThrow("would be lost");
});
