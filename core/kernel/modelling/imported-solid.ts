import type { TopoDS_Shape } from "replicad-opencascadejs";
import { InputError } from "../../input/errors";
import { checkFaceCount } from "../../input/limits";
import { contentsOf } from "../../step/contents";
import { unlessDamaged } from "../../step/entity";
import { type Exchange, exchangeOf } from "../../step/exchange";
import { plainText, solidText } from "../../step/plain-text";
import type { Keep, Kernel } from "../kernel";
import { readStep } from "../read-step";
import { subShapes } from "../topology";
import { ModellingError } from "./error";
import { Naming, orFail, type Solid } from "./solid";
import { faceName } from "./sweep";

/** The kernel does not scale or mirror as the standard says, so the solids of a file that does are placed here. */
function shapesOf(kernel: Kernel, keep: Keep, exchange: Exchange): TopoDS_Shape[] {
  const read = (text: Uint8Array) => readStep(kernel, keep, exchange.file, text, true).shape;
  const contents = unlessDamaged(() => contentsOf(exchange));
  if (!contents?.isBeyondKernel) return [read(plainText(exchange))];
  return contents.instances.map(({ solid, placement: { origin, x, y, z, scale } }) => {
    const row = (k: number) => [scale * x[k], scale * y[k], scale * z[k], origin[k]] as const;
    const motion = keep(new kernel.gp_Trsf());
    motion.SetValues(...row(0), ...row(1), ...row(2));
    return keep(keep(new kernel.BRepBuilderAPI_Transform(read(solidText(solid)), motion, true, false)).Shape());
  });
}

/** Its faces are called `name/face-1` and so on, in the kernel's order. */
export function importedSolid(kernel: Kernel, name: string, file: string, text: string): Solid {
  try {
    return orFail(`The geometry in ${file} is damaged.`, (keep) => {
      const bytes = new TextEncoder().encode(text);
      const solids = shapesOf(kernel, keep, exchangeOf(file, bytes)).flatMap((shape) =>
        shape.IsNull() ? [] : subShapes(kernel, keep, shape, "TopAbs_SOLID"),
      );
      if (solids.length === 0) throw new ModellingError(`${file} holds no closed solid.`);
      // Loose curves and faces, such as drawing notes, would stop the kernel's cuts.
      const builder = keep(new kernel.TopoDS_Builder());
      const bodies = keep(new kernel.TopoDS_Compound());
      builder.MakeCompound(bodies);
      for (const solid of solids) builder.Add(bodies, solid);
      const naming = new Naming(kernel, keep, solids.length === 1 ? solids[0] : bodies);
      checkFaceCount(file, naming.names.length);
      for (const [index, face] of naming.faces.shapes.entries())
        naming.give(face, [faceName(name, `face-${index + 1}`)]);
      return naming.finish(name);
    });
  } catch (error) {
    throw error instanceof InputError ? new ModellingError(error.message) : error;
  }
}
