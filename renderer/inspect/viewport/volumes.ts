import type { Solid } from "../../../core/geometry/solid";
import { hasWaste } from "../../../core/recognition/explained";
import type { FeatureReport } from "../../../core/recognition/report";
import type { Catalogue } from "../../state/catalogue";
import { isRest, type Target } from "../../state/selection";
import type { Volumes } from "../../viewer/painter";
import { type VolumeMesh, volumeMesh } from "../../viewer/volume-mesh";

/** With more selected than this, the rest show only their faces, so that a click stays quick. */
const MOST_VOLUMES = 200;

const meshes = new WeakMap<Solid[], VolumeMesh>();

/** Solids are meshed when they are first shown. */
export function meshOf(solids: Solid[]): VolumeMesh {
  const mesh = meshes.get(solids) ?? volumeMesh(solids);
  meshes.set(solids, mesh);
  return mesh;
}

/** A pattern removes what its members do. */
function solidsOf({ removes, attributes: { members } }: FeatureReport, catalogue: Catalogue): Solid[][] {
  if (removes) return [removes];
  const parts = [members ?? []].flat().flatMap((id) => catalogue.byId.get(String(id)) ?? []);
  return parts.flatMap((part) => solidsOf(part, catalogue));
}

/** What the selected features remove, or the waste that no feature does. */
export function volumesOf(target: Target | undefined, catalogue: Catalogue): Volumes[] {
  const { solids: given } = target ?? {};
  if (given)
    return (["rest", "cut"] as const).map((of) => ({ of, meshes: given[of].slice(0, MOST_VOLUMES).map(meshOf) }));
  if (isRest(target)) {
    const bodies = catalogue.report?.bodies.filter(hasWaste) ?? [];
    return [{ of: "rest", meshes: bodies.flatMap(({ rest }) => (rest ? meshOf(rest) : [])) }];
  }
  const features = (target?.like ?? [target?.feature]).flatMap((key) => catalogue.byKey.get(key ?? "") ?? []);
  const solids = features.flatMap((feature) => solidsOf(feature, catalogue));
  return [{ of: "cut", meshes: solids.slice(0, MOST_VOLUMES).map(meshOf) }];
}
