import { expect, test } from "vitest";
import { libraryWith } from "../../../core/recognition/test-support";
import { indexGrammar } from "../../../core/teaching/workbench/grammar-index";
import { suggestionsAfter } from "./cursor";

const grammarIndex = indexGrammar(libraryWith().get("milling"));
const RULES = `(make-gg :name "a (" ; )\n :sorts '() :rules '(`;

test.each([
  ["(make-gg ", ":include", "PLANE"],
  ["(make-gg :sorts '(((", "nonterminal", "face-normal"],
  [`${RULES}(`, "BLIND-HOLE", "face-normal"],
  [`${RULES}(BLIND-HOLE ((BORE `, "bore", "walls"],
  [`${RULES}(BLIND-HOLE ((BORE bore ((`, "face-normal", "PLANE"],
  [`${RULES}(BLIND-HOLE ((BORE bore ((:= `, "depth", "walls"],
  [`${RULES}(BLIND-HOLE ((BORE bore ((% bore `, "sections", "depth"],
  [`${RULES}(RECESS ((PLANE floor ((% floor `, "radius", "walls"],
  [`${RULES}(RECESS ((collect FACE walls `, ":where", ":include"],
  ["(defun f (x) (", "hole-like?", "collect"],
])("after %j comes %s, but not %s", (before, offered, withheld) => {
  const labels = suggestionsAfter(before, grammarIndex).map(({ label }) => label);
  expect([labels.includes(offered), labels.includes(withheld)]).toEqual([true, false]);
});
