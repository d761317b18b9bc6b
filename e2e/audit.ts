import type { Page } from "@playwright/test";
import axe from "axe-core";

// The functions without a `page` run in the page, so each stands alone.

/** What is cut off, sticks out of its box, or lies under something else. */
function findClipping(): string[] {
  const faults: string[] = [];
  const top = document.querySelector("dialog[open], [role=menu]") ?? document.body;
  const say = (element: Element, what: string) =>
    faults.push(`${what}: <${element.localName} class="${element.className}"> ${element.textContent?.slice(0, 40)}`);
  for (const element of top.querySelectorAll("*")) {
    if (!(element instanceof HTMLElement) || !element.checkVisibility() || element.closest(".cm-editor")) continue;
    const style = getComputedStyle(element);
    const box = element.getBoundingClientRect();
    const isControl = element.matches("button, input, select");
    const hasText = [...element.childNodes].some((node) => node instanceof Text && node.data.trim());
    if (style.clipPath !== "none" || box.width === 0) continue;
    const isTooWide = element.clientWidth > 0 && element.scrollWidth > element.clientWidth + 1;
    const holdsItsContent = hasText || element.matches("button") || /auto|scroll/.test(style.overflowX);
    if (isTooWide && holdsItsContent && style.textOverflow !== "ellipsis") say(element, "wider than its box");
    if (element instanceof HTMLSelectElement && style.textOverflow !== "ellipsis") {
      element.style.minWidth = "max-content";
      if (element.offsetWidth > box.width + 1) say(element, "narrower than its options");
      element.style.minWidth = "";
    }
    if (!isControl && !hasText) continue;

    let isInSight = true;
    for (let outer = element.parentElement; outer && isInSight; outer = outer.parentElement) {
      const { overflowY, textOverflow } = getComputedStyle(outer);
      const frame = outer.getBoundingClientRect();
      const beyond = Math.max(
        frame.left - box.left,
        box.right - frame.right,
        frame.top - box.top,
        box.bottom - frame.bottom,
      );
      if (overflowY !== "visible" && beyond > 1) {
        isInSight = false;
        if (overflowY === "hidden" && textOverflow !== "ellipsis") say(element, "cut off");
      }
      if (outer === top) break;
    }
    if (!isInSight || !isControl || style.pointerEvents === "none") continue;
    const above = document.elementFromPoint(box.x + box.width / 2, box.y + box.height / 2);
    // A list scrolls under its heads, and a notice floats over all until it is dismissed.
    const isMeant = [above, above?.parentElement].some((part) => part && getComputedStyle(part).position === "sticky");
    if (!element.contains(above) && !isMeant && !above?.closest(".notice")) say(element, "covered");
  }
  for (const bar of document.querySelectorAll("[role=toolbar]")) if (bar.clientHeight > 50) say(bar, "wraps");
  return faults;
}

/** Controls that Tab does not reach, or that look no different when it has. */
function findKeyboardFaults(): string[] {
  if (document.querySelector("[role=menu]")) return [];
  const top = document.querySelector("dialog[open]") ?? document.body;
  const lookOf = (element: Element) =>
    [element, element.parentElement ?? element, element.closest(".cm-editor") ?? element]
      .flatMap((part) => [getComputedStyle(part), getComputedStyle(part, "::after")])
      .map(({ outline, borderColor, boxShadow }) => [outline, borderColor, boxShadow])
      .join();
  const before = document.activeElement as HTMLElement;
  before.blur();
  const controls = [...top.querySelectorAll<HTMLElement>("button, input, select, summary, [tabindex], [role=button]")];
  const faults = controls.flatMap((control) => {
    const name = control.ariaLabel ?? (control.title || control.textContent?.slice(0, 40));
    if (!control.checkVisibility() || control.matches(":disabled")) return [];
    // In these, the arrow keys go on from the one stop of Tab.
    const isInList = control.closest("[role=tree], [role=listbox], [role=tablist], tbody, .cm-editor");
    if (control.tabIndex < 0) return isInList ? [] : `not reached by Tab: ${name}`;
    const resting = lookOf(control);
    control.focus({ preventScroll: true });
    const focused = lookOf(control);
    control.blur();
    return focused === resting ? `no sign of focus: ${name}` : [];
  });
  before.focus({ preventScroll: true });
  return faults;
}

/** Breaches of WCAG 2.1 AA that a program can find: names, roles, contrast. */
export async function accessibilityFaults(page: Page, only?: string): Promise<string[]> {
  if (!(await page.evaluate(() => "axe" in window))) await page.evaluate(axe.source);
  const runOnly = only ? [only] : ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa"];
  const { violations } = await page.evaluate(
    (runOnly) =>
      (window as unknown as { axe: typeof axe }).axe.run({ runOnly, preload: false, resultTypes: ["violations"] }),
    runOnly,
  );
  return violations.flatMap(({ id, nodes }) =>
    nodes.map(({ html, any }) => `${id}: ${html.slice(0, 110)} ${any[0]?.message ?? ""}`),
  );
}

export const layoutFaults = (page: Page): Promise<string[]> => page.evaluate(findClipping);

export async function keyboardFaults(page: Page): Promise<string[]> {
  // Only after a key does the browser show the focus.
  await page.keyboard.press("Shift");
  return page.evaluate(findKeyboardFaults);
}
