import { chromium } from "@playwright/test";

/** WebGL in software, so that no graphics card is needed and every machine draws alike. */
export const SOFTWARE_GL = ["--use-gl=angle", "--use-angle=swiftshader", "--enable-unsafe-swiftshader"];

/** The headless Chromium from npm on Linux, and the installed Chrome (on Windows, Edge) elsewhere. */
export async function launchChromium() {
  if (process.platform !== "linux" || process.arch !== "x64") {
    return chromium.launch({ channel: process.platform === "win32" ? "msedge" : "chrome", args: SOFTWARE_GL });
  }
  // Only where it sees this does the package also unpack the libraries and fonts that a bare machine lacks.
  process.env.AWS_EXECUTION_ENV = "AWS_Lambda_nodejs20.x";
  const { default: packed } = await import("@sparticuz/chromium");
  // Its own list of flags is not used: it switches off the web security that the tests rely on.
  return chromium.launch({ executablePath: await packed.executablePath(), args: SOFTWARE_GL });
}
