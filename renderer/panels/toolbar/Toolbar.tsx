import { Download, FileClock, FilePlus2, Rotate3d } from "lucide-react";
import logo from "../../../assets/icons/facetree.svg";
import { editPart, measure, recentFiles } from "../../commands/document";
import * as file from "../../commands/file";
import { starts } from "../../commands/model";
import { open, openFolder } from "../../commands/opening";
import * as view from "../../commands/view";
import { useSaving } from "../../state/saving";
import { useModel } from "../../state/workflow";
import { CommandButton } from "../../ui/buttons";
import { MenuButton } from "../../ui/menus";
import { generator } from "../generate/commands";
import { exportParts } from "../parts/commands";
import { planExports } from "../plan/commands";
import { chooseScript } from "../script/commands";
import { teach } from "../workbench/commands";
import { GrammarMenu } from "./GrammarMenu";
import "./toolbar.css";

export const Brand = () => (
  <span className="brand">
    <img src={logo} alt="" />
    Facetree
  </span>
);

export function Toolbar() {
  const hasModel = useModel() !== undefined;
  useSaving(({ recent }) => recent);
  return (
    <header className="toolbar" role="toolbar" aria-label="Tools">
      <Brand />
      <div className="tool-group">
        <MenuButton label="Start a workpiece" sections={[starts, [editPart, chooseScript, generator]]} enabled>
          <FilePlus2 />
          <span>New</span>
        </MenuButton>
        <CommandButton command={open} labelled />
        <MenuButton label="Recent files, or a folder" sections={[[openFolder], recentFiles()]} enabled>
          <FileClock role="img" aria-label="Recent files" />
        </MenuButton>
        <MenuButton
          label="Save in another format"
          sections={[file.exports, planExports, [exportParts]]}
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
        <CommandButton command={view.zoomToSelection} />
      </div>
      <div className="tool-group">
        <CommandButton command={view.section} />
        <CommandButton command={view.xray} />
        <CommandButton command={view.edges} />
        <CommandButton command={view.perspective} />
        <CommandButton command={view.dimensions} />
        <CommandButton command={measure} />
      </div>
      <div className="tool-group">
        <CommandButton command={view.isolate} />
        <CommandButton command={view.hide} />
        <CommandButton command={view.showEverything} />
      </div>
      <span className="grow" />
      <CommandButton command={teach} labelled />
      <GrammarMenu />
      <div className="tool-group">
        <CommandButton command={view.darkTheme} />
        <CommandButton command={view.help} />
      </div>
    </header>
  );
}
