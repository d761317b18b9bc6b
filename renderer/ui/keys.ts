const onMac = navigator.userAgent.includes("Mac");

export function shortcutInWords(shortcut: string): string {
  const short = shortcut.replace("Escape", "Esc").replace(/Arrow(?=[A-Z])/, "");
  return onMac ? short.replace("Mod+", "⌘").replace("Shift+", "⇧") : short.replace("Mod", "Ctrl");
}

/** The key press as a command names it. */
export function shortcutOf(event: KeyboardEvent): string {
  // Digits and signs need Shift on some keyboards and not on others.
  const key = /^Digit\d$/.test(event.code) && !/^[?=+/-]$/.test(event.key) ? event.code.slice(-1) : event.key;
  const isLetter = /^[a-z]$/i.test(key);
  const parts = [
    (onMac ? event.metaKey : event.ctrlKey) && "Mod",
    event.altKey && "Alt",
    isLetter && event.shiftKey && "Shift",
    isLetter ? key.toUpperCase() : key,
  ];
  return parts.filter(Boolean).join("+");
}

/** Plain keys belong to a field or menu that has the focus. */
export function isTyping({ target }: KeyboardEvent): boolean {
  const fields = "input:not([type=range]), textarea, select, dialog, [contenteditable], [role=menu]";
  return target instanceof Element && target.closest(fields) !== null;
}

/** Whether the focus is in text that can be edited. The code editors keep theirs in a shadow root. */
export function isInTextField(): boolean {
  const focused = document.activeElement?.shadowRoot?.activeElement ?? document.activeElement;
  return focused?.matches(":read-write") ?? false;
}
