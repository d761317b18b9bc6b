import { ChevronDown } from "lucide-react";
import { useState, useSyncExternalStore } from "react";
import { useDisplay } from "../state/display";
import { CommandButton, ToolButton } from "../ui/buttons";
import { onCommandState } from "../ui/command";
import { Guarded } from "../ui/Guarded";
import { Resizer } from "../ui/Resizer";
import { useWindowSize } from "../ui/useWindowSize";
import { type DrawerTab, Slot } from "../ui/workspace";
import { WORKSPACES } from "./workspaces";
import "./drawer.css";

const TABS = WORKSPACES.flatMap(({ drawerTabs = [] }) => drawerTabs);

function offeredTabs(): DrawerTab[] {
  const offered = TABS.filter(({ isOffered }) => isOffered?.() ?? true);
  return offered.some(({ alone }) => alone) ? offered.filter(({ alone }) => alone) : offered;
}

export function Drawer() {
  useSyncExternalStore(onCommandState, () =>
    offeredTabs()
      .map(({ command }) => command.id)
      .join(),
  );
  const tabs = offeredTabs();
  const openId = useDisplay((display) => display.drawer);
  const [chosenHeight, setHeight] = useState<number>();
  const open = tabs.find(({ command }) => command.id === openId);
  const scale = Math.min(1.4, Math.max(1, useWindowSize("innerHeight") / 780));
  const height = chosenHeight ?? Math.round(scale * (open?.height ?? 250));
  return (
    <div className="drawer">
      {open && <Resizer label="Height of the drawer" edge="top" size={height} onResize={setHeight} />}
      <div className="drawer-tabs">
        {tabs.map(({ command }) => (
          <CommandButton key={command.id} command={command} labelled />
        ))}
        <span className="grow" />
        {!tabs[0].alone && <Slot name="drawerBar" />}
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
