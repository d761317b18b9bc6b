import type { TopoDS_Shape } from "replicad-opencascadejs";
import { normalAt, type Surface } from "../../../geometry/surface";
import { dot } from "../../../geometry/vector";
import { type Keep, type Kernel, perKernel } from "../../kernel";
import { subShapes } from "../../topology";
import { ShapeIndex } from "../solid";

/** A face that parts the cells. */
interface Divider {
  shape: TopoDS_Shape;
  surface: Surface;
}

export interface Cell<D> {
  shape: TopoDS_Shape;
  /** Two cells that touch share a `piece`. A side without a source lies on one of the solids. */
  sides: { face: TopoDS_Shape; piece: number; source?: D; isBehind: boolean; isOnSpared: boolean }[];
}

const splitterOf = perKernel((kernel) => new kernel.BRepAlgoAPI_Splitter());

/**
 * The cells into which some faces cut a box, but for those within a `spared` solid. Of dividers that coincide, the
 * first counts. There are none if the kernel fails. They live as long as the scope.
 */
export function cellsOf<D extends Divider>(
  kernel: Kernel,
  keep: Keep,
  box: TopoDS_Shape,
  dividers: D[],
  spared?: TopoDS_Shape,
): Cell<D>[] {
  const listOf = (shapes: TopoDS_Shape[]) => {
    const list = keep(new kernel.NCollection_List_TopoDS_Shape());
    for (const shape of shapes) keep(list.Append(shape));
    return list;
  };
  const sparedSolids = spared ? subShapes(kernel, keep, spared, "TopAbs_SOLID") : [];
  const splitter = splitterOf(kernel);
  splitter.SetArguments(listOf([box, ...sparedSolids]));
  splitter.SetTools(listOf(dividers.map(({ shape }) => shape)));
  splitter.SetNonDestructive(true);
  splitter.Build(keep(new kernel.Message_ProgressRange()));
  if (splitter.HasErrors()) return [];
  const split = keep(splitter.Shape());
  const imagesOf = (shape: TopoDS_Shape): TopoDS_Shape[] => {
    const found = [shape];
    for (const images = keep(splitter.Modified(shape)); !images.IsEmpty(); images.RemoveFirst())
      found.push(keep(images.First()));
    return found;
  };

  const pieces = new ShapeIndex(kernel, keep, split, "FACE");
  const piecesOf = (face: TopoDS_Shape): number[] => imagesOf(face).map((image) => pieces.indexOf(image));
  const sources: (D | undefined)[] = [];
  for (const divider of dividers)
    for (const piece of piecesOf(divider.shape)) if (piece >= 0) sources[piece] ??= divider;
  const onSpared = new Set(spared ? subShapes(kernel, keep, spared, "TopAbs_FACE").flatMap(piecesOf) : []);
  const within = sparedSolids.flatMap(imagesOf);
  return subShapes(kernel, keep, split, "TopAbs_SOLID")
    .filter((shape) => !within.some((other) => other.IsSame(shape)))
    .map((shape) => ({
      shape,
      sides: subShapes(kernel, keep, shape, "TopAbs_FACE")
        .filter((face) => face.Orientation() !== "TopAbs_INTERNAL")
        .map((face) => {
          const piece = pieces.indexOf(face);
          const source = sources[piece];
          const isBehind = source !== undefined && looksAlike(kernel, keep, face, source);
          return { face, piece, source, isBehind, isOnSpared: onSpared.has(piece) };
        }),
    }));
}

/** Whether a piece looks the same way as its divider. Where faces coincide, it may lie on the other one's surface. */
function looksAlike(kernel: Kernel, keep: Keep, piece: TopoDS_Shape, { shape, surface }: Divider): boolean {
  if (surface.kind === "freeform") return piece.Orientation() === shape.Orientation();
  const face = keep(kernel.TopoDS.Face(piece));
  const { UMin, UMax, VMin, VMax } = kernel.BRepTools.UVBounds(face, 0, 0, 0, 0);
  const [at, normal] = [keep(new kernel.gp_Pnt()), keep(new kernel.gp_Vec())];
  keep(new kernel.BRepGProp_Face(face, false)).Normal((UMin + UMax) / 2, (VMin + VMax) / 2, at, normal);
  return dot(normalAt(surface, [at.X(), at.Y(), at.Z()]), [normal.X(), normal.Y(), normal.Z()]) > 0;
}
