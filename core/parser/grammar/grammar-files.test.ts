import { expect, test } from "vitest";
import { companionsOf, grammarLoader, mainGrammarOf } from "./grammar-files";

const file = (name, text = "") => ({ name, bytes: new TextEncoder().encode(text) });
const shop = file("Shop.gg", `; :include "nothing"\n(make-gg :name "works" :include '("milling" "../common/base"))`);
const base = file("base.gg", "(make-gg)");

test("a grammar needs its includes, and functions named after its file or its name", () => {
  expect(companionsOf(shop)).toEqual(["milling.gg", "../common/base.gg", "Shop.lisp", "works.lisp"]);
});

test("the main grammar is the one that no other includes", () => {
  expect(mainGrammarOf([file("shop.lisp"), base, shop])).toBe(shop);
  expect(() => mainGrammarOf([file("shop.lisp")])).toThrow("shop.lisp: this is no grammar");
});

test("a user's file may bear the name of the shipped one that it includes", () => {
  const shipped = ["milling.gg", "milling.lisp"].map((name) => ({ name, text: "shipped" }));
  const load = grammarLoader(shipped, [file("milling.gg", "own"), base]);
  expect(load("milling.gg").text).toBe("own");
  expect(load("milling.lisp", "milling.gg")).toBeUndefined();
  const included = load("milling.gg", "milling.gg");
  expect([included.text, load("milling.lisp", included.file).text]).toEqual(["shipped", "shipped"]);
  expect(load("base.gg", included.file)).toBeUndefined();
  expect(load("../common/BASE.gg", "milling.gg").file).toBe("base.gg");
});
