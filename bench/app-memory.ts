// The desktop app's memory after 50 more parts, against that after the first 10: tsx bench/app-memory.ts [FOLDER], after
// a build and with an Electron. The folder's first five parts, by default the samples', are opened in turn.
import { readdirSync } from "node:fs";
import { basename, join } from "node:path";
import { App, ELECTRON } from "../e2e/app";
import { startInElectron } from "../e2e/hosts";

const [WARM_UP, PARTS, KINDS] = [10, 50, 5];
const GROWTH_LIMIT = 1.25;

/** Runs in the page, and keeps the WebGL objects that are alive. */
function countGraphicsObjects(): void {
  const alive = new Set<unknown>();
  const calls = WebGL2RenderingContext.prototype as unknown as Record<string, (...args: unknown[]) => unknown>;
  for (const kind of ["Buffer", "Texture", "VertexArray", "Program", "Framebuffer", "Renderbuffer"]) {
    const [create, remove] = [calls[`create${kind}`], calls[`delete${kind}`]];
    calls[`create${kind}`] = function () {
      const made = create.call(this);
      alive.add(made);
      return made;
    };
    calls[`delete${kind}`] = function (made) {
      alive.delete(made);
      return remove.call(this, made);
    };
  }
  Object.assign(window, { alive });
}

const folder = process.argv[2] ?? "samples";
const names = readdirSync(folder).filter((name) => /\.(ste?p|facetree)$/i.test(name));
const parts = names.slice(0, KINDS).map((name) => join(folder, name));
if (!ELECTRON) throw new Error("Name an Electron with FACETREE_ELECTRON.");
const app = new App(await startInElectron(ELECTRON));
const session = await app.page.context().newCDPSession(app.page);
await app.page.evaluate(countGraphicsObjects);

async function open(count: number): Promise<void> {
  for (let index = 0; index < count; index++) {
    const part = parts[index % parts.length];
    console.error(part);
    await app.drop([part]);
    await app.status.filter({ hasText: `Ready · ${basename(part)}` }).waitFor({ timeout: 120_000 });
    await app.view.and(app.page.locator("[aria-busy=false]")).waitFor();
  }
}

async function measure(): Promise<Record<string, number>> {
  await session.send("HeapProfiler.collectGarbage");
  const { nodes, jsEventListeners } = await session.send("Memory.getDOMCounters");
  const processes = (await app.host.electron?.evaluate(({ app }) => app.getAppMetrics())) ?? [];
  const megabytes = (kind: string) =>
    processes.reduce(
      (sum, { type, name, memory }) => sum + ([type, name].includes(kind) ? memory.workingSetSize : 0),
      0,
    ) / 1024;
  return {
    "Page's heap, MB": (await session.send("Runtime.getHeapUsage")).usedSize / 2 ** 20,
    "DOM nodes": nodes,
    "Event listeners": jsEventListeners,
    "WebGL objects": await app.page.evaluate<number>("alive.size"),
    "Page's process, MB": megabytes("Tab"),
    "Graphics process, MB": megabytes("GPU"),
    "Background process, MB": megabytes("Facetree recognizer"),
    "Main process, MB": megabytes("Browser"),
  };
}

try {
  await open(WARM_UP);
  const before = await measure();
  await open(PARTS);
  for (const [what, after] of Object.entries(await measure())) {
    const growth = after / before[what];
    console.log(`${what}: ${before[what].toFixed(0)} → ${after.toFixed(0)}, ${growth.toFixed(2)}×`);
    if (!(growth < GROWTH_LIMIT)) process.exitCode = 1;
  }
} finally {
  await app.host.close();
}
