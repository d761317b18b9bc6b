import { diagonal } from "../../geometry/polygon";
import { negate, norm } from "../../geometry/vector";
import type { Keep } from "../../kernel/kernel";
import { combineSolids, toolSolid } from "../../kernel/modelling/combine";
import { assembled, bodiesOf } from "../../kernel/modelling/direct/bodies";
import { enclosedVolume, OPEN } from "../../kernel/modelling/direct/enclosed";
import { type FaceShape, Faces } from "../../kernel/modelling/direct/faces";
import { opened } from "../../kernel/modelling/direct/stretch";
import { ModellingError } from "../../kernel/modelling/error";
import { orFail, Solid } from "../../kernel/modelling/solid";
import { faceName } from "../../kernel/modelling/sweep";
import type { PickedFeature } from "../operations/fields";
import { demand, type FeatureEdit } from "../operations/operation";
import { reblended } from "./blends";
import { checkEdit, checkRemoval } from "./check";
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

  const isBlend = form === "chamfer" || form === "fillet";
  const blendSize = feature.values.radius ?? feature.values.width;
  const reach = isBlend && blendSize ? 6 * blendSize : diagonal(shapes.flatMap(({ points }) => points));
  const volume = enclosedVolume(faces, own, { adds, reach }, keep);
  const without = keep(combineSolids(adds ? "cut" : "join", faces.solid, [volume], OPEN));
  if (change === "remove") {
    checkRemoval(faces, own, without);
    return without;
  }
  if (isBlend) {
    checkRemoval(faces, own, without);
    const size = values.radius ?? values.width;
    const after = reblended(faces, own, without, { id, kind: form, size, corner: volume }, keep);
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
  const whole = round && !adds ? undefined : enclosedVolume(faces, own, { adds, reach, wallName }, keep);
  const holes = whole && adds ? holesIn(whole, volume, feature, spare, keep) : [];
  const attempt = (opensAll: boolean): Solid => {
    const { kernel } = faces.solid;
    const tool = round
      ? toolSolid(kernel, keep, roundTool(id, round, feature, { sizes, shift, spare: opensAll ? spare : 0 }))
      : prismTool(whole ?? volume, shapes, feature, { sizes, shift, spare, opensAll }, keep);
    const pierced = holes.length > 0 ? keep(combineSolids("cut", tool, holes, OPEN)) : tool;
    const after = keep(combineSolids(adds ? "join" : "cut", without, [pierced], OPEN));
    checkEdit(faces, own, after, tool.names, keep);
    return after;
  };
  // The open ends stay where they are if that will do, as going on they may cut what lies beyond them.
  try {
    return attempt(false);
  } catch (error) {
    if (!(error instanceof ModellingError)) throw error;
    return attempt(true);
  }
}

/** The holes in a boss stay where they are, and go on as far as it may grow. */
function holesIn(whole: Solid, volume: Solid, { place }: PickedFeature, spare: number, keep: Keep): Solid[] {
  if (!place || whole.volume() - volume.volume() < 1e-6 * whole.volume()) return [];
  const lidless = new Solid(
    whole.kernel,
    whole.shape,
    whole.names.map(() => [OPEN]),
  );
  const holes = bodiesOf(keep(combineSolids("cut", lidless, [volume], OPEN)), keep);
  const [up, down] = [negate(place.axis), place.axis];
  return holes.map((hole) => opened(opened(hole, up, spare, false, keep), down, spare, false, keep));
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
