import { mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { print } from "./output";
import { rewriteScript } from "./rewrite";
import { solveFile } from "./sketch";

vi.mock("./output");

const home = process.cwd();
const complaints = vi.spyOn(console, "error").mockImplementation(() => {});
const printed = () => JSON.parse(print.mock.lastCall[0]);
const write = (name, content) => writeFileSync(join("rules", name), content);

beforeEach(() => {
  process.chdir(mkdtempSync(join(tmpdir(), "facetree-rewrite-")));
  mkdirSync("rules");
});

afterEach(() => {
  const scratch = process.cwd();
  process.chdir(home);
  rmSync(scratch, { recursive: true });
  process.exitCode = undefined;
  vi.clearAllMocks();
});

test("the sample script exports both variants of the tunnel, which solve", async () => {
  await rewriteScript(resolve(home, "samples/rules/tunnel.grs"), {});
  expect(complaints).not.toHaveBeenCalled();
  expect(readdirSync(".")).toEqual(["rules", "tunnel-4.gxl", "tunnel-5a.gxl", "tunnel-5b.gxl", "tunnel-6b.gxl"]);
  await solveFile("tunnel-6b.gxl", {
    json: true,
    set: [
      ["Radius", "105"],
      ["Offset", "60"],
    ],
  });
  expect(printed()).toMatchObject({ status: "well-constrained", elements: { LeftFloor: { x1: expect.closeTo(-68) } } });
});

test("files from Windows are found beside the script, and a roll-back exits with 1", async () => {
  const wide = (text) => Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`, "utf16le");
  write(
    "Model.GM",
    wide("node class Circle { Name: string; t_x: double; t_r: double; }\nedge class DC_OneElement { Value: double; }"),
  );
  write(
    "own.grg",
    Buffer.from(
      'using model;\nrule Disc(var r:double){ modify{ c:Circle-d:DC_OneElement->c; eval{ c.Name="Maß"; c.t_r=r; d.Value=r; }}}}',
      "latin1",
    ),
  );
  write("run.grs", wide('new graph own "a"\nexec Disc(2.0)\nexec Disc(-1.0)\nexport out.gxl\n'));
  await rewriteScript("rules/run.grs", { json: true });
  expect(printed()).toMatchObject({
    format: "facetree-rewrite/1",
    steps: [
      { line: 2, kind: "exec", text: "Disc(2.0)", outcome: "succeeded", rewrites: 1, status: "under-constrained" },
      { line: 3, outcome: "rolled-back", reason: expect.stringContaining("unsolvable") },
      { line: 4, kind: "export", file: "out.gxl", nodes: 1, edges: 1 },
    ],
  });
  expect(complaints.mock.calls.flat()).toEqual([
    expect.stringMatching(/run.grs:2:1: warning: .* 2 degrees/),
    expect.stringMatching(/run.grs:3:1: Disc\(-1.0\) was rolled back/),
  ]);
  expect(process.exitCode).toBe(1);
  await solveFile("out.gxl", { json: true });
  expect(printed().elements).toEqual({ Maß: { x: 0, y: 0, r: 2 } });
});

test("a fault late in a script is found before anything is written", async () => {
  write("run.grs", "new graph tunnel\nexport early.gxl\nexec Missing\n");
  await expect(rewriteScript("rules/run.grs", { json: true })).rejects.toThrow(
    'run.grs:3:6: there is no rule "Missing"',
  );
  expect([printed().error.code, readdirSync(".")]).toEqual(["unknown-name", ["rules"]]);
});
