import { X } from "lucide-react";
import { create } from "zustand";
import { withFunction } from "../../../core/teaching/source-text";
import type { Effort, TuneProgress, Tuning } from "../../../core/teaching/tuning/tune";
import type { GrammarChoice, PartGraph } from "../../../core/teaching/workbench/service";
import { lispNameOf, withTexts } from "../../../core/teaching/workbench/stored-grammars";
import { ToolButton } from "../../ui/buttons";
import { problemOf } from "../../ui/useAnswer";
import { counted } from "../../ui/wording";
import { adopt, grammarNamed, useBench } from "../workbench/bench";
import { workbenchJobs } from "../workbench/jobs";
import { useSettings } from "./tracing";

interface TunerState {
  /** Parts that were open before. */
  kept: PartGraph[];
  running: boolean;
  progress?: TuneProgress;
  tuning?: Tuning;
  /** What came of it. */
  note?: string;
  problem?: string;
}

const useTuner = create<TunerState>(() => ({ kept: [], running: false }));
const tuner = workbenchJobs({
  title: "Tuning",
  seconds: 3600,
  onProgress: (progress) => useTuner.setState({ progress }),
});

/** Writes `learned` into the grammar's functions, and gives the name of that file. */
async function keepHeuristic(name: string | undefined, lisp: string): Promise<string> {
  const grammar = grammarNamed(name);
  const file = lispNameOf(grammar);
  const add = (text = "") => withFunction(text, file, "learned", lisp);
  const unsaved =
    file in grammar.unsaved ? { ...grammar.unsaved, [file]: add(grammar.unsaved[file]) } : grammar.unsaved;
  await adopt(withTexts(grammar.files, { [file]: add(grammar.files.find((each) => each.name === file)?.text) }), {
    unsaved,
  });
  return file;
}

async function tune(choice: GrammarChoice, parts: PartGraph[]): Promise<void> {
  const { grammar } = useBench.getState();
  useTuner.setState({ running: true, progress: undefined, tuning: undefined, note: undefined, problem: undefined });
  try {
    const tuning = await tuner.run("tune", choice, parts, { maxPatches: useSettings.getState().maxPatches });
    const file = tuning.gains && (await keepHeuristic(grammar, tuning.lisp));
    if (file) useSettings.setState({ strategy: "learned", all: false });
    const note = file
      ? `Learned in ${counted(tuning.generations, "generation")}. It is now the function “learned” in ${file}, and the tracer's strategy.`
      : "No strategy does much better than breadth first with this grammar, so nothing was changed. Try cuts.gg.";
    useTuner.setState({ tuning, note });
  } catch (error) {
    useTuner.setState({ problem: problemOf(error) });
  }
  useTuner.setState({ running: false });
}

const effortInWords = (effort: Effort | undefined): string =>
  effort ? `${effort.parsed ? "" : "over "}${effort.patches.toLocaleString("en")}` : "";

export function Tuner({ choice, part }: { choice: GrammarChoice; part: PartGraph }) {
  const { kept, running, progress, tuning, note, problem } = useTuner();
  const isKept = kept.some(({ name }) => name === part.name);
  const parts = isKept ? kept.map((other) => (other.name === part.name ? part : other)) : [...kept, part];
  const status = progress
    ? `Generation ${progress.generation}: ${counted(progress.patches, "patch", "patches")} at best`
    : "Measuring the plain strategies…";
  return (
    <>
      <div className="bench-bar">
        <button
          type="button"
          className={`button ${running ? "" : "primary"}`}
          onClick={() => (running ? tuner.cancel() : tune(choice, parts))}
        >
          {running ? "Stop" : "Tune"}
        </button>
        {running && <progress value={progress?.generation} max={progress?.generations} />}
        <span className="grow clipped faint">
          {running ? status : "A genetic search for the strategy that parses soonest."}
        </span>
        <ToolButton
          label="Keep this part as an example"
          hint="Then open another part, to learn from several"
          enabled={!isKept}
          run={() => useTuner.setState({ kept: parts })}
        />
      </div>
      {(problem ?? note) && <p className={`bench-note ${problem ? "fault" : ""}`}>{problem ?? note}</p>}
      <div className="bench-table">
        <table aria-label="Patches to the first parse">
          <thead>
            <tr>
              <th>Patches to the first parse</th>
              <th className="figure">Breadth first</th>
              <th className="figure">Random</th>
              <th className="figure">Learned</th>
              <th aria-label="Remove" />
            </tr>
          </thead>
          <tbody>
            {parts.map(({ name }) => {
              const result = tuning?.examples.find((example) => example.name === name);
              return (
                <tr key={name}>
                  <td>
                    {name} {tuning?.skipped.includes(name) && <span className="faint">has no parse</span>}
                  </td>
                  <td className="figure">{effortInWords(result?.breadth)}</td>
                  <td className="figure">{effortInWords(result?.random)}</td>
                  <td className="figure">
                    <strong>{effortInWords(result?.learned)}</strong>
                  </td>
                  <td className="figure">
                    {name !== part.name && (
                      <ToolButton
                        label={`Remove ${name}`}
                        icon={X}
                        run={() => useTuner.setState({ kept: kept.filter((other) => other.name !== name) })}
                      />
                    )}
                  </td>
                </tr>
              );
            })}
          </tbody>
        </table>
      </div>
    </>
  );
}
