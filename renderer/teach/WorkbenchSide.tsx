import { type ComponentType, lazy, type ReactNode } from "react";
import { useDisplay } from "../state/display";
import { Guarded } from "../ui/Guarded";
import "./workbench/workbench.css";

const TOOLS: Record<string, ComponentType> = {
  teach: lazy(() => import("./lessons/TeachPanel")),
  "why-not": lazy(() => import("./lessons/WhyNotPanel")),
};

const COMPANIONS: Record<string, ComponentType<{ inspector: ReactNode }>> = {
  rules: lazy(() => import("./editor/EditorSide")),
  tracer: lazy(() => import("./tracer/TracerSide")),
};

/** The inspector, unless a tool of the workbench or the open tab of the drawer needs its place. */
export function WorkbenchSide({ children }: { children: ReactNode }) {
  const Tool = TOOLS[useDisplay(({ tool }) => tool ?? "")];
  const Companion = COMPANIONS[useDisplay(({ drawer }) => drawer ?? "")];
  if (!Tool && !Companion) return children;
  return (
    <div className="workbench-side">
      <Guarded showing={Tool ?? Companion}>{Tool ? <Tool /> : <Companion inspector={children} />}</Guarded>
    </div>
  );
}
