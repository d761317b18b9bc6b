import { makeCylinder, makeSphere } from "replicad";
import { describe, expect, test } from "vitest";
import { generatedPart } from "../../generation/test-support";
import { deriveGraph } from "../../kernel/part";
import { kernel, partOf } from "../../kernel/test-parts";
import { box, cut, pin, plate, points, prism, rounded, turned } from "../../recognition/test-shapes";
import { libraryWith } from "../../recognition/test-support";
import { planText } from "../export/text";
import { sizeOf } from "../refining/solids";
import { faultsOf, planned, shopWith } from "../test-support";
import { premature, unsound } from "./test-support";

const named = ({ operations }, name) => operations.filter(({ operation }) => operation === name);
const removed = (operations) => sizeOf(operations.flatMap(({ removes = [] }) => removes));

describe("turning", () => {
  test("a bolt keeps its head", () => {
    const corners = [0, 1, 2, 3, 4, 5].map((i) => [10 * Math.cos((i * Math.PI) / 3), 10 * Math.sin((i * Math.PI) / 3)]);
    const head = [0, 1, 2].reduce(
      (shape, i) =>
        shape.intersect(box(-20, -corners[1][1], 30, 40, 2 * corners[1][1], 7).rotate(60 * i, [0, 0, 0], [0, 0, 1])),
      pin(0, 0, 30, 22, 7),
    );
    const part = planned(pin(0, 0, -30, 10, 60).fuse(head));
    expect(unsound(part)).toEqual([]);
    expect(part.plan.blanks[0]).toMatchObject({ shape: "bar", left: 0 });
    const toShank = named(part, "rough-turn").filter(({ note }) => note.includes("to ⌀10"));
    expect(toShank.map(({ note }) => Number(/× ([\d.]+)/.exec(note)[1]) <= 61.5)).toEqual([true]);
  });

  test("a groove in a bore waits for the drill", () => {
    const part = planned(turned(points(12, 0, 20, 0, 20, 40, 12, 40, 12, 34, 14, 34, 14, 31, 12, 31)));
    const order = part.operations.map(({ operation }) => operation);
    expect(order.indexOf("inside-groove")).toBeGreaterThan(order.indexOf("drill"));
    expect(order).toContain("drill");
    expect(unsound(part)).toEqual([]);
  });

  test("the inner sides of a spool's flanges are planned", () => {
    const { plan } = planned(turned(points(0, 0, 45, 0, 45, 10, 22, 10, 22, 90, 45, 90, 45, 100, 0, 100)));
    expect([plan.unplanned, plan.blanks[0].left]).toEqual([[], 0]);
  });
});

describe("milling", () => {
  test("a large cutter takes the bulk, and a small one only the corners", () => {
    const part = planned(cut(prism(rounded(60, 40, 1), 12, 8)));
    const [bulk, corners] = [named(part, "rough-mill"), named(part, "rest-mill")];
    const radius = bulk[0].tool.diameter / 2;
    expect(radius).toBeGreaterThanOrEqual(6);
    expect(removed(corners) / (8 * (4 - Math.PI) * (radius ** 2 - 1))).toBeCloseTo(1, 0);
    expect(removed([...bulk, ...corners]) / (8 * 60 * 40)).toBeCloseTo(1, 2);
  });

  test("where two slots cross, the material is timed once", () => {
    const part = planned(cut(box(0, 20, 10, 100, 20, 10), box(40, 0, 10, 20, 60, 10)));
    const volumes = named(part, "rough-mill").map(({ note }) => Number.parseFloat(note));
    expect(volumes.reduce((a, b) => a + b) / 28).toBeCloseTo(1, 1);
  });

  test("a hole into the wall of a slot is drilled after the slot that opens its way", () => {
    const part = planned(cut(box(0, 0, 5, 100, 25, 15), makeCylinder(2, 10, [50, 25, 12], [0, 1, 0])));
    expect(part.operations[0].operation).toBe("rough-mill");
    expect(named(part, "drill").concat(named(part, "helix-mill")).length).toBeGreaterThan(0);
    expect(unsound(part)).toEqual([]);
  });

  test("a hole with a ledge over its rim is not drilled through the ledge", () => {
    const ledge = box(0, 0, 20, 20, 60, 30).fuse(box(0, 28, 40, 46.3, 4, 10));
    const part = planned(cut(pin(50, 30, 6, 8, 14)).fuse(ledge));
    expect(named(part, "drill")).toEqual([]);
    expect(unsound(part)).toEqual([]);
  });

  test("a feature of a user's own family is roughed", () => {
    const grammars = libraryWith({
      "own.gg": `(make-gg :name "own" :include "milling"
        :sorts '(((nonterminal WINDOW (supersorts FEATURE)) (RECTANGULAR-PASSAGE . opening)))
        :rules '((WINDOW ((RECTANGULAR-PASSAGE opening)))))`,
    });
    const part = planned(cut(prism(rounded(40, 30, 6), 0, 20)), { grammars, grammar: "own.gg" });
    const roughing = named(part, "rough-mill").filter(({ feature }) => feature !== null);
    expect(part.report.features[0].sort).toBe("WINDOW");
    expect(removed(roughing) / (40 * 30 * 20)).toBeCloseTo(1, 1);
  });
});

describe("waste of no feature", () => {
  const bare = { grammars: libraryWith({ "bare.gg": `(make-gg :name "bare" :include "holes")` }), grammar: "bare.gg" };

  test("is roughed where a tool gets to it", () => {
    const part = planned(cut(prism(rounded(60, 30, 8), 12, 8)), bare);
    expect(part.operations).toMatchObject([{ feature: null, operation: "rough-mill", plan: { name: "mill-stock" } }]);
    expect(part.plan.blanks[0].removed).toBeGreaterThan(0.98);
    expect(unsound(part)).toEqual([]);
  });

  test("is listed beside the price where none does", () => {
    const { plan, report } = planned(
      plate()
        .cut(makeSphere(6).translate(50, 30, 10))
        .cut(pin(15, 15, 0, 10, 20)),
    );
    const [sphere, hole] = [(4 / 3) * Math.PI * 6 ** 3, Math.PI * 25 * 20];
    expect(plan.blanks[0].left / sphere).toBeCloseTo(1, 0);
    const spare = 103 * 63 * 25 - 100 * 60 * 20;
    expect(Math.abs((1 - plan.blanks[0].removed) * (spare + hole + sphere) - sphere)).toBeLessThan(0.2 * sphere);
    expect(plan.findings.map(({ rule }) => rule)).toContain("waste-left");
    expect(planText(plan, report)).toMatch(/EUR.*9[78]% of the waste, and leaves out 0\.\d+ cm³/s);
  });
});

test("an operation of the shop's own is timed by the stock too", () => {
  const shop = shopWith(`(operation hog (volume) :stage 20 :estimate (record :minutes (/ volume 1000)))
    (plan hogged :for POCKET :do ((at mill (own-way) (cut hog (need 'end-mill :diameter 32) 1))))`);
  const [hog] = named(planned(cut(prism(rounded(60, 40, 16), 12, 8)), { shop }), "hog");
  expect(hog.minutes).toBeCloseTo(((60 * 40 - (4 - Math.PI) * 256) * 8) / 1000, 0);
});

test.each(["milled-block", "shaft"])(
  "on random %ss nothing gouges, and every tool finds its way open",
  async (kind) => {
    for (let seed = 700; seed < 706; seed++) {
      const graph = deriveGraph(await partOf(generatedPart(kernel, kind, { seed }).step));
      const equipment = seed % 2 ? ["tilting-mill", "driven-tools"] : ["indexing-head"];
      const [plain, equipped] = [planned(graph), planned(graph, { equipment })];
      for (const part of [plain, equipped]) {
        expect([unsound(part), premature(part), faultsOf(part)], `seed ${seed}`).toEqual([[], [], []]);
        expect(
          part.plan.setups.map(({ holding }) => holding.kind),
          `seed ${seed}`,
        ).not.toContain("none");
      }
      expect(equipped.plan.setups.length).toBeLessThanOrEqual(plain.plan.setups.length);
    }
  },
);
