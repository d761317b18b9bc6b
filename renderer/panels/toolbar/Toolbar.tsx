import { Download, FilePlus2, Rotate3d } from "lucide-react";
import logo from "../../../assets/icons/facetree.svg";
import * as file from "../../commands/file";
import { starts } from "../../commands/model";
import * as view from "../../commands/view";
import { useModel } from "../../state/workflow";
import { CommandButton } from "../../ui/buttons";
import { MenuButton } from "../../ui/menus";
import { GrammarMenu } from "./GrammarMenu";
import "./toolbar.css";

export function Toolbar() {
  const hasModel = useModel() !== undefined;
  return (
    <header className="toolbar" role="toolbar" aria-label="Tools">
      <span className="brand">
        <img src={logo} alt="" />
        Facetree
      </span>
      <div className="tool-group">
        <MenuButton label="Start a workpiece" sections={[starts]} enabled>
          <FilePlus2 />
          <span>New</span>
        </MenuButton>
        <CommandButton command={file.open} labelled />
        <MenuButton label="Save the face graph or the report" sections={[file.exports]} enabled={hasModel}>
          <Download />
          <span>Export</span>
        </MenuButton>
        <CommandButton command={file.close} />
      </div>
      <div className="tool-group">
        <MenuButton label="Standard views" sections={[[view.homeView], view.standardViews]} enabled={hasModel}>
          <Rotate3d />
          <span>Views</span>
        </MenuButton>
        <CommandButton command={view.fit} />
        <CommandButton command={view.zoomToSelection} />
      </div>
      <div className="tool-group">
        <CommandButton command={view.section} labelled />
        <CommandButton command={view.xray} labelled />
        <CommandButton command={view.edges} />
        <CommandButton command={view.perspective} />
        <CommandButton command={view.dimensions} />
      </div>
      <div className="tool-group">
        <CommandButton command={view.isolate} />
        <CommandButton command={view.hide} />
        <CommandButton command={view.showEverything} />
      </div>
      <span className="grow" />
      <GrammarMenu />
      <div className="tool-group">
        <CommandButton command={view.darkTheme} />
        <CommandButton command={view.help} />
      </div>
    </header>
  );
}
