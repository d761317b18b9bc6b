import { expect, type Page } from "@playwright/test";

/** A change of layout reaches the 3D view a frame late, so two must pass. */
async function staysIdle(): Promise<boolean> {
  for (let frame = 0; frame < 2; frame++) {
    await new Promise(requestAnimationFrame);
    if (document.querySelector("[aria-busy=true], [role=status].working")) return false;
  }
  return true;
}

/** Waits until nothing works, loads or moves. Outside a test, `waiting` sets the time limit. */
export const atRest = (page: Page, waiting = expect): Promise<void> =>
  waiting.poll(() => page.evaluate(staysIdle), { intervals: [25] }).toBe(true);
