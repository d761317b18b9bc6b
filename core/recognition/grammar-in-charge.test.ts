import { expect, test } from "vitest";
import { box, pin, plate } from "./test-shapes";
import { graphOfShape, labelsOf, libraryWith, reportOf, shippedText } from "./test-support";

const part = graphOfShape(
  plate()
    .cut(box(10, 10, 12, 30, 20, 8))
    .cut(pin(60, 30, 8, 6, 12))
    .cut(pin(80, 30, 8, 10, 12)),
);
const withGrammar = (text) => reportOf(part, { grammar: "shop", grammars: libraryWith({ "shop.gg": text }) });
const POCKET = "Rectangular pocket 30 × 20 × 8";

test("a shop's rule on plain faces finds a new feature, and wins", () => {
  const report = withGrammar(`(make-gg :name "shop" :include "milling"
    :sorts '(((nonterminal MAGNET-SEAT (include FEATURE) (supersorts FEATURE)) (RSCJ . wall) (RSC . floor) (attr . diameter)))
    :rules '((MAGNET-SEAT ((RSCJ wall ((same-length? (% wall radius) 5)))
                           (RSC floor ((nr (% wall) (% floor)) (:= diameter (* 2 (% wall radius)))))))))`);
  expect(labelsOf(report)).toEqual(["Blind hole ⌀6 × 12", "Magnet seat ⌀10", POCKET]);
  expect(report.features.find(({ sort }) => sort === "MAGNET-SEAT")).toMatchObject({
    family: "MAGNET-SEAT",
    rule: { file: "shop.gg", line: 3, roles: [{ role: "wall" }, { role: "floor" }] },
    alternatives: expect.arrayContaining([expect.objectContaining({ sort: "BLIND-HOLE" })]),
  });
});

test("a shop's rule on a shipped feature renames it, and keeps its dimensions", () => {
  const report = withGrammar(`(make-gg :name "shop" :include "milling"
    :sorts '(((nonterminal DOWEL-HOLE (supersorts HOLE)) (BLIND-HOLE . hole)))
    :rules '((DOWEL-HOLE ((BLIND-HOLE hole ((same-length? (% hole diameter) 6)))))))`);
  expect(labelsOf(report)).toEqual(["Blind hole ⌀10 × 12", "Dowel hole ⌀6 × 12", POCKET]);
});

test("without a rule its feature is gone", () => {
  const text = shippedText("recesses.gg").replace(/\(RECTANGULAR-POCKET\n.*\n/, "");
  const report = reportOf(part, { grammars: libraryWith({ "recesses.gg": text }) });
  expect(labelsOf(report)).toContain("Pocket 30 × 20 × 8");
  expect(labelsOf(report)).not.toContain(POCKET);
  const dropped = withGrammar('(make-gg :name "shop" :include "milling" :without (BLIND-HOLE))');
  expect(dropped.features.filter(({ is }) => is.includes("HOLE"))).toEqual([]);
});

test("with no feature rules there are no features", () => {
  const report = withGrammar('(make-gg :name "shop" :include "faces")');
  expect(report.features).toEqual([]);
  expect(report.faces.filter(({ status }) => status === "unexplained")).toHaveLength(9);
});

test("a grammar that knows no features is refused", () => {
  const text =
    "(make-gg :name \"shop\" :sorts '(((terminal RA) (node . id)) ((goal ALL) (RA . face))) :rules '((ALL ((RA face)))))";
  expect(() => withGrammar(text)).toThrow(/shop\.gg:1:1: the grammar has no sort FEATURE/);
});

test("another reading can be chosen", () => {
  const stepped = graphOfShape(plate().cut(box(0, 0, 12, 100, 15, 8)));
  const [{ label, alternatives }] = reportOf(stepped).features;
  expect([label, alternatives[0].label]).toEqual([
    "Rectangular through step 100 × 15 × 8",
    "Rectangular through step 100 × 8 × 15",
  ]);
  const [chosen] = reportOf(stepped, { prefer: [alternatives[0].key] }).features;
  expect([chosen.label, chosen.alternatives[0].label]).toEqual([alternatives[0].label, label]);
});

test("a fault in a shipped rule costs only its feature, and one in a shop's rule is refused", () => {
  const broken = `${shippedText("holes.lisp")} (defun hole-doubt (bore) (+ bore 1))`;
  const report = reportOf(part, { grammars: libraryWith({ "holes.lisp": broken }) });
  expect(labelsOf(report)).toContain(POCKET);
  expect(report.warnings[0]).toMatch(/A rule failed in body 1.*holes\.lisp:\d+:\d+: \+: expected a number/);
  const shop = '(make-gg :name "shop" :include "milling") (defun hole-doubt (bore) (+ bore 1))';
  expect(() => withGrammar(shop)).toThrow(/shop\.gg:1:\d+: \+: expected a number/);
});
