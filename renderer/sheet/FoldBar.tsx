import { TriangleAlert } from "lucide-react";
import { useLayoutEffect, useSyncExternalStore } from "react";
import { useDisplay } from "../state/display";
import { useModel } from "../state/workflow";
import { CommandButton, ToolButton } from "../ui/buttons";
import { onCommandState } from "../ui/command";
import type { Viewer } from "../viewer/viewer";
import { mayUnfold, showFlatTab, unfold } from "./commands";
import { foldedMesh } from "./folded-mesh";
import { chosenSheet, useSheet } from "./store";
import "./fold-bar.css";

/** The slider over the 3D view. While it is shown, the view has the sheet as far opened as it says. */
function Slider({ viewer }: { viewer: Viewer }) {
  const { unfolded, opened, busy } = useSheet();
  const { flatMesh, pattern } = unfolded ?? {};
  useLayoutEffect(() => {
    const standIn = flatMesh && pattern && opened > 0 ? foldedMesh(flatMesh, pattern, 1 - opened) : undefined;
    viewer.setStandIn(standIn);
    if (useDisplay.getState().reshaped !== !!standIn) useDisplay.setState({ reshaped: !!standIn });
  }, [viewer, flatMesh, pattern, opened]);
  useLayoutEffect(
    () => () => {
      viewer.setStandIn(undefined);
      useDisplay.setState({ reshaped: false });
      useSheet.setState({ opened: 0 });
    },
    [viewer],
  );

  const percent = Math.round(100 * opened);
  return (
    <fieldset className="fold-bar card" aria-label="Folding" aria-busy={busy}>
      {flatMesh || busy ? (
        <>
          <CommandButton command={unfold} />
          <span className="faint">Folded</span>
          <input
            type="range"
            aria-label="Unfold the sheet"
            aria-valuetext={percent === 0 ? "Folded" : percent === 100 ? "Flat" : `${percent}% unfolded`}
            title="Drag from the folded part to its flat blank"
            disabled={!flatMesh}
            value={percent}
            onChange={({ target }) => useSheet.setState({ opened: target.valueAsNumber / 100 })}
          />
          <span className="faint">Flat</span>
        </>
      ) : (
        <ToolButton
          label="Cannot be unfolded"
          hint="Show why, and where"
          icon={TriangleAlert}
          labelled
          run={showFlatTab}
        />
      )}
    </fieldset>
  );
}

export function FoldBar({ viewer }: { viewer: Viewer }) {
  const isFree = useSyncExternalStore(onCommandState, mayUnfold);
  const body = useSheet((state) => state.body);
  const isBent = chosenSheet(useModel(), body)?.sheet?.bent;
  return isFree && isBent && <Slider viewer={viewer} />;
}
