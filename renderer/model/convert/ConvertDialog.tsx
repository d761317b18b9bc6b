import { contentsOf } from "../../../core/conversion/wording";
import { Dialog } from "../../ui/Dialog";
import { convertSource, useConverting } from "./converting";
import { Verdict } from "./Verdict";

const close = () => useConverting.setState({ isTelling: false });

export function ConvertDialog() {
  const { running, done, isTelling } = useConverting();
  if (running) {
    const { name, progress, cancel } = running;
    const stop = (
      <button type="button" className="button" title="Stop, and leave the part as it is" onClick={cancel}>
        Cancel
      </button>
    );
    return (
      <Dialog
        key="running"
        className="convert"
        label="Make editable"
        title={`Making ${name} editable`}
        actions={stop}
        onClose={cancel}
      >
        <div className="dialog-body conversion">
          <p className="faint" aria-live="polite">
            {progress?.doing ?? "Starting"}…
          </p>
          <progress aria-label="Progress" value={progress?.share || undefined} />
        </div>
      </Dialog>
    );
  }
  if (!done || !isTelling) return null;
  const actions = (
    <>
      <button type="button" className="button primary" title="Go on with this history" onClick={close}>
        OK
      </button>
      {done.verdict === "differs" && !done.imported && (
        <button
          type="button"
          className="button"
          title="Start from the imported solid, which is exact, with steps for the features on it"
          onClick={() => convertSource(done.source, { exact: true })}
        >
          Keep the imported solid instead
        </button>
      )}
    </>
  );
  return (
    <Dialog
      key="done"
      className="convert"
      label="Make editable"
      title={`The history has ${contentsOf(done)}`}
      actions={actions}
      onClose={close}
    >
      <div className="dialog-body">
        {done.cutShort && <p className="warning">{done.cutShort} This is the best that it had.</p>}
        <Verdict conversion={done} onShow={close} />
      </div>
    </Dialog>
  );
}
