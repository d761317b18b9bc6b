import { describe, expect, it } from "vitest";
import { parse } from "../parse";
import { BASE, chainOf, compileFiles, grammarOf, refusalOf } from "../testing";

/** Expects a refusal whose place is that of the ^ in the text. */
function expectRefusal(marked, code, words) {
  const before = marked.slice(0, marked.indexOf("^")).split("\n");
  const error = refusalOf(() => compileFiles({ "base.gg": BASE, "main.gg": marked.replace("^", "") }));
  expect(error.reason).toContain(words);
  expect(error).toMatchObject({
    code,
    place: { file: "main.gg", line: before.length, column: before.at(-1).length + 1 },
  });
}

const PAIR = "((nonterminal P) (F . a) (F . b) (F . c) (attr . n))";
const text = (sorts, rules) => `(make-gg :name "main" :include "base"\n  :sorts '(${sorts})\n  :rules '(${rules}))`;

describe("the compile errors of Mauss 1992, A.2", () => {
  it("no goal rule", () => {
    const sorts = "((terminal F)) ((goal G)) ((nonterminal P) (F . a))";
    expectRefusal(
      `\n ^(make-gg :name "x" :pack t :sorts '(${sorts}) :rules '((P ((F a)))))`,
      "no-goal-rule",
      "no rule for a goal sort",
    );
  });

  it.each([
    [PAIR, "(P ((F a) ^(F b)))", "disconnected-rule", "role b has neither"],
    [PAIR, "(P ((F a) ^(F b ((no-nr (% a) (% b))))))", "disconnected-rule", "not connected"],
    [PAIR, "(P ((F a) ^(F b ((or (nr (% a) (% b)))))))", "disconnected-rule", "not connected"],
    [`((nonterminal Q (include ^P))) ${PAIR}`, "", "undefined-include", "P is not defined yet"],
    ["((^middle P))", "", "unknown-metasort", "unknown metasort middle in sort P"],
    [PAIR, "(^Q ((F a)))", "unknown-sort", "the sort Q of this rule is not defined"],
    [PAIR, "(P ((F ^z)))", "undetermined-role-sort", "role z"],
    ["((nonterminal P) (^Z . a))", "", "undetermined-role-sort", "Z is not defined"],
    [PAIR, "(P ((^P a)))", "role-sort-mismatch", "the sort F in the definition of P, but P"],
    [PAIR, "(P ((F a (^(nr (% a) (% b)))) (F b)))", "invalid-path-constraint", "invalid nr constraint in role a"],
    [PAIR, "(P ((F a) (F b (^(ov (% b) (% b))))))", "invalid-path-constraint", "invalid ov"],
    [
      PAIR,
      "(P ((F a) (F b ((nr (% a) (% b)))) (F c (^(no-nr (% a) (% b))))))",
      "invalid-path-constraint",
      "invalid no-nr",
    ],
    [PAIR, "(P ((F a) (F b (^(nr (% b) 3)))))", "invalid-path-constraint", "one path must lead"],
    [PAIR, "(P ((F a ((:= ^m 1)))))", "unknown-attribute", "unknown attribute m of P"],
    [PAIR, "(P ((F a ((when t (:= ^b 1))))))", "unknown-attribute", "it is a role"],
    ["((nonterminal P (subsorts ^Z)))", "", "unknown-sort", "unknown subsort Z"],
  ])("%s %s", (sorts, rules, code, words) => expectRefusal(text(sorts, rules), code, words));
});

describe("further compile errors", () => {
  it.each([
    ["((terminal ^f))", "", "duplicate-sort", "already defined at base.gg:2"],
    ["((nonterminal P) (attr . a) (attr . ^A))", "", "duplicate-slot", "twice"],
    [`${PAIR} ((nonterminal Q (include P)) (attr . ^a))`, "", "duplicate-slot", "both as F and as attr"],
    ["((nonterminal P) ^(attr a))", "", "syntax", "(slot-sort . label)"],
    ["((nonterminal ^P (subsorts Q))) ((nonterminal Q (subsorts P)))", "", "sort-cycle", "subsort of itself"],
    ["((edge ^E) (ref-1 . a))", "", "invalid-sort", "ref-2"],
    [PAIR, "(^F ((F a)))", "invalid-rule", "F is terminal"],
    [PAIR, "^(P ())", "invalid-rule", "no roles"],
    [PAIR, "(P ((F a) (F ^a)))", "duplicate-role", "twice"],
    [PAIR, "(P ((F a ((^nope)))))", "unknown-function", "nope in the rule for P"],
    [PAIR, "(P ((F a ((= ^x 1)))))", "unknown-variable", "x"],
    [PAIR, "(P ((F a ((% ^z)))))", "unknown-slot", "P has no role or attribute z"],
    [PAIR, "(P ((F a ((% a ^z)))))", "unknown-slot", "F has no role or attribute z"],
    [PAIR, "(P ((F a ((% ^b w))) (F b)))", "unknown-slot", "not filled yet"],
    [PAIR, "(P ((F a ((== ^n (% a))))))", "unknown-role", "unknown role n"],
    [PAIR, "(P ((F a ((%-global ^F w)))))", "unknown-sort", "not a global sort"],
    [PAIR, "(P ((F a ^(plusp (% a w)))))", "syntax", "its own brackets"],
    [PAIR, "(P ((F a) (F b ((link ^F (% a) (% b))))))", "unknown-sort", "not an edge sort"],
    [PAIR, "(P (^(each n '(1))))", "invalid-rule", "first role"],
    [PAIR, "(P ((collect F a ^:form 1)))", "syntax", "unknown option :form"],
    [PAIR, "(P ((collect F a :from ^nil)))", "syntax", "a first role"],
    [PAIR, "(P ((F a) (collect F b :from (% a) :in ^nil)))", "syntax", ":in does not go with :from"],
    [PAIR, "(P ((F a) (collect F b :where (^(:= n 1)))))", "syntax", "belong in :then"],
    [PAIR, "(P ((F a) (collect F b :where ((% ^edge)))))", "unknown-slot", "search along edges"],
    [
      "((nonterminal P) (Q . q)) ((nonterminal Q) (P . p))",
      "(Q ((P p))) (P (^(collect Q q)))",
      "collection-cycle",
      "Q is built from P",
    ],
  ])("%s %s", (sorts, rules, code, words) => expectRefusal(text(sorts, rules), code, words));

  it.each([
    ["^(RA 1)", "syntax", "not a grammar"],
    ['(make-gg :include ^"lost")', "not-found", "lost.gg"],
    ['(make-gg :include ("base" ^"main"))', "include-cycle", "main.gg includes main.gg"],
    ['(make-gg :include "base" :without (^F))', "unknown-sort", "no rule for F"],
    ['(make-gg :include "base") (defun f (x) ^(% x))', "syntax", "only in a rule"],
  ])("%s", expectRefusal);
});

describe("sorts", () => {
  it("form a hierarchy with several supersorts, declared from either end", () => {
    const { sorts } = grammarOf(
      `((nonterminal TOP (subsorts LEFT RIGHT))) ((nonterminal LEFT (subsorts LOW))) ((nonterminal RIGHT))
       ((nonterminal LOW (supersorts RIGHT)))`,
      "",
    );
    expect(sorts.get("low").supersorts.map(({ name }) => name)).toEqual(["LEFT", "RIGHT", "TOP"]);
    expect(sorts.get("LEFT").isA(sorts.get("RIGHT"))).toBe(false);
  });

  it("include the slots of several others without becoming their subsort", () => {
    const { sorts } = grammarOf(
      `((nonterminal A) (attr . x) (F . f)) ((nonterminal B) (attr . X) (attr . y)) ((nonterminal C (include A B)) (temp . z))`,
      "",
    );
    expect(sorts.get("C").slots.map(({ label }) => label)).toEqual(["x", "f", "y", "z"]);
    expect(sorts.get("C").supersorts).toEqual([]);
  });
});

describe("includes", () => {
  const files = {
    "base.gg": BASE,
    "left.gg": `(make-gg :include "base" :pack t :sorts '(((nonterminal L) (F . f) (attr . n))) :rules '((L ((F f ((:= n (size))))))))`,
    "left.lisp": "(defun size () 1)",
    "right.gg": `(make-gg :include "base" :gather t :sorts '(((nonterminal R) (F . f))) :rules '((R ((F f)))))`,
  };
  const sortsOfRules = (grammar) => grammar.rules.map(({ sort }) => sort.name);

  it("take each file once, and pass on :pack and :gather", () => {
    const grammar = compileFiles({ ...files, "main.gg": `(make-gg :include '("left" "right"))` });
    expect(sortsOfRules(grammar)).toEqual(["IDLE", "L", "R"]);
    expect(grammar).toMatchObject({ name: "main", pack: true, gather: true });
    expect(compileFiles({ ...files, "main.gg": `(make-gg :include "left" :pack nil)` }).pack).toBe(false);
  });

  it("let the including grammar replace a function", () => {
    const grammar = compileFiles({
      ...files,
      "main.gg": `(make-gg :include "left")`,
      "main.lisp": "(defun size () 2)",
    });
    expect(parse(grammar, chainOf([1])).patchesOf("L")[0].attributes).toEqual({ n: 2 });
  });

  it("drop the included rules named by :without, but not the grammar's own", () => {
    const main = `(make-gg :include ("left" "right") :without (L) :rules '((L ((F f ((:= n 7)))))))`;
    const grammar = compileFiles({ ...files, "main.gg": main });
    expect(sortsOfRules(grammar)).toEqual(["IDLE", "R", "L"]);
    expect(grammar.rules[2].place).toMatchObject({ file: "main.gg", line: 1 });
  });

  it("find the functions of a renamed grammar by its :name", () => {
    const grammar = compileFiles({ ...files, "main.gg": files["left.gg"].replace("make-gg", 'make-gg :name "left"') });
    expect(grammar.files).toContain("left.lisp");
  });
});
