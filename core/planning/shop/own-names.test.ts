import { expect, test } from "vitest";
import { readAll } from "../../lisp/reader";
import { headOf } from "../../lisp/syntax";
import { cut, pin } from "../../recognition/test-shapes";
import { graphOfShape } from "../../recognition/test-support";
import { compileShop } from "../compiler/compile";
import { planningFunctions } from "../compiler/functions";
import { planned, shipped, shopWith } from "../test-support";
import { RELEASED } from "./released";

const graph = graphOfShape(cut(pin(25, 30, 0, 8, 20), pin(70, 30, 10, 12, 10)));
const requirements = Object.fromEntries(
  planned(graph).report.features.flatMap(({ id, sort }) => (sort === "THROUGH-HOLE" ? [[id, { fit: "H7" }]] : [])),
);
const planOf = (shop) => planned(graph, { shop, requirements });
const notes = ({ operations }) => operations.map(({ operation, tool, note }) => `${operation}, ${tool.name}: ${note}`);

test("every name of the first release is still there", () => {
  const { plans, operations, tools, findings } = shopWith("");
  const forms = shipped.flatMap(({ text, file }) => readAll(text, file));
  const words = forms.flatMap((form) => (headOf(form).startsWith("DEF") ? form.items[1].name.toLowerCase() : []));
  const present = {
    word: [...words, ...Object.keys(planningFunctions)],
    goal: [...plans.keys()],
    operation: [...operations.keys()],
    tools: [...tools.keys()],
    plan: [...plans.values()].flatMap((bySort) => [...bySort.values()].flat().map(({ name }) => name)),
    finding: findings.map(({ name }) => name),
  };
  for (const kind in RELEASED) expect(present[kind]).toEqual(expect.arrayContaining([...RELEASED[kind]]));
  // Of two shipped definitions of one name, the later would silently win.
  expect(words.filter((word, i) => words.indexOf(word) !== i)).toEqual([]);
});

const CLASHING = `(shop :version 1)
  (defparameter jaw-depth 0.25)
  (defun tight-fit (a b c) (+ a b c))
  (defun held () "ours")
  (tools reamer hss (width reach) (3 50))
  (operation finish-ream (size) :stage 99 :estimate (record :minutes size :note (held)))
  (plan in-the-vise :for BLIND-HOLE :goal (hold size) :do ((cut finish-ream (need 'reamer) size)))
  (plan reamed-fit :for BLIND-HOLE :do ((at mill (own-way) (achieve hold (tight-fit 1 2 jaw-depth)))))
  (finding stray-fit :for BLIND-HOLE :message "ours")`;

test.each(["my.shop", "fits.shop"])(
  "%s keeps its own meaning of names that were shipped later, and so do we",
  (file) => {
    const [usual, part] = [planOf(), planOf(compileShop(shipped, { file, text: CLASHING }))];
    const own = part.operations.filter(({ note }) => note === "ours");
    expect(own).toMatchObject([{ operation: "finish-ream", minutes: 3.25, tool: { name: "Reamer 3 wide" } }]);
    expect(notes(part)).toContain("finish-ream, Reamer ⌀8: ⌀8 H7");
    expect(part.plan.setups[0].holding).toEqual(usual.plan.setups[0].holding);
    expect(part.plan.findings).toMatchObject([{ rule: "stray-fit", message: "ours" }]);
  },
);

test("what a file only defines, or says that it replaces, holds for the shipped plans", () => {
  const holding = (text) => planOf(compileShop(shipped, { file: "my.shop", text })).plan.setups[0].holding.text;
  expect(holding("(shop :version 1) (defparameter jaw-depth 2)")).toContain("by 2 of spare stock");
  expect(
    holding(`(shop :version 1) (plan ours :for WORKPIECE :goal (hold) :do ((held 'magnet "On the magnet")))`),
  ).toMatch(/^On the magnet/);
  const words = `(defun about (length) "some")`;
  expect(holding(`(shop :version 1) ${words}`)).not.toContain("some");
  expect(holding(`(shop :version 1 :replaces (about)) ${words}`)).toContain("by some of");
  expect(notes(planOf(shopWith("(tools reamer carbide (diameter reach) (9 50))"))).join()).not.toContain("Reamer");
});

test("a shop's own squaring and milling formulas are still used", () => {
  const shop = shopWith(`(operation square (area height note) :stage 10 :estimate (record :minutes 7))
    (defun milling (tool path note &optional share section) (record :rpm 1 :feed 1 :minutes 9))`);
  const { operations } = planOf(shop).plan.setups[0];
  const minutesOf = (name) => operations.filter(({ operation }) => operation === name).map(({ minutes }) => minutes);
  expect([minutesOf("square"), minutesOf("helix-mill")]).toEqual([Array(6).fill(7), [9]]);
});
