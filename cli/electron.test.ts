import { execFile } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:http";
import { promisify } from "node:util";
import { expect, onTestFinished, test } from "vitest";
import { installerEnv } from "./electron";

/** A server on loopback that has nothing, and counts how often it is asked. */
async function emptyServer() {
  const found = { asked: 0, url: "" };
  const server = createServer((_, response) => {
    found.asked++;
    response.writeHead(404).end();
  }).on("connect", (_, socket) => {
    found.asked++;
    socket.end("HTTP/1.1 403 Forbidden\r\n\r\n");
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close());
  found.url = `http://127.0.0.1:${server.address().port}/`;
  return found;
}

// This is the call that Electron's installer makes.
const DOWNLOAD = `import("@electron/get").then((get) =>
  get.downloadArtifact({ version: "0.0.1", artifactName: "electron" })).catch(() => {})`;

test.each([
  ["HTTP_PROXY", { site: 0, proxy: 1 }],
  ["http_proxy", { site: 0, proxy: 1 }],
  ["npm_config_https_proxy", { site: 0, proxy: 1 }],
  ["UNRELATED", { site: 1, proxy: 0 }],
])("with %s set, the download asks %j", async (name, expected) => {
  const [site, proxy] = [await emptyServer(), await emptyServer()];
  const env = installerEnv({ ELECTRON_MIRROR: site.url, [name]: proxy.url });
  await promisify(execFile)(process.execPath, ["--eval", DOWNLOAD], { env });
  expect({ site: site.asked, proxy: proxy.asked }).toEqual(expected);
});

test.each(["HTTPS_PROXY", "https_proxy"])("%s switches the installer's proxy on", (name) => {
  expect(installerEnv({ [name]: "http://127.0.0.1:1" })).toHaveProperty("ELECTRON_GET_USE_PROXY", "1");
});
