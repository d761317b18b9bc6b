import type { Surface } from "../../../core/geometry/surface";
import { degrees } from "../../../core/geometry/vector";
import type { AttributeValue } from "../../../core/recognition/report";
import type { FaceGraph } from "../../../core/tecrep/graph";
import { useUnits } from "../../state/units";
import { type Fact, Facts } from "../../ui/facts";
import { faceSortInWords, formatArea, formatAttribute, inWords } from "../../ui/wording";

function surfaceAttributes(surface: Surface): Record<string, AttributeValue> {
  switch (surface.kind) {
    case "plane":
      return { normal: [...surface.normal] };
    case "cylinder":
      return { diameter: 2 * surface.radius, axis: [...surface.axis] };
    case "cone":
      return { includedAngle: 2 * degrees(surface.halfAngle), axis: [...surface.axis] };
    case "sphere":
      return { radius: surface.radius, centre: [...surface.origin] };
    case "torus":
      return { radius: surface.radius, majorRadius: Math.abs(surface.majorRadius), axis: [...surface.axis] };
    case "freeform":
      return {};
  }
}

export function FaceDetails({ graph, id }: { graph: FaceGraph; id: number }) {
  const units = useUnits();
  const face = graph.faces.find((candidate) => candidate.id === id);
  if (!face) return null;
  const facts: Fact[] = [
    ["Sort", `${faceSortInWords(face.sort)} (${face.sort})`],
    ...Object.entries(surfaceAttributes(face.surface)).map<Fact>(([name, value]) => [
      inWords(name),
      formatAttribute(name, value, units),
    ]),
    ["Area", formatArea(face.area, units)],
    ["Neighbours", graph.neighbourhoods.filter(({ faces }) => faces.includes(id)).length],
  ];
  return <Facts title={`Face ${id}`} facts={facts} />;
}
