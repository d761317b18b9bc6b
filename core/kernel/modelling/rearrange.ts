// Changes to a solid that leave its faces as they are.
import type { Frame } from "./frame";
import { Naming, orFail, ShapeIndex, Solid } from "./solid";

/** A copy that lies in `frame` as the solid does in the ground frame. */
export function movedSolid({ kernel, shape, names }: Solid, { origin, x, y, normal }: Frame): Solid {
  return orFail("The kernel could not move the part.", (keep) => {
    const row = (k: number) => [x[k], y[k], normal[k], origin[k]] as const;
    const motion = keep(new kernel.gp_Trsf());
    motion.SetValues(...row(0), ...row(1), ...row(2));
    return new Solid(kernel, keep(new kernel.BRepBuilderAPI_Transform(shape, motion, true, false)).Shape(), names);
  });
}

/** A new solid of the piece with the largest volume. */
export function largestPiece(whole: Solid): Solid {
  const { kernel } = whole;
  return orFail("The kernel could not tell the part from its offcuts.", (keep) => {
    const pieces = new ShapeIndex(kernel, keep, whole.shape, "SOLID").shapes;
    const volumes = pieces.map((piece) => new Solid(kernel, piece, []).volume());
    const naming = new Naming(kernel, keep, pieces[volumes.indexOf(Math.max(...volumes))] ?? whole.shape);
    for (const [index, face] of new ShapeIndex(kernel, keep, whole.shape, "FACE").shapes.entries())
      naming.give(face, whole.names[index]);
    return naming.finish("face");
  });
}
