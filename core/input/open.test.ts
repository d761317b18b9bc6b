import fc from "fast-check";
import { expect, test } from "vitest";
import { MAX_FACES, MAX_FILE_BYTES, MAX_NESTING } from "./limits";
import { openJsonFile, openPartFile, screenFor } from "./open";
import { readXml } from "./xml";

const step = (data) => `ISO-10303-21;\n${data}\nEND-ISO-10303-21;`;
const nested = (depth, [open, close] = "()") => open.repeat(depth) + close.repeat(depth);
const open = (text) => openPartFile("a", Buffer.from(text));

test.each([
  ["STEP faces", MAX_FACES, (count) => open(step("#1 = advanced_face ('',(),$,.T.);".repeat(count))), "50,000 faces"],
  ["TEC-REP faces", MAX_FACES, (count) => open("(rscj 1 (radius 2))(NR 2)".repeat(count)), "50,000 faces"],
  ["STEP brackets", MAX_NESTING, (depth) => open(step(`#1=A${nested(depth)};`)), "200 levels"],
  ["TEC-REP brackets", MAX_NESTING, (depth) => open(nested(depth)), "200 levels"],
  ["JSON", MAX_NESTING, (depth) => openJsonFile("a", Buffer.from(`{"\\"":${nested(depth - 1, "[]")}}`)), "200 levels"],
])("%s may number %i, and no more", (_, limit, read, message) => {
  expect(() => read(limit)).not.toThrow();
  expect(() => read(limit + 1)).toThrow(message);
});

test("a file that is past a limit is never held whole", () => {
  const content = Buffer.from(step(`${" ".repeat(2 ** 22)}${nested(MAX_NESTING + 1)}`));
  const asked: number[] = [];
  const subarray = (start, end) => asked.push(end - start) && content.subarray(start, end);
  expect(() => openPartFile("a", { length: content.length, subarray })).toThrow("200 levels");
  expect(Math.max(...asked)).toBeLessThan(2 ** 20);
  asked.length = 0;
  expect(() => openPartFile("a", { length: MAX_FILE_BYTES + 1, subarray })).toThrow("256 MB");
  expect(asked).toEqual([]);
});

const many = "(".repeat(MAX_NESTING + 1);

test.each([
  [step(`#1=A('${many} it's' ,'',\n/*/ ${many} '\n*/ 1/2);\n${many}`), 5],
  [`(A "${many}\\"${many}") ; ${many}\n#| #| |# ${many}\n|# (RA 1)\n${many}`, 4],
])("brackets in strings and comments do not count, wherever the pieces are cut (%#)", (text, line) => {
  const bytes = Buffer.from(text);
  const check = (size) => {
    const screen = screenFor("a", bytes, bytes.length);
    expect(() => {
      for (let at = 0; at < bytes.length; at += size) screen.push(bytes.subarray(at, at + size));
      screen.finish();
    }).toThrow(`a:${line}: brackets nest deeper`);
  };
  fc.assert(fc.property(fc.integer({ min: 1, max: 300 }), check), { seed: 1, examples: [[1], [2], [3]] });
});

test("XML elements may nest as deep as the limit, and no deeper", () => {
  const xml = (depth) => `${"<a>".repeat(depth - 1)}<b c=">"/><!-- <d> --><e>\n</e>${"</a>".repeat(depth - 1)}`;
  expect(readXml("a", xml(MAX_NESTING)).tag).toBe("a");
  expect(() => readXml("a", xml(MAX_NESTING + 1))).toThrow(expect.objectContaining({ code: "too-deep" }));
});
