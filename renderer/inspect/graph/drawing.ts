import cytoscape, { type Core, type StylesheetJson } from "cytoscape";
import type { FaceGraph } from "../../../core/tecrep/graph";
import type { Catalogue } from "../../state/catalogue";
import { followSize } from "../../ui/follow-size";
import { canvasTheme } from "../../ui/theme";
import type { PlacedFace } from "./layout";

/** With more faces than this, a picture of the graph is moved while the user drags. */
const LARGE = 250;
const PADDING = 18;

function styleSheet(dark: boolean): StylesheetJson {
  const { text, faintEdge, selection, selectionEdge } = canvasTheme(dark);
  return [
    {
      selector: "node",
      style: {
        width: 18,
        height: 18,
        label: "data(label)",
        color: text,
        "font-size": 10,
        "font-family": "Inter Variable, sans-serif",
        "min-zoomed-font-size": 8,
        "text-valign": "bottom",
        "text-margin-y": 2,
        "border-width": 1,
        "border-color": faintEdge,
        "overlay-opacity": 0,
      },
    },
    { selector: "node[colour]", style: { "background-color": "data(colour)" } },
    { selector: "node[?planar]", style: { shape: "round-rectangle" } },
    {
      selector: "edge",
      style: { width: 1, "curve-style": "haystack", "line-color": dark ? "#59626f" : "#b9c0ca", events: "no" },
    },
    { selector: "edge[convexity = 'concave']", style: { width: 2, "line-color": dark ? "#6fb1ff" : "#1f6fd0" } },
    { selector: "edge[convexity ^= 'smooth'], edge[convexity = 'flat']", style: { "line-style": "dashed" } },
    { selector: "node.hovered", style: { "border-width": 4, "border-color": selection, "z-index": 2 } },
    {
      selector: "node.selected",
      style: { "background-color": selection, "border-width": 3, "border-color": selectionEdge, "z-index": 1 },
    },
    { selector: "edge.selected", style: { "line-color": selectionEdge, width: 2, "z-index": 1 } },
  ];
}

interface Listeners {
  hover(face: number | undefined): void;
  select(face: number | undefined): void;
}

/** The face graph on a Cytoscape canvas. */
export class GraphDrawing {
  private readonly cy: Core;

  constructor(container: HTMLElement, graph: FaceGraph, places: PlacedFace[], listeners: Listeners) {
    const nodes = graph.faces.map(({ id, sort, surface }, index) => ({
      data: { id: String(id), label: `${sort} ${id}`, planar: surface.kind === "plane" },
      position: { x: places[index].x, y: places[index].y },
    }));
    const edges = graph.neighbourhoods.map(({ faces: [source, target], convexity }) => ({
      data: { source: String(source), target: String(target), convexity },
    }));
    this.cy = cytoscape({
      container,
      elements: { nodes, edges },
      layout: { name: "preset", padding: PADDING },
      minZoom: 0.03,
      maxZoom: 2,
      autounselectify: true,
      boxSelectionEnabled: false,
      textureOnViewport: nodes.length > LARGE,
    });
    followSize(this.cy);
    this.cy.on("mouseover", "node", ({ target }) => listeners.hover(Number(target.id())));
    this.cy.on("mouseout", "node", () => listeners.hover(undefined));
    this.cy.on("tap", ({ target }) => listeners.select(target === this.cy ? undefined : Number(target.id())));
  }

  paint(catalogue: Catalogue, dark: boolean): void {
    this.cy.batch(() => {
      for (const node of this.cy.nodes())
        node.data("colour", catalogue.colourOf(catalogue.familyOf(Number(node.id()))));
    });
    this.cy.style(styleSheet(dark));
  }

  mark(name: "hovered" | "selected", faces: number[]): void {
    const nodes = this.nodesOf(faces);
    this.cy.batch(() => {
      this.cy.elements(`.${name}`).removeClass(name);
      (name === "selected" ? nodes.union(nodes.connectedEdges()) : nodes).addClass(name);
    });
  }

  /** Moves to these faces only if they are out of sight or too small to make out. */
  reveal(faces: number[]): void {
    if (faces.length === 0) return;
    const [seen, box] = [this.cy.extent(), this.nodesOf(faces).boundingBox()];
    const inSight = box.x1 >= seen.x1 && box.x2 <= seen.x2 && box.y1 >= seen.y1 && box.y2 <= seen.y2;
    if (inSight && this.cy.zoom() > 0.35) return;
    this.cy.fit(this.nodesOf(faces), PADDING);
    this.cy.zoom(Math.min(this.cy.zoom(), 0.9)).center(this.nodesOf(faces));
  }

  fit(): void {
    this.cy.fit(undefined, PADDING);
  }

  dispose(): void {
    this.cy.destroy();
  }

  private nodesOf(faces: number[]) {
    const nodes = this.cy.collection();
    for (const face of faces) nodes.merge(this.cy.getElementById(String(face)));
    return nodes;
  }
}
