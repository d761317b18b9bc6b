import type { TopoDS_Face, TopoDS_Shape } from "replicad-opencascadejs";
import { diagonal } from "../geometry/polygon";
import { radians } from "../geometry/vector";
import type { Boundary } from "../tecrep/boundary";
import { type FaceMesh, joinMeshes, type PartMesh } from "../tecrep/mesh";
import { attempt, type Keep, type Kernel, scoped } from "./kernel";
import type { PlacedFace } from "./topology";

/** How far the mesh may leave a face: as a share of the part's size, and in the angle between neighbouring normals. */
const DEFLECTION_SHARE = 5e-4;
const ANGLE = radians(15);

/** The kernel's mesh of the faces that `boundary` was taken from. Faces that were read without healing need `heal`. */
export function meshPart(kernel: Kernel, faces: readonly PlacedFace[], boundary: Boundary, heal: boolean): PartMesh {
  return scoped((keep) => {
    const shapes = faces.map(({ face }) => (heal && attempt(() => healed(kernel, keep, face))) || face);
    const builder = keep(new kernel.TopoDS_Builder());
    const all = keep(new kernel.TopoDS_Compound());
    builder.MakeCompound(all);
    for (const shape of shapes) builder.Add(all, shape);
    const deflection = DEFLECTION_SHARE * (diagonal(boundary.edges.flatMap(({ points }) => points)) || 100);
    attempt(() => kernel.ReplicadMeshExtractor.mesh(all, deflection, ANGLE));
    const meshes = shapes.flatMap((shape, index) => {
      const mesh = attempt(() => trianglesOf(kernel, shape, deflection));
      return mesh ? { id: index + 1, mesh } : [];
    });
    return joinMeshes(
      meshes,
      new Float32Array(boundary.edges.flatMap(({ points }) => points.slice(1).flatMap((p, i) => [...points[i], ...p]))),
    );
  });
}

/** Face by face, so that the pieces of one that healing splits are still known as one. */
function healed(kernel: Kernel, keep: Keep, face: TopoDS_Face): TopoDS_Shape {
  return scoped((brief) => {
    // The face healer adds seams only with a context, which is not bound, but which the solid healer gives it.
    const builder = brief(new kernel.TopoDS_Builder());
    const [shell, solid] = [brief(new kernel.TopoDS_Shell()), brief(new kernel.TopoDS_Solid())];
    builder.MakeShell(shell);
    builder.Add(shell, face);
    builder.MakeSolid(solid);
    builder.Add(solid, shell);
    const fixer = brief(new kernel.ShapeFix_Solid(solid));
    fixer.SetPrecision(1e-5);
    fixer.SetMaxTolerance(1);
    fixer.Perform();
    return keep(fixer.Shape());
  });
}

function trianglesOf(kernel: Kernel, shape: TopoDS_Shape, deflection: number): FaceMesh | undefined {
  return scoped((keep) => {
    const data = keep(kernel.ReplicadMeshExtractor.extract(shape, deflection, ANGLE, false));
    if (data.getTrianglesSize() === 0) return undefined;
    const heap = kernel.wasmMemory.buffer;
    return {
      positions: new Float32Array(heap, data.getVerticesPtr() >>> 0, data.getVerticesSize()).slice(),
      normals: new Float32Array(heap, data.getNormalsPtr() >>> 0, data.getNormalsSize()).slice(),
      indices: new Uint32Array(heap, data.getTrianglesPtr() >>> 0, data.getTrianglesSize()).slice(),
    };
  });
}
