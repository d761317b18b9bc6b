import { useRef } from "react";
import type { PartMesh } from "../../../core/tecrep/mesh";
import { useDisplay } from "../../state/display";
import { ViewCube } from "../../ui/view/ViewCube";
import { Slot } from "../../ui/workspace";
import { MeasureOverlay } from "../measure/Measure";
import { Dimensions } from "./Dimensions";
import { KeyPointer } from "./KeyPointer";
import { Legend } from "./Legend";
import { SectionBar } from "./SectionBar";
import { useViewer } from "./useViewer";
import { ViewMenu } from "./ViewMenu";
import "../../ui/view/viewport.css";

export function Viewport({ mesh }: { mesh: PartMesh }) {
  const canvas = useRef<HTMLCanvasElement>(null);
  const viewer = useViewer(canvas, mesh);
  const measuring = useDisplay((display) => display.measuring);
  const reshaped = useDisplay((display) => display.reshaped);
  return (
    <div className="viewport">
      <canvas ref={canvas} aria-label="3D view" tabIndex={0} />
      {viewer && !reshaped && <Dimensions viewer={viewer} mesh={mesh} />}
      {viewer && !reshaped && <Slot name="overView" viewer={viewer} mesh={mesh} />}
      {viewer && measuring && <MeasureOverlay viewer={viewer} />}
      {viewer && <ViewCube viewer={viewer} />}
      <Legend />
      <SectionBar mesh={mesh} />
      {viewer && <Slot name="viewControls" viewer={viewer} />}
      <ViewMenu canvas={canvas} />
      <KeyPointer canvas={canvas} />
    </div>
  );
}
