import { chromium } from "@playwright/test";

export const CHROMIUM_FLAGS = [
  // WebGL in software, so that no graphics card is needed and every machine draws alike.
  "--use-gl=angle",
  "--use-angle=swiftshader",
  "--enable-unsafe-swiftshader",
  // A test ends before optimizing the kernel pays off.
  "--js-flags=--no-wasm-tier-up --no-wasm-dynamic-tiering",
];

/** The headless Chromium from npm on Linux, and the installed Chrome (on Windows, Edge) elsewhere. */
export async function launchChromium() {
  if (process.platform !== "linux" || process.arch !== "x64") {
    return chromium.launch({ channel: process.platform === "win32" ? "msedge" : "chrome", args: CHROMIUM_FLAGS });
  }
  // Only where it sees this does the package also unpack the libraries and fonts that a bare machine lacks.
  process.env.AWS_EXECUTION_ENV = "AWS_Lambda_nodejs20.x";
  const { default: packed } = await import("@sparticuz/chromium");
  // Its own list of flags is not used: it switches off the web security that the tests rely on.
  return chromium.launch({ executablePath: await packed.executablePath(), args: CHROMIUM_FLAGS });
}
