import { ModellingError } from "./error";
import { Naming, orFail, ShapeIndex, type Solid } from "./solid";
import { faceName, ownerOf } from "./sweep";

export interface BlendEdge {
  /** The edge's index in the solid's survey. */
  edge: number;
  /** For the face that takes the edge's place. */
  name: string;
}

/** A new, valid solid. The blend runs on along edges that are tangent to those given. */
export function blend(kind: "chamfer" | "fillet", base: Solid, size: number, picked: BlendEdge[]): Solid {
  const { kernel } = base;
  const failure = `The ${kind} does not fit these edges. Make it smaller, or pick other edges.`;
  return orFail(failure, (keep) => {
    const edges = new ShapeIndex(kernel, keep, base.shape, "EDGE");
    const maker = keep(
      kind === "chamfer"
        ? new kernel.BRepFilletAPI_MakeChamfer(base.shape)
        : new kernel.BRepFilletAPI_MakeFillet(base.shape, kernel.ChFi3d_FilletShape.ChFi3d_Rational),
    );
    const contours = picked.map(({ edge: index }) => {
      const edge = keep(kernel.TopoDS.Edge(edges.shapes[index]));
      if (maker.Contour(edge) === 0) maker.Add(size, edge);
      return maker.Contour(edge);
    });
    if (contours.includes(0)) throw new ModellingError(`A ${kind} needs a sharp edge, and a picked edge is smooth.`);
    maker.Build(keep(new kernel.Message_ProgressRange()));
    if (!maker.IsDone()) throw new ModellingError(failure);

    const naming = new Naming(kernel, keep, keep(maker.Shape()));
    naming.inherit(base, maker);
    for (const { edge, name } of picked) naming.giveAll(maker.Generated(edges.shapes[edge]), [name]);
    for (const contour of new Set(contours)) {
      for (let link = 1; link <= maker.NbEdges(contour); link++) {
        const name = `${picked[contours.indexOf(contour)].name}-${link}`;
        naming.giveAll(maker.Generated(keep(maker.Edge(contour, link))), [name]);
      }
    }
    const result = naming.finish(faceName(ownerOf(picked[0].name), "corner"));
    if (result.isValid() && result.volume() > 0) return result;
    result.delete();
    throw new ModellingError(failure);
  });
}
