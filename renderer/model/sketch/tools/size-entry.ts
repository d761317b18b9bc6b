import { flushSync } from "react-dom";
import { isChange, isShape, sketcher, useSketcher } from "../state/store";
import { aimOf, applyChange, CHANGE_TOOLS } from "./changes";
import { place } from "./shapes";
import { sizingOf } from "./sizing";

/** With no pointer in the view, a shape goes to the right of its last click. */
function pointerOrNear() {
  const { pointer, places } = sketcher();
  const [x, y] = places.at(-1)?.at ?? [-1, 0];
  return pointer ?? { at: [x + 1, y] as const };
}

/** The sizes that the tool takes now, each with what the pointer would give. */
export function sizeFields(): { label: string; measured?: number }[] {
  const { tool, places } = sketcher();
  if (isChange(tool))
    return (CHANGE_TOOLS[tool].fields?.() ?? []).map((label) => ({ label, measured: aimOf(tool)?.size }));
  const sizing = isShape(tool) ? sizingOf(tool) : undefined;
  const measured = sizing?.measure(
    places.map(({ at }) => at),
    pointerOrNear().at,
  );
  return (sizing?.fields ?? []).map((label, index) => ({ label, measured: measured?.[index] }));
}

/** A number opens the fields beside the pointer, and is typed into the first. Letters choose tools, so a name follows "=". */
export function beginTyping(event: KeyboardEvent): boolean {
  const isEntry = /^[\d.,(=-]$/.test(event.key) && !event.ctrlKey && !event.metaKey;
  if (!isEntry || sketcher().preview || sizeFields().length === 0) return false;
  if (event.key === "=") event.preventDefault();
  // The first field must have the focus before the browser types the key.
  flushSync(() => useSketcher.setState({ typed: undefined }));
  flushSync(() => useSketcher.setState({ typed: {}, pointer: pointerOrNear(), refusal: undefined }));
  return true;
}

/** Does what a click would. */
export function enterSizes(): void {
  const { tool } = sketcher();
  if (isShape(tool)) place(tool, pointerOrNear());
  else if (isChange(tool)) applyChange(tool);
}
