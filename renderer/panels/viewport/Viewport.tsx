import { useRef } from "react";
import type { PartMesh } from "../../../core/tecrep/mesh";
import { useDisplay } from "../../state/display";
import { MeasureOverlay } from "../measure/Measure";
import { ToolDirection } from "../plan/ToolDirection";
import { UnusedSketches } from "../sketch/profiles";
import { StepOverlay } from "../step/StepOverlay";
import { Dimensions } from "./Dimensions";
import { KeyPointer } from "./KeyPointer";
import { Legend } from "./Legend";
import { SectionBar } from "./SectionBar";
import { useViewer } from "./useViewer";
import { ViewCube } from "./ViewCube";
import "./viewport.css";

export function Viewport({ mesh }: { mesh: PartMesh }) {
  const canvas = useRef<HTMLCanvasElement>(null);
  const viewer = useViewer(canvas, mesh);
  const measuring = useDisplay((display) => display.measuring);
  return (
    <div className="viewport">
      <canvas ref={canvas} aria-label="3D view" tabIndex={0} />
      {viewer && <Dimensions viewer={viewer} mesh={mesh} />}
      {viewer && <UnusedSketches viewer={viewer} />}
      {viewer && <StepOverlay viewer={viewer} />}
      {viewer && <ToolDirection viewer={viewer} mesh={mesh} />}
      {viewer && measuring && <MeasureOverlay viewer={viewer} />}
      {viewer && <ViewCube viewer={viewer} />}
      <Legend />
      <SectionBar mesh={mesh} />
      <KeyPointer canvas={canvas} />
    </div>
  );
}
