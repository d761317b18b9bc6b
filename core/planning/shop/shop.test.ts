import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { InputError } from "../../input/errors";
import { cut, pin, prism, rounded } from "../../recognition/test-shapes";
import { graphOfShape, libraryWith } from "../../recognition/test-support";
import { compileShop } from "../compiler/compile";
import { threadSize } from "../compiler/threads";
import { planned, shipped, shopWith } from "../test-support";
import { shopSource, withToolTables } from "./text";
import { unknownSorts } from "./unknown-sorts";

const holed = graphOfShape(cut(pin(50, 30, 0, 8, 20)));
const nested = graphOfShape(cut(prism(rounded(60, 30, 5), 12, 8), pin(50, 30, 0, 6, 12)));
const frozen = readFileSync("core/planning/fixtures/version-1.shop", "utf8");
const shopOf = (text) => compileShop(shipped, { file: "my.shop", text });
const names = ({ operations }) => operations.map(({ operation }) => operation);

test("a shop file of version 1 overrides plans, findings, tools, materials, rates and settings", () => {
  const shop = shopOf(frozen);
  const { plan, operations } = planned(holed, { shop, material: "BRASS" });
  expect(operations.map(({ tool }) => tool.name)).toEqual(["Spot drill ⌀6 120°", "Drill ⌀7.8", "Reamer ⌀8"]);
  expect(plan).toMatchObject({ shop: "Müller & Söhne", currency: "CHF", blanks: [{ size: [106, 66, 25] }] });
  expect(plan.findings).toMatchObject([{ title: "Short dowel", message: "Only 20 deep." }]);
  expect(plan.setups[0].cost).toBeCloseTo(2 * plan.setups[0].minutes.total, 1);
  expect(shop.materials.map(({ id, price }) => `${id} ${price}`)).toEqual([
    "aluminium 9",
    "mild-steel 1.8",
    "brass 11",
  ]);
});

test("it reads the same as people save it", () => {
  const expected = planned(holed, { shop: shopOf(frozen) }).plan;
  const crlf = frozen.replaceAll("\n", "\r\n");
  for (const bytes of [
    Buffer.from(`\ufeff${crlf}`),
    Buffer.from(`\ufeff${crlf}`, "utf16le"),
    Buffer.from(crlf, "latin1"),
  ])
    expect(planned(holed, { shop: compileShop(shipped, shopSource("my.shop", bytes)) }).plan).toEqual(expected);
});

test("the sample shop reams", () => {
  const shop = shopOf(readFileSync("samples/shop/small-shop.shop", "utf8"));
  expect(names(planned(holed, { shop }))).toEqual(["spot", "drill", "ream"]);
});

test("a partial tree sets off its plan only where it matches, and names its nodes", () => {
  const shop = shopWith(`(plan with-hole :for (RECTANGULAR-POCKET (HOLE inner)) :when ((< (% inner diameter) 7))
    :do ((at mill (own-way) (cut rough-mill (need 'end-mill :diameter (% inner diameter)) 100)) (covers (% inner))))`);
  const part = planned(nested, { shop });
  expect(part.operations).toMatchObject([
    { operation: "rough-mill", tool: { diameter: 6 }, plan: { file: "my.shop", line: 2 } },
  ]);
  expect(part.plan.indirect).toEqual([{ feature: "F2", through: ["F1"] }]);
  expect(names(planned(cut(prism(rounded(60, 30, 5), 12, 8)), { shop }))).toEqual(["rough-mill", "finish-mill"]);
});

test("a plan that gives up is undone, and the next one for its sort is tried", () => {
  const fussy = (sort) =>
    `(plan fussy :for ${sort} :do ((at mill (own-way) (achieve bore 8 20)) (give-up "Not today.")))`;
  expect(names(planned(holed, { shop: shopWith(fussy("HOLE")) }))).toEqual(["spot", "drill"]);
  expect(planned(holed, { shop: shopWith(fussy("THROUGH-HOLE")) }).plan.unplanned).toEqual([
    { feature: "F1", reason: "Not today." },
  ]);
});

test("a feature without a plan, or with an empty one, is listed", () => {
  const reason = (text) => planned(holed, { shop: shopWith(text) }).plan.unplanned[0].reason;
  expect(reason("(without plan hole any-feature)")).toBe("No plan applies to a THROUGH-HOLE.");
  expect(reason("(plan hole :for HOLE :do ())")).toBe("Its plan has no operation.");
});

test.each([
  ["(plan p :for HOLE :do ((cut dril nil)))", /my.shop:2:29: there is no operation dril/],
  ["(plan p :for HOLE :do ((achieve bore 1)))", /my.shop:2:.*bore takes 2 arguments, not 1/],
  ["(plan p :for HOLE :do ((achieve polish)))", /my.shop:2:.*there is no goal polish/],
  ["(plan p :for HOLE :do ((at kiln nil nil)))", /my.shop:2:.*there is no machine kiln/],
  ["(plan p :for HOLE :when (< 1 2) :do ())", /my.shop:2:.*another pair of brackets/],
  ["(plan p :for HOLE)", /my.shop:2:1: p needs :do/],
  ["\n(plan p :for HOLE :do ((frob)))", /my.shop:3:.*unknown function frob/],
  ["(plan p :for HOLE :do (", /my.shop:2/],
  ["(tools drill hss (diameter reach) (5 -1))", /my.shop:2:38: the reach must be from 0.01/],
  ["(tools drill hss (diameter reach) (5))", /my.shop:2:.*expected 2 numbers/],
  ["(tools tap hss (diameter reach))", /my.shop:2:.*need a column pitch/],
  ["(material wood :density 0.6)", /my.shop:2:1: wood needs :price/],
  ["(machine mill :rpm 0)", /my.shop:2:.*:rpm must be a number above 0/],
  ["(without plan nothing)", /my.shop:2:.*there is no plan nothing/],
  ["(tool drill)", /my.shop:2:1: expected plan, finding/],
  ["(defparameter x (way))", /my.shop:2:.*only be used while a part is planned/],
])("%s is refused when it is read", (text, message) => {
  expect(() => shopWith(text)).toThrow(message);
});

test.each([
  ["(plan p :for HOLE :do ((+ 1 (% colour))))", /my.shop:2:.*expected a number, got NIL \(in plan p/],
  ["(plan p :for HOLE :do ((cut spot (need 'drill) 1)))", /my.shop:2:.*only be used inside \(at/],
  ['(plan p :for HOLE :do ((at mill (own-way) (cut spot (need \'drill) "x"))))', /expected a number/],
  ['(defparameter holder-radius "wide")', /expected a number/],
  ["(operation spot (d) :stage 1 :estimate (record :minutes -1))", /my.shop:2:.*:minutes above 0/],
  ["(finding f :for HOLE :message (/ 1 nil))", /my.shop:2:.*expected a number/],
  ["(plan p :for HOLE :do ((achieve make)))", /my.shop:2:1: plans call each other without end: p → p/],
  [
    "(plan p :for HOLE :do ((achieve a)))\n(plan ping :for HOLE :goal (a) :do ((achieve b)))\n(plan pong :for HOLE :goal (b) :do ((achieve a)))",
    /my.shop:3:1: plans call each other without end: ping → pong → ping/,
  ],
  ["(plan p :for HOLE :goal (bore d l) :do ((achieve bore (+ d 1) l)))", /my.shop:2:1: .*without end: p → p/],
  ["(plan p :for HOLE :do ((refine (% parent))))", /my.shop:2:.*only what is below its feature/],
  ["(plan p :for HOLE :do ((dotimes (i 1e12) i)))", /my.shop:2:.*no result after/],
])("%s is refused when it runs", (text, message) => {
  expect(() => planned(holed, { shop: shopWith(text) })).toThrow(message);
});

test("a file that is no shop file, of a later version or too large is refused", () => {
  expect(() => shopOf("")).toThrow("my.shop:1: a shop file begins with (shop :version 1)");
  expect(() => shopOf("(shop :version 2 :colour red)")).toThrow("version 1, not 2");
  expect(() => shopSource("my.shop", new Uint8Array(2_000_001))).toThrow("at most 2 MB");
});

test("a damaged shop file gives a plan or an error with a line, and nothing else", () => {
  const tokens = frozen.match(/;.*|"[^"]*"|[()]|[^\s()]+|\n/g);
  const swap = fc.tuple(fc.nat(tokens.length - 1), fc.constantFrom("", "nil", "0", '"x"', "()", "t", "-1", ":do"));
  fc.assert(
    fc.property(swap, ([at, word]) => {
      try {
        const { plan } = planned(holed, {
          shop: shopOf(tokens.map((token, i) => (i === at ? word : token)).join(" ")),
        });
        return Number.isFinite(plan.cost.total);
      } catch (error) {
        return error instanceof InputError && error.place.line > 0;
      }
    }),
    { seed: 1992, numRuns: 150 },
  );
});

test("edited tools are written into a shop file, and the rest of it stays", () => {
  const size = fc.integer({ min: 1, max: 99_999 }).map((hundredths) => hundredths / 100);
  fc.assert(
    fc.property(
      fc.array(fc.tuple(size, size), { maxLength: 20 }),
      fc.constantFrom("drill", "reamer", "boring-bar"),
      (rows, type) => {
        const table = { type, cutting: "hss", columns: ["diameter", "reach"], rows };
        const text = withToolTables({ file: "my.shop", text: frozen }, [table]);
        expect(shopOf(text).toolTables).toContainEqual(table);
        expect(withToolTables({ file: "my.shop", text }, [table])).toBe(text);
        for (const line of frozen.split("\n").filter((kept) => !kept.includes(`tools ${type}`)))
          expect(text).toContain(line);
      },
    ),
    { seed: 1992, numRuns: 15 },
  );
});

test("thread names give their diameter and pitch", () => {
  const sizes = ["M8", "m10 × 1,25", "1/4-20 UNC", "#10-32", "G1/2"].map((name) =>
    Object.values(threadSize(name) ?? {}),
  );
  expect(sizes.map((size) => size.map((value) => Number(value.toFixed(3))))).toEqual([
    [8, 1.25],
    [10, 1.25],
    [6.35, 1.27],
    [4.826, 0.794],
    [],
  ]);
});

test("a plan for a misspelt sort is warned of, and no other", () => {
  const grammars = ["milling", "turning"].map((name) => libraryWith().get(name));
  expect(unknownSorts(shopOf(frozen), grammars)).toEqual([]);
  expect(unknownSorts(shopOf(frozen.replace(/:for \S+/, ":for THRUOGH-HOLE")), grammars)).toEqual([
    expect.stringMatching(/^my\.shop:\d+:\d+: .* will never apply, as the grammar has no sort THRUOGH-HOLE$/),
  ]);
});
