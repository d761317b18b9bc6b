import { readFileSync } from "node:fs";
import fc from "fast-check";
import { strFromU8, strToU8, unzipSync, Zip, ZipDeflate, zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { validateXML } from "xmllint-wasm";
import { loadGeom, loadGeomFolder } from "../../../node/geom-files";
import { InputError } from "../../input/errors";
import { fuzz } from "../../input/fuzz";
import { areaOf, derivationOf, trianglesOf } from "./fixtures/trees";
import { geomOfFiles, readGeom, writeGeom } from "./geom";
import { instantiate } from "./instantiate";

const FROZEN = readFileSync("core/generation/instancer/fixtures/version-1.geom");
const FILES = unzipSync(FROZEN);
const WALL = derivationOf(["Wall", { length: 5 }, [["wall-panel", { width: 4 }], ["gap"]]]);
const standard = loadGeom();

const instanceOf = (bytes) => instantiate(WALL, readGeom("a.geom", bytes));
const changed = (change) =>
  zipSync(Object.fromEntries(Object.entries(FILES).map(([name, bytes]) => change(name, bytes))));
const withMaster = (text) => zipSync({ ...FILES, "master.xml": strToU8(text) });

test("version 1 reads as it always did", () => {
  const instance = instanceOf(FROZEN);
  expect(instance).toMatchObject({ finest: 1, unmapped: [] });
  expect(instance.rings.map(({ label }) => `${label.name} ${label.colour}`)).toEqual([
    "face #ffcc00",
    ...Array(6).fill("post #123456"),
  ]);
  expect(areaOf(trianglesOf(instance))).toBeCloseTo(4 * 2 - 3 * 1 + 2 * (0.5 + 1 + 2));
  expect(instantiate(WALL, readGeom("a.geom", FROZEN), { level: 0 }).rings[0].label).toEqual({
    name: "block",
    colour: "#888888",
  });
});

test("the manual's example draws a pierced wall with its post", () => {
  const [master, pierced] = [...readFileSync("docs/instancer.md", "utf8").matchAll(/```xml([^`]*)```/g)].map(
    ([, text]) => strToU8(text),
  );
  const geom = readGeom("a.geom", zipSync({ "master.xml": master, "pierced.xml": pierced }), standard);
  const area = areaOf(trianglesOf(instantiate(derivationOf(["wall", { length: 4 }]), geom)));
  expect(area).toBeCloseTo(4 * 2 - 3 * 1 + 2 * 0.3 * 0.3 + 4 * 0.3 * 2);
});

test("a written geom stands alone, with only the standard prototypes that it needs", () => {
  const geom = readGeom("a.geom", FROZEN, standard);
  const mappings = [...geom.mappings, { symbol: 'a<&"ü', prototype: "cylinder", label: "]]>", bindings: [] }];
  const again = readGeom("b.geom", writeGeom({ ...geom, mappings }, standard));
  expect(again.mappings).toEqual(mappings);
  expect(again.prototypes.map(({ name }) => name).sort()).toEqual(["box", "cylinder", "pierced", "tube"]);
});

test("written and shipped files follow the schema", async () => {
  const schema = readFileSync("assets/schemas/geom.xsd", "utf8");
  const archives = [writeGeom(readGeom("a.geom", FROZEN)), writeGeom(standard), readFileSync("samples/street.geom")];
  const xml = archives
    .flatMap((archive) => Object.values(unzipSync(archive)))
    .map((bytes, index) => ({ fileName: `${index}.xml`, contents: strFromU8(bytes) }));
  expect((await validateXML({ xml, schema })).errors).toEqual([]);
  expect((await validateXML({ xml: "<shape><ring><vertex/></ring></shape>", schema })).valid).toBe(false);
});

test("samples/street.geom is what scripts/export-samples.ts makes of its sources", () => {
  const texts = (archive) =>
    Object.entries(unzipSync(archive)).map(([name, bytes]) => [name, strFromU8(bytes).replaceAll("\r", "")]);
  const fresh = writeGeom(loadGeomFolder("samples/street-geom", standard), standard);
  expect(texts(readFileSync("samples/street.geom"))).toEqual(texts(fresh));
});

describe("archives as people make them", () => {
  function streamed() {
    const chunks = [];
    const zip = new Zip((_, chunk) => chunks.push(chunk));
    for (const [name, bytes] of Object.entries(FILES)) {
      const entry = new ZipDeflate(name);
      zip.add(entry);
      entry.push(bytes, true);
    }
    zip.end();
    return Buffer.concat(chunks);
  }
  const junk = Uint8Array.of(0, 5, 22, 7);
  test.each([
    ["a top folder", zipSync({ "My geom": FILES })],
    ["backslashes", changed((name, bytes) => [`geom\\${name}`, bytes])],
    ["leftovers", zipSync({ a: { ...FILES, "._box.xml": junk, "notes.txt": junk }, __MACOSX: { "master.xml": junk } })],
    [
      "capitals",
      changed((name, bytes) => [
        name.toUpperCase(),
        strToU8(strFromU8(bytes).replace(/<\/?\w+/g, (tag) => tag.toUpperCase())),
      ]),
    ],
    ["American spelling", changed((name, bytes) => [name, strToU8(strFromU8(bytes).replaceAll("colour", "color"))])],
    [
      "a mark and CRLF",
      changed((name, bytes) => [name, strToU8(`\ufeff${strFromU8(bytes).replaceAll("\n", "\r\n")}`)]),
    ],
    ["UTF-16", changed((name, bytes) => [name, Buffer.from(`\ufeff${strFromU8(bytes)}`, "utf16le")])],
    ["no compression", zipSync(FILES, { level: 0 })],
    ["sizes after the data", streamed()],
  ])("%s", (_, bytes) => expect(instanceOf(bytes)).toEqual(instanceOf(FROZEN)));
});

describe("refusals", () => {
  const bomb = zipSync({ "master.xml": new Uint8Array(30 * 2 ** 20) }, { level: 1 });
  const lying = Buffer.from(bomb);
  lying.writeUInt32LE(100, 22);
  lying.writeUInt32LE(100, lying.lastIndexOf("PK\x01\x02") + 24);
  const retyped = Buffer.from(zipSync({ "master.xml": strToU8("<geom><!-- 1 --></geom>") }, { level: 0 }));
  retyped.write("2", retyped.indexOf(" 1 ") + 1);
  const many = Object.fromEntries(Array.from({ length: 1001 }, (_, index) => [`${index}.txt`, new Uint8Array()]));
  const escaping = ["../x.xml", "a/../../x.txt", "/etc/x.xml", "C:\\x.xml", "a\\..\\..\\x.xml"];
  test.each([
    ["the file is empty", new Uint8Array()],
    ["not a ZIP", FILES["master.xml"]],
    ["the file is larger than the limit of 8 MB", new Uint8Array(9 * 2 ** 20)],
    ["once unpacked, the archive is larger", bomb],
    ["master.xml is damaged: it is not what the archive states", lying],
    ["master.xml is damaged", retyped],
    ["more than 1000 entries", zipSync(many)],
    ...escaping.map((name) => [`"${name}" leads out of the archive`, zipSync({ ...FILES, [name]: strToU8("x") })]),
    ["damaged", FROZEN.subarray(0, -40)],
    ["no master.xml", zipSync({ "box.xml": FILES["box.xml"] })],
    ["two masters", zipSync({ a: FILES, b: FILES })],
    ['two files hold the prototype "box"', zipSync({ ...FILES, "Box.xml": FILES["box.xml"] })],
    ["a.geom/master.xml:1: XML entities", withMaster('<!DOCTYPE geom [<!ENTITY a "b">]><geom/>')],
    ["this file has version 2", withMaster('<geom version="2"/>')],
    ['master.xml:2: there is no prototype "../box"', withMaster('<geom>\n<map symbol="a" prototype="../box"/></geom>')],
    ["mapped twice", withMaster('<geom><map symbol="a"/><map symbol="a"/></geom>')],
    [
      "has no parameter w",
      withMaster('<geom><map symbol="a" prototype="box"><bind parameter="w" attribute="w"/></map></geom>'),
    ],
  ])("%s", (message, bytes) => expect(() => readGeom("a.geom", bytes)).toThrow(message));

  test("changed bytes give a geom or a refusal", () => {
    let refused = 0;
    const changes = fc.array(fc.tuple(fc.noBias(fc.nat(FROZEN.length - 1)), fc.nat(255)), {
      minLength: 1,
      maxLength: 4,
    });
    const property = fc.property(changes, (steps) => {
      const bytes = Uint8Array.from(FROZEN);
      for (const [at, byte] of steps) bytes[at] = byte;
      try {
        instanceOf(bytes);
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
        refused++;
      }
    });
    fc.assert(property, { seed: 4, numRuns: 500 });
    expect(refused).toBeGreaterThan(250);
  });

  test.each(["master.xml", "pierced.xml"])("a changed %s gives a model or a refusal", async (name) => {
    const { read, refused } = await fuzz(
      [strFromU8(FILES[name])],
      (text) =>
        trianglesOf(
          instantiate(WALL, geomOfFiles("a.geom", new Map(Object.entries({ ...FILES, [name]: strToU8(text) })))),
        ),
      { runs: 600 },
    );
    expect(Math.min(read, refused)).toBeGreaterThan(0);
  });
});
