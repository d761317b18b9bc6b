import { forceLink, forceManyBody, forceSimulation, forceX, forceY } from "d3-force";
import { dot, mean, unit } from "../../../core/geometry/vector";
import type { FaceGraph } from "../../../core/tecrep/graph";

export interface PlacedFace {
  id: number;
  x: number;
  y: number;
}

const TICKS = 160;
/** Work is cut into slices of this length, so that the window stays alive. */
const SLICE_MS = 12;
const SPACING = 46;

/** Starting from a picture of the part keeps neighbours together, and gives the same layout every time. */
function startingPlaces({ faces }: FaceGraph): PlacedFace[] {
  const centres = faces.map(({ loops }) => mean(loops.flat().length > 0 ? loops.flat() : [[0, 0, 0]]));
  const [xs, ys] = [unit([1, 0.45, 0.1]), unit([0.2, -0.6, -1])].map((direction) => {
    const along = centres.map((centre) => dot(centre, direction));
    const [low, high] = [Math.min(...along), Math.max(...along)];
    return along.map((value) => ((value - low) / (high - low || 1) - 0.5) * Math.sqrt(faces.length) * SPACING);
  });
  return faces.map(({ id }, index) => ({ id, x: xs[index] * 2, y: ys[index] / 2 }));
}

/** A force layout, wide and low like the drawer. */
export async function layOutGraph(graph: FaceGraph, signal: AbortSignal): Promise<PlacedFace[]> {
  const nodes = startingPlaces(graph);
  const links = graph.neighbourhoods.map(({ faces: [source, target] }) => ({ source, target }));
  const simulation = forceSimulation(nodes)
    .force(
      "links",
      forceLink<PlacedFace, (typeof links)[number]>(links)
        .id(({ id }) => id)
        .distance(SPACING),
    )
    .force("repulsion", forceManyBody().strength(-260).theta(1.2))
    .force("x", forceX().strength(0.02))
    .force("y", forceY().strength(0.3))
    .alphaDecay(1 - 0.005 ** (1 / TICKS))
    .stop();
  let sliceEnd = performance.now() + SLICE_MS;
  for (let tick = 0; tick < TICKS && !signal.aborted; tick++) {
    simulation.tick();
    if (performance.now() < sliceEnd) continue;
    await new Promise((resume) => setTimeout(resume));
    sliceEnd = performance.now() + SLICE_MS;
  }
  return nodes;
}
