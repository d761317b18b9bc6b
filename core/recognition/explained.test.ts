import { expect, test } from "vitest";
import { kindInWords, massInWords } from "./body-words";
import { explainedInWords, explainedOf } from "./explained";

const block = (volume, explained, more) => ({
  blank: { shape: "block", size: [10, 10, 10] },
  volume,
  explained,
  ...more,
});
const BENT = block(100, 0.02, { kind: "sheet", sheet: { thickness: 2, bent: true } });
const wordsFor = (bodies, faces = []) => explainedInWords(explainedOf({ bodies, faces }));

test("bodies count by their waste, and the share is rounded down", () => {
  expect(wordsFor([block(900, 0.5), block(700, 1)])).toEqual(["87% of the waste explained"]);
  expect(wordsFor([block(900, 0.999)])).toEqual(["99% of the waste explained"]);
  expect(wordsFor([block(1000, 1)])).toEqual(["100% of the waste explained"]);
});

test("what the share leaves out stands beside it, or in its place", () => {
  expect(wordsFor([block(900, 1)], [{ status: "unexplained" }]).at(-1)).toBe("1 face unexplained");
  expect(wordsFor([BENT])).toEqual(["not unfolded"]);
  expect(wordsFor([block(null, null)])).toEqual(["no solid to check against"]);
  expect(wordsFor([BENT, block(900, 1)])).toEqual(["100% of the waste explained", "not unfolded in 1 of 2 bodies"]);
});

test("a body in words", () => {
  expect(kindInWords(BENT)).toBe("bent sheet, 2 mm thick");
  expect(kindInWords({ kind: "moulded" })).toBe("moulded, explained as if cut from the solid");
  expect([massInWords(1e6, 7.85), massInWords(1e6, 7.85, "in")]).toEqual(["7.85 kg", "17.3 lb"]);
});
