import { CommandButton } from "../../ui/buttons";
import { useCommand } from "../../ui/command";
import { counted } from "../../ui/wording";
import { Slot } from "../../ui/workspace";
import { cancelParts, closeTable, exportParts, resumeParts } from "./commands";
import { PartsTable } from "./PartsTable";
import { useParts } from "./store";
import "./parts.css";

const TIME_LIMITS = { "10 s": 10, "2 min": 120, "10 min": 600, "1 h": 3600 };

export default function PartsPanel() {
  const { rows, batch, seconds } = useParts();
  const canResume = useCommand(resumeParts).enabled;
  const count = (state: string) => rows.filter(({ progress }) => progress.state === state).length;
  const done = rows.length - count("waiting") - count("working");
  const troubles = ["refused", "failed", "cancelled"].flatMap((state) =>
    count(state) ? `${count(state)} ${state}` : [],
  );
  return (
    <section className="parts" aria-label="Parts">
      <div className="parts-bar">
        <h2>{batch ? `${done} of ${counted(rows.length, "part")}` : counted(rows.length, "part")}</h2>
        {batch && <progress aria-label="Parts done" value={done} max={rows.length} />}
        {batch && <CommandButton command={cancelParts} labelled />}
        <span className="grow clipped faint">{troubles.join(", ")}</span>
        {canResume && (
          <>
            <select
              className="entry"
              aria-label="Time limit for each file"
              value={seconds}
              onChange={({ target }) => useParts.setState({ seconds: Number(target.value) })}
            >
              {Object.entries(TIME_LIMITS).map(([label, limit]) => (
                <option key={label} value={limit}>
                  {label} a file
                </option>
              ))}
            </select>
            <CommandButton command={resumeParts} labelled />
          </>
        )}
        <Slot name="partsBar" />
        <CommandButton command={{ ...exportParts, label: "Export CSV…" }} labelled />
        <CommandButton command={closeTable} />
      </div>
      <PartsTable />
    </section>
  );
}
