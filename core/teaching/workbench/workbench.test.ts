import { readdirSync, readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { readAll } from "../../lisp/reader";
import { decodeStep } from "../../parser/trace";
import { cut, pin } from "../../recognition/test-shapes";
import { graphOfShape } from "../../recognition/test-support";
import { study } from "../lesson";
import { formText, spanOfList, withFunction } from "../source-text";
import { foundBy } from "../test-support";
import { filterActions } from "./recording";
import { workbenchService } from "./service";
import { readStoredGrammars, writeStoredGrammars } from "./stored-grammars";

const textOf = (folder) => (name) => ({ name, text: readFileSync(`${folder}/${name}`, "utf8") });
const service = workbenchService(readdirSync("assets/grammars").map(textOf("assets/grammars")));
const choiceOf = (...files) => ({
  grammar: files[0].name,
  ownFiles: files.map(({ name, text }) => ({ name, bytes: new TextEncoder().encode(text) })),
});
const own = (rules, lisp = "") =>
  choiceOf({
    name: "my.gg",
    text: `(make-gg :include "automatic"\n:sorts '(((nonterminal X) (FACE . a) (FACE . b) (X . x) (attr . n)))\n:rules '(${rules}))\n${lisp}`,
  });
const part = { name: "part", graph: graphOfShape(cut(pin(20, 20, 6, 8, 14), pin(60, 20, 10, 8, 10))) };

describe("checking", () => {
  test("gives the place of an error", () => {
    expect(service.check(own("(X ((FACE a ((round-ish (% a))))))"))).toMatchObject({
      fault: { file: "my.gg", line: 3, column: 24 },
    });
  });

  test("gives the three kinds of edge of a rule, and the sorts of both base grammars", () => {
    const { grammarIndex } = service.check(
      own("(X ((FACE a) (FACE b ((nr (% a) (% b)))) (X x ((ov (% x a) (% a)) (no-nr (% x b) (% b))))))"),
    );
    expect(
      grammarIndex.rules.find(({ sort }) => sort === "X").edges.map(({ from, to, kind }) => [from, to, kind]),
    ).toEqual([
      [0, 1, "nr"],
      [0, 2, "ov"],
      [1, 2, "no-nr"],
    ]);
    expect(grammarIndex.sorts.map(({ name }) => name)).toEqual(expect.arrayContaining(["POCKET", "TRUNNION"]));
  });
});

test.each([
  ["loops", "(X ((FACE a ((f)))))", "(defun f () (dotimes (i 1e12)))", /no result after .* the rule for X at my\.gg:3/],
  ["recurses", "(X ((FACE a ((f)))))", "(defun f () (f))", /recursion .* the rule for X at my\.gg:3/],
  [
    "explodes",
    "(X ((FACE a ((:= n 0))))) (X ((X x ((:= n (1+ (% x n)))))))",
    "",
    /50000 patches.* the rule for X at my\.gg:3/,
  ],
])("a grammar that %s fails its trial, and the rule is named", (_, rules, lisp, message) => {
  expect(() => service.trial(own(rules, lisp), part)).toThrow(message);
});

test("a fault in a shipped rule does not count against the user's grammar", () => {
  const shipped = readdirSync("assets/grammars").map(textOf("assets/grammars"));
  const fault = '\n(defun hole-like? (bore) (error "odd"))';
  const faulty = shipped.map(({ name, text }) => ({ name, text: name === "holes.lisp" ? text + fault : text }));
  expect(workbenchService(faulty).trial(own(""), part)).toBe(true);
  expect(() => service.trial(own("", fault), part)).toThrow("odd");
});

describe("a trace", () => {
  const cuts = choiceOf(textOf("samples/grammars")("cuts.gg"));

  test("needs no features of the grammar", () => {
    expect([service.trial(cuts, part), service.trial(own(""), part)]).toEqual([false, true]);
  });

  test("can be filtered by rule and by sort, and agrees with the counts", () => {
    const log = service.trace({ ownFiles: [] }, part, 0, { all: true });
    const made = (filter) => filterActions(log, { ...filter, newOnly: true }).length;
    expect(log.rules.map((_, rule) => made({ rule }))).toEqual(log.rules.map((rule) => rule.partial + rule.complete));
    expect([made({}), made({ sort: "RSCJ" }), made({ sort: "HOLE" })]).toEqual([log.size.length - 1, 2, 2]);
    expect(log.rules.filter(({ attempts, milliseconds }) => attempts > 0 && !(milliseconds > 0))).toEqual([]);

    const [position] = filterActions(log, { sort: "BLIND-HOLE" });
    const hole = service.patch(decodeStep(log.actions[position]).patch);
    expect(hole).toMatchObject({ attributes: expect.arrayContaining([["diameter", "8"]]), parts: [{ role: "bore" }] });
    expect(service.patch(log.parses[0]).faces).toHaveLength(part.graph.faces.length);
  });
});

describe("stored grammars", () => {
  const frozen = readFileSync("core/teaching/workbench/fixtures/version-1.json", "utf8");

  test("of version 1 is read, and its lesson still means the same", () => {
    const stored = readStoredGrammars(frozen);
    expect(JSON.parse(writeStoredGrammars(stored))).toEqual(JSON.parse(frozen));
    const [{ files, lessons }] = stored.grammars;
    expect(service.trial(choiceOf(...files), part)).toBe(true);
    expect(study(lessons[0]).unresolved).toEqual([]);
    const drilled = graphOfShape(cut(...[14, 9].map((depth, i) => pin(20 + 30 * i, 20, 20 - depth, 5, depth))));
    expect(foundBy(lessons[0], drilled).taught.map(({ label }) => label)).toEqual(["Tapping hole ⌀5 × 14"]);
  });

  test.each(["", "{", "null", frozen.replace("grammars/1", "grammars/2")])(
    "that cannot be read is not guessed at",
    (text) => {
      expect(readStoredGrammars(text)).toBeUndefined();
    },
  );
});

test("a list is found in its text, whatever strings, comments and line breaks stand in and before it", () => {
  const noise = fc.constantFrom(" ", "\n", "\r\n", " ; ) (\n", ' ")\\"(" ', " #| ) |# ", " (a (b)) ", " 'c ");
  const filler = fc.array(noise).map((items) => items.join(""));
  fc.assert(
    fc.property(filler, filler, (before, inside) => {
      const text = `${before}(mark ${inside}) (next)`;
      const list = readAll(text, "f").at(-2);
      const { from, to } = spanOfList(text, list);
      expect(text.slice(from, to)).toBe(`(mark ${inside})`);
      expect(formText(readAll(formText(list), "f")[0])).toBe(formText(list));
    }),
    { seed: 1 },
  );
});

test("a function replaces its namesake and that one's comment", () => {
  const before = ";;; Mine\n(defun a () 1) ; one\n\n;; Old.\n(defun F (x)\n  x)\n(defun b () 2)\n";
  expect(withFunction(before, "f", "f", "(defun f () 3)")).toBe(
    ";;; Mine\n(defun a () 1) ; one\n(defun b () 2)\n\n(defun f () 3)\n",
  );
});
