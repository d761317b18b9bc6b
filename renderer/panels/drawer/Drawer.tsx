import { ChevronDown } from "lucide-react";
import { lazy, useState } from "react";
import { useCommand } from "../../commands/command";
import { faceGraph } from "../../commands/view";
import { useDisplay } from "../../state/display";
import { useDraft } from "../../state/draft";
import { CommandButton, ToolButton } from "../../ui/buttons";
import { Guarded } from "../../ui/Guarded";
import { Resizer } from "../../ui/Resizer";
import { useWindowSize } from "../../ui/useWindowSize";
import { partsTab } from "../parts/commands";
import { planTab } from "../plan/commands";
import { graphTab } from "../sketch/commands";
import { isSketching } from "../sketch/state/session";
import { rulesTab, tracerTab, whyNot } from "../workbench/commands";
import "./drawer.css";

/** A tab is open while `drawer` in the display store is its command's id. */
const TABS = [
  { command: partsTab, Panel: lazy(() => import("../parts/PartsPanel")) },
  { command: faceGraph, Panel: lazy(() => import("../graph/FaceGraphPanel")) },
  { command: planTab, Panel: lazy(() => import("../plan/PlanPanel")) },
  { command: rulesTab, Panel: lazy(() => import("../editor/EditorPanel")), height: 330 },
  { command: tracerTab, Panel: lazy(() => import("../tracer/TracerPanel")), height: 330 },
];

const SKETCH_TABS = [{ command: graphTab, Panel: lazy(() => import("../sketch/graph/ConstraintGraphPanel")) }];

export function Drawer() {
  const sketching = useDraft(isSketching);
  const hasParts = useCommand(partsTab).enabled;
  const tabs = sketching ? SKETCH_TABS : TABS.filter(({ command }) => hasParts || command !== partsTab);
  const openId = useDisplay((display) => display.drawer);
  const [chosenHeight, setHeight] = useState<number>();
  const open = tabs.find(({ command }) => command.id === openId);
  const scale = Math.min(1.4, Math.max(1, useWindowSize("innerHeight") / 780));
  const height = chosenHeight ?? Math.round(scale * (TABS.find((tab) => tab === open)?.height ?? 250));
  return (
    <div className="drawer">
      {open && <Resizer label="Height of the drawer" edge="top" size={height} onResize={setHeight} />}
      <div className="drawer-tabs">
        {tabs.map(({ command }) => (
          <CommandButton key={command.id} command={command} labelled />
        ))}
        <span className="grow" />
        {!sketching && <CommandButton command={whyNot} labelled />}
        {open && <ToolButton label="Close the drawer" icon={ChevronDown} run={open.command.run} />}
      </div>
      {open && (
        <div className="drawer-panel" style={{ height }}>
          <Guarded showing={open}>
            <open.Panel />
          </Guarded>
        </div>
      )}
    </div>
  );
}
