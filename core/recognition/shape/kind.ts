import type { Layout } from "../../sheet/flat/layout";
import type { Body } from "./body";
import { surfaceArea } from "./bulk";
import { leanOf } from "./measure";
import { sheetOf } from "./sheet";
import type { WholeFace } from "./whole-face";

/** How a body was most likely made. */
export type Kind = { name: "milled" | "turned" | "moulded" } | { name: "sheet"; layout: Layout };

/** Draft is between these angles, and shows on at least so many faces and so much of the area. */
const [LEAST_DRAFT, MOST_DRAFT, LEAST_DRAFTED_FACES, LEAST_DRAFTED_AREA] = [0.2, 10.5, 6, 0.15];
/** A body with more freeform area than this is not worth milling. */
const MOST_FREEFORM_AREA = 0.25;

const kinds = new WeakMap<Body, Kind>();

export function kindOf(body: Body): Kind {
  const kind = kinds.get(body) ?? findKind(body);
  kinds.set(body, kind);
  return kind;
}

/** A moulded shell is of one thickness too, but does not unfold. */
function findKind(body: Body): Kind {
  const layout = sheetOf(body);
  if (layout && (layout.pattern.proven || !isMoulded(body))) return { name: "sheet", layout };
  return { name: body.blank.bar ? "turned" : isMoulded(body) ? "moulded" : "milled" };
}

const areaOf = (wholes: readonly WholeFace[]): number => wholes.reduce((sum, { area }) => sum + area, 0);

/** A mould leaves draft of one angle on many walls, and a cutter leaves none. */
function isMoulded(body: Body): boolean {
  const { wholeFaces, blank } = body;
  const total = surfaceArea(body);
  const sculpted = wholeFaces.filter(({ surface }) => surface.kind === "freeform" && !surface.extrusion);
  if (areaOf(sculpted) > MOST_FREEFORM_AREA * total) return true;
  return blank.axes.some((axis) => {
    const byAngle = new Map<number, WholeFace[]>();
    for (const whole of wholeFaces) {
      if (whole.surface.kind !== "plane") continue;
      const angle = Math.abs(leanOf(whole, axis).low);
      const key = Math.round(20 * angle);
      if (angle > LEAST_DRAFT && angle < MOST_DRAFT) byAngle.get(key)?.push(whole) ?? byAngle.set(key, [whole]);
    }
    const drafted = [...byAngle.values()].filter(({ length }) => length >= 3).flat();
    return drafted.length >= LEAST_DRAFTED_FACES && areaOf(drafted) > LEAST_DRAFTED_AREA * total;
  });
}
