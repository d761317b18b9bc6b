import { expect, test } from "vitest";
import { apartFrom, dimensionValues, withParameters } from "./dimensions";
import { circle, sketchOf } from "./testing";

test("an imported sketch keeps its sizes beside a parameter that has a dimension's name", () => {
  const parameters = [
    { name: "bore", value: 99 },
    { name: "bore_2", value: 98 },
  ];
  const imported = sketchOf(
    [circle("a", 0, 0, 4), circle("b", 0, 0, 8)],
    ["diameter", "a", 8, "Bore"],
    ["diameter", "b", "2 * BORE", "rim"],
  );
  const values = dimensionValues(withParameters(apartFrom(parameters, imported), parameters));
  expect([...values].map(([{ name }, value]) => `${name} ${value}`)).toEqual(["bore_3 8", "rim 16"]);
});
