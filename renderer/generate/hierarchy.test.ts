import { expect, test } from "vitest";
import { facesOf, hierarchyOf, holdersOf, visibleRows } from "./hierarchy";

/** From a text such as "A(b A(c))". */
function treeOf(text) {
  const [parents, symbols, open] = [[], [], [-1]];
  for (const letter of text.replaceAll(" ", "")) {
    if (letter === "(") open.push(parents.length - 1);
    else if (letter === ")") open.pop();
    else symbols[parents.push(open.at(-1)) - 1] = letter.charCodeAt(0);
  }
  return { parents: Int32Array.from(parents), symbols: Int32Array.from(symbols) };
}

function listing(text, isOpen = () => true) {
  const tree = treeOf(text);
  const hierarchy = hierarchyOf(tree);
  const row = (id) => String.fromCharCode(tree.symbols[id]) + hierarchy.levels[id];
  return visibleRows(hierarchy, isOpen).map(row).join(" ");
}

test.each([
  ["a list to the right", "S(R(H(a) R(H(b) R)) c)", "S1 R2 H3 a4 H3 b4 c2"],
  ["a list to the left", "L(L(L(a) b) c)", "L1 a2 b2 c2"],
  ["a list of two symbols in turn", "A(x B(y A(x B(y A))))", "A1 x2 B2 y3 x3 y3"],
  ["no list: a split in two", "S(S(a) S(S(b) S(c)))", "S1 S2 a3 S2 S3 b4 S3 c4"],
])("%s", (_, text, rows) => expect(listing(text)).toBe(rows));

test("a folded row hides its subtree", () => {
  expect(listing("S(R(H(a) R(H(b) R)) c)", (id) => id < 2)).toBe("S1 R2 H3 H3 c2");
});

test("a list of 100,000 is flat", () => {
  const hierarchy = hierarchyOf(treeOf("R(a".repeat(100_000)));
  expect([hierarchy.counts[0], hierarchy.positions.at(-1), holdersOf(hierarchy, 199_999)]).toEqual([1e5, 1e5, [0]]);
});

test("a node is shown by its subtree, or by the ancestor that stands in", () => {
  const tree = treeOf("S(H(a b) H(c d))");
  const faces = [1, 1, 5, 6].map((node) => ({ node }));
  expect([0, 3, 4, 6].map((node) => facesOf(tree, faces, node))).toEqual([[0, 1, 2, 3], [0, 1], [2, 3], [3]]);
});
