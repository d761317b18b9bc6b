import fc from "fast-check";
import { gzipSync } from "fflate";
import { makeLine } from "replicad";
import { describe, expect, test } from "vitest";
import { drilledBlock, partOf, stepOf } from "../kernel/test-parts";
import { deriveGraph, readPart } from "../part";
import { InputError } from "./errors";
import { MAX_FILE_BYTES } from "./limits";
import { decodeText } from "./text";

const step = await stepOf(drilledBlock());
const utf16be = (text) => Buffer.from(text, "utf16le").swap16();
const withData = (data) => step.replace("DATA;", `DATA;\n${data}`);

test.each([
  ["UTF-8", (text) => Buffer.from(text)],
  ["UTF-8 with a mark", (text) => Buffer.from(`\ufeff${text}`)],
  ["Latin-1", (text) => Buffer.from(text, "latin1")],
  ["UTF-16LE", (text) => Buffer.from(`\ufeff${text}`, "utf16le")],
  ["UTF-16BE", (text) => utf16be(`\ufeff${text}`)],
  ["UTF-16LE without a mark", (text) => Buffer.from(text, "utf16le")],
  ["UTF-16BE without a mark", utf16be],
])("text in %s is decoded, and STEP in it is read", async (_, encode) => {
  expect(decodeText(encode("Gehäuse Ø8\r\n"))).toBe("Gehäuse Ø8\r\n");
  expect(deriveGraph(await partOf(encode(withData("/* Gehäuse */")))).faces).toHaveLength(8);
});

test.each([
  ["CRLF", step.replaceAll("\n", "\r\n")],
  ["CR", step.replaceAll("\n", "\r")],
  ["one line", step.replaceAll("\n", "")],
  ["lower case", step.toLowerCase()],
  ["a comment first", `\n/* it's (a part */\n${step}`],
  ["padding last", `${step}\0\0\x1a`],
  ["an apostrophe in a name", withData("#9000=CARTESIAN_POINT('Bob's (1',(0.,0.,0.));")],
  ["gzip", gzipSync(Buffer.from(step))],
])("STEP with %s reads like the clean file", async (_, content) => {
  const part = await partOf(content);
  expect(deriveGraph(part)).toEqual(deriveGraph(await partOf(step)));
  expect(part.warnings).toEqual([]);
});

test("a stray byte does not spoil the rest of a UTF-8 text", () => {
  expect(decodeText(Buffer.concat([Buffer.from("Gehäuse"), Buffer.of(0xff)]))).toBe("Gehäuse\ufffd");
});

describe("refusals", () => {
  const binaryStl = Buffer.alloc(134);
  binaryStl.writeUInt32LE(1, 80);
  const packed = Buffer.from(gzipSync(Buffer.from(step)));
  const statingSize = (bytes, size) => {
    const changed = Buffer.from(bytes);
    changed.writeUInt32LE(size, changed.length - 4);
    return changed;
  };

  test.each(
    [
      ["a.step", "", "empty", /empty/],
      ["a.step", "\ufeff \r\n", "empty", /empty/],
      ["a.step", "Dear Sir", "wrong-format", /not STEP/],
      ["a.step", step.slice(0, 3000), "cut-short", /a\.step:\d+: the file is cut short/],
      ["a.step", "solid a\n facet normal 0 0 1", "wrong-format", /STL mesh.*export/],
      ["a.step", binaryStl, "wrong-format", /STL mesh/],
      ["a.step", "<!DOCTYPE html>", "wrong-format", /web page/],
      ["a.step", "PK\x03\x04", "wrong-format", /ZIP/],
      ["a.SLDPRT", "\x01\x02", "wrong-format", /SolidWorks.*export it as STEP/],
      ["a.igs", `${" ".repeat(72)}S      1\n`, "wrong-format", /IGES/],
      ["a.step", withData(`#9000=A${"(".repeat(201)}`), "too-deep", /200 levels/],
      ["a.step", withData("#9000=ADVANCED_FACE();\n".repeat(50_000)), "too-many-faces", /50,000 faces/],
      ["a.step", new Uint8Array(MAX_FILE_BYTES + 1), "too-large", /256 MB/],
      ["a.stpZ", packed.subarray(0, 900), "damaged", /cut short/],
      ["a.stpZ", statingSize(packed, 100), "damaged", /damaged/],
      [
        "a.stpZ",
        statingSize(Buffer.concat([packed, Buffer.alloc(2 ** 20)]), MAX_FILE_BYTES + 1),
        "too-large",
        /unpacked/,
      ],
    ].map(([file, content, code, message]) => ({ file, content, code, message })),
  )("$file: $code $message, without a kernel", async ({ file, content, code, message }) => {
    const bytes = typeof content === "string" ? Buffer.from(content) : content;
    const reading = readPart(file, bytes, () => Promise.reject(new Error("started")), { mesh: false });
    await expect(reading).rejects.toMatchObject({ code, message: expect.stringMatching(message) });
  });

  test("a file with only curves has no faces", async () => {
    await expect(partOf(await stepOf(makeLine([0, 0, 0], [1, 0, 0])))).rejects.toMatchObject({ code: "no-faces" });
  });

  test("a missing entity is named with its line, and the next file is read", async () => {
    const broken = step.replace(/VERTEX_POINT\('',#\d+/, "VERTEX_POINT('',#7777");
    const line = broken.split("\n").findIndex((text) => text.includes("#7777")) + 1;
    await expect(partOf(broken)).rejects.toThrow(new RegExp(`missing, first in #\\d+ on line ${line}\\.`));
    await expect(partOf(step.replace("DATA;", ""))).rejects.toMatchObject({
      code: "syntax",
      place: { line: expect.any(Number) },
    });
    expect(deriveGraph(await partOf(step)).faces).toHaveLength(8);
  });

  test.each(["40.,3x0.,20.", "40.,30. 20.", "40,0,30,0,20,0"])(
    "a point mistyped as (%s) is warned of",
    async (point) => {
      const { warnings } = await partOf(step.replace("(40.,30.,20.)", `(${point})`));
      expect(warnings).toContainEqual(expect.stringContaining("geometry is damaged"));
    },
  );

  test("any bytes give one of our own errors", async () => {
    const start = fc.constantFrom("", "(", "ISO-10303-21;", "\x1f\x8b\x08");
    const check = (head, rest) =>
      expect(partOf(Buffer.concat([Buffer.from(head, "latin1"), rest]))).rejects.toBeInstanceOf(InputError);
    await fc.assert(
      fc.asyncProperty(start, fc.uint8Array(), async (head, rest) => void (await check(head, rest))),
      { seed: 1, numRuns: 300 },
    );
  });
});
