import { ChevronDown } from "lucide-react";
import { lazy, Suspense, useState } from "react";
import { faceGraph } from "../../commands/view";
import { useDisplay } from "../../state/display";
import { CommandButton, ToolButton } from "../../ui/buttons";
import { Resizer } from "../../ui/Resizer";
import { planTab } from "../plan/commands";
import "./drawer.css";

/** A tab is open while `drawer` in the display store is its command's id. */
const TABS = [
  { command: faceGraph, Panel: lazy(() => import("../graph/FaceGraphPanel")) },
  { command: planTab, Panel: lazy(() => import("../plan/PlanPanel")) },
];

export function Drawer() {
  const openId = useDisplay((display) => display.drawer);
  const [height, setHeight] = useState(250);
  const open = TABS.find(({ command }) => command.id === openId);
  return (
    <div className="drawer">
      {open && <Resizer label="Height of the drawer" edge="top" size={height} onResize={setHeight} />}
      <div className="drawer-tabs">
        {TABS.map(({ command }) => (
          <CommandButton key={command.id} command={command} labelled />
        ))}
        <span className="grow" />
        {open && <ToolButton label="Close the drawer" icon={ChevronDown} run={open.command.run} />}
      </div>
      {open && (
        <div className="drawer-panel" style={{ height }}>
          <Suspense>
            <open.Panel />
          </Suspense>
        </div>
      )}
    </div>
  );
}
