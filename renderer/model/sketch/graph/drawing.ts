import cytoscape, { type Core, type StylesheetJson } from "cytoscape";
import type { ConstraintGraph, GraphNode } from "../../../../core/sketch/solver/constraint-graph";
import { followSize } from "../../../ui/follow-size";
import { layersOf } from "./layers";

const [COLUMN, ROW, PADDING] = [70, 50, 14];

function styleSheet(container: HTMLElement): StylesheetJson {
  const colour = (name: string) => getComputedStyle(container).getPropertyValue(`--${name}`).trim();
  const cycle = colour("cycle");
  const label = {
    label: "data(label)",
    color: colour("text"),
    "font-size": 13,
    "font-family": "Inter Variable, sans-serif",
  };
  return [
    {
      selector: "node",
      style: {
        ...label,
        "text-valign": "bottom",
        "text-margin-y": 2,
        "text-wrap": "wrap",
        "text-max-width": "66px",
        "min-zoomed-font-size": 5,
        "text-outline-color": colour("panel"),
        "text-outline-width": 2,
      },
    },
    { selector: "node", style: { width: 16, height: 16, "background-color": colour("text"), "overlay-opacity": 0 } },
    { selector: "node[freedom > 0]", style: { "background-color": colour("accent") } },
    { selector: "node[kind = 'fix-point']", style: { shape: "triangle" } },
    { selector: "node[kind = 'scalar']", style: { shape: "diamond" } },
    {
      selector: "node[kind = 'constraint']",
      style: {
        shape: "round-rectangle",
        width: 13,
        height: 13,
        color: colour("faint"),
        "background-color": colour("panel"),
        "border-width": 1.5,
        "border-color": colour("faint"),
      },
    },
    { selector: "node[?idle]", style: { "border-color": colour("danger"), color: colour("danger") } },
    {
      selector: "edge",
      style: {
        width: 1.1,
        opacity: 0.7,
        "curve-style": "unbundled-bezier",
        "control-point-distances": "data(bend)",
        "line-color": colour("faint"),
        "target-arrow-shape": "triangle",
        "target-arrow-color": colour("faint"),
        "arrow-scale": 0.9,
        events: "no",
      },
    },
    { selector: "node[?cyclic]", style: { "border-width": 3, "border-color": cycle } },
    {
      selector: "edge[?cyclic]",
      style: {
        width: 2.2,
        opacity: 1,
        "line-color": cycle,
        "target-arrow-color": cycle,
      },
    },
    {
      selector: "node.marked",
      style: {
        "underlay-color": "#ffb52e",
        "underlay-opacity": 0.6,
        "underlay-padding": 6,
        "underlay-shape": "ellipse",
      },
    },
  ];
}

type NodeListener = (node: GraphNode | undefined) => void;

/** The constraint graph on a Cytoscape canvas. */
export class ConstraintDrawing {
  private readonly cy: Core;

  constructor(container: HTMLElement, graph: ConstraintGraph, onHover: NodeListener, onSelect: NodeListener) {
    const places = new Map(
      layersOf(graph).flatMap((layer, column) =>
        layer.map((id, row) => [id, { x: column * COLUMN, y: (row - (layer.length - 1) / 2) * ROW }] as const),
      ),
    );
    const cycleOf = new Map(graph.cycles.flatMap((cycle) => cycle.map((id) => [id, cycle] as const)));
    const nodes = graph.nodes.map((node) => ({
      data: { freedom: 0, ...node, cyclic: cycleOf.has(node.id) },
      position: places.get(node.id),
    }));
    const edges = graph.edges.map(({ from, to }) => {
      // An arrow that skips columns, or runs back, bends round the nodes between.
      const skips = (places.get(to)?.x ?? 0) - (places.get(from)?.x ?? 0) !== COLUMN;
      const cyclic = cycleOf.has(from) && cycleOf.get(from) === cycleOf.get(to);
      return { data: { source: from, target: to, cyclic, bend: skips ? 48 : 0 } };
    });
    this.cy = cytoscape({
      container,
      elements: { nodes, edges },
      style: styleSheet(container),
      layout: { name: "preset", padding: PADDING },
      minZoom: 0.03,
      maxZoom: 1.1,
      autounselectify: true,
      boxSelectionEnabled: false,
    });
    followSize(this.cy);
    this.cy.on("mouseover", "node", ({ target }) => onHover(target.data()));
    this.cy.on("mouseout", "node", () => onHover(undefined));
    this.cy.on("tap", ({ target }) => onSelect(target === this.cy ? undefined : target.data()));
  }

  mark(isMarked: (node: GraphNode) => boolean): void {
    this.cy.batch(() => {
      for (const node of this.cy.nodes()) node.toggleClass("marked", isMarked(node.data()));
    });
  }

  fit(): void {
    this.cy.fit(undefined, PADDING);
  }

  dispose(): void {
    this.cy.destroy();
  }
}
