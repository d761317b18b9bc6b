import { NIL, symbol } from "../../lisp/values";
import type { Body } from "../../recognition/shape/body";
import type { Requirement } from "../options";
import { type FeatureNode, withDescendants, withParts } from "./feature-node";

/** A fit on a size of some faces. */
export interface AskedFit {
  type: "diameter" | "width";
  value: number;
  fit: string;
  faces: number[];
}

/** Whether it is the name of an ISO 286 fit, such as H7 or js6. */
export const isFit = (name: string): boolean =>
  /^([a-hjkmnpr-vx-z]|cd|ef|fg|js|z[a-c])(0?[1-9]|1[0-8])$/i.test(name.trim());

/** Two diameters that differ by less are the same. */
const SAME_SIZE = 0.005;

export function numberOf(node: FeatureNode | undefined, name: string): number | undefined {
  const value = node?.field(symbol(name));
  return typeof value === "number" ? value : undefined;
}

const isAsWide = (a: FeatureNode, b?: FeatureNode): boolean =>
  Math.abs((numberOf(a, "diameter") ?? NaN) - (numberOf(b, "diameter") ?? NaN)) < SAME_SIZE;

const membersOf = (node: FeatureNode): FeatureNode[] => (node.isA("PATTERN") ? node.parts.flatMap(membersOf) : [node]);

/** A thread belongs to a hole rather than to its bore, and to a diameter rather than to its shoulder. */
function threadBearers(node: FeatureNode): FeatureNode[] {
  if (node.isA("HOLE")) return [node];
  if (node.parent?.isA("HOLE") && isAsWide(node, node.parent)) return [node.parent];
  const diameters = withParts(node).filter((part) => part.isA("LONGTURN") && isAsWide(part, node));
  return diameters.length > 0 ? diameters : [node];
}

/** Of a feature with a width that is meant, as a keyseat's diameter is only its cutter's. */
function fitOn(node: FeatureNode, fit: string, body: Body): AskedFit | undefined {
  const width = numberOf(node, "width") ?? numberOf(node, "across-flats");
  if (width) return { type: "width", value: width, fit, faces: [...node.faces] };
  const value = numberOf(node, "diameter") ?? NaN;
  const faces = [...new Set(withParts(node).flatMap((part) => part.faces))].filter((face) => {
    const { surface } = body.wholeFaceOf(face);
    return surface.kind === "cylinder" && Math.abs(2 * surface.radius - value) < SAME_SIZE;
  });
  return faces.length > 0 ? { type: "diameter", value, fit, faces } : undefined;
}

/**
 * Gives the features the threads and finishes that the user asks for, and returns the fits, which join the file's
 * tolerances. What makes no sense is left on the feature as `stray-fit` or `stray-finish`, for a finding.
 */
export function applyRequirements(
  root: FeatureNode,
  body: Body,
  requirements: Readonly<Record<string, Requirement>> = {},
): AskedFit[] {
  const fits: AskedFit[] = [];
  const asked = new Map(Object.entries(requirements));
  for (const whole of asked.size > 0 ? withDescendants(root) : []) {
    const { thread, fit, finish } = asked.get(whole.id ?? "") ?? {};
    for (const node of thread || fit || finish !== undefined ? membersOf(whole) : []) {
      if (thread?.trim())
        for (const bearer of threadBearers(node))
          bearer.set({ thread: thread.trim(), "thread-depth": NIL, "thread-guessed": bearer.isA("HOLE") || NIL });
      if (finish !== undefined && !(finish > 0 && finish < Infinity)) node.set({ "stray-finish": String(finish) });
      else if (finish)
        for (const part of withParts(node)) part.set({ finish: Math.min(finish, numberOf(part, "finish") ?? finish) });
      const size = fit && isFit(fit) && fitOn(node, fit.trim(), body);
      if (size) fits.push(size);
      else if (fit) node.set({ "stray-fit": fit });
    }
  }
  return fits;
}
