// The time until the app shows its start page, a part, and its features. Build first.
// npx tsx bench/startup.ts [FOLDER...], where other folders than dist/renderer hold builds to compare.
import { resolve } from "node:path";
import { serveApp } from "../cli/server";
import { launchChromium } from "../e2e/chromium";

const RUNS = 7;
const folders = process.argv.length > 2 ? process.argv.slice(2) : ["dist/renderer"];
const CASES = [
  { label: "start page", shown: ".start h1" },
  { label: "first picture", shown: "canvas[aria-busy=false]", file: "samples/pocketed-plate.step" },
  { label: "features", shown: "#feature-row-0", file: "samples/pocketed-plate.step" },
];

const browser = await launchChromium();

/** Milliseconds from the navigation to the frame that has the element. */
async function timeOf(folder: string, { shown, file }: (typeof CASES)[number]): Promise<number> {
  const server = await serveApp({ folder: resolve(folder), file });
  const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
  await page.addInitScript(`(function look() {
    if (document.querySelector(${JSON.stringify(shown)})) window.shownAt = performance.now();
    else requestAnimationFrame(look);
  })()`);
  await page.goto(server.url, { waitUntil: "commit" });
  await page.locator(shown).waitFor({ timeout: 60_000 });
  const ms = await page.evaluate<number>("new Promise((done) => requestAnimationFrame(() => done(window.shownAt)))");
  await page.close();
  server.close();
  return ms;
}

for (const one of CASES) {
  const times = folders.map((): number[] => []);
  // The builds take turns, so that a busy moment hits all alike.
  for (let run = 0; run < RUNS; run++)
    for (const [index, folder] of folders.entries()) times[index].push(await timeOf(folder, one));
  for (const [index, all] of times.entries()) {
    all.sort((a, b) => a - b);
    console.log(
      `${folders[index]}: ${one.label}, median ${Math.round(all[RUNS >> 1])} ms, least ${Math.round(all[0])} ms`,
    );
  }
}
await browser.close();
