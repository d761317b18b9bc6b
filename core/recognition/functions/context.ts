import { expected } from "../../lisp/builtins/define";
import { asVector } from "../../lisp/builtins/vectors";
import { record, Structure, symbol, type Value } from "../../lisp/values";
import type { GrammarFunction } from "../../parser/grammar/compile";
import { Patch, patchesIn } from "../../parser/patch";
import type { Band } from "../shape/bands";
import type { Body } from "../shape/body";
import type { Line } from "../shape/measure";
import type { Sheet } from "../shape/sheet";

/** What the geometric functions know during one parse. */
export class Geometry {
  /** Lisp values already made, which hold this parse's patches. */
  readonly borders = new Map<Sheet, Value[]>();
  readonly flanks = new Map<Sheet, Value>();
  bar?: { line: Value; steps: Value };
  bands?: Map<Sheet, Band[]>;

  constructor(readonly body: Body) {}

  sheet(value: Value): Sheet {
    if (value instanceof Patch && value.nodes.length > 0) return this.body.sheetOf(value.nodes[0]);
    throw expected("a face", value);
  }

  /** The sheets that a patch or a list of patches covers. */
  anySheets(value: Value): Sheet[] {
    if (value instanceof Patch && value.node) return [this.sheet(value)];
    const sheets = new Set<Sheet>();
    for (const patch of patchesIn(value)) for (const id of patch.nodes) sheets.add(this.body.sheetOf(id));
    return [...sheets];
  }

  sheets(value: Value): Sheet[] {
    const sheets = this.anySheets(value);
    if (sheets.length === 0) throw expected("one or more faces", value);
    return sheets;
  }
}

export type GeometryFunction = GrammarFunction<Geometry>;
export type GeometryFunctions = Record<string, GeometryFunction>;
export type PatchOf = (id: number) => Patch | undefined;

export const define = (arity: GeometryFunction["arity"], call: GeometryFunction["call"]): GeometryFunction => ({
  arity,
  call,
});

export function patchesOfSheets(sheets: readonly Sheet[], patchOf: PatchOf): Patch[] {
  const patches: Patch[] = [];
  for (const sheet of sheets) {
    const patch = patchOf(sheet.id);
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
