import { expect, test } from "vitest";
import { chainOf, grammarOf } from "../parser/testing";
import { splitBodies } from "../recognition/shape/body";
import { box, cut, pin, points, polygon, prism } from "../recognition/test-shapes";
import { graphOfShape, libraryWith } from "../recognition/test-support";
import { newLesson } from "./lesson";
import { plainAnswer } from "./plain-answer";
import { specimenOf } from "./specimen";
import { exampleOf, facesWithin, grammarFor } from "./test-support";
import { whyNot } from "./why-not";

const graph = graphOfShape(
  cut(box(10, 10, 12, 20, 10, 8), prism(polygon(points(50, 10, 70, 10, 76, 22, 56, 22)), 12, 8), pin(20, 45, 12, 9, 8)),
);
const [square, slanted, hole] = [
  [5, 5, 35, 25],
  [45, 5, 80, 25],
  [10, 35, 30, 55],
].map((region) => facesWithin(graph, region));
const grammar = libraryWith({ "my.gg": grammarFor(newLesson("SEAT", exampleOf(graph, square))) }).get("my");
const ask = (faces, sort) => whyNot(specimenOf(splitBodies(graph)[0], grammar, "part"), faces, sort);

test("names the constraint of a taught rule that fails, with its values", () => {
  const [{ roles, failed }] = ask(slanted, "SEAT").misses;
  expect(roles.map(({ filled }) => filled)).toEqual([true, true, false, false, false]);
  expect(failed[0].form).toBe("(meet? (% wall-1) (% wall-2) 'concave 90)");
  expect(failed.at(-1)).toMatchObject({
    form: "(same-angle? (edge-angle a b) angle)",
    values: [{ value: expect.stringMatching(/^(63\.435|116\.565)$/) }, { form: "angle", value: "90" }],
  });
});

test("follows a shipped rule into its functions", () => {
  const [{ rule, roles, failed }] = ask(slanted, "RECTANGULAR-POCKET").misses;
  expect([rule.file, roles[0].faces.toSorted()]).toEqual(["recesses.gg", slanted.toSorted()]);
  expect(failed.at(-1).file).toMatch(/\.lisp$/);
});

test("says why the sort that a role needs is missing", () => {
  const [miss] = ask(square, "BLIND-HOLE").misses.filter(({ rule }) => rule.sort === "BLIND-HOLE");
  expect(miss.reason).toBe("There is no BORE on these faces.");
  expect(miss.because).toMatchObject({ rule: { sort: "BORE" }, reason: "None of the faces can start the collection." });
});

test("tells a match that lost from one that won", () => {
  expect(ask(square, "RECTANGULAR-POCKET")).toMatchObject({ kind: "matches", chosen: false, refuted: false });
  expect(ask(hole, "HOLE")).toMatchObject({ kind: "matches", chosen: true });
  expect(ask(hole, "PLANE")).toEqual({ kind: "no-rule" });
  expect(() => ask(hole, "NOTHING")).toThrow("there is no sort NOTHING");
});

function onChain(rules, weights, faces, sort = "RUN") {
  const sorts = "((nonterminal RUN (subsorts LONG)) (F . a) (F . b) (F . rest)) ((nonterminal LONG))";
  const specimen = { name: "chain", grammar: grammarOf(sorts, rules), input: () => ({ graph: chainOf(weights) }) };
  return whyNot(specimen, faces, sort).misses[0];
}

test("names a missing neighbourhood", () => {
  expect(onChain("(RUN ((F a) (F b ((nr (% a) (% b))))))", [1, 1, 1], [1, 3])).toMatchObject({
    reason: "The faces are not neighbours.",
    failed: [{ form: "(nr (% a) (% b))", values: [{ value: "face 1" }, { value: "face 3" }] }],
  });
});

test("names the test that keeps a face out of a collection", () => {
  const rule = (min) => `(RUN ((collect F rest :seed ((= (% this w) 1)) :where ((< (% this w) 5)) :min ${min})))`;
  const failed = [{ form: "(< (% this w) 5)", values: [{ value: "7" }] }];
  expect(onChain(rule(3), [1, 2, 7], [1, 2, 3])).toMatchObject({
    reason: "It collects 2, but needs at least 3.",
    failed,
  });
  expect(onChain(rule(1), [1, 2, 7], [1, 2, 3])).toMatchObject({ reason: "The rule holds without face 3.", failed });
});

test("names the form that gave another subsort", () => {
  const miss = onChain("(RUN ((F a ((subsort (if (> (% a w) 5) 'LONG 'RUN))))))", [1], [1], "LONG");
  expect(miss).toMatchObject({ reason: "The rule holds, but makes these faces a RUN.", failed: [{ line: 3 }] });
});

test("tells a match that failed its check against the part", () => {
  const text = `(make-gg :name "my" :include "milling"
    :sorts '(((nonterminal DRILLING (include FEATURE) (supersorts FEATURE)) (RSCJ . wall)))
    :rules '((DRILLING ((RSCJ wall ((:= proof #'from-below)))))))
    (defun from-below (faces) (open-to-tool? faces '(0 0 1)))`;
  const specimen = specimenOf(splitBodies(graph)[0], libraryWith({ "my.gg": text }).get("my"), "part");
  const wall = hole.filter((face) => graph.faces[face - 1].sort === "RSCJ");
  expect(whyNot(specimen, wall, "DRILLING")).toEqual({ kind: "matches", faces: wall, chosen: false, refuted: true });
});

test("answers in the shop's words, and names the faces that it means", () => {
  const said = (faces, sort) => plainAnswer(ask(faces, sort).misses[0]);
  expect(said(hole, "THROUGH-HOLE")).toEqual({
    sentence: "This hole has a bottom: it does not come out of the far side.",
    faces: expect.arrayContaining(hole),
  });
  expect(said(slanted, "RECTANGULAR-POCKET").sentence).toMatch(/^Its walls do not make a rectangle/);
  expect(said(square, "OPEN-POCKET").sentence).toBe("Its walls go all the way round, so it is not open.");
  expect(said(slanted, "SEAT").sentence).toBe("Two of its faces do not meet as they do in the examples.");

  const [drilled] = splitBodies(graphOfShape(cut(pin(20, 45, 0, 9, 20))));
  const wall = drilled.faces.filter(({ surface }) => surface.kind === "cylinder").map(({ id }) => id);
  const [miss] = whyNot(specimenOf(drilled, grammar, "part"), wall, "BLIND-HOLE").misses;
  expect(plainAnswer(miss)).toEqual({
    sentence: "This hole has no bottom: it comes out of the far side.",
    faces: wall,
  });
});
