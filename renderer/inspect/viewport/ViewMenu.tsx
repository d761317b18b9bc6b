import type { RefObject } from "react";
import { useDisplay } from "../../state/display";
import { isEnabled } from "../../ui/command";
import { MenuAt } from "../../ui/menus";
import { useSelectionMenu } from "../../ui/workspace";
import * as view from "./commands";

/** What can be done with the face or feature that was clicked with the right button. */
export function ViewMenu({ canvas }: { canvas: RefObject<HTMLCanvasElement | null> }) {
  const menu = useDisplay((display) => display.menu);
  const selectionMenu = useSelectionMenu();
  if (!menu) return null;
  const looks = [view.zoomToSelection, view.lookAlongTool, view.isolate, view.hide, view.showEverything];
  return (
    <MenuAt
      key={menu.pixel.join()}
      pixel={menu.pixel}
      label="What can be done here"
      sections={() => [...selectionMenu(), looks.filter(isEnabled), [view.section]]}
      owner={canvas.current}
      onClose={() => useDisplay.setState({ menu: undefined })}
    />
  );
}
