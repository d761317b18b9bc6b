import { existsSync, linkSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { makeCompound } from "replicad";
import { expect, test } from "vitest";
import { stepOf } from "../core/kernel/test-parts";
import { box, prism, rounded } from "../core/recognition/test-shapes";
import { angle, strip } from "../core/sheet/test-parts";
import { builtCommand } from "./test-support";

const { folder, facetree } = builtCommand();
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

test("unfold writes the DXF, with the shop's allowance unless a K-factor is given", () => {
  const byShop = facetree("unfold", "angle.step", "--shop", "my.shop", "-o", "angle.dxf");
  expect([byShop.status, byShop.stderr]).toEqual([0, ""]);
  expect(byShop.stdout).toMatch(/Flat 86.25 × 60 mm, 2 thick.*Bend 1: 90° up, R3, 60 long, allowance 6.25/s);
  expect(readFileSync(at("angle.dxf"), "utf8")).toContain("\n86.25\n");
  expect(facetree("unfold", "angle.step", "--shop", "my.shop", "--k-factor", "0.5", "-o", "k.dxf").stdout).toContain(
    "Flat 86.283 ×",
  );
});

test("of several bodies, each sheet that unfolds gets a file, and the others are told", () => {
  const { status, stderr } = facetree("unfold", "four.step", "-o", "four.dxf");
  expect([1, 2, 3, 4].map((body) => existsSync(at(`four-${body}.dxf`)))).toEqual([true, false, true, false]);
  expect([status, stderr]).toEqual([1, expect.stringMatching(/left out 1 body.*Body 4.*closes on itself.* At \(/s)]);
});

test("a milled part is refused unless the user calls it sheet, and so are bad arguments", () => {
  expect(facetree("unfold", "plate.step", "-o", "plate.dxf")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("milled part"),
  });
  expect(facetree("unfold", "plate.step", "--grammar", "sheet", "-o", "plate.dxf").status).toBe(0);
  expect(facetree("unfold", "angle.step", "--k-factor", "44", "-o", "a.dxf").status).toBe(2);
  linkSync(at("angle.step"), at("linked.dxf"));
  expect(facetree("unfold", "angle.step", "-o", "linked.dxf")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("would be lost"),
  });
});
