import type { Vec3 } from "../../geometry/vector";
import { attempt, perKernel, scoped } from "../kernel";
import { ShapeIndex, type Solid } from "./solid";

const PLAIN = ["Plane", "Cylinder", "Cone", "Sphere", "Torus"] as const;

const measurerOf = perKernel((kernel) => new kernel.BRepExtrema_DistShapeShape());

/** Measures how far points are from those faces of the solid that are splines or the like. It must outlive the gauge. */
export function freeformGauge({ kernel, shape }: Solid): (point: Vec3) => number {
  const boxes = scoped((keep) =>
    new ShapeIndex(kernel, keep, shape, "FACE").shapes.flatMap((face, index) => {
      const type = keep(new kernel.BRepAdaptor_Surface(keep(kernel.TopoDS.Face(face)), false)).GetType();
      if (PLAIN.some((name) => type === kernel.GeomAbs_SurfaceType[`GeomAbs_${name}`])) return [];
      const box = keep(new kernel.Bnd_Box());
      kernel.BRepBndLib.Add(face, box, false);
      const [low, high] = [keep(box.CornerMin()), keep(box.CornerMax())].map((at) => [at.X(), at.Y(), at.Z()]);
      return [{ index, low, high }];
    }),
  );
  return (point) =>
    scoped((keep) => {
      const near = boxes.filter(({ low, high }) =>
        point.every((place, k) => place > low[k] - 0.1 && place < high[k] + 0.1),
      );
      const faces = near.length > 0 ? new ShapeIndex(kernel, keep, shape, "FACE").shapes : [];
      const vertex = keep(keep(new kernel.BRepBuilderAPI_MakeVertex(keep(new kernel.gp_Pnt(...point)))).Vertex());
      const measurer = measurerOf(kernel);
      const distances = near.map(({ index }) =>
        attempt(() => {
          measurer.LoadS1(vertex);
          measurer.LoadS2(faces[index]);
          return measurer.Perform(keep(new kernel.Message_ProgressRange())) ? measurer.Value() : undefined;
        }),
      );
      return Math.min(...distances.map((distance) => distance ?? Infinity));
    });
}
