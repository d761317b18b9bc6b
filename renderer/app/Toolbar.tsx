import { Download, FileClock, FilePlus2, Rotate3d } from "lucide-react";
import { measure } from "../inspect/measure/commands";
import { exportParts } from "../inspect/parts/commands";
import * as part from "../inspect/viewport/commands";
import { useSaving } from "../state/saving";
import { useModel } from "../state/workflow";
import { Brand } from "../ui/Brand";
import { CommandButton } from "../ui/buttons";
import { MenuButton } from "../ui/menus";
import * as view from "../ui/view/commands";
import { Slot } from "../ui/workspace";
import * as file from "./file";
import { open, openFolder } from "./opening";
import { WORKSPACES } from "./workspaces";

export function Toolbar() {
  const hasModel = useModel() !== undefined;
  useSaving(({ recent }) => recent);
  return (
    <header className="toolbar" role="toolbar" aria-label="Tools">
      <Brand />
      <div className="tool-group">
        <MenuButton label="Start a workpiece" sections={WORKSPACES.flatMap(({ newMenu = [] }) => newMenu)} enabled>
          <FilePlus2 />
          <span>New</span>
        </MenuButton>
        <CommandButton command={open} labelled />
        <MenuButton label="Recent files, or a folder" sections={[[openFolder], file.recentFiles()]} enabled>
          <FileClock role="img" aria-label="Recent files" />
        </MenuButton>
        <MenuButton
          label="Save in another format"
          sections={[file.exports, ...WORKSPACES.flatMap(({ exportMenu = [] }) => exportMenu), [exportParts]]}
          enabled={hasModel}
        >
          <Download />
          <span>Export</span>
        </MenuButton>
        <CommandButton command={file.close} />
      </div>
      <div className="tool-group">
        <MenuButton label="Standard views" sections={[[view.homeView], view.standardViews]} enabled={hasModel}>
          <Rotate3d role="img" aria-label="Views" />
        </MenuButton>
        <CommandButton command={view.fit} />
        <CommandButton command={part.zoomToSelection} />
      </div>
      <div className="tool-group">
        <CommandButton command={part.section} />
        <CommandButton command={part.xray} />
        <CommandButton command={view.edges} />
        <CommandButton command={view.perspective} />
        <CommandButton command={part.dimensions} />
        <CommandButton command={measure} />
      </div>
      <div className="tool-group">
        <CommandButton command={part.isolate} />
        <CommandButton command={part.hide} />
        <CommandButton command={part.showEverything} />
      </div>
      <span className="grow" />
      <Slot name="toolbar" />
      <div className="tool-group">
        <CommandButton command={view.darkTheme} />
        <CommandButton command={view.help} />
      </div>
    </header>
  );
}
