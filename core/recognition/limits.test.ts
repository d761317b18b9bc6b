import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { box, cut, pin } from "./test-shapes";
import { graphOfShape, libraryWith, reportOf, shippedText } from "./test-support";

const others = readdirSync("assets/grammars").filter((name) => !/^(limits|learned)\./.test(name));
const codeOf = (name) => shippedText(name).replace(/"[^"]*"|;.*/g, "");
const namesIn = (name) => codeOf(name).match(/\+[a-z][a-z0-9-]*\+/g) ?? [];

test.each(others)("%s holds no bare decimal", (name) => {
  expect(codeOf(name).match(/(?<=[\s(])[-+]?(\d*\.\d+|\d+e-\d+)/gi)).toBeNull();
});

test("each limit is defined once, has a reason, and is used", () => {
  const defined = [...shippedText("limits.lisp").matchAll(/^\(defconstant (\S+) [^"]+"[^"]+"\)$/gm)];
  const used = new Set(others.flatMap(namesIn));
  expect(defined.map(([, name]) => name).sort()).toEqual([...used].sort());
});

test("a shop's grammar overrides a limit", () => {
  const part = graphOfShape(cut(pin(50, 30, 0, 8, 20), pin(50, 30, 17, 20, 3)));
  const shop = '(make-gg :name "shop" :include "automatic") (defconstant +spotface-share+ 0.2)';
  const spotface = (options) => reportOf(part, options).features[0].attributes.spotfaceDiameter;
  expect(spotface({})).toBeUndefined();
  expect(spotface({ grammar: "shop", grammars: libraryWith({ "shop.gg": shop }) })).toBe(20);
});

test("a wall that is a speck beside the part is no contour", () => {
  const lug = graphOfShape(box(0, 0, 0, 60, 20, 25).fuse(pin(60, 10, 0, 20, 25)));
  const shop = '(make-gg :name "shop" :include "milling") (defconstant +speck-share+ 2)';
  const sortsOf = (options) => reportOf(lug, options).features.map(({ sort }) => sort);
  expect(sortsOf({})).toEqual(["CONTOUR"]);
  expect(sortsOf({ grammar: "shop", grammars: libraryWith({ "shop.gg": shop }) })).not.toContain("CONTOUR");
});
