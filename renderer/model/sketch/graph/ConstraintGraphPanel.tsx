import { Maximize } from "lucide-react";
import { useEffect, useMemo, useRef, useState } from "react";
import { type ConstraintGraph, constraintGraph, type GraphNode } from "../../../../core/sketch/solver/constraint-graph";
import { useIsDark } from "../../../state/display";
import { ToolButton } from "../../../ui/buttons";
import { counted } from "../../../ui/wording";
import { parameters, refusalOf, useSolution } from "../state/session";
import { hover, type Picked, sameRef, select, useSketcher } from "../state/store";
import { ConstraintDrawing } from "./drawing";
import "../../../ui/graph.css";
import "./graph.css";

const MOST_NODES = 2000;

function pickedOf(node: GraphNode | undefined): Partial<Picked> {
  return node?.constraint ? { constraints: [node.constraint] } : { refs: node?.refs.slice(0, 1) ?? [] };
}

/** At rest or, during a drag, as it is oriented from what is grabbed. */
function useGraph(): ConstraintGraph {
  const solution = useSolution();
  const dragged = useSketcher(({ live }) => live?.graph);
  return useMemo(() => {
    let graph: ConstraintGraph = { nodes: [], edges: [], cycles: [] };
    refusalOf(() => {
      graph = dragged?.() ?? constraintGraph(solution.sketch, parameters());
    });
    return graph;
  }, [solution, dragged]);
}

export default function ConstraintGraphPanel() {
  const graph = useGraph();
  const selected = useSketcher((state) => state.selected);
  const hovered = useSketcher((state) => state.hovered);
  const container = useRef<HTMLDivElement>(null);
  const [drawing, setDrawing] = useState<ConstraintDrawing>();
  const theme = useIsDark() ? "dark" : "light";
  const isTooLarge = graph.nodes.length > MOST_NODES;

  useEffect(() => {
    if (!container.current || isTooLarge || !theme) return;
    const made = new ConstraintDrawing(
      container.current,
      graph,
      (node) => hover(pickedOf(node)),
      (node) => select(pickedOf(node)),
    );
    setDrawing(made);
    return () => {
      setDrawing(undefined);
      made.dispose();
    };
  }, [graph, isTooLarge, theme]);

  useEffect(() => {
    const isIn = ({ refs, constraints }: Picked, node: GraphNode) =>
      node.constraint
        ? constraints.includes(node.constraint)
        : node.refs.some((own) => refs.some((ref) => sameRef(own, ref) || (!ref.dock && ref.element === own.element)));
    drawing?.mark((node) => isIn(selected, node) || isIn(hovered, node));
  }, [drawing, selected, hovered]);

  const summary = `${counted(graph.nodes.length, "node")}, ${graph.cycles.length > 0 ? counted(graph.cycles.length, "cycle") : "no cycle"}`;
  return (
    <div className="face-graph constraint-graph">
      <div
        ref={container}
        className="graph-canvas"
        role="img"
        aria-label={`Constraint graph: ${summary}`}
        onPointerLeave={() => hover()}
      />
      {isTooLarge && <p className="empty">A graph of more than {MOST_NODES} nodes is not drawn.</p>}
      <div className="graph-key constraint-key">
        <span className="free">Free</span>
        <span className="held">Determined</span>
        <span className="equation">Constraint</span>
        <span className="cycle">Cycle</span>
        <span className="grow" />
        {summary}
        <ToolButton label="Show the whole graph" icon={Maximize} run={() => drawing?.fit()} />
      </div>
    </div>
  );
}
