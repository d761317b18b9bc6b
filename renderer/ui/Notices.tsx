import { CircleAlert, X } from "lucide-react";
import type { ReactNode } from "react";
import { requestName } from "../../core/workflow/machine";
import { showProblem, useProblem } from "../state/problem";
import { useWorkflow } from "../state/workflow";
import { CommandButton, ToolButton } from "./buttons";
import { cancel } from "./part-commands";
import { Rescues } from "./Rescues";
import "./status.css";

const STAGES = [
  ["reading", "Reading the solid"],
  ["deriving", "Deriving the face graph"],
  ["recognizing", "Recognizing features"],
] as const;

function Progress() {
  const stage = useWorkflow((snapshot) => STAGES.findIndex(([name]) => snapshot.matches({ working: name })));
  const { request, retried, quiet } = useWorkflow(({ context }) => context);
  if (stage < 0 || !request || quiet) return null;
  return (
    <div className="notice card">
      <div className="grow">
        <strong className="clipped">{requestName(request)}</strong>
        <p className="faint">
          {stage === 0 && request.type === "rebuild" ? "Building the steps" : STAGES[stage][1]}…
          {retried && " The background process stopped, and was started again."}
        </p>
        <div
          className="stages"
          role="progressbar"
          aria-valuemax={STAGES.length}
          aria-valuenow={stage}
          aria-label={STAGES[stage][1]}
        >
          {STAGES.map(([name], index) => (
            <span key={name} className={index < stage ? "done" : index === stage ? "running" : ""} />
          ))}
        </div>
      </div>
      <CommandButton command={cancel} />
    </div>
  );
}

export function Notices() {
  const problem = useProblem((state) => state.problem);
  return (
    <div className="notices">
      <Progress />
      <Rescues />
      {problem && (
        <div className="notice problem card" role="alert">
          <CircleAlert />
          <div className="grow">
            <strong>{problem.title}</strong>
            <p className="message">{problem.message}</p>
            <p className="faint">{problem.advice}</p>
          </div>
          <ToolButton label="Dismiss" icon={X} run={() => showProblem(undefined)} />
        </div>
      )}
    </div>
  );
}

/** In place of a screen that could not be shown. The notice says why. */
export function FailedScreen({ children }: { children?: ReactNode }) {
  return (
    <main>
      <p className="empty">{children}</p>
      <Notices />
    </main>
  );
}
