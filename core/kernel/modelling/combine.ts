import { ModellingError, Naming, orFail, type Solid } from "./solid";
import { faceName, type Sweep } from "./sweep";
import { sweptSolid } from "./swept-solid";

const FAILED = "The kernel could not combine this shape with the part. Move it or resize it a little.";

/** A new solid; `base` stays as it is. With `merge`, touching faces on one surface become one face. */
export function combine(action: "cut" | "join", base: Solid, sweeps: Sweep[], { merge = false } = {}): Solid {
  const { kernel } = base;
  return orFail(FAILED, (keep) => {
    const tools = sweeps.map((sweep) => keep(sweptSolid(kernel, sweep)));
    const listOf = (solids: Solid[]) => {
      const list = keep(new kernel.NCollection_List_TopoDS_Shape());
      for (const { shape } of solids) keep(list.Append(shape));
      return list;
    };
    const operation = keep(action === "cut" ? new kernel.BRepAlgoAPI_Cut() : new kernel.BRepAlgoAPI_Fuse());
    operation.SetArguments(listOf([base]));
    operation.SetTools(listOf(tools));
    operation.SetNonDestructive(true);
    operation.Build(keep(new kernel.Message_ProgressRange()));
    if (operation.HasErrors()) throw new ModellingError(FAILED);
    if (merge) operation.SimplifyResult(true, true, 1e-7);
    const naming = new Naming(kernel, keep, keep(operation.Shape()));
    for (const operand of [base, ...tools]) naming.inherit(operand, operation);
    return naming.finish(faceName(sweeps[0].name, "face"));
  });
}
