// Whether two solids are one: every face of each must lie on the other, with the material on the same side.
import { offsetFrom } from "../geometry/coincidence";
import { normalAt } from "../geometry/surface";
import { dot, type Vec3 } from "../geometry/vector";
import { SAME_WITHIN } from "./conversion";
import { FaceFinder } from "./shape/face-finder";
import { onSurface, type ProbedFace, type ProbedPart } from "./shape/probed-part";

export interface Checked {
  part: ProbedPart;
  /** How far a point is from the nearest freeform face, whose true surface only the kernel knows. */
  distanceToFreeform(point: Vec3): number;
}

export interface StrayFace {
  face: ProbedFace;
  /** A point of it that does not lie on the other solid. */
  at: Vec3;
  /** About how much of it does not. */
  area: number;
}

/** The faces of `one` that do not lie wholly on `other`. */
export function strayFaces(one: ProbedPart, other: Checked): StrayFace[] {
  const finder = new FaceFinder(other.part);
  const liesOn = (point: Vec3, normal?: Vec3): boolean => {
    const isOnPlain = finder.someAt(
      point,
      ({ surface }) =>
        surface.kind !== "freeform" &&
        Math.abs(offsetFrom(surface, point)) < SAME_WITHIN &&
        (!normal || dot(normalAt(surface, point), normal) > 0.99),
    );
    if (isOnPlain) return true;
    return (
      finder.someAt(point, ({ surface }) => surface.kind === "freeform") &&
      other.distanceToFreeform(point) < SAME_WITHIN
    );
  };
  return one.faces.flatMap((face) => {
    const off = face.probes.filter(({ point, normal }) => !liesOn(point, normal));
    const at =
      off.at(0)?.point ??
      face.loops
        .flat()
        .map((point) => onSurface(face.surface, point))
        .find((point) => !liesOn(point));
    const area =
      off.length > 0 ? off.reduce((sum, probe) => sum + probe.area, 0) : face.area / (2 * face.probes.length + 20);
    return at ? [{ face, at, area }] : [];
  });
}
