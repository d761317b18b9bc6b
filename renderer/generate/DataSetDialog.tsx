import { type SyntheticEvent, useEffect, useState } from "react";
import { showProblem } from "../state/problem";
import { Dialog } from "../ui/Dialog";
import { counted } from "../ui/wording";
import { MOST_MEMBERS, makeDataSet } from "./data-set";
import { FormButtons } from "./FormButtons";
import { saveAs } from "./files";
import { closeDialog, useGenerator } from "./store";

export function DataSetDialog() {
  const { recipe, loaded } = useGenerator();
  const [count, setCount] = useState("100");
  const [done, setDone] = useState<number>();
  const [closing] = useState(() => new AbortController());
  useEffect(() => () => closing.abort(), [closing]);

  async function submit(event: SyntheticEvent) {
    event.preventDefault();
    if (!recipe || !loaded) return;
    setDone(0);
    const { archive, failures } = await makeDataSet({
      recipe,
      drawing: { geom: loaded.geom, level: 0 },
      count: Number(count),
      signal: closing.signal,
      onProgress: setDone,
    });
    if (closing.signal.aborted) return;
    closeDialog();
    if (failures.length > 0) {
      showProblem({
        title: `${counted(failures.length, "seed")} gave no workpiece`,
        message: failures.slice(0, 20).join("\n"),
      });
    }
    if (failures.length < Number(count)) saveAs(async () => archive);
  }

  const busy = done !== undefined;
  return (
    <Dialog
      className="question"
      title="Export a labelled data set"
      actions={<FormButtons form="data-set-form" busy={busy} />}
      onClose={closeDialog}
    >
      <form id="data-set-form" className="dialog-body generator-form" onSubmit={submit}>
        <div className="field">
          <label htmlFor="data-set-count">Number of workpieces</label>
          <input
            id="data-set-count"
            className="entry"
            type="number"
            min={1}
            max={MOST_MEMBERS}
            required
            disabled={busy}
            value={count}
            onChange={({ target }) => setCount(target.value)}
          />
        </div>
        <p className="faint">
          One for each seed from {recipe?.seed} on, as STEP and as a document. In the same ZIP archive, truth.json gives
          the label of each face.
        </p>
        {busy && <progress aria-label="Workpieces made" max={count} value={done} />}
        {busy && (
          <p className="faint">
            {done} of {count}
          </p>
        )}
      </form>
    </Dialog>
  );
}
