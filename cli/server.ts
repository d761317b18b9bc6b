import { randomBytes, timingSafeEqual } from "node:crypto";
import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer, type IncomingMessage } from "node:http";
import type { AddressInfo } from "node:net";
import { basename } from "node:path";
import { appFiles, headersFor } from "../node/app-files";

export interface ServerOptions {
  /** The built interface. */
  folder: string;
  /** The one other file that the page may fetch. */
  file?: string;
  port?: number;
}

export interface AppServer {
  url: string;
  close(): void;
}

interface Answer {
  status: number;
  headers: Record<string, string>;
  body?: Uint8Array | string;
}

const refusal = (status: number, body: string): Answer => ({ status, body, headers: { "Content-Type": "text/plain" } });

function sameSecret(given: string, secret: string): boolean {
  const [a, b] = [Buffer.from(given), Buffer.from(secret)];
  return a.length === b.length && timingSafeEqual(a, b);
}

/** Another site can point its own name at the loopback address, but cannot hide that name from these headers. */
function isFromOwnPage({ headers: { host, origin }, socket }: IncomingMessage): boolean {
  const names = ["127.0.0.1", "localhost"].map((name) => new URL(`http://${name}:${socket.localPort}`).host);
  return names.includes(host ?? "") && (origin === undefined || origin === `http://${host}`);
}

async function namedFile(file: string | undefined): Promise<Answer> {
  if (!file) return { status: 204, headers: {} };
  const headers = { ...headersFor("named-file"), "File-Name": encodeURIComponent(basename(file)) };
  return { status: 200, headers, body: await readFile(file) };
}

/** Serves the interface on loopback, below a path that cannot be guessed. */
export async function serveApp({ folder, file, port = 0 }: ServerOptions): Promise<AppServer> {
  const token = randomBytes(24).toString("base64url");
  const findAppFile = appFiles(folder);

  async function answer(request: IncomingMessage): Promise<Answer> {
    const [, given = "", ...segments] = (request.url ?? "").split("?")[0].split("/");
    if (!isFromOwnPage(request) || !sameSecret(given, token)) {
      return refusal(403, "Use the whole address that `facetree open` printed.");
    }
    if (request.method !== "GET" && request.method !== "HEAD") return refusal(405, "This server only reads.");
    if (segments.length === 0) return { status: 308, headers: { Location: `/${token}/` } };
    const path = segments.join("/");
    if (path === "named-file") return namedFile(file);
    const found = await findAppFile(path);
    return found ? { status: 200, ...found } : refusal(404, "No such file.");
  }

  const server = createServer(async (request, response) => {
    const { status, headers, body } = await answer(request).catch(() => refusal(404, "The file is no longer there."));
    response.writeHead(status, headers).end(body);
  });
  await once(server.listen(port, "127.0.0.1"), "listening");
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/${token}/`,
    close() {
      server.close();
      server.closeAllConnections();
    },
  };
}
