import { Maximize } from "lucide-react";
import { useEffect, useRef, useState } from "react";
import { useIsDark } from "../../state/display";
import { faceTarget, hover, select, useSelection } from "../../state/selection";
import { useCatalogue, useModel } from "../../state/workflow";
import { ToolButton } from "../../ui/buttons";
import { NoResult } from "../../ui/NoResult";
import { counted } from "../../ui/wording";
import { GraphDrawing } from "./drawing";
import { layOutGraph } from "./layout";
import "../../ui/graph.css";

const targetOf = (face: number | undefined) => (face === undefined ? undefined : faceTarget(face));

export default function FaceGraphPanel() {
  const graph = useModel()?.graph;
  const catalogue = useCatalogue();
  const dark = useIsDark();
  const { selected, hovered } = useSelection();
  const container = useRef<HTMLDivElement>(null);
  const [drawing, setDrawing] = useState<GraphDrawing>();

  useEffect(() => {
    if (!graph) return;
    const closed = new AbortController();
    layOutGraph(graph, closed.signal).then((places) => {
      if (closed.signal.aborted || !container.current) return;
      const made = new GraphDrawing(container.current, graph, places, {
        hover: (face) => hover(targetOf(face)),
        select: (face) => select(targetOf(face)),
      });
      closed.signal.addEventListener("abort", () => made.dispose());
      setDrawing(made);
    });
    return () => {
      setDrawing(undefined);
      closed.abort();
    };
  }, [graph]);

  useEffect(() => drawing?.paint(catalogue, dark), [drawing, catalogue, dark]);
  useEffect(() => drawing?.mark("hovered", hovered?.faces ?? []), [drawing, hovered]);
  useEffect(() => {
    drawing?.mark("selected", selected?.faces ?? []);
    drawing?.reveal(selected?.faces ?? []);
  }, [drawing, selected]);

  return (
    <div className="face-graph">
      <div
        ref={container}
        className="graph-canvas"
        role="img"
        aria-label="Face graph"
        aria-busy={graph && !drawing}
        onPointerLeave={() => hover(undefined)}
      />
      {graph ? !drawing && <p className="empty">Laying out the graph…</p> : <NoResult />}
      <div className="graph-key">
        <span className="convex">Convex</span>
        <span className="concave">Concave</span>
        <span className="smooth">Smooth</span>
        <span className="grow" />
        {graph && `${counted(graph.faces.length, "node")}, ${counted(graph.neighbourhoods.length, "edge")}`}
        <ToolButton label="Show the whole graph" icon={Maximize} run={() => drawing?.fit()} />
      </div>
    </div>
  );
}
