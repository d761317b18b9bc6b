import { execFile, spawn } from "node:child_process";
import { createHash } from "node:crypto";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { chromium, expect, type Page, test } from "@playwright/test";
import { App, HOLE } from "../app";
import type { TestHost } from "../hosts";

type Env = Record<string, string | undefined>;

/** A user's shell has none of what `npm run` adds, and knows no Electron. */
const USER_ENV: Env = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^(npm_|FACETREE_|FORCE_COLOR)/.test(name))),
  PATH: process.env.PATH?.replace(/[^:]*node_modules\/\.bin:/g, ""),
};

/** A folder outside the checkout, with a space and an accent in its name, for as long as the file's tests run. */
export function scratchFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), "facetree prüfung-"));
  test.afterAll(() => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
  return folder;
}

export const run = ([command, ...args]: string[], cwd = ".", env: Env = {}) =>
  promisify(execFile)(command, args, { cwd, env: { ...USER_ENV, ...env }, maxBuffer: 2 ** 26 });

/** Starts a program that stays. Stopping it also ends all that it has started. */
export function launch([command, ...args]: string[], cwd: string, env: Env) {
  const child = spawn(command, args, { cwd, env: { ...USER_ENV, ...env }, detached: true });
  const ended = once(child, "close");
  let output = "";
  for (const stream of [child.stdout, child.stderr]) {
    stream.on("data", (chunk) => {
      output += chunk;
    });
  }
  return {
    async says(pattern: RegExp): Promise<string> {
      await expect.poll(() => output).toMatch(pattern);
      return pattern.exec(output)?.[0] ?? "";
    },
    async stop() {
      if (child.pid && child.exitCode === null) process.kill(-child.pid);
      await ended;
    },
  };
}

/** The window of an Electron that was started with a debugging port. */
export async function windowOf(program: ReturnType<typeof launch>): Promise<Page> {
  const address = await program.says(/ws:\/\/127\.0\.0\.1:\S+(?=\s)/);
  const [context] = (await chromium.connectOverCDP(address, { noDefaults: true })).contexts();
  return context.pages()[0] ?? context.waitForEvent("page");
}

/** Stands in for the sites that Electron and its packager download from. It has the given archive, or nothing. */
export async function downloadSite(cache: string, archive?: Uint8Array) {
  const asked: string[] = [];
  const server = createServer(({ url = "" }, response) => {
    asked.push(url);
    const [, version] = /^\/(v[\d.]+)\//.exec(url) ?? [];
    if (!archive) response.writeHead(404).end();
    else if (url.endsWith(".zip")) response.end(archive);
    else {
      const name = `electron-${version}-${process.platform}-${process.arch}.zip`;
      response.end(`${createHash("sha256").update(archive).digest("hex")} *${name}\n`);
    }
  });
  await once(server.listen(0, "127.0.0.1").unref(), "listening");
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
  const env = {
    no_proxy: "127.0.0.1",
    ELECTRON_MIRROR: url,
    ELECTRON_BUILDER_BINARIES_MIRROR: url,
    electron_config_cache: cache,
    electron_use_remote_checksums: "1",
  };
  return { env, asked };
}

export const appIn = (page: Page) => new App({ page } as TestHost);

/** The part has been read, recognized and drawn. */
export async function expectHolesOf(file: string, app: App): Promise<void> {
  await app.shows(file);
  await expect(app.rows(/hole/i).first()).toBeVisible();
  await app.clickOn(HOLE);
  await expect(app.inspector).toContainText(/Diameter [\d.]+ mm/);
}
