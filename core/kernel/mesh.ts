import type { TopoDS_Face, TopoDS_Shape } from "replicad-opencascadejs";
import { diagonal } from "../geometry/polygon";
import { radians } from "../geometry/vector";
import { type Boundary, loopPoints } from "../tecrep/boundary";
import { areaOf, type FaceMesh, joinMeshes, type PartMesh } from "../tecrep/mesh";
import { meshFace } from "../tecrep/triangulate";
import { attempt, type Keep, type Kernel, scoped } from "./kernel";
import type { PlacedFace } from "./topology";

/** How far the mesh may leave a face: as a share of the part's size, and in the angle between neighbouring normals. */
const DEFLECTION_SHARE = 5e-4;
const ANGLE = radians(15);
/** The kernel takes quadratic time over the holes of a face, so a body with more in one is meshed from its loops. */
const MAX_LOOPS = 100;

/** The kernel's mesh of the faces that `boundary` was taken from. Faces that were read without healing need `heal`. */
export function meshPart(kernel: Kernel, faces: readonly PlacedFace[], boundary: Boundary, heal: boolean): PartMesh {
  const perforated = new Set(boundary.faces.filter(({ loops }) => loops.length > MAX_LOOPS).map(({ body }) => body));
  return scoped((keep) => {
    const shapes = faces.map(({ face, body }) =>
      perforated.has(body) ? undefined : (heal && attempt(() => healed(kernel, keep, face))) || face,
    );
    const builder = keep(new kernel.TopoDS_Builder());
    const all = keep(new kernel.TopoDS_Compound());
    builder.MakeCompound(all);
    for (const shape of shapes) if (shape) builder.Add(all, shape);
    // A part without edges, a ball say, is meshed by the angle alone.
    const deflection = DEFLECTION_SHARE * (diagonal(boundary.edges.flatMap(({ points }) => points)) || 1e4);
    attempt(() => kernel.ReplicadMeshExtractor.mesh(all, deflection, ANGLE));
    return joinMeshes(
      boundary.faces.map(({ surface, loops, area }, index) => {
        const shape = shapes[index];
        const mesh = shape && attempt(() => trianglesOf(kernel, shape, deflection));
        const coversFace = mesh && Math.abs(areaOf(mesh) / Math.abs(area) - 1) < 0.4;
        const outline = () => loops.map((loop) => loopPoints(loop, boundary.edges));
        return { id: index + 1, mesh: coversFace ? mesh : meshFace({ surface, loops: outline() }) };
      }),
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
