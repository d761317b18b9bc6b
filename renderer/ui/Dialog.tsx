import { X } from "lucide-react";
import type { ReactNode, SyntheticEvent } from "react";
import "./dialog.css";

interface DialogProps {
  title: string;
  /** Its accessible name, where the title changes. */
  label?: string;
  className?: string;
  /** Stands beside the title. */
  aside?: ReactNode;
  /** The buttons at its foot. A dialog without any has a cross to close it. */
  actions?: ReactNode;
  onClose(): void;
  children: ReactNode;
}

/** Modal for as long as it is rendered. Esc closes it, and the focus goes back to where it was. */
export function Dialog({ title, label = title, className = "", aside, actions, onClose, children }: DialogProps) {
  // The browser's own closing is reported a frame late, when the next dialog may have taken this one's place.
  function onCancel(event: SyntheticEvent) {
    event.preventDefault();
    onClose();
  }
  return (
    <dialog
      className={`dialog card ${className}`}
      aria-label={label}
      ref={showModal}
      onCancel={onCancel}
      onClose={onClose}
    >
      <header>
        <h2 className="grow">{title}</h2>
        {aside}
        {!actions && (
          <button type="button" className="tool" aria-label="Close" onClick={onClose}>
            <X />
          </button>
        )}
      </header>
      {children}
      {actions && <footer className="actions">{actions}</footer>}
    </dialog>
  );
}

function showModal(dialog: HTMLDialogElement): () => void {
  const opener = document.activeElement;
  dialog.showModal();
  // While the dialog is still in the page, nothing else can take the focus.
  return () => queueMicrotask(() => opener instanceof HTMLElement && opener.focus());
}
