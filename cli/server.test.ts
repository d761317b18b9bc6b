import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { request } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { afterAll, beforeAll, expect, test } from "vitest";
import { type AppServer, serveApp } from "./server";

const scratch = mkdtempSync(join(tmpdir(), "facetree-server-"));
let server: AppServer;

beforeAll(async () => {
  mkdirSync(join(scratch, "app/worker"), { recursive: true });
  writeFileSync(join(scratch, "app/index.html"), "the page");
  writeFileSync(join(scratch, "app/worker/main.js"), "the worker");
  writeFileSync(join(scratch, "Träger 1.step"), "the part");
  writeFileSync(join(scratch, "private.txt"), "not for the page");
  server = await serveApp({ folder: join(scratch, "app"), file: join(scratch, "Träger 1.step") });
});

afterAll(() => {
  server.close();
  rmSync(scratch, { recursive: true });
});

/** Unlike `fetch`, this sends the path and the headers just as they are given. */
function ask(path, options = {}) {
  const { hostname, port, pathname } = new URL(server.url);
  return new Promise((resolve, reject) => {
    const full = path.startsWith("/") ? path : pathname + path;
    request({ hostname, port, path: full, ...options }, async (response) =>
      resolve({ status: response.statusCode, headers: response.headers, body: await text(response) }),
    )
      .on("error", reject)
      .end();
  });
}

test("serves the page and the named file on loopback", async () => {
  expect(server.url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/[\w-]{32}\/$/);
  expect(await ask("")).toMatchObject({ status: 200, body: "the page" });
  const part = await ask("named-file");
  expect([part.body, decodeURIComponent(part.headers["file-name"])]).toEqual(["the part", "Träger 1.step"]);
});

test("leads an address without its last slash to the page", async () => {
  const { pathname } = new URL(server.url);
  expect(await ask(pathname.slice(0, -1))).toMatchObject({ status: 308, headers: { location: pathname } });
});

test("lets only the worker evaluate code", async () => {
  expect((await ask("")).headers["content-security-policy"]).toMatch(/^default-src 'none'(?!.*unsafe)/);
  expect((await ask("worker/main.js")).headers["content-security-policy"]).toContain("'unsafe-eval'");
});

test.each(["/", "/index.html", "/named-file", `/${"a".repeat(32)}/`])(
  "refuses %s, which lacks the token",
  async (path) => {
    expect((await ask(path)).status).toBe(403);
  },
);

const withPort = (headers) => JSON.parse(JSON.stringify(headers).replaceAll("PORT", new URL(server.url).port));

test.each([
  { host: "other.invalid" },
  { host: "other.invalid:PORT" },
  { host: "127.0.0.1.other.invalid:PORT" },
  { host: "127.0.0.1:1" },
  { host: "other.invalid:PORT", origin: "http://other.invalid:PORT" },
  { origin: "http://other.invalid" },
  { origin: "http://127.0.0.1:1" },
  { origin: "https://127.0.0.1:PORT" },
  { origin: "null" },
])("refuses the header %o, and lets no other site read the answer", async (headers) => {
  for (const method of ["GET", "OPTIONS"]) {
    const answer = await ask("named-file", { method, headers: withPort(headers) });
    expect([answer.status, answer.headers["access-control-allow-origin"]]).toEqual([403, undefined]);
  }
});

test.each(["127.0.0.1:PORT", "localhost:PORT"])("answers its own page at %s", async (host) => {
  const { status, headers } = await ask("named-file", { headers: withPort({ host, origin: `http://${host}` }) });
  expect(status).toBe(200);
  expect(headers).toMatchObject({ "cross-origin-resource-policy": "same-origin", "referrer-policy": "no-referrer" });
  expect(headers["content-security-policy"]).toContain("frame-ancestors 'none'");
});

test("has nothing at an absolute path", async () => {
  const path = `${new URL(server.url).pathname}${join(scratch, "private.txt")}`;
  expect((await ask(path)).status).toBe(404);
});

test.each([
  "../private.txt",
  "..%2Fprivate.txt",
  "%2e%2e/private.txt",
  "..\\private.txt",
  "worker",
  "%",
  "worker/../../private.txt",
  "index.html%00",
  "constructor",
  "../kernel.wasm",
])("has nothing at %s", async (path) => {
  expect((await ask(path)).status).toBe(404);
});

test("takes nothing in", async () => {
  expect((await ask("named-file", { method: "PUT" })).status).toBe(405);
});

test("serves the installed kernel, also for a folder that is named relatively", async () => {
  const other = await serveApp({ folder: "assets" });
  try {
    const response = await fetch(`${other.url}kernel.wasm`);
    const magic = Buffer.from(await response.arrayBuffer()).toString("latin1", 0, 4);
    expect([response.headers.get("Content-Type"), magic]).toEqual(["application/wasm", "\0asm"]);
  } finally {
    other.close();
  }
});
