import { Download, PencilRuler } from "lucide-react";
import { useCallback, useEffect, useState } from "react";
import type { NamedBytes } from "../../../core/input/bytes";
import { eventInWords } from "../../../core/rewriting/event-text";
import { baseName } from "../../../core/rewriting/language/rule-set";
import type { Event } from "../../../core/rewriting/run-script";
import { Jobs } from "../../../core/workflow/jobs";
import { host } from "../../host";
import { inWorker } from "../../host/web-workers";
import { attempt } from "../../state/problem";
import { Dialog } from "../../ui/Dialog";
import { useAnswer } from "../../ui/useAnswer";
import { openSketch } from "../sketch/tools/commands";
import { useScript } from "./commands";
import type { ScriptResult, ScriptService } from "./worker";
import "./script.css";

const close = () => useScript.setState({ files: undefined });

const scripts = new Jobs<ScriptService>(
  inWorker((name) => new Worker(new URL("./worker.ts", import.meta.url), { type: "module", name })),
  { title: "The script" },
);

/** The script runs in a worker, which closing the dialog ends. */
function useRun(files: NamedBytes[], unchecked: boolean): ScriptResult | undefined {
  const { result, problem, busy } = useAnswer(
    useCallback(() => {
      scripts.cancel();
      return scripts.run("run", { files, unchecked });
    }, [files, unchecked]),
  );
  useEffect(() => () => scripts.stop(), []);
  return busy ? undefined : (result ?? { events: [], problem });
}

function Export({ file, gxl }: Event & { kind: "export" }) {
  const made = () => ({ name: baseName(file), bytes: new TextEncoder().encode(gxl) });
  function open() {
    close();
    openSketch(Promise.resolve(made()));
  }
  const save = () => attempt("The file could not be saved", () => host.saveFile(made()));
  return (
    <>
      <button type="button" className="tool" aria-label={`Open ${file}`} onClick={open}>
        <PencilRuler /> Open
      </button>
      <button type="button" className="tool" aria-label={`Save ${file}`} onClick={save}>
        <Download /> Save…
      </button>
    </>
  );
}

export default function ScriptDialog({ files }: { files: NamedBytes[] }) {
  const [checked, setChecked] = useState(true);
  const result = useRun(files, !checked);
  const aside = (
    <label className="script-check" title="Roll back what leaves a sketch over-constrained or without a solution">
      <input type="checkbox" checked={checked} onChange={({ target }) => setChecked(target.checked)} />
      Check the sketches
    </label>
  );
  return (
    <Dialog className="script" label="Rewrite script" title={files[0].name} aside={aside} onClose={close}>
      <div className="dialog-body" aria-busy={!result}>
        {!result && <p className="faint">Running…</p>}
        <ol aria-label="What the script did">
          {result?.events.map((event) => (
            <li key={`${event.at.line} ${event.at.column}`}>
              <span className="faint script-line">{event.at.line}</span>
              <div className="grow">
                {event.kind === "export" ? <strong>{eventInWords(event)}</strong> : eventInWords(event)}
                {event.kind === "exec" && <p className="fault">{event.reason}</p>}
                {event.kind === "exec" && <p className="warning">{event.warning}</p>}
              </div>
              {event.kind === "export" && <Export {...event} />}
            </li>
          ))}
        </ol>
        {result?.problem && (
          <p className="fault" role="alert">
            {result.problem}
          </p>
        )}
      </div>
    </Dialog>
  );
}
