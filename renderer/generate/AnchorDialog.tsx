import { type SyntheticEvent, useState } from "react";
import { DEFAULT_ANCHOR, readAnchor } from "../../core/generation/instancer/kml";
import type { InputError } from "../../core/input/errors";
import { Dialog } from "../ui/Dialog";
import { exportAs } from "./exports";
import { FormButtons } from "./FormButtons";
import { closeDialog } from "./store";

let lastAnchor = `${DEFAULT_ANCHOR.latitude}, ${DEFAULT_ANCHOR.longitude}`;

export function AnchorDialog() {
  const [text, setText] = useState(lastAnchor);
  const [fault, setFault] = useState<string>();
  function submit(event: SyntheticEvent) {
    event.preventDefault();
    try {
      exportAs({ format: "kml", ending: "kml" }, readAnchor(text));
      lastAnchor = text;
      closeDialog();
    } catch (error) {
      setFault((error as InputError).reason);
    }
  }
  return (
    <Dialog
      className="question"
      title="Export as KML"
      actions={<FormButtons form="anchor-form" />}
      onClose={closeDialog}
    >
      <form id="anchor-form" className="dialog-body generator-form" onSubmit={submit}>
        <label htmlFor="anchor">Latitude and longitude of the model’s origin</label>
        <input
          id="anchor"
          className="entry"
          autoComplete="off"
          aria-invalid={!!fault}
          value={text}
          onChange={({ target }) => setText(target.value)}
        />
        {fault && (
          <p className="fault" role="alert">
            {fault}
          </p>
        )}
        <p className="faint">
          X points east and Y north, in metres. The model stands on the ground, unless a third number gives its height
          above sea level.
        </p>
      </form>
    </Dialog>
  );
}
