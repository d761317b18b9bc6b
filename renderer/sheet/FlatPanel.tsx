import { useUnits } from "../state/units";
import { useModel } from "../state/workflow";
import { Chooser } from "../ui/choosers";
import { exportDxf } from "./commands";
import { FlatFacts } from "./FlatFacts";
import { FlatView } from "./FlatView";
import { chooseSheet, chosenSheet, sheetsOf, useSheet } from "./store";
import "./flat.css";

export default function FlatPanel() {
  const model = useModel();
  const units = useUnits();
  const body = useSheet((state) => state.body);
  const unfolded = useSheet((state) => state.unfolded);
  const failure = useSheet((state) => state.failure);
  const busy = useSheet((state) => state.busy);
  const sheets = sheetsOf(model);
  return (
    <section className="flat" aria-label="Flat pattern" aria-busy={busy}>
      {unfolded ? (
        <FlatView pattern={unfolded.pattern} />
      ) : (
        <p className="empty flat-view">{failure ? `The sheet could not be unfolded. ${failure}` : "Unfolding…"}</p>
      )}
      <div className="flat-side">
        {sheets.length > 1 && (
          <Chooser
            label="Sheet"
            value={chosenSheet(model, body)?.id ?? 0}
            options={sheets.map(({ id, name }) => [id, name ? `Body ${id}: ${name}` : `Body ${id}`] as const)}
            onChoose={chooseSheet}
          />
        )}
        <div className="flat-facts">{unfolded && <FlatFacts {...unfolded} />}</div>
        <button
          type="button"
          className="button primary"
          title={exportDxf.hint}
          disabled={!unfolded?.pattern.proven}
          onClick={exportDxf.run}
        >
          Export DXF in {units === "in" ? "inches" : "millimetres"}…
        </button>
      </div>
    </section>
  );
}
