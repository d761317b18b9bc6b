import { readdirSync, readFileSync } from "node:fs";
import { strFromU8, unzipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { grammarLoader } from "../parser/grammar/grammar-files";
import { RELEASED_CONSTANTS, RELEASED_FUNCTIONS, RELEASED_SORTS } from "../parser/grammar/released";
import { GrammarLibrary } from "./library";
import { box, cut, pin } from "./test-shapes";
import { graphOfShape, reportOf, shippedText } from "./test-support";

const zipped = Object.entries(unzipSync(readFileSync("core/recognition/fixtures/released-grammars.zip")));
const released = Object.fromEntries(zipped.map(([name, bytes]) => [name, strFromU8(bytes)]));
const releasedGrammars = Object.keys(released).filter((name) => name.endsWith(".gg"));
const shipped = readdirSync("assets/grammars").map((name) => ({ name, text: shippedText(name) }));

/** As the app has them: the user's files before the shipped ones, of which `later` stand for a later release's. */
function libraryOf(own, later = {}) {
  const files = Object.entries(own).map(([name, text]) => ({ name, bytes: new TextEncoder().encode(text) }));
  const changed = Object.entries(later).map(([name, text]) => ({ name, text }));
  return new GrammarLibrary(grammarLoader([...changed, ...shipped], files));
}

const part = graphOfShape(cut(pin(20, 30, 8, 8, 12), box(50, 20, 12, 30, 20, 8)));
const [HOLE, POCKET] = ["Blind hole ⌀8 × 12", "Rectangular pocket 30 × 20 × 8"];
const reportWith = (own, later) => reportOf(part, { grammar: Object.keys(own)[0], grammars: libraryOf(own, later) });
/** The turning grammar has every shipped name, but also sees a shaft in the block. */
const cutsOf = ({ features }) => features.filter(({ family }) => family === "HOLE" || family === "POCKET");
const cutsIn = (report) =>
  cutsOf(report)
    .map(({ label }) => label)
    .sort();
const [then, now] = [libraryOf(released), libraryOf({})];
const wordsOf = ({ definitions }) => definitions.map(({ items }) => items[1].name);

describe("what the release offered", () => {
  test.each(releasedGrammars)("%s still has its sorts, slots, rules and words", (file) => {
    const [old, present] = [then.get(file), now.get(file)];
    const offered = (grammar) => [
      ...grammar.sorts.all.flatMap(({ name, metasort, slots, supersorts }) => [
        `${metasort} ${name}`,
        ...slots.map((slot) => `${name} has ${slot.sort?.name ?? slot.kind} ${slot.symbol.name}`),
        ...supersorts.map((above) => `${name} is a ${above.name}`),
      ]),
      // `:without` names them.
      ...grammar.rules.map(({ sort }) => `a rule for ${sort.name}`),
      ...wordsOf(grammar),
    ];
    const kept = new Set(offered(present));
    expect(offered(old).filter((promise) => !kept.has(promise))).toEqual([]);
  });

  test("every function takes the arguments that it took", () => {
    const { program } = now.get("turning.gg");
    const narrowed = [...RELEASED_FUNCTIONS].filter(([name, { min, max }]) => {
      const present = program.callee({ name, file: "" }, min);
      return !(present?.min <= min && present.max >= max);
    });
    expect(narrowed).toEqual([]);
  });

  test("the compiler's list is that of the released files", () => {
    const grammar = then.get("turning.gg");
    expect(new Map(grammar.sorts.all.map(({ name, place }) => [name, place.file]))).toEqual(RELEASED_SORTS);
    expect(wordsOf(grammar).filter((name) => !RELEASED_FUNCTIONS.has(name))).toEqual(RELEASED_CONSTANTS);
  });
});

describe("a user's copy of a released file", () => {
  // A file's copy took effect only through copies of all the files that include it.
  const copiesFor = (file) =>
    Object.fromEntries(
      ["turning.gg", ...releasedGrammars]
        .filter((name) => then.get(name).files.includes(file))
        .flatMap((name) => [name, name.replace(".gg", ".lisp")])
        .flatMap((name) => (released[name] ? [[name, released[name]]] : [])),
    );

  test.each(releasedGrammars)("%s works with the files that are shipped now", (file) => {
    const report = reportWith(copiesFor(file));
    expect([cutsIn(report), report.warnings]).toEqual([[HOLE, POCKET], []]);
  });

  test("keeps its edits when a shipped file has come to include the original", () => {
    const own = copiesFor("recesses.gg");
    own["recesses.gg"] = own["recesses.gg"].replaceAll(/(?<![\w-])RECTANGULAR-POCKET/g, "TRAY");
    const later = { "raised.gg": shippedText("raised.gg").replace(":include (", ':include ("recesses" ') };
    expect(cutsIn(reportWith(own, later))).toEqual([HOLE, "Tray 30 × 20 × 8"]);
  });

  test("may put the released functions in place of the shipped ones", () => {
    const functions = Object.keys(released).filter((name) => name.endsWith(".lisp"));
    const own = {
      "my.gg": '(make-gg :include "turning")',
      "my.lisp": functions.map((name) => released[name]).join("\n"),
    };
    const report = reportWith(own);
    expect([cutsIn(report), report.warnings]).toEqual([[HOLE, POCKET], []]);
  });
});

describe("a user's name that is shipped only now", () => {
  const present = now.get("turning.gg");
  const mine = (sorts, rules, rest = "") => ({
    "my.gg": `(make-gg :include "turning" :sorts '(${sorts}) :rules '(${rules})) ${rest}`,
  });

  test("may be that of any new sort, function or constant, and leaves the shipped rules alone", () => {
    const sorts = present.sorts.all.filter(({ name }) => !RELEASED_SORTS.has(name));
    const words = [...wordsOf(present), "MILLED-VOLUME", "REVOLVED-VOLUME"].filter(
      (name) => !RELEASED_FUNCTIONS.has(name) && !RELEASED_CONSTANTS.includes(name),
    );
    const lisp = words.map((name) => `(defconstant ${name} "mine") (defun ${name} () ${name})`).join("\n");
    const report = reportWith(
      mine(sorts.map(({ name }) => `((nonterminal ${name}) (FACE . mine))`).join(" "), "", lisp),
    );
    expect([cutsIn(report), report.warnings]).toEqual([[HOLE, POCKET], []]);
    expect(cutsOf(report).map(({ proven }) => proven)).toEqual([true, true]);
  });

  test("keeps its own meaning, beside the shipped one", () => {
    const later = {
      "turning.gg": `(make-gg :include "milling"
        :sorts '(((nonterminal SEAT (include FEATURE) (supersorts FEATURE)) (RECTANGULAR-POCKET . seat)))
        :rules '((SEAT ((RECTANGULAR-POCKET seat ((seat-size (% seat)) (subsort 'SEAT)))))))
        (defun seat-size (seat) seat)`,
    };
    const own = mine(
      "((nonterminal SEAT (include FEATURE) (supersorts FEATURE)) (BLIND-HOLE . hole) (attr . size))",
      "(SEAT ((BLIND-HOLE hole ((:= size (+ (turned-proof) +rib-length+ (or (seat-size nil) 0)))))))",
      "(defun turned-proof () 40) (defconstant +rib-length+ 2)",
    );
    const { features } = reportWith(own, later);
    expect(features.map(({ sort, label, attributes }) => [sort, label, attributes.size])).toEqual([
      ["SHIPPED:SEAT", "Seat 30 × 20 × 8", undefined],
      ["SEAT", "Seat ⌀8 × 12", 42],
    ]);
  });

  test.each(["attr", "temp"])("may be that of a slot, as %s or as a role", (kind) => {
    const own = mine(
      `((nonterminal TESTED (include BLIND-HOLE) (supersorts BLIND-HOLE)) (BLIND-HOLE . profile) (${kind} . proof))`,
      '(TESTED ((BLIND-HOLE profile ((:= proof "gauge")))))',
    );
    const tested = reportWith(own).features.find(({ sort }) => sort === "TESTED");
    expect([tested.label, tested.proven]).toEqual(["Tested ⌀8 × 12", true]);
    expect(tested.attributes.proof).toBe(kind === "attr" ? "gauge" : undefined);
  });

  test("replaces the shipped word if the grammar says so", () => {
    const own = {
      "my.gg": '(make-gg :include "milling" :replaces (borne-out?)) (defun borne-out? (volume faces) nil)',
    };
    expect(cutsIn(reportWith(own))).not.toContain(HOLE);
  });

  test("a released sort that is defined again is still refused", () => {
    expect(() => reportWith(mine("((nonterminal POCKET))", ""))).toThrow("sort POCKET is already defined");
  });
});
