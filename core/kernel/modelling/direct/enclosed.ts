import type { TopoDS_Shape } from "replicad-opencascadejs";
import { diagonal } from "../../../geometry/polygon";
import { type Keep, perKernel } from "../../kernel";
import { subShapes } from "../../topology";
import { combineSolids } from "../combine";
import { ModellingError } from "../error";
import { GROUND } from "../frame";
import { Naming, ShapeIndex, type Solid } from "../solid";
import { extended, liesOn, smoothEdges } from "./extension";
import { type Faces, rangeAlong } from "./faces";

/** The name of a face of a volume that is to vanish, in the air or in the material. A sound edit leaves none. */
export const OPEN = "open";

export const NOT_CLOSED = "The faces round this feature do not close over it when they are extended.";

export interface Enclosure {
  /** Whether the volume is the material behind the faces, and not the air in front of them. */
  adds: boolean;
  /** How far from the faces the volume may reach. */
  reach: number;
  /** With this, the volume is the feature's own, which other cuts through its faces do not pierce. It names its walls. */
  wallName?(face: number): string;
}

/** A face that parts the cells. */
interface Divider {
  shape: TopoDS_Shape;
  face: number;
  isOwn: boolean;
}

const splitterOf = perKernel((kernel) => new kernel.BRepAlgoAPI_Splitter());

/**
 * The exact volume between a feature's faces and the surfaces of the faces round it. All of these cut a box into
 * cells, and the volume is the cells that lie on the feature's faces, with those that they cannot do without.
 */
export function enclosedVolume(faces: Faces, own: number[], { adds, reach, wallName }: Enclosure, keep: Keep): Solid {
  const { kernel, names } = faces.solid;
  const walls = own.map((face) => wallOf(faces, face, own, wallName !== undefined, keep));
  const met = walls.flatMap(({ edges }) => edges).flatMap((edge) => faces.sides[edge]);
  const neighbours = [...new Set(met)].filter((face) => !own.includes(face));
  const dividers: Divider[] = [
    ...walls.map(({ shape }, index) => ({ shape, face: own[index], isOwn: true })),
    ...lidsOf(faces, neighbours, reach, keep),
  ];

  const points = own.flatMap((face) => faces.shapeOf(face).points);
  const ranges = [GROUND.x, GROUND.y, GROUND.normal].map((axis) => rangeAlong(points, axis));
  const [low, high] = [0, 1].map((end) => {
    const [x, y, z] = ranges.map((range) => range[end] + (end ? 0.9 : -0.9) * reach);
    return keep(new kernel.gp_Pnt(x, y, z));
  });
  const box = keep(keep(new kernel.BRepPrimAPI_MakeBox(low, high)).Shape());
  const listOf = (shapes: TopoDS_Shape[]) => {
    const list = keep(new kernel.NCollection_List_TopoDS_Shape());
    for (const shape of shapes) keep(list.Append(shape));
    return list;
  };
  const splitter = splitterOf(kernel);
  splitter.SetArguments(listOf([box]));
  splitter.SetTools(listOf(dividers.map(({ shape }) => shape)));
  splitter.SetNonDestructive(true);
  splitter.Build(keep(new kernel.Message_ProgressRange()));
  if (splitter.HasErrors()) throw new ModellingError(NOT_CLOSED);
  const split = keep(splitter.Shape());

  const pieces = new ShapeIndex(kernel, keep, split, "FACE");
  const sources: (Divider | undefined)[] = [];
  for (const divider of dividers) {
    const images = keep(splitter.Modified(divider.shape));
    const found = [pieces.indexOf(divider.shape)];
    for (; !images.IsEmpty(); images.RemoveFirst()) found.push(pieces.indexOf(keep(images.First())));
    for (const piece of found) if (piece >= 0) sources[piece] ??= divider;
  }
  const cells = subShapes(kernel, keep, split, "TopAbs_SOLID").map((shape): Cell => {
    const bounding = subShapes(kernel, keep, shape, "TopAbs_FACE").filter(
      (face) => face.Orientation() !== "TopAbs_INTERNAL",
    );
    const sides = bounding.map((face) => {
      const piece = pieces.indexOf(face);
      const source = sources[piece];
      const isBehind = face.Orientation() === source?.shape.Orientation();
      return { face, piece, source, fits: isBehind === (source?.isOwn ? adds : !adds) };
    });
    return { shape, sides };
  });

  const solids = chosen(cells).map(({ shape, sides }) => {
    kernel.BRepTools.RemoveInternals(shape, true);
    const naming = new Naming(kernel, keep, shape);
    for (const { face, source, fits } of sides) {
      if (source && wallName) naming.give(face, [source.isOwn ? wallName(source.face) : OPEN]);
      else if (source && fits) naming.give(face, names[source.face]);
    }
    return keep(naming.finish(OPEN));
  });
  return solids.length === 1 ? solids[0] : keep(combineSolids("join", solids[0], solids.slice(1), OPEN));
}

interface Cell {
  shape: TopoDS_Shape;
  /** A side fits if the volume may end there. One without a source lies on the box. */
  sides: { face: TopoDS_Shape; piece: number; source?: Divider; fits: boolean }[];
}

function chosen(cells: Cell[]): Cell[] {
  const isClosed = ({ sides }: Cell): boolean => sides.every(({ source, fits }) => source && (fits || !source.isOwn));
  const taken = new Set(cells.filter(({ sides }) => sides.some(({ source, fits }) => source?.isOwn && fits)));
  if (taken.size === 0 || ![...taken].every(isClosed)) throw new ModellingError(NOT_CLOSED);
  for (const { sides } of taken) {
    const crossed = sides.flatMap(({ piece, fits }) => (fits ? [] : piece));
    for (const cell of cells)
      if (isClosed(cell) && cell.sides.some(({ piece }) => crossed.includes(piece))) taken.add(cell);
  }
  return [...taken];
}

/** A face of the feature and its edges. A whole one has no holes but those that lead to other faces of the feature. */
function wallOf(faces: Faces, face: number, own: number[], isWhole: boolean, keep: Keep) {
  const { kernel } = faces.solid;
  const shape = faces.faces[face];
  const wires = subShapes(kernel, keep, shape, "TopAbs_WIRE");
  if (!isWhole || wires.length === 1) return { shape, edges: faces.edgesOf[face] };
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
function lidsOf(faces: Faces, neighbours: number[], reach: number, keep: Keep): Divider[] {
  const lids: Divider[] = [];
  const covered = new Set<number>();
  for (const face of neighbours) {
    if (covered.has(face)) continue;
    const { surface } = faces.shapeOf(face);
    const like = neighbours.filter((other) => other === face || liesOn(faces.shapeOf(other), surface));
    const isShared = like.length > 1 && (surface.kind === "plane" || isFree(faces, like, neighbours, keep));
    const spread = isShared ? diagonal(like.flatMap((other) => faces.shapeOf(other).points)) : 0;
    if (isShared) for (const other of like) covered.add(other);
    lids.push({ shape: extended(faces, face, neighbours, reach + spread, keep), face, isOwn: false });
  }
  return lids;
}

const isFree = (faces: Faces, like: number[], neighbours: number[], keep: Keep): boolean =>
  like.every((face) => smoothEdges(faces, face, neighbours, keep).length === 0);
