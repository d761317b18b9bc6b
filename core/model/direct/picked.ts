import { lengthOf, segmentsOf } from "../../geometry/polygon";
import { basisAround, dot, type Vec3 } from "../../geometry/vector";
import { nameOf } from "../../recognition/label";
import type { FeatureReport, Report } from "../../recognition/report";
import type { Face, FaceGraph } from "../../tecrep/graph";
import type { InputsOf } from "../operations";
import { valuesFor } from "../operations/edit-feature";
import type { PickedFeature } from "../operations/fields";
import type { FeatureEdit } from "../operations/operation";
import { directionsOf, spansOf, wallsAlong } from "./prism-tool";
import { roundFeature } from "./round-tool";
import { freeCoordinates } from "./shift";

const PRISMS = ["POCKET", "PASSAGE", "SLOT", "STEP", "GROOVE", "BOSS", "RIB", "LETTERING"];

/** A blend's face goes with a feature that it shares this much of its rim with. */
const RIDING_SHARE = 0.3;

function formOf({ family, sort, attributes }: FeatureReport): PickedFeature["form"] | undefined {
  if (family === "CHAMFER" || family === "FILLET") return family === "CHAMFER" ? "chamfer" : "fillet";
  if (!Array.isArray(attributes.position) || !Array.isArray(attributes.axis)) return undefined;
  if (family === "HOLE" || sort === "ROUND-SEAT") return "hole";
  if (family === "LONGTURN") return "diameter";
  if (family === "GROOVE" && "outerDiameter" in attributes) return "groove";
  if (family === "BOSS" && "diameter" in attributes) return "round-boss";
  return PRISMS.includes(family) ? "prism" : undefined;
}

/** Why a feature cannot be edited directly; nothing if it can be tried. */
export function whyNotEditable(feature: FeatureReport): string | undefined {
  if (feature.family === "PATTERN") return "The members of a pattern are edited one by one.";
  if (feature.family === "SHAFT") return "Select one of its diameters to change that.";
  if (!formOf(feature)) return "This is a part of the outer shape, which has no faces round it to close over it.";
  return feature.proven ? undefined : "This feature has not been checked against the part, so it cannot be edited.";
}

/** The feature's faces, and those of the chamfers and fillets that run along them. */
function withBlends(feature: FeatureReport, report: Report, { faces, neighbourhoods }: FaceGraph): number[] {
  const own = new Set(feature.faces);
  const blends = report.features.filter(({ family }) => family === "CHAMFER" || family === "FILLET");
  const sharedWith = (face: number, others: Set<number>): number =>
    neighbourhoods
      .filter((edge) => edge.faces.includes(face) && edge.faces.some((other) => others.has(other)))
      .reduce((sum, { length }) => sum + length, 0);
  const rides = (face: number, others: Set<number>, share: number): boolean => {
    const rim = faces[face - 1].loops.flatMap(segmentsOf).reduce((sum, segment) => sum + lengthOf(segment), 0);
    return !others.has(face) && sharedWith(face, others) > share * rim;
  };
  const all = new Set(own);
  for (const blend of blends) {
    const along = blend.faces.filter((face) => rides(face, own, RIDING_SHARE));
    // The short pieces of a chain go with its long ones.
    const beside = blend.faces.filter((face) => sharedWith(face, own) > 0);
    for (const face of along.length > 0 && beside.length === blend.faces.length ? beside : along) all.add(face);
  }
  // So does a corner patch that lies between blends.
  const corners = blends.flatMap((blend) => blend.faces).filter((face) => rides(face, all, 0.6));
  return [...all, ...corners];
}

/** The top of a boss is not among its faces where it lies on the blank. It is a face whose outer loop they alone meet. */
function topsOf(own: number[], axis: Vec3, { faces, neighbourhoods }: FaceGraph): number[] {
  const looksUp = ({ id, surface }: Face): boolean =>
    !own.includes(id) && surface.kind === "plane" && dot(surface.normal, axis) < -0.99;
  const isRinged = ({ id }: Face): boolean =>
    neighbourhoods.every(
      ({ faces: pair, loops }) => loops[pair.indexOf(id)] !== 0 || pair.some((face) => own.includes(face)),
    );
  return faces.filter((face) => looksUp(face) && isRinged(face)).map(({ id }) => id);
}

const vectorOf = (value: unknown): Vec3 => {
  const [x = 0, y = 0, z = 0] = [value].flat().map(Number);
  return [x, y, z];
};

/** A recognized part, and the names of its faces. */
interface EditablePart {
  report: Report;
  graph: FaceGraph;
  pickables: { faces: { reference: string }[] };
}

/** The inputs of a step that edits a recognized feature, with the sizes that it has now. */
export function editInputs(
  feature: FeatureReport,
  { report, graph, pickables }: EditablePart,
): Partial<InputsOf<"edit-feature">> | undefined {
  const picked = pickedFeature(feature, report, graph, (face) => pickables.faces[face - 1].reference);
  return picked && { feature: picked, ...picked.values };
}

/** For each change that cannot even be tried on an editable feature, why not. */
export function whyNotOffered(
  feature: FeatureReport,
  report: Report,
  graph: FaceGraph,
): Partial<Record<FeatureEdit["change"], string>> {
  const { form, values = {} } = pickedFeature(feature, report, graph, String) ?? {};
  const thread = isTapped(feature) && "It would lose its thread. Edit the step that made it";
  const lacks = (change: string): boolean => valuesFor(change, values).length === 0;
  return {
    ...(lacks("resize") && { resize: thread || "It has no size that can be changed on its own" }),
    ...(lacks("move") && { move: thread || "It has no way in which it could move and stay what it is" }),
    ...(form === "diameter" && { remove: "A turned part cannot do without one of its diameters" }),
  };
}

/** Such a thread has no faces, and stays with the bore that it was noted on. */
const isTapped = ({ attributes }: FeatureReport): boolean => typeof attributes.thread === "string";

function pickedFeature(
  feature: FeatureReport,
  report: Report,
  graph: FaceGraph,
  referenceOf: (face: number) => string,
): PickedFeature | undefined {
  const form = formOf(feature);
  if (!form || !feature.proven) return undefined;
  const { attributes, family, sort } = feature;
  const name = nameOf(sort);
  const sized = (...keys: string[]): Record<string, number> =>
    Object.fromEntries(keys.flatMap((key) => (typeof attributes[key] === "number" ? [[key, attributes[key]]] : [])));
  const namesOf = (faces: number[]): string[] => [...new Set(faces.map(referenceOf))];

  if (form === "chamfer" || form === "fillet") {
    const rim = graph.neighbourhoods.filter(({ faces }) => faces.some((face) => feature.faces.includes(face)));
    const hollow = rim.reduce((sum, { convexity, length }) => sum + (convexity === "concave" ? length : -length), 0);
    const adds = form === "fillet" ? attributes.concave === true : hollow > 0;
    // The kernel's chamfer has equal legs.
    const values =
      form === "fillet" ? sized("radius") : Math.abs(Number(attributes.angle) - 45) < 0.01 ? sized("width") : {};
    return { name, form, ...(adds && { adds }), faces: namesOf(feature.faces), values };
  }

  const axis = vectorOf(attributes.axis);
  const adds = family === "BOSS" || family === "RIB" || sort === "RAISED-LETTERING";
  const faces = withBlends(feature, report, graph);
  if (adds) faces.push(...topsOf(faces, axis, graph));
  const shapes = faces.map((face) => ({
    surface: graph.faces[face - 1].surface,
    points: graph.faces[face - 1].loops.flat(),
  }));
  const lengthDirection = attributes.lengthDirection ? vectorOf(attributes.lengthDirection) : basisAround(axis)[0];
  const place = { position: vectorOf(attributes.position), axis, lengthDirection };
  const picked: PickedFeature = { name, form, ...(adds && { adds }), faces: namesOf(faces), place, values: {} };

  if (isTapped(feature)) return picked;
  if (form === "diameter") {
    const values = roundFeature(shapes, picked) ? sized("diameter") : {};
    return { ...picked, ...(sort !== "LONGTURN-IN" && { adds: true }), values };
  }

  const hasWall = directionsOf(place).map((direction) => wallsAlong(shapes, direction, adds).some(Boolean));
  if (form === "prism") {
    const keys = ["length", "width", adds ? "height" : "depth"].filter((_, way) => hasWall[way]);
    picked.values = sized(...(family === "LETTERING" ? ["depth", "height"] : keys));
  } else if (!roundFeature(shapes, picked)) picked.values = {};
  else if (form === "round-boss") picked.values = sized("diameter", "height");
  else if (form === "groove") picked.values = sized("width", "diameter" in attributes ? "diameter" : "depth");
  else {
    const isBlind = ![sort, ...feature.is].some((kind) => kind.includes("THROUGH"));
    const steps = ["counterboreDiameter", "counterboreDepth", "countersinkDiameter"];
    picked.values = sized("diameter", ...(isBlind ? ["depth"] : []), ...steps);
  }
  const isTurned = form === "groove" && "diameter" in attributes;
  const free = freeCoordinates(shapes, isTurned ? { ...picked, values: sized("diameter") } : picked);
  for (const coordinate of free) picked.values[coordinate] = 0;
  return { ...picked, spans: spansOf(shapes, place) };
}
