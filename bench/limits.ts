// Time and peak memory of refusing files that are past a limit, with the fault as late in them as can be:
// tsx bench/limits.ts [NAME...], after a build. It needs 300 MB in the temporary folder.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { constants, deflateRawSync, gzipSync } from "node:zlib";
import { MAX_FACES, MAX_FILE_BYTES, MAX_TEC_REP_BYTES } from "../core/input/limits";
import { measureCommand } from "./command";

const LIMIT_SECONDS = 5;
const LIMIT_MB = 200;
const RUNS = 3;

/** Some kilobytes of lines that pack about as well as real ones. */
const linesOf = (line: (index: number, x: string) => string) =>
  Array.from({ length: 2000 }, (_, i) => line(i, (100 * Math.sin(i)).toFixed(9))).join("");

/** As near to `size` bytes as whole repeats of `filler` come. */
function filled(head: string, filler: string, tail: string, size: number, encoding: BufferEncoding = "utf8"): Buffer {
  const [start, middle, end] = [head, filler, tail].map((text) => Buffer.from(text, encoding));
  const repeats = Math.floor((size - start.length - end.length) / middle.length);
  return Buffer.concat([start, Buffer.alloc(repeats * middle.length, middle), end]);
}

const POINTS = linesOf((i, x) => `#${100_000 + i}=CARTESIAN_POINT('',(${x},12.5,${i % 7 ? "0." : x}));\n`);
const FACES = "#1=ADVANCED_FACE('',(#2),#3,.T.);\n".repeat(MAX_FACES + 1);
const DEEP = "(".repeat(201);
const step = (last: string, size = MAX_FILE_BYTES, encoding?: BufferEncoding) =>
  filled("ISO-10303-21;\nDATA;\n", POINTS, `${last}ENDSEC;\nEND-ISO-10303-21;\n`, size, encoding);

const LOOPS = linesOf((i, x) => `(NR ${i} (angle 90) (point (${x} 12.5 ${x})))\n`);
const graph = (last: string) => filled("", LOOPS, last, MAX_TEC_REP_BYTES);

/** 10 GB of blanks, with a trailer that states a size just within the limit. */
function bomb(): Buffer {
  const unfinished = { finishFlush: constants.Z_FULL_FLUSH };
  const blanks = deflateRawSync(Buffer.alloc(2 ** 26, " "), unfinished);
  const packed = Buffer.concat([gzipSync("ISO-10303-21;", unfinished), ...Array(160).fill(blanks), Buffer.alloc(8)]);
  packed.writeUInt32LE(MAX_FILE_BYTES, packed.length - 4);
  return packed;
}

const CASES: [name: string, code: string, content: () => Buffer][] = [
  ["empty.step", "empty", () => Buffer.of()],
  ["large.step", "too-large", () => step("", MAX_FILE_BYTES + 2 ** 20)],
  ["faces.step", "too-many-faces", () => step(FACES)],
  ["faces-utf16.step", "too-many-faces", () => step(FACES, MAX_FILE_BYTES, "utf16le")],
  ["deep.step", "too-deep", () => step(`#1=A${DEEP}`)],
  ["large.stpZ", "too-large", () => gzipSync(step("", MAX_FILE_BYTES + 2 ** 20), { level: 1 })],
  ["faces.stpZ", "too-many-faces", () => gzipSync(step(FACES), { level: 2 })],
  ["bomb.stpZ", "damaged", bomb],
  ["faces.tec", "too-many-faces", () => graph("(RA 1 (area 1))\n".repeat(MAX_FACES + 1))],
  ["deep.tec", "too-deep", () => graph(DEEP)],
  [
    "deep.facetree",
    "too-deep",
    () => filled('{"a":"', POINTS.replaceAll("\n", "\\n"), `","b":${"[".repeat(201)}`, MAX_FILE_BYTES),
  ],
];

const wanted = process.argv.slice(2);
const folder = mkdtempSync(join(tmpdir(), "facetree-limits-"));
try {
  for (const [name, code, content] of CASES.filter(([name]) => wanted.length === 0 || wanted.includes(name))) {
    const file = join(folder, name);
    writeFileSync(file, content());
    const runs = Array.from({ length: RUNS }, () => measureCommand(["recognize", "--json", file]));
    rmSync(file);
    const least = (key: "seconds" | "cpuSeconds") => Math.min(...runs.map((run) => run[key]));
    const [{ stdout, megabytes }] = runs;
    const given = JSON.parse(stdout).error?.code;
    const times = `${least("seconds").toFixed(2)} s (${least("cpuSeconds").toFixed(2)} s of CPU)`;
    console.log(`${name}: ${given} in ${times}, ${megabytes.toFixed(0)} MB`);
    if (given !== code || least("seconds") > LIMIT_SECONDS || megabytes > LIMIT_MB) process.exitCode = 1;
  }
} finally {
  rmSync(folder, { recursive: true });
}
