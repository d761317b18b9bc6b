import { type Keep, type Kernel, perKernel } from "../kernel";
import { ModellingError } from "./error";
import { Naming, orFail, type Solid } from "./solid";
import { faceName, type Sweep } from "./sweep";
import { sweptSolid } from "./swept-solid";

export interface Trim {
  action: "cut" | "common";
  sweep: Sweep;
}

/** A sweep, less what its trims take away. */
export type Tool = Sweep & { trims?: Trim[] };

const FAILED = "The kernel could not combine this shape with the part. Move it or resize it a little.";

const operationsOf = perKernel((kernel) => ({
  cut: new kernel.BRepAlgoAPI_Cut(),
  join: new kernel.BRepAlgoAPI_Fuse(),
  common: new kernel.BRepAlgoAPI_Common(),
}));

type Combination = "cut" | "join" | "common";

/** A new solid; `base` stays as it is. With `merge`, touching faces on one surface become one face. */
export function combine(action: Combination, base: Solid, tools: Tool[], { merge = false } = {}): Solid {
  return orFail(FAILED, (keep) => {
    const operands = tools.map((tool) => toolSolid(base.kernel, keep, tool));
    return combineSolids(action, base, operands, faceName(tools[0].name, "face"), merge);
  });
}

/** Like `combine`, for solids that are already made. A face that inherits no name is called `unnamed`. */
export function combineSolids(
  action: Combination,
  base: Solid,
  operands: Solid[],
  unnamed: string,
  merge = true,
): Solid {
  const { kernel } = base;
  return orFail(FAILED, (keep) => {
    const listOf = (solids: Solid[]) => {
      const list = keep(new kernel.NCollection_List_TopoDS_Shape());
      for (const { shape } of solids) keep(list.Append(shape));
      return list;
    };
    const operation = operationsOf(kernel)[action];
    operation.SetArguments(listOf([base]));
    operation.SetTools(listOf(operands));
    operation.SetNonDestructive(true);
    operation.Build(keep(new kernel.Message_ProgressRange()));
    if (operation.HasErrors()) throw new ModellingError(FAILED);
    if (merge) operation.SimplifyResult(true, true, 1e-7);
    const naming = new Naming(kernel, keep, keep(operation.Shape()));
    for (const operand of [base, ...operands]) naming.inherit(operand, operation);
    return naming.finish(unnamed);
  });
}

/** Lives as long as the scope. */
export function toolSolid(kernel: Kernel, keep: Keep, tool: Tool): Solid {
  const whole = keep(sweptSolid(kernel, tool));
  return (tool.trims ?? []).reduce((solid, { action, sweep }) => keep(combine(action, solid, [sweep])), whole);
}
