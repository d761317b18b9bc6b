import { useDocument } from "../state/document";
import { useSaving } from "../state/saving";

export function UnsavedPrompt() {
  const answer = useSaving((saving) => saving.answer);
  const name = useDocument(({ open }) => open?.file.name);
  if (!answer) return null;
  return (
    <dialog
      className="question card"
      aria-label="Unsaved work"
      ref={(dialog) => void (dialog?.open || dialog?.showModal())}
      onClose={() => answer("cancel")}
    >
      <h2>Save the changes to {name}?</h2>
      <p className="faint">If you don’t save them, they are lost.</p>
      <div className="actions">
        <button type="button" className="button primary" onClick={() => answer("save")}>
          Save
        </button>
        <button type="button" className="button" onClick={() => answer("discard")}>
          Don’t save
        </button>
        <button type="button" className="button" onClick={() => answer("cancel")}>
          Cancel
        </button>
      </div>
    </dialog>
  );
}
