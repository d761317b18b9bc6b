import type { TopoDS_Edge, TopoDS_Shape } from "replicad-opencascadejs";
import { cross, norm, reject, scale, subtract, type Vec3 } from "../../geometry/vector";
import type { Keep, Kernel } from "../kernel";
import { ModellingError } from "./error";
import { type Frame, heightAbove, toSpace } from "./frame";
import { isCounterClockwise } from "./outline";
import { Naming, orFail, ShapeIndex, type Solid } from "./solid";
import { faceName, type Outline, type Prism, type Revolution, type Sweep } from "./sweep";

const NO_SOLID = "These dimensions do not make a solid.";

export function sweptSolid(kernel: Kernel, sweep: Sweep): Solid {
  return orFail(NO_SOLID, (keep) => {
    const naming = sweep.kind === "prism" ? extrude(kernel, keep, sweep) : revolve(kernel, keep, sweep);
    return naming.finish(faceName(sweep.name, "face"));
  });
}

function extrude(kernel: Kernel, keep: Keep, { name, frame, outline, islands = [], ends }: Prism): Naming {
  const base = { ...frame, origin: toSpace(frame, [0, 0], ends[0].height) };
  const { face, sides } = flatFace(kernel, keep, base, [outline, ...islands]);
  const travel = keep(new kernel.gp_Vec(...scale(frame.normal, ends[1].height - ends[0].height)));
  const maker = keep(new kernel.BRepPrimAPI_MakePrism(face, travel, false, true));
  const naming = new Naming(kernel, keep, keep(maker.Shape()));
  for (const { edge, role } of sides) naming.giveAll(maker.Generated(edge), [faceName(name, role)]);
  naming.give(keep(maker.FirstShape()), [faceName(name, ends[0].role)]);
  naming.give(keep(maker.LastShape()), [faceName(name, ends[1].role)]);
  return naming;
}

function revolve(kernel: Kernel, keep: Keep, { name, frame, outline, islands = [], angle }: Revolution): Naming {
  const { face, sides } = flatFace(kernel, keep, { ...frame, y: frame.normal, normal: frame.y }, [outline, ...islands]);
  const origin = keep(new kernel.gp_Pnt(...frame.origin));
  const axis = keep(
    new kernel.gp_Ax1(origin, keep(new kernel.gp_Dir(...(angle ? cross(frame.x, frame.y) : frame.normal)))),
  );
  const { BRepPrimAPI_MakeRevol: MakeRevol } = kernel;
  const maker = keep(angle ? new MakeRevol(face, axis, angle, false) : new MakeRevol(face, axis, false));
  const naming = new Naming(kernel, keep, keep(maker.Shape()));
  if (angle) {
    naming.give(keep(maker.FirstShape()), [faceName(name, "start")]);
    naming.give(keep(maker.LastShape()), [faceName(name, "end")]);
  }
  for (const { edge, role } of sides) naming.giveAll(maker.Generated(edge), [faceName(name, role)]);
  // The kernel's history of a full turn leaves out the flat faces, so they are told by a point of their rim.
  naming.faces.shapes.forEach((flat, index) => {
    if (naming.names[index].length > 0) return;
    const rim = firstVertex(kernel, keep, flat);
    const [radius, height] = [norm(reject(subtract(rim, frame.origin), frame.normal)), heightAbove(frame, rim)];
    const side = outline.find(({ from }, at) => {
      const ends = [from, outline[(at + 1) % outline.length].from];
      return ends.every(([, h]) => Math.abs(h - height) < 1e-6) && ends.some(([r]) => Math.abs(r - radius) < 1e-6);
    });
    if (side) naming.give(flat, [faceName(name, side.role)]);
  });
  return naming;
}

function firstVertex(kernel: Kernel, keep: Keep, shape: TopoDS_Shape): Vec3 {
  const [vertex] = new ShapeIndex(kernel, keep, shape, "VERTEX").shapes;
  const point = keep(kernel.BRep_Tool.Pnt(keep(kernel.TopoDS.Vertex(vertex))));
  return [point.X(), point.Y(), point.Z()];
}

/** The first outline is the outer one. */
function flatFace(kernel: Kernel, keep: Keep, frame: Frame, outlines: Outline[]) {
  const sides: { edge: TopoDS_Edge; role: string }[] = [];
  const [outer, ...islands] = outlines.map((outline, index) => {
    const maker = keep(new kernel.BRepBuilderAPI_MakeWire());
    for (const { edge, role } of edgesOf(kernel, keep, frame, outline)) {
      maker.Add(edge);
      if (!maker.IsDone()) throw new ModellingError(NO_SOLID);
      sides.push({ edge: keep(maker.Edge()), role });
    }
    const wire = keep(maker.Wire());
    if (isCounterClockwise(outline) !== (index === 0)) wire.Reverse();
    return wire;
  });
  const plane = keep(new kernel.gp_Pln(keep(new kernel.gp_Ax3(axes(kernel, keep, frame, frame.origin)))));
  const maker = keep(new kernel.BRepBuilderAPI_MakeFace(plane, outer, false));
  for (const island of islands) maker.Add(island);
  return { face: keep(maker.Face()), sides };
}

function axes(kernel: Kernel, keep: Keep, frame: Frame, origin: Vec3) {
  const [z, x] = [cross(frame.x, frame.y), frame.x].map((direction) => keep(new kernel.gp_Dir(...direction)));
  return keep(new kernel.gp_Ax2(keep(new kernel.gp_Pnt(...origin)), z, x));
}

function edgesOf(kernel: Kernel, keep: Keep, frame: Frame, outline: Outline) {
  if (!Array.isArray(outline)) {
    const circle = keep(new kernel.gp_Circ(axes(kernel, keep, frame, toSpace(frame, outline.centre)), outline.radius));
    return [{ edge: keep(keep(new kernel.BRepBuilderAPI_MakeEdge(circle)).Edge()), role: outline.role }];
  }
  const corners = outline.map(({ from }) => keep(new kernel.gp_Pnt(...toSpace(frame, from))));
  return outline.map(({ via, role }, index) => {
    const [from, to] = [corners[index], corners[(index + 1) % corners.length]];
    const arc = via && keep(new kernel.GC_MakeArcOfCircle(from, keep(new kernel.gp_Pnt(...toSpace(frame, via))), to));
    const maker = arc
      ? new kernel.BRepBuilderAPI_MakeEdge(keep(arc.Value()))
      : new kernel.BRepBuilderAPI_MakeEdge(from, to);
    return { edge: keep(keep(maker).Edge()), role };
  });
}
