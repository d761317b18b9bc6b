import { InputError } from "../../input/errors";
import { checkFaceCount } from "../../input/limits";
import { scanStep } from "../../input/step-text";
import type { Kernel } from "../kernel";
import { readStep } from "../read-step";
import { subShapes } from "../topology";
import { ModellingError } from "./error";
import { Naming, orFail, type Solid } from "./solid";
import { faceName } from "./sweep";

/** Its faces are called `name/face-1` and so on, in the kernel's order. */
export function importedSolid(kernel: Kernel, name: string, file: string, text: string): Solid {
  try {
    return orFail(`The geometry in ${file} is damaged.`, (keep) => {
      const bytes = new TextEncoder().encode(text);
      const { shape } = readStep(kernel, keep, file, scanStep(file, bytes).text, true);
      const solids = shape.IsNull() ? [] : subShapes(kernel, keep, shape, "TopAbs_SOLID");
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
