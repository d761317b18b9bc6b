import { type RefObject, useEffect, useRef } from "react";
import { isTyping } from "../../ui/keys";

const VALUE_FIELDS = ".step-fields input:not([type=checkbox])";
/** A click in the view fills these, so typing starts at the first field after them. */
const PLACE_FIELDS = "[name=x], [name=y], [name=around]";

function firstControlOf(form: HTMLFormElement): HTMLElement | undefined {
  const choices = [`${VALUE_FIELDS}:not(${PLACE_FIELDS})`, ".step-fields :is(input, select)", "[type=submit]:enabled"];
  return choices.flatMap((choice) => form.querySelector<HTMLElement>(choice) ?? [])[0];
}

/** Space is left out, because it presses buttons and points in the view. */
const isEntry = ({ key, ctrlKey, metaKey }: KeyboardEvent) =>
  !ctrlKey && !metaKey && /^(\S|Delete|Backspace)$/u.test(key);

/**
 * Gives a step's form the focus when it opens, and what is typed for as long as it is open, even after a click in the
 * view. In a sketch the letters choose tools, so there `takesTyping` is false, and the view gets the focus.
 */
export function useFormKeys(takesTyping: boolean): RefObject<HTMLFormElement | null> {
  const ref = useRef<HTMLFormElement>(null);
  useEffect(() => {
    const form = ref.current;
    if (!form) return;
    const opener = document.querySelector<HTMLElement>(":focus-visible");
    let lastField: HTMLElement | undefined;

    const takeFocus = () => {
      const field = lastField?.isConnected ? lastField : firstControlOf(form);
      ((takesTyping && field) || document.querySelector<HTMLElement>(".viewport canvas"))?.focus();
    };
    const noteField = ({ target }: FocusEvent) => {
      if (target instanceof HTMLElement && target.matches(VALUE_FIELDS)) lastField = target;
    };
    const divert = (event: KeyboardEvent) => {
      if (!takesTyping || isTyping(event) || !isEntry(event)) return;
      // The browser types the key into whatever has the focus once the listeners have run.
      event.stopPropagation();
      takeFocus();
    };
    const submit = ({ key, target, defaultPrevented }: KeyboardEvent) => {
      // After a click in the view, the view has the focus. Enter still means OK there.
      if (key === "Enter" && !defaultPrevented && target instanceof HTMLCanvasElement) form.requestSubmit();
    };

    const open = new AbortController();
    const { signal } = open;
    form.addEventListener("focusin", noteField, { signal });
    window.addEventListener("keydown", divert, { signal, capture: true });
    window.addEventListener("keydown", submit, { signal });
    takeFocus();
    return () => {
      open.abort();
      // Someone who opened the form by keys goes on from where they were.
      if (document.activeElement === document.body) opener?.focus();
    };
  }, [takesTyping]);
  return ref;
}
