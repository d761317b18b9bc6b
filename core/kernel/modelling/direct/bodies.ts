import type { Keep } from "../../kernel";
import { subShapes } from "../../topology";
import { Naming, ShapeIndex, Solid } from "../solid";

/** The separate solids that a part is made of, with their faces' names. They live as long as the scope. */
export function bodiesOf({ kernel, shape, names }: Solid, keep: Keep): Solid[] {
  const all = new ShapeIndex(kernel, keep, shape, "FACE");
  return subShapes(kernel, keep, shape, "TopAbs_SOLID").map((body) => {
    const own = new ShapeIndex(kernel, keep, body, "FACE").shapes.map((face) => names[all.indexOf(face)]);
    return new Solid(kernel, body, own);
  });
}

/** One part of several bodies, which are not fused where they touch. It outlives the scope. */
export function assembled(bodies: Solid[], keep: Keep): Solid {
  const [{ kernel }] = bodies;
  const builder = keep(new kernel.TopoDS_Builder());
  const whole = keep(new kernel.TopoDS_Compound());
  builder.MakeCompound(whole);
  for (const { shape } of bodies) builder.Add(whole, shape);
  const naming = new Naming(kernel, keep, whole);
  for (const { shape, names } of bodies) {
    for (const [index, face] of new ShapeIndex(kernel, keep, shape, "FACE").shapes.entries())
      naming.give(face, names[index]);
  }
  return naming.finish(bodies[0].names[0][0]);
}
