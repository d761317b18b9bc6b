// A bent sheet as its flats and the bends between them, measured on their faces.

import type { Cylinder } from "../../geometry/surface";
import { degrees, dot, move, negate, radians, reject, scale, subtract, unit, type Vec3 } from "../../geometry/vector";
import { forwards } from "../../model/operations/placement";
import type { FeatureReport } from "../../recognition/report";
import type { FlatPattern } from "../../sheet/flat-pattern";
import { outlineOfFace } from "../shape/face-area";
import { type ProbedFace, reachAlong } from "../shape/probed-part";
import { joinedSpans } from "../shape/traces";
import { isAlike, NEAR, prismView, type Swept, trued } from "../shape/view";
import type { Subject } from "./subject";

/** Without its cut-outs. */
export interface Flat extends Swept {
  feature?: FeatureReport;
}

export interface Fold {
  /** The flat that it carries. */
  flat: Flat;
  feature?: FeatureReport;
  /** In degrees. */
  angle: number;
  radius: number;
  /** The normal of the flat that it starts from, on the inside of the bend; and a point at which it starts there. */
  inward: Vec3;
  start: Vec3;
  /** The stretches that it covers, as places `along`. */
  along: Vec3;
  spans: [number, number][];
  /** Where the flat begins, and the way that it runs from there. */
  end: Vec3;
  onward: Vec3;
}

export interface FoldedSheet {
  thickness: number;
  base: Flat;
  /** From the base outward. */
  folds: Fold[];
}

/** Nothing unless every bend is round inside, and lies between two flats or ends the sheet. */
export function foldedSheetOf(subject: Subject, { flanges, bends, thickness }: FlatPattern): FoldedSheet | undefined {
  const facesOf = ({ faces }: { faces: number[] }) => faces.map((id) => subject.part.faces[id - 1]);
  const featureOf = ({ feature }: { feature: string | null }) =>
    subject.report.features.find(({ id }) => id === feature);
  const flats = flanges.map((flange): Flat => {
    const tops = facesOf(flange).flatMap((face) => {
      const { surface } = face;
      return surface.kind === "plane" && dot(surface.normal, flange.placement.z) > 0.999 ? [{ face, ...surface }] : [];
    });
    const view = prismView(tops.at(0)?.normal ?? flange.placement.z);
    const top = tops.length > 0 ? view.level(tops[0].origin) : 0;
    const areas = tops.map(({ face }) => outlineOfFace(face, view));
    return { view, levels: [top - thickness, top], areas, feature: featureOf(flange) };
  });
  const folds = bends.flatMap((bend): Fold[] => {
    const insides = facesOf(bend).filter(({ surface }) => surface.kind === "cylinder" && surface.hollow);
    const cylinder = insides.at(0)?.surface;
    const [from, flat] = [flats[bend.from], flats[bend.to]];
    if (cylinder?.kind !== "cylinder" || from.areas.length === 0 || bend.angle > 180 + NEAR) return [];
    const [inward, inside] = [from, flat].map(({ view: { frame } }) =>
      bend.direction === "up" ? frame.normal : negate(frame.normal),
    );
    const { origin, radius } = cylinder;
    const along = forwards(trued(cylinder.axis));
    const angle =
      flat.areas.length > 0 && !isAlike(inward, negate(inside))
        ? degrees(Math.acos(dot(inward, inside)))
        : Math.min(180, bend.angle);
    const [start, end] = [inward, inside].map((normal) => move(origin, normal, -radius));
    const onward = onwardOf(cylinder, insides[0], inward, radians(angle));
    return [
      {
        flat,
        feature: featureOf(bend),
        angle,
        radius,
        inward,
        start,
        along,
        spans: joinedSpans(
          insides.map((face) => reachAlong([face], along)),
          NEAR,
        ),
        end,
        onward,
      },
    ];
  });
  return folds.length === bends.length && flats[0].areas.length === 1
    ? { thickness, base: flats[0], folds }
    : undefined;
}

function onwardOf({ origin, axis }: Cylinder, { probes }: ProbedFace, inward: Vec3, angle: number): Vec3 {
  const outward = trued(unit(reject(reject(subtract(probes[0].point, origin), axis), inward)));
  return move(scale(outward, Math.cos(angle)), inward, Math.sin(angle));
}
