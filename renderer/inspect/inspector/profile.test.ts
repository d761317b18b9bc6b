import { expect, test } from "vitest";
import { stretchesOf } from "./profile";

test("a profile reads as its stretches, with included angles", () => {
  const profile = [
    [14, 0],
    [14, 5],
    [12, 5],
    [8, 7],
    [8, 20],
    [0, 22.403],
  ];
  expect(stretchesOf(profile, "mm")).toEqual([
    ["0 – 5 mm", "⌀14"],
    ["5 – 7 mm", "⌀12 to ⌀8, 90°"],
    ["7 – 20 mm", "⌀8"],
    ["20 – 22.403 mm", "118° point"],
  ]);
});

test("what a user's grammar calls a profile is left alone", () => {
  for (const profile of ["dovetail", [1, 2], undefined]) expect(stretchesOf(profile, "mm")).toEqual([]);
});
