import { readdirSync, statSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { extname, join, resolve } from "node:path";

const KERNEL = "replicad-opencascadejs/wasm";

const MEDIA_TYPES: Record<string, string> = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".css": "text/css; charset=utf-8",
  ".svg": "image/svg+xml",
  ".png": "image/png",
  ".webp": "image/webp",
  ".wasm": "application/wasm",
  ".woff2": "font/woff2",
};

const PAGE_POLICY = [
  "default-src 'none'",
  ...["script", "style", "font", "img", "connect", "worker"].map((kind) => `${kind}-src 'self'`),
  ...["base-uri", "form-action", "frame-ancestors"].map((directive) => `${directive} 'none'`),
].join("; ");

// The kernel's bindings call `new Function`. A worker has a policy of its own, so the page needs no such allowance.
const WORKER_POLICY = "default-src 'none'; script-src 'self' 'unsafe-eval'; connect-src 'self'";

export interface AppFile {
  body: Uint8Array<ArrayBuffer>;
  headers: Record<string, string>;
}

export function headersFor(path: string): Record<string, string> {
  return {
    "Content-Type": MEDIA_TYPES[extname(path)] ?? "application/octet-stream",
    "Content-Security-Policy": /^worker\/.*\.js$/.test(path) ? WORKER_POLICY : PAGE_POLICY,
    "Cross-Origin-Resource-Policy": "same-origin",
    "Referrer-Policy": "no-referrer",
    "X-Content-Type-Options": "nosniff",
    "Cache-Control": "no-store",
  };
}

function listFiles(folder: string, prefix = ""): string[] {
  return readdirSync(folder).flatMap((name) =>
    statSync(join(folder, name)).isDirectory() ? listFiles(join(folder, name), `${prefix}${name}/`) : prefix + name,
  );
}

/** The built interface, for both hosts. Only paths listed at the start are served, so none can lead outside. */
export function appFiles(folder: string): (path: string) => Promise<AppFile | undefined> {
  const known = new Map(listFiles(folder).map((path) => [path, join(folder, path)]));
  return async (requested) => {
    const path = requested || "index.html";
    // The build holds no copy of the kernel, so that there is one to install, and one to replace.
    const file = path === "kernel.wasm" ? createRequire(resolve(folder, path)).resolve(KERNEL) : known.get(path);
    return file ? { body: await readFile(file), headers: headersFor(path) } : undefined;
  };
}
