import { execFileSync, spawnSync } from "node:child_process";
import {
  chmodSync,
  lstatSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { readFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterEach, beforeEach, describe, expect, test } from "vitest";
import { writeFileAtomically } from "./write-file";

let folder: string;
let file: string;

beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), "facetree-write-"));
  file = join(folder, "part.facetree");
  writeFileSync(file, "old");
});
afterEach(() => rmSync(folder, { recursive: true }));

/** Saves over the file in a process of its own, after `before`. */
function saveAfter(before: string) {
  const script = `
    import { open } from "node:fs/promises";
    import { writeFileAtomically } from "./node/write-file.ts";
    const file = process.argv[1];
    const handles = Object.getPrototypeOf(await open(file));
    ${before}
    await writeFileAtomically(file, "new content");`;
  const args = ["--import", "tsx", "--input-type=module", "--eval", script, file];
  return spawnSync(process.execPath, args, { encoding: "utf8" });
}

test("a process that is killed in the middle of writing leaves the old file whole", () => {
  saveAfter(`handles.writeFile = async function (text) {
    await this.write(text.slice(0, 5));
    process.kill(process.pid, "SIGKILL");
  };`);
  const contents = readdirSync(folder).map((name) => readFileSync(join(folder, name), "utf8"));
  expect([readFileSync(file, "utf8"), contents.sort()]).toEqual(["old", ["new c", "old"]]);
});

test("a full disk is named, and leaves the old file and no temporary one", () => {
  const { stderr } = saveAfter(`handles.writeFile = () => Promise.reject({ code: "ENOSPC" });`);
  expect(stderr).toContain("part.facetree: it cannot be written: the disk is full");
  expect([readFileSync(file, "utf8"), readdirSync(folder)]).toEqual(["old", ["part.facetree"]]);
});

test.each([
  ["gone/a.step", "its folder does not exist"],
  ["part.facetree/a.step", "its folder does not exist"],
  [".", "this is a folder"],
])("%s is refused: %s", async (name, cause) => {
  await expect(writeFileAtomically(join(folder, name), "new")).rejects.toMatchObject({
    code: "unwritable",
    message: expect.stringContaining(cause),
  });
  expect(readdirSync(folder)).toEqual(["part.facetree"]);
});

describe.skipIf(process.platform === "win32")("on a POSIX system", () => {
  test("a name of the greatest length is written", async () => {
    const long = join(folder, `${"ä".repeat(125)}.step`);
    await writeFileAtomically(long, "new");
    expect(readFileSync(long, "utf8")).toBe("new");
  });

  test.each([0o600, 0o666])("a link stays a link, and its file keeps the mode %i", async (mode) => {
    const link = join(folder, "link");
    chmodSync(file, mode);
    symlinkSync(file, link);
    await writeFileAtomically(link, "new");
    expect([lstatSync(link).isSymbolicLink(), statSync(file).mode & 0o777]).toEqual([true, mode]);
    expect(readFileSync(file, "utf8")).toBe("new");
  });

  test("a write-protected file is not replaced", () => {
    chmodSync(folder, 0o777);
    chmodSync(file, 0o444);
    const { stderr } = saveAfter("if (process.getuid() === 0) process.setuid(65534);");
    expect([stderr, readFileSync(file, "utf8")]).toEqual([expect.stringContaining("not allowed"), "old"]);
  });

  test("a pipe is written to, and stays a pipe", async () => {
    const pipe = join(folder, "pipe");
    execFileSync("mkfifo", [pipe]);
    const [heard] = await Promise.all([readFile(pipe, "utf8"), writeFileAtomically(pipe, "new")]);
    expect([heard, statSync(pipe).isFIFO()]).toEqual(["new", true]);
  });
});
