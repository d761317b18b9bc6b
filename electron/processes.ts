import { join } from "node:path";
import { type UtilityProcess, utilityProcess, type WebContents } from "electron";
import { START_BACKGROUND, STOP_BACKGROUND } from "../core/workflow/bridge";

/** Starts and ends background processes for a page, which then talks to them directly. */
export function provideBackgrounds(page: WebContents): void {
  const running = new Map<number, UtilityProcess>();

  function stop(id: number) {
    const child = running.get(id);
    running.delete(id);
    // A process that is still being launched ignores `kill`.
    if (child?.pid === undefined) child?.once("spawn", () => child.kill());
    else child.kill();
  }

  page.ipc.on(START_BACKGROUND, ({ ports }, id: number) => {
    const child = utilityProcess.fork(join(__dirname, "background.cjs"), [], { serviceName: "Facetree recognizer" });
    running.set(id, child);
    child.postMessage(null, ports);
    child.once("exit", () => {
      if (running.get(id) !== child) return;
      running.delete(id);
      page.send("backgroundExit", id);
    });
  });
  page.ipc.on(STOP_BACKGROUND, (_, id: number) => stop(id));

  const stopAll = () => [...running.keys()].forEach(stop);
  page.on("did-navigate", stopAll).on("render-process-gone", stopAll).on("destroyed", stopAll);
}
