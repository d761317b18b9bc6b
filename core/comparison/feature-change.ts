import { IN_PLACE } from "../geometry/placement";
import { cross, distance, dot, move, norm, reject, subtract, type Vec3 } from "../geometry/vector";
import { nameOf } from "../recognition/label";
import { placeSurface } from "../tecrep/place";
import type { Change, ChangedValue } from "./comparison";
import { isAlone, type LaidFeature, pointAlong, subjectOf } from "./features";
import { middleOf, TOLERANCE } from "./overlay/faces";
import { isOneSurface } from "./overlay/surfaces";
import type { Pair } from "./pairing";
import { agreement, differingValues, readingLike, rounded, vectorIn, withOldNames } from "./values";

type Attributes = LaidFeature["attributes"];

/** Whether the shift lays the old feature's surfaces on the new one's. Others may have cut a few faces away. */
function isCarriedBy(shift: Vec3, old: LaidFeature, now: LaidFeature): boolean {
  const motion = { ...IN_PLACE, origin: shift };
  const [before, after] = [old, now].map(({ faces }) => faces.filter(({ surface }) => surface.kind !== "freeform"));
  const surfaces = before.map(({ surface }) => placeSurface(surface, motion));
  const fits = after.map(({ surface, marks, size }) =>
    surfaces.map((other) => isOneSurface(other, surface, marks, size)),
  );
  const hasAllNew = fits.every((row) => row.some(Boolean));
  const hasAllOld = surfaces.every((_, index) => fits.some((row) => row[index]));
  return norm(shift) > TOLERANCE && after.length > 0 && hasAllNew && hasAllOld;
}

/** What is left of the shift of a feature's mouth when all is taken off that its new sizes may account for. */
function ownShift(shift: Vec3, old: Attributes, now: Attributes): Vec3 {
  const axis = vectorIn(old, "axis");
  if (!axis) return [0, 0, 0];
  const growth = (name: string): number => Math.abs(Number(now[name] ?? 0) - Number(old[name] ?? 0));
  const along = vectorIn(old, "lengthDirection");
  const ways: [Vec3, number][] = [
    [axis, growth("depth") + growth("height") + (along ? 0 : growth("length") + growth("width"))],
  ];
  if (along) ways.push([along, growth("length") / 2], [cross(axis, along), growth("width") / 2]);
  return ways.reduce(
    (rest, [way, most]) => (Math.abs(dot(rest, way)) < most + TOLERANCE ? reject(rest, way) : rest),
    shift,
  );
}

/** Whether a flat wall of the new feature looks a way that none of the old one did. */
function isTurned(old: LaidFeature, now: LaidFeature): boolean {
  const [before, after] = [old, now].map(({ faces }) =>
    faces.flatMap(({ surface }) => (surface.kind === "plane" ? [surface.normal] : [])),
  );
  return after.some((normal) => before.every((other) => distance(normal, other) > 1e-3));
}

/** What has become of a feature that has some face of its own changed. `axes` are those of the boxes. */
export function featureChange({ old, new: now }: Pair, axes: readonly Vec3[]): Change {
  const subjects = { of: "feature" as const, ...(old && { old: subjectOf(old) }), ...(now && { new: subjectOf(now) }) };
  if (!old || !now) {
    const { faces, attributes } = old ?? now ?? { faces: [], attributes: {} };
    const position = vectorIn(attributes, "position");
    const at = position ? [...rounded(position)] : null;
    const values = position ? [{ name: "position", old: old ? at : null, new: now ? at : null }] : [];
    // One that is mostly made of faces that both parts have is the new reading of something else.
    const isOwn = faces.filter(isAlone).length * 2 >= faces.length;
    return { kind: !isOwn ? "changed" : old ? "removed" : "added", ...subjects, values };
  }

  const reading = readingLike(old.attributes, now.report);
  const keepsSizes = differingValues(old.attributes, reading).length === 0;
  const attributes = keepsSizes ? reading : withOldNames(old.attributes, reading);
  const [from, to] = [vectorIn(old.attributes, "position"), vectorIn(attributes, "position")];
  const [start, end] = from && to ? [from, to] : [old, now].map(({ box }) => pointAlong(axes, middleOf(box)));
  const step = subtract(end, start);
  const movedBy = (shift: Vec3) => ({
    shift: rounded(shift),
    place: { name: "position", old: [...rounded(start)], new: [...rounded(move(start, shift, 1))] },
  });

  const sizes = differingValues(old.attributes, attributes);
  const axis = vectorIn(old.attributes, "axis");
  // On a slope or a round face, a cut that goes right through comes out with another depth wherever it is moved to.
  const carrying = [step, ...(axis ? [reject(step, axis)] : [])].find((shift) => isCarriedBy(shift, old, now));
  const isOnlyCarried =
    sizes.length === 0 || (carrying && norm(ownShift(step, old.attributes, attributes)) > TOLERANCE);
  if (carrying && isOnlyCarried) {
    const { shift, place } = movedBy(step);
    return { kind: "moved", ...subjects, values: [place, ...sizes], shift };
  }

  const values: ChangedValue[] = [...sizes];
  if (old.report.sort !== now.report.sort)
    values.unshift({ name: "kind", old: nameOf(old.report.sort), new: nameOf(now.report.sort) });
  for (const name of ["axis", "lengthDirection"]) {
    const [before, after] = [vectorIn(old.attributes, name), vectorIn(attributes, name)];
    const counts = name === "axis" || keepsSizes || isTurned(old, now);
    const isReversed = name === "axis" && before && after && dot(before, after) < 0;
    if (before && after && counts && (isReversed || agreement(old.attributes, attributes, name) < 1 - 1e-7))
      values.push({ name, old: [...rounded(before)], new: [...rounded(after)] });
  }
  const hasMoved =
    norm(sizes.length > 0 ? ownShift(step, old.attributes, attributes) : step) >
    (from ? TOLERANCE : old.faces[0].size / 50);
  const { shift, place } = movedBy(step);
  const isResized = sizes.some((size) => typeof size.old === "number" || typeof size.new === "number");
  const kind = isResized
    ? "resized"
    : sizes.length === 0 && old.report.sort === now.report.sort && (hasMoved || values.length > 0)
      ? "moved"
      : "changed";
  return { kind, ...subjects, values: hasMoved ? [...values, place] : values, ...(hasMoved && { shift }) };
}
