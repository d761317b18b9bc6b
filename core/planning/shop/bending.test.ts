import { expect, test } from "vitest";
import { shopWith } from "../test-support";

test("a shop gives its K-factor and its measured bends, and what it leaves out stays", () => {
  const { bending } = shopWith("(bending :k-factor 0.4) (bending :allowances ((2 2 90 4.4) (1 0 45 0.3)))");
  expect(bending).toEqual({
    kFactor: 0.4,
    allowances: [
      { thickness: 2, radius: 2, angle: 90, allowance: 4.4 },
      { thickness: 1, radius: 0, angle: 45, allowance: 0.3 },
    ],
  });
});

test.each([
  [":k-factor 1", /my.shop:2:20: :k-factor must be a number between 0 and 1/],
  [":k-factor wide", /must be a number/],
  [":allowances ((2 2 90))", /my.shop:2:23: expected \(thickness radius angle allowance\)/],
  [":allowances ((2 2 400 4))", /four numbers above 0/],
  [":allowances ((2 2 90 1.2))", /K-factor of -0.62.*not the deduction/],
  [`:allowances (${"(2 2 90 4.4)".repeat(2001)})`, /at most 2000 bends/],
])("faulty bending %# is refused", (options, message) => {
  expect(() => shopWith(`(bending ${options})`)).toThrow(message);
});
