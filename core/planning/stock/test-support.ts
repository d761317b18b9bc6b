import type { Solid } from "../../geometry/solid";
import { normalAt } from "../../geometry/surface";
import { dot, move, negate, type Vec3 } from "../../geometry/vector";
import { splitBodies } from "../../recognition/shape/body";
import { solidHolds } from "../../recognition/volume/chords";
import { samplesOf, sizeOf } from "../refining/solids";
import type { Planned } from "../test-support";

export const holds = (solids: readonly Solid[], point: Vec3): boolean =>
  solids.some((solid) => solidHolds(solid, point));

const RAYS: Vec3[] = [
  [0.6, 0.64, 0.48],
  [-0.64, 0.48, -0.6],
  [0.48, -0.6, -0.64],
  [-0.48, -0.64, 0.6],
];

/** The operations that cut into the part, or under stock that is still there. Rays at the part's own faces decide. */
export function unsound({ graph, plan }: Planned): string[] {
  const [body] = splitBodies(graph);
  const isDeepInPart = (point: Vec3) =>
    RAYS.every((ray) => {
      const hit = body.rays.firstHit(point, ray, body.size);
      return (
        hit && dot(normalAt(hit.face.surface, move(point, ray, hit.distance)), ray) * hit.distance > body.size / 500
      );
    });
  const [{ volume }] = plan.blanks;
  const gone: Solid[] = [];
  const isStock = (point: Vec3) => volume && solidHolds(volume, point) && !holds(gone, point);
  return plan.setups.flatMap((setup) =>
    setup.operations.flatMap(({ name, feature, tool, removes = [], direction = setup.direction }) => {
      gone.push(...removes);
      const inside = removes.flatMap((solid) => samplesOf(solid, 12));
      if (inside.some(({ point }) => isDeepInPart(point))) return `${feature} ${name} gouges`;
      if (tool.rotates === false || /t-slot|dovetail|groov/.test(tool.type)) return [];
      const covered = inside.filter(({ point }) =>
        [0.01, 0.03, 0.1, 0.3].some((share) => isStock(move(point, negate(direction), share * body.size))),
      );
      return covered.reduce((sum, { size }) => sum + size, 0) > 0.1 * sizeOf(removes)
        ? `${feature} ${name} is shut in`
        : [];
    }),
  );
}

/** The share of 400 points of the blank that neither an operation takes nor the part has, from the volumes alone. */
export function shareLeft({ plan, report }: Planned): number {
  const [{ volume }] = plan.blanks;
  if (!volume) return NaN;
  const gone = plan.setups.flatMap(({ operations }) => operations.flatMap(({ removes = [] }) => removes));
  const kept = samplesOf(volume, 400).filter(({ point }) => !holds(gone, point));
  return (kept.reduce((sum, { size }) => sum + size, 0) - (report.bodies[0].volume ?? 0)) / sizeOf([volume]);
}
