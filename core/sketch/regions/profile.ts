import { ModellingError } from "../../kernel/modelling/error";
import type { Outline, Side } from "../../kernel/modelling/sweep";
import { pointAt } from "../curve";
import type { Sketch } from "../sketch";
import type { HalfEdge } from "./arrangement";
import { facesOf, findRegion, unionOf } from "./regions";

export interface Profile {
  outline: Outline;
  islands: Outline[];
}

/**
 * The separate areas that the regions make together, with each side's role named after its element. With no ids
 * it takes every region but the holes.
 */
export function profilesOf(sketch: Sketch, ids?: string[]): Profile[] {
  const faces = facesOf(sketch);
  const chosen = ids?.map((id) => {
    const face = findRegion(faces, id);
    if (!face) throw new ModellingError("This step lost a region of its sketch. Pick the regions again.");
    return face;
  });
  const patches = unionOf(chosen ?? faces.filter(({ depth }) => depth % 2 === 0));
  if (patches.length === 0) throw new ModellingError("The sketch has no closed region.");
  return patches.map(([outline, ...holes]) => ({ outline: outlineOf(outline), islands: holes.map(outlineOf) }));
}

function outlineOf(loop: HalfEdge[]): Outline {
  const { id, locus } = loop[0].curve;
  const continues = (at: number) => loop[at].curve === loop.at(at - 1)?.curve;
  const firsts = [...loop.keys()].filter((at) => !continues(at));
  if (firsts.length === 0) return { centre: [locus.x, locus.y], radius: locus.radius ?? 0, role: id };
  return firsts.flatMap((first, index): Side[] => {
    const { curve, from, origin } = loop[first];
    const run = [...loop, ...loop].slice(first, firsts[index + 1] ?? firsts[0] + loop.length);
    const length = run.reduce((sum, edge) => sum + edge.to - edge.from, 0);
    if (curve.locus.radius === undefined) return [{ from: origin.at, role: curve.id }];
    const at = (share: number) => pointAt(curve, from + share * length);
    if (origin !== run.at(-1)?.twin.origin) return [{ from: origin.at, via: at(0.5), role: curve.id }];
    return [0, 0.5].map((share) => ({ from: at(share), via: at(share + 0.25), role: curve.id }));
  });
}
