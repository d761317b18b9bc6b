import { diagonal } from "../../geometry/polygon";
import { negate, norm } from "../../geometry/vector";
import type { Keep } from "../../kernel/kernel";
import { combineSolids, toolSolid } from "../../kernel/modelling/combine";
import { assembled, bodiesOf } from "../../kernel/modelling/direct/bodies";
import { enclosedVolumes, OPEN, wholeVolume } from "../../kernel/modelling/direct/enclosed";
import { type FaceShape, Faces } from "../../kernel/modelling/direct/faces";
import { opened } from "../../kernel/modelling/direct/stretch";
import { ModellingError } from "../../kernel/modelling/error";
import { orFail, Solid } from "../../kernel/modelling/solid";
import { faceName } from "../../kernel/modelling/sweep";
import type { PickedFeature } from "../operations/fields";
import { demand, type FeatureEdit } from "../operations/operation";
import { reblended } from "./blends";
import { checkEdit, checkRemoval } from "./check";
import { sleeveOf } from "./diameter";
import { prismTool, spansOf } from "./prism-tool";
import { roundFeature, roundTool } from "./round-tool";
import { shiftOf } from "./shift";

const FAILED = "The kernel could not make this edit.";

/** A new part with one feature resized, moved or removed. Throws a ModellingError. */
export function editedSolid(id: string, part: Solid, edit: FeatureEdit): Solid {
  return orFail(FAILED, (keep) => {
    const { faces: wanted, name } = edit.feature;
    const bodies = bodiesOf(part, keep);
    const body = bodies.find(({ names }) => wanted.every((face) => names.some((own) => own.includes(face))));
    demand(body, `This step lost its feature (${name.toLowerCase()}). Pick it again.`);
    const faces = new Faces(body, keep);
    const own = faces.named((face) => wanted.includes(face));
    const edited = editedBody(id, faces, own, edit, keep);
    return assembled(
      bodies.map((other) => (other === body ? edited : other)),
      keep,
    );
  });
}

function editedBody(id: string, faces: Faces, own: number[], edit: FeatureEdit, keep: Keep): Solid {
  const { feature, change, values } = edit;
  const { form, adds = false } = feature;
  const shapes = own.map((face) => faces.shapeOf(face));
  const changes = Object.entries(values).map(([key, value]) => Math.abs(value - feature.values[key]));
  demand(
    change === "remove" || changes.length > 0,
    `This feature cannot be ${change}d, only removed or changed otherwise.`,
  );
  if (change !== "remove" && Math.max(...changes) < 1e-6) return faces.solid;
  if (change === "resize") checkUnchanged(shapes, edit);

  if (form === "diameter") return withDiameter(id, faces, own, edit, keep);

  const isBlend = form === "chamfer" || form === "fillet";
  const blendSize = feature.values.radius ?? feature.values.width;
  const reach = isBlend && blendSize ? 6 * blendSize : diagonal(shapes.flatMap(({ points }) => points));
  const filled = (volumes: Solid[]): Solid =>
    volumes.length === 0 ? faces.solid : keep(combineSolids(adds ? "cut" : "join", faces.solid, volumes, OPEN));
  const enclosure = { adds, reach };
  if (change === "remove" || isBlend) {
    const [corner] = enclosedVolumes(faces, own, enclosure, keep);
    const without = filled([corner]);
    checkRemoval(faces, own, without);
    if (change === "remove" || !isBlend) return without;
    const size = values.radius ?? values.width;
    const after = reblended(faces, own, without, { id, kind: form, size, corner }, keep);
    checkEdit(faces, own, after, [after.names.flat().filter((name) => name.startsWith(`${id}/`))], keep);
    return after;
  }

  const sizes = change === "resize" ? values : {};
  const shift = shiftOf(shapes, feature, change === "move" ? values : {});
  const spare = 2 * Math.max(norm(shift), ...changes) + reach / 20;
  const round = roundFeature(shapes, feature);
  demand(
    round || form === "prism" || change === "move",
    "It has faces that are not round about its axis, such as a modelled thread, so it can only be moved or removed.",
  );
  const wallName = (face: number): string => faceName(id, `wall-${own.indexOf(face) + 1}`);
  let whole: Solid | undefined;
  const getWhole = (): Solid => (whole ??= wholeVolume(faces, own, enclosure, wallName, keep));
  const inlays = round && !adds ? [] : inlaysOf(getWhole(), faces.solid, feature, spare, keep);
  const attempt = (opensAll: boolean): Solid => {
    const plain = round
      ? toolSolid(
          faces.solid.kernel,
          keep,
          roundTool(id, round, feature, { sizes, shift, spare: opensAll ? spare : 0 }),
        )
      : prismTool(getWhole(), shapes, feature, { sizes, shift, spare, opensAll }, keep);
    const tool = inlays.length > 0 ? keep(combineSolids("cut", plain, inlays, OPEN)) : plain;
    const without = filled(
      orElse(
        () => enclosedVolumes(faces, own, enclosure, keep),
        () => enclosedVolumes(faces, own, enclosure, keep, tool),
      ),
    );
    const after = keep(combineSolids(adds ? "join" : "cut", without, [tool], OPEN));
    checkEdit(faces, own, after, plain.names, keep);
    return after;
  };
  // The open ends stay where they are if that will do, as going on they may cut what lies beyond them.
  return orElse(
    () => attempt(false),
    () => attempt(true),
  );
}

/** A diameter of a turned part has no volume of its own, so a sleeve is put on it or taken off. */
function withDiameter(
  id: string,
  faces: Faces,
  own: number[],
  { feature, change, values }: FeatureEdit,
  keep: Keep,
): Solid {
  demand(change === "resize", "A diameter of a turned part can only be resized.");
  const round = roundFeature(
    own.map((face) => faces.shapeOf(face)),
    feature,
  );
  demand(round, "It has faces that are not round about its axis, such as a modelled thread, so it cannot be resized.");
  const sleeve = toolSolid(faces.solid.kernel, keep, sleeveOf(id, round, feature, values.diameter));
  const gains = values.diameter > feature.values.diameter === (feature.adds ?? false);
  const after = keep(combineSolids(gains ? "join" : "cut", faces.solid, [sleeve], OPEN));
  checkEdit(faces, own, after, sleeve.names, keep);
  return after;
}

function orElse<T>(first: () => T, second: () => T): T {
  try {
    return first();
  } catch (error) {
    if (!(error instanceof ModellingError)) throw error;
    return second();
  }
}

/** The holes in a boss and the islands in a pocket stay where they are, and go on as far as it may grow. */
function inlaysOf(whole: Solid, part: Solid, { place, adds }: PickedFeature, spare: number, keep: Keep): Solid[] {
  if (!place) return [];
  const open = new Solid(
    whole.kernel,
    whole.shape,
    whole.names.map(() => [OPEN]),
  );
  const inlays = keep(combineSolids(adds ? "cut" : "common", open, [part], OPEN, false));
  const [up, down] = [negate(place.axis), place.axis];
  return bodiesOf(inlays, keep).map((inlay) => opened(opened(inlay, up, spare, false, keep), down, spare, false, keep));
}

/** A length is changed by the difference from the one that was picked, which an earlier step may have changed since. */
function checkUnchanged(shapes: FaceShape[], { feature, values }: FeatureEdit): void {
  const { place, spans, form } = feature;
  if (!place || !spans) return;
  const now = spansOf(shapes, place);
  const ways: Record<string, number> = { length: 0, width: form === "prism" ? 1 : 2, depth: 2, height: 2 };
  for (const [key, way] of Object.entries(ways)) {
    const isStale = key in values && values[key] !== feature.values[key] && Math.abs(now[way] - spans[way]) > 0.02;
    demand(!isStale, `An earlier step has changed the ${key} of this feature. Pick it again.`);
  }
}
