import type { TopoDS_Shape } from "replicad-opencascadejs";
import { diagonal } from "../../../geometry/polygon";
import type { Keep } from "../../kernel";
import { subShapes } from "../../topology";
import { combineSolids } from "../combine";
import { ModellingError } from "../error";
import { GROUND } from "../frame";
import { Naming, type Solid } from "../solid";
import { type Cell, cellsOf } from "./cells";
import { extended, liesOn, smoothEdges } from "./extension";
import { type Faces, rangeAlong } from "./faces";

/** The name of a face of a volume that is to vanish, in the air or in the material. A sound edit leaves none. */
export const OPEN = "open";

/** The faces round a feature do not close over it. */
class NotClosed extends ModellingError {
  constructor() {
    super(
      "The faces round this feature do not close over it when they are extended. If another feature ends in it, remove that first.",
    );
  }
}

interface Enclosure {
  /** Whether the volume is the material behind the faces, and not the air in front of them. */
  adds: boolean;
  /** How far from the faces the volume may reach. */
  reach: number;
}

/** One of the feature's faces, the surface of one where another cut has opened it, or that of a face round it. */
interface Boundary {
  shape: TopoDS_Shape;
  face: number;
  role: "wall" | "patch" | "lid";
}

type Side = Cell<Boundary>["sides"][number];

/**
 * The exact volume between a feature's faces and the surfaces of the faces round it, which go on through it. If it
 * leaves out a `spared` solid, a cut that ends in the feature goes on only as far as that.
 */
export function enclosedVolumes(
  faces: Faces,
  own: number[],
  enclosure: Enclosure,
  keep: Keep,
  spared?: Solid,
): Solid[] {
  const walls = own.map((face): Boundary => ({ shape: faces.faces[face], face, role: "wall" }));
  const boundaries = [...walls, ...lidsOf(faces, faces.round(own), enclosure.reach, keep)];
  const nameOf = (side: Side) => (side.source && fits(side, enclosure) ? faces.solid.names[side.source.face] : []);
  return volumesWithin(faces, boundaries, enclosure, nameOf, keep, spared);
}

/** The feature's own volume, which other cuts through its faces do not pierce. */
export function wholeVolume(
  faces: Faces,
  own: number[],
  enclosure: Enclosure,
  wallName: (face: number) => string,
  keep: Keep,
): Solid {
  const { reach } = enclosure;
  const walls = own.map((face) => ({ ...wallOf(faces, face, own, keep), face, role: "wall" as const }));
  const neighboursOf = (edges: number[]): number[] =>
    [...new Set(edges.flatMap((edge) => faces.sides[edge]))].filter((face) => !own.includes(face));
  const lids = lidsOf(faces, neighboursOf(walls.flatMap(({ edges }) => edges)), reach, keep);
  const nameOf = ({ source }: Side): string[] => (source && source.role !== "lid" ? [wallName(source.face)] : []);
  try {
    return volumesWithin(faces, [...walls, ...lids], enclosure, nameOf, keep)[0];
  } catch (error) {
    if (!(error instanceof NotClosed)) throw error;
    const patches = walls
      .filter(({ edges }) => neighboursOf(edges).length > 1)
      .map(({ face }): Boundary => ({ shape: extended(faces, face, own, reach, keep), face, role: "patch" }));
    return volumesWithin(faces, [...walls, ...patches, ...lids], enclosure, nameOf, keep)[0];
  }
}

/** Whether the volume may end at this side of a cell. */
const fits = ({ source, isBehind }: Side, { adds }: Enclosure): boolean =>
  isBehind === (source?.role === "lid" ? !adds : adds);

/** The boundaries cut a box into cells. This is those on the walls as one solid, or nothing if all those are spared. */
function volumesWithin(
  faces: Faces,
  boundaries: Boundary[],
  enclosure: Enclosure,
  nameOf: (side: Side) => string[],
  keep: Keep,
  spared?: Solid,
): Solid[] {
  const { kernel } = faces.solid;
  const points = boundaries.flatMap(({ face, role }) => (role === "wall" ? faces.shapeOf(face).points : []));
  const ranges = [GROUND.x, GROUND.y, GROUND.normal].map((axis) => rangeAlong(points, axis));
  const [low, high] = [0, 1].map((end) => {
    const [x, y, z] = ranges.map((range) => range[end] + (end ? 0.9 : -0.9) * enclosure.reach);
    return keep(new kernel.gp_Pnt(x, y, z));
  });
  const box = keep(keep(new kernel.BRepPrimAPI_MakeBox(low, high)).Shape());
  const dividers = boundaries.map((boundary) => ({ ...boundary, surface: faces.shapeOf(boundary.face).surface }));
  const cells = cellsOf(kernel, keep, box, dividers, spared?.shape);
  const solids = chosen(cells, enclosure).map(({ shape, sides }) => {
    kernel.BRepTools.RemoveInternals(shape, true);
    const naming = new Naming(kernel, keep, shape);
    for (const side of sides) if (!side.isOnSpared) naming.give(side.face, nameOf(side));
    return keep(naming.finish(OPEN));
  });
  if (cells.length === 0 || (solids.length === 0 && !spared)) throw new NotClosed();
  return solids.length < 2 ? solids : [keep(combineSolids("join", solids[0], solids.slice(1), OPEN))];
}

/** The cells on the walls, with those that they cannot do without. */
function chosen(cells: Cell<Boundary>[], enclosure: Enclosure): Cell<Boundary>[] {
  const isWall = (side: Side): boolean => side.source?.role === "wall";
  const isClosed = ({ sides }: Cell<Boundary>): boolean =>
    sides.every((side) => (isWall(side) ? fits(side, enclosure) : side.source || side.isOnSpared));
  const taken = new Set(cells.filter(({ sides }) => sides.some((side) => isWall(side) && fits(side, enclosure))));
  if (![...taken].every(isClosed)) throw new NotClosed();
  for (const { sides } of taken) {
    const crossed = sides.flatMap((side) => (fits(side, enclosure) ? [] : side.piece));
    for (const cell of cells)
      if (isClosed(cell) && cell.sides.some(({ piece }) => crossed.includes(piece))) taken.add(cell);
  }
  return [...taken];
}

/** A face of the feature and its edges, with no holes but those that lead to other faces of the feature. */
function wallOf(faces: Faces, face: number, own: number[], keep: Keep) {
  const { kernel } = faces.solid;
  const shape = faces.faces[face];
  const wires = subShapes(kernel, keep, shape, "TopAbs_WIRE");
  if (wires.length === 1) return { shape, edges: faces.edgesOf[face] };
  const outer = keep(kernel.BRepTools.OuterWire(shape));
  const builder = keep(new kernel.TopoDS_Builder());
  const whole = keep(shape.EmptyCopied());
  const edges = wires.flatMap((wire) => {
    const along = subShapes(kernel, keep, wire, "TopAbs_EDGE").map((edge) => faces.edges.indexOf(edge));
    const leadsOn = along.some((edge) => faces.sides[edge].some((side) => side !== face && own.includes(side)));
    if (!leadsOn && !wire.IsSame(outer)) return [];
    builder.Add(whole, wire);
    return along;
  });
  return { shape: whole, edges };
}

/** The neighbours' surfaces, each plane once. */
function lidsOf(faces: Faces, neighbours: number[], reach: number, keep: Keep): Boundary[] {
  const lids: Boundary[] = [];
  const covered = new Set<number>();
  for (const face of neighbours) {
    if (covered.has(face)) continue;
    const { surface } = faces.shapeOf(face);
    const like = neighbours.filter((other) => other === face || liesOn(faces.shapeOf(other), surface));
    const isShared = like.length > 1 && (surface.kind === "plane" || isFree(faces, like, neighbours, keep));
    const spread = isShared ? diagonal(like.flatMap((other) => faces.shapeOf(other).points)) : 0;
    if (isShared) for (const other of like) covered.add(other);
    lids.push({ shape: extended(faces, face, neighbours, reach + spread, keep), face, role: "lid" });
  }
  return lids;
}

const isFree = (faces: Faces, like: number[], neighbours: number[], keep: Keep): boolean =>
  like.every((face) => smoothEdges(faces, face, neighbours, keep).length === 0);
