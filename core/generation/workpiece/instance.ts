import { vectorArea } from "../../geometry/polygon";
import { norm, unit } from "../../geometry/vector";
import { pointOf } from "../../tecrep/mesh";
import { DEFAULT_COLOUR } from "../instancer/colour";
import type { Instance, Ring } from "../instancer/instance";
import type { BuiltWorkpiece } from "./build";
import { STOCK, UNLABELLED } from "./labels";

const FEATURE_COLOUR = "#56b4e9";

/** The workpiece's triangles with their faces' labels, for the formats that the instancer writes. */
export function instanceOfWorkpiece({ workpiece, labels }: BuiltWorkpiece): Instance {
  const { mesh } = workpiece.part({ mesh: true });
  const labelled = new Map(
    labels.map((name) => [
      name,
      { name: name ?? UNLABELLED, colour: name === STOCK ? DEFAULT_COLOUR : FEATURE_COLOUR },
    ]),
  );
  const rings: Ring[] = [];
  for (const { id, start, count } of mesh?.faces ?? []) {
    const label = labelled.get(labels[id - 1]);
    for (let first = start; mesh && label && first < start + count; first += 3) {
      const corners = [0, 1, 2].map((corner) => pointOf(mesh, mesh.indices[first + corner]));
      const area = vectorArea(corners);
      if (norm(area) > 0) rings.push({ node: id, symbol: "face", label, loops: [corners], normal: unit(area) });
    }
  }
  return { rings, level: 0, finest: 0, unmapped: [] };
}
