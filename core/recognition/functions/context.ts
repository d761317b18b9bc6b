import { expected } from "../../lisp/builtins/define";
import { asVector } from "../../lisp/builtins/vectors";
import { record, Structure, symbol, type Value } from "../../lisp/values";
import type { GrammarFunction } from "../../parser/grammar/compile";
import { Patch, patchesIn } from "../../parser/patch";
import type { Band } from "../shape/bands";
import type { Body } from "../shape/body";
import type { Line } from "../shape/measure";
import type { WholeFace } from "../shape/whole-face";
import type { Zone } from "../shape/zone";

/** What the geometric functions know during one parse. */
export class Geometry {
  /** Lisp values already made, which hold this parse's patches. */
  readonly borders = new Map<WholeFace, Value[]>();
  readonly flanks = new Map<WholeFace, Value>();
  bar?: { line: Value; steps?: Value };
  bands?: Map<WholeFace, Band[]>;

  constructor(readonly body: Body) {}

  wholeFace(value: Value): WholeFace {
    if (value instanceof Patch && value.nodes.length > 0) return this.body.wholeFaceOf(value.nodes[0]);
    throw expected("a face", value);
  }

  /** The faces that a patch or a list of patches covers. */
  anyWholeFaces(value: Value): WholeFace[] {
    if (value instanceof Patch && value.node) return [this.wholeFace(value)];
    const wholes = new Set<WholeFace>();
    for (const patch of patchesIn(value)) for (const id of patch.nodes) wholes.add(this.body.wholeFaceOf(id));
    return [...wholes];
  }

  wholeFaces(value: Value): WholeFace[] {
    const wholes = this.anyWholeFaces(value);
    if (wholes.length === 0) throw expected("one or more faces", value);
    return wholes;
  }
}

export type GeometryFunction = GrammarFunction<Geometry>;
export type GeometryFunctions = Record<string, GeometryFunction>;
export type PatchOf = (id: number) => Patch | undefined;

export const define = (arity: GeometryFunction["arity"], call: GeometryFunction["call"]): GeometryFunction => ({
  arity,
  call,
});

export function patchesOfWholeFaces(wholes: readonly WholeFace[], patchOf: PatchOf): Patch[] {
  const patches: Patch[] = [];
  for (const whole of wholes) {
    const patch = patchOf(whole.id);
    if (patch) patches.push(patch);
  }
  return patches;
}

const [ORIGIN, AXIS] = [symbol("origin"), symbol("axis")];

export function asLine(value: Value): Line {
  if (!(value instanceof Structure)) throw expected("a line: a record with an origin and an axis", value);
  return { origin: asVector(value.field(ORIGIN)), axis: asVector(value.field(AXIS)) };
}

export const lineValue = (line: Line | undefined): Value | undefined =>
  line && record({ origin: line.origin, axis: line.axis });

/** A zone as rules see it: as they do a section. */
export const zoneFields = ({ radii, levels }: Zone): Record<string, number> => ({
  start: levels.low,
  end: levels.high,
  smallest: 2 * radii.low,
  largest: 2 * radii.high,
});
