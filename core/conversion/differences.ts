import { distance, type Vec3 } from "../geometry/vector";
import { deriveGraph } from "../kernel/part";
import type { ModelDocument } from "../model/document";
import { OPERATIONS } from "../model/operations";
import type { Workpiece } from "../model/workpiece";
import type { Report } from "../recognition/report";
import { type Checked, type StrayFace, strayFaces } from "./check";
import type { Difference } from "./conversion";
import { probePart } from "./shape/probed-part";

export interface Original extends Checked {
  report: Report;
}

/** Empty only if the workpiece is the original. The largest come first. */
export function differencesFrom(original: Original, workpiece: Workpiece, { steps }: ModelDocument): Difference[] {
  const part = probePart(deriveGraph(workpiece.part({ mesh: false })));
  const [{ faces, features }, names] = [original.report, workpiece.faceNames()];
  const featureAt = (id: number) =>
    features.find((feature) => feature.id === faces[id - 1].feature)?.label ?? "Faces of no feature";
  const stepAt = (id: number) => {
    const step = steps.find((step) => names[id - 1].startsWith(`${step.id}/`));
    return step ? (step.name ?? OPERATIONS[step.type].label) : "A step";
  };
  const probes = part.faces.flatMap((face) => face.probes);
  const nearest = ({ at }: StrayFace) =>
    probes.reduce((a, b) => (distance(a.point, at) < distance(b.point, at) ? a : b)).face.id;
  const missing = strayFaces(original.part, { part, distanceToFreeform: lazily(() => workpiece.freeformGauge()) });
  return [
    ...gathered("missing", missing, featureAt, nearest),
    ...gathered("extra", strayFaces(part, original), stepAt, ({ face }) => face.id),
  ].sort((a, b) => b.area - a.area);
}

export function lazily(make: () => (point: Vec3) => number): (point: Vec3) => number {
  let gauge: ((point: Vec3) => number) | undefined;
  return (point) => {
    gauge ??= make();
    return gauge(point);
  };
}

function gathered(
  kind: Difference["kind"],
  strays: StrayFace[],
  labelOf: (face: number) => string,
  shownOn: (stray: StrayFace) => number,
): Difference[] {
  const byLabel = new Map<string, Difference>();
  for (const stray of strays.sort((a, b) => b.area - a.area)) {
    const { face, at, area } = stray;
    const label = labelOf(face.id);
    const difference = byLabel.get(label) ?? { kind, label, faces: [], rebuiltFaces: [], at, area: 0 };
    byLabel.set(label, {
      ...difference,
      faces: [...difference.faces, face.id],
      rebuiltFaces: [...new Set([...difference.rebuiltFaces, shownOn(stray)])],
      area: difference.area + area,
    });
  }
  return [...byLabel.values()];
}
