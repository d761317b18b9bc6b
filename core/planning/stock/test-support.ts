import type { Solid } from "../../geometry/solid";
import { normalAt } from "../../geometry/surface";
import { dot, mean, move, negate, type Vec3 } from "../../geometry/vector";
import { splitBodies } from "../../recognition/shape/body";
import { solidHolds } from "../../recognition/volume/chords";
import { solidsExtent } from "../../recognition/volume/volume";
import { samplesOf, sizeOf } from "../refining/solids";
import type { Planned } from "../test-support";

const holds = (solids: readonly Solid[], point: Vec3): boolean => solids.some((solid) => solidHolds(solid, point));

const RAYS: Vec3[] = [
  [0.6, 0.64, 0.48],
  [-0.64, 0.48, -0.6],
  [0.48, -0.6, -0.64],
  [-0.48, -0.64, 0.6],
];

/** Points that must be air before a tool that does not plunge can start: in its bore, or in the neck over its slot. */
function entriesOf(type: string, removes: readonly Solid[], direction: Vec3): Vec3[] {
  if (removes.length === 0 || !/boring|reamer|inside-groov|t-slot|dovetail/.test(type)) return [];
  const last = removes[removes.length - 1];
  const { low, high } = solidsExtent([last], last.axis);
  if ("profile" in last) {
    const isRoundBoss = /t-slot/.test(type);
    return isRoundBoss ? [] : [move(last.origin, last.axis, (low + high) / 2 - dot(last.origin, last.axis))];
  }
  const middle = mean(removes.flatMap((solid) => samplesOf(solid, 40)).map(({ point }) => point));
  return [move(middle, direction, solidsExtent(removes, direction).low + 0.1 - dot(middle, direction))];
}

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
      const isBarred = entriesOf(tool.type, removes, direction).some(isStock);
      gone.push(...removes);
      if (isBarred) return `${feature} ${name} cannot get in`;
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

/** The operations that get to their feature through the volume of another one, which is begun only later. */
export function premature({ plan, report }: Planned): string[] {
  const waiting = new Map(report.features.map(({ id, removes = [] }) => [id, removes]));
  const work = plan.setups.flatMap((setup) =>
    setup.operations.map((each) => ({ direction: setup.direction, ...each })),
  );
  for (const id of waiting.keys()) if (work.every(({ feature }) => feature !== id)) waiting.delete(id);
  return work.flatMap(({ feature, name, tool, direction, removes = [] }) => {
    const own = report.features.find(({ id }) => id === feature)?.removes ?? [];
    waiting.delete(feature ?? "");
    if (own.length === 0 || tool.rotates === false) return [];
    const mouth = solidsExtent(own, direction).low;
    const above = removes.flatMap((solid) => samplesOf(solid, 12)).filter(({ point }) => dot(point, direction) < mouth);
    const theirs = above.filter(({ point }) => holds([...waiting.values()].flat(), point));
    return theirs.length >= 6 ? `${feature} ${name}` : [];
  });
}
