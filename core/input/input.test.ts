import fc from "fast-check";
import { gzipSync, zipSync } from "fflate";
import { makeLine } from "replicad";
import { describe, expect, test } from "vitest";
import { deriveGraph, readPart } from "../kernel/part";
import { drilledBlock, partOf, stepOf } from "../kernel/test-parts";
import { InputError } from "./errors";
import { MAX_FILE_BYTES } from "./limits";
import { openPartFile } from "./open";
import { decodeText } from "./text";

const step = await stepOf(drilledBlock());
const utf16be = (text) => Buffer.from(text, "utf16le").swap16();
const note = Buffer.from("a note");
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
  ["gzip and UTF-16", gzipSync(Buffer.from(step, "utf16le"))],
  ["zip", zipSync({ part: Buffer.from(step) })],
  ["zip without compression", zipSync({ "a.stp": Buffer.from(step) }, { level: 0 })],
  ["zip among others", zipSync({ "a.pdf": note, "__MACOSX/._Fuß.STP": note, "parts/Fuß.STP": Buffer.from(step) })],
  ["a long comment first", `/* ${"licence\n".repeat(5000)} */${step}`],
  ["a comment of one long line", withData(`/*${"x".repeat(300_000)}*/ /**/`)],
  ["a very long name", withData(`#9000=CARTESIAN_POINT('${"it''s (\n".repeat(40_000)}' ,(0.,0.,0.));`)],
  ["a datum line to infinity", withData("#9000=CARTESIAN_POINT('',(-2.E+100,0.,0.));")],
  ["a large moment", withData("#9000=MEASURE_WITH_UNIT(NUMERIC_MEASURE(4.E+18),$);")],
  ["a large number as a name", withData("#9000=CARTESIAN_POINT('20240101120000.1.E300',(0.,0.,0.));")],
])("STEP with %s reads like the clean file", async (_, content) => {
  const part = await partOf(content);
  expect(deriveGraph(part)).toEqual({ ...deriveGraph(await partOf(step)), product: expect.anything() });
  expect(part.warnings).toEqual([]);
});

test("Windows-1252 keeps its euro sign and curly quotes", () => {
  expect(decodeText(Uint8Array.of(0x93, 0x80, 0xe4, 0x94))).toBe("“€ä”");
});

test("letters that were added to a UTF-8 text in Windows-1252 are read, and spoil nothing", () => {
  const mixed = Buffer.concat([Buffer.from("\ufeffGehäuse ⌀8 🔩 \ufffd ⌀"), Buffer.from("äß \x80", "latin1")]);
  expect(decodeText(mixed)).toBe("Gehäuse ⌀8 🔩 \ufffd ⌀äß €");
});

test("a small archive in the 64-bit form of ZIP is read", () => {
  const archive = Buffer.from(
    `UEsDBC0AAAAIABZAlF2MphsB//////////8FABQAYS50eHQBABAABQAAAAAAAAAHAAAAAAAAAMvLL0ktBgBQSwMELQAAAAgAFkCUXTVc5If/////////
    /wUAFABiLnRlYwEAEAAGAAAAAAAAAAgAAAAAAAAA0whyVDDUBABQSwECLQMtAAAACAAWQJRdjKYbAf//////////BQAUAAAAAAAAAAAAgAEAAAAAYS50
    eHQBABAABQAAAAAAAAAHAAAAAAAAAFBLAQItAy0AAAAIABZAlF01XOSH//////////8FABwAAAAAAAAAAACAAf////9iLnRlYwEAGAAGAAAAAAAAAAgA
    AAAAAAAAPgAAAAAAAABQSwYGLAAAAAAAAAAtAC0AAAAAAAAAAAACAAAAAAAAAAIAAAAAAAAAlgAAAAAAAAB9AAAAAAAAAFBLBgcAAAAAEwEAAAAAAAAB
    AAAAUEsFBgAAAAACAAIAlgAAAH0AAAAAAA==`,
    "base64",
  );
  expect(decodeText(openPartFile("a.zip", archive).content)).toBe("(RA 1)");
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
      ["a.zip", zipSync({ "a.txt": note, "b.txt": note }), "wrong-format", /holds no STEP/],
      ["a.zip", zipSync({ "a.stp": note, "b.stp": note }), "wrong-format", /holds 2 parts: unpack/],
      ["a.zip", zipSync({ "a.SLDPRT": note, "b.pdf": note }), "wrong-format", /SolidWorks/],
      ["a.stpZ", zipSync({ "3D/3dmodel.model": note, "_rels/.rels": note }), "wrong-format", /3MF mesh/],
      ["a.f3d", zipSync({ "a.step": Buffer.from(step) }), "wrong-format", /Fusion/],
      ["a.stl.gz", gzipSync(binaryStl), "wrong-format", /STL mesh/],
      ["a.step", '{ "asset": { "version": "2.0" } }', "wrong-format", /glTF mesh/],
      ["a.step", "ISO-10303-21;HEADER;FILE_SCHEMA(('IFC4'));", "wrong-format", /IFC/],
      ["a.step", step.replace("(40.,30.,20.)", "(1.E300,30.,20.)"), "damaged", /a\.step:\d+: .*1\.E300 is too large/],
      ["a.step", withData("#9000=circle('',#1,1000000000000000.);"), "damaged", /too large/],
      ["a.tec", "(RA 1)\n".repeat(50_001), "too-many-faces", /50,000 faces/],
      ["a.tec", `\n${"(".repeat(201)}`, "too-deep", /a\.tec:2: .*200 levels/],
      ["a.stpZ", statingSize(gzipSync(Buffer.from(step + " ".repeat(2 ** 22))), 2 ** 20), "damaged", /damaged/],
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

  test.each(
    "STL obj 3mf ply glb gltf IGS iges SLDPRT sldasm CATPart prt prt.3 ipt f3d x_t x_b sat dwg dxf FCStd jt 3dm".split(
      " ",
    ),
  )("a .%s file is named, with what to export", async (ending) => {
    await expect(partOf("\x01\x02", false, `a.${ending}`)).rejects.toThrow(/this is an? .+, not STEP: .*export/);
  });

  test("an edge of kilometres is refused before the kernel tries to heal it", async () => {
    await expect(partOf(step.replace("(40.,30.,20.)", "(9.E8,30.,20.)"))).rejects.toThrow("longer than 10 km");
  });

  test("a packed file with a changed byte gives its true content or none", () => {
    const content = Buffer.from(step.slice(0, 1500).replace(/[^;]*$/, "END-ISO-10303-21;"));
    const archives = [gzipSync(content), zipSync({ a: content }), zipSync({ a: content }, { level: 0 })];
    const check = (archive, at, byte) => {
      const changed = Buffer.from(archive);
      changed[at % changed.length] = byte;
      try {
        return content.equals(openPartFile("a.stpZ", changed).content);
      } catch (error) {
        return error instanceof InputError;
      }
    };
    const property = fc.property(fc.constantFrom(...archives), fc.noBias(fc.nat()), fc.nat(255), check);
    fc.assert(property, { seed: 1, numRuns: 2000 });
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
