import { PolygonClipper } from "../../geometry/clip";
import { offsetFrom } from "../../geometry/coincidence";
import { areaOfLoops } from "../../geometry/loop";
import { normalAt, type SurfaceSample } from "../../geometry/surface";
import { distance, dot, type Vec3 } from "../../geometry/vector";
import { type Box, BoxTree } from "../../recognition/shape/box-tree";
import { Frame } from "../../recognition/volume/frame";
import { boxAlong, type ComparedFace, holds, rangesOf, slackOf, TOLERANCE } from "./faces";
import { isOneSurface, strayBetween } from "./surfaces";

/** Files work out the areas of curved faces with this error. */
const AREA_SHARE = { simple: 2e-3, freeform: 1e-2 };

/** What the other part has in a face's place. */
export interface LaidFace extends ComparedFace {
  box: Box;
  /** The other part's faces that lie on its surface and overlap it. With none, it is `alone`. */
  twins: LaidFace[];
  /** A `trimmed` face lies where it did, and has another outline. */
  state: "same" | "trimmed" | "alone";
  /** Of a freeform face: how far it could be from its twins without that being seen. */
  doubt: number;
}

export interface Overlay {
  old: LaidFace[];
  new: LaidFace[];
}

/** Lays the faces of two parts that are in one place over each other. Their boxes lie along `axes`. */
export function overlayOf(before: ComparedFace[], after: ComparedFace[], axes: readonly Vec3[]): Overlay {
  const lay = (face: ComparedFace): LaidFace => {
    const inner = face.surface.kind === "freeform" ? face.surface.samples.map(({ point }) => point) : [];
    return { ...face, box: boxAlong([...face.rim, ...inner], axes), twins: [], state: "alone", doubt: 0 };
  };
  const [old, now] = [before.map(lay), after.map(lay)];
  const nearIn = (faces: LaidFace[]) => {
    const tree = new BoxTree(faces, widenedBox);
    return (face: LaidFace): LaidFace[] => tree.within(rangesOf(widenedBox(face)));
  };
  const [nearOld, nearNew] = [nearIn(old), nearIn(now)];
  for (const face of old) {
    if (face.surface.kind !== "freeform")
      for (const other of nearNew(face)) if (overlap(face, other)) link(face, other);
  }
  const strays = [...freeformLinks(old, nearNew), ...freeformLinks(now, nearOld)];
  for (const face of strays) {
    for (const twin of face.twins.splice(0)) twin.twins = twin.twins.filter((other) => other !== face);
  }
  for (const face of old) if (face.state === "alone" && face.twins.length > 0) judge(face);
  return { old, new: now };
}

function widenedBox(face: LaidFace): Box {
  const slack = slackOf(face);
  return { low: face.box.low.map((end) => end - slack), high: face.box.high.map((end) => end + slack) };
}

function link(a: LaidFace, b: LaidFace): void {
  if (a.twins.includes(b)) return;
  a.twins.push(b);
  b.twins.push(a);
}

function overlap(a: LaidFace, b: LaidFace): boolean {
  if (!isOneSurface(a.surface, b.surface, a.size < b.size ? a.marks : b.marks, Math.min(a.size, b.size))) return false;
  if (a.surface.kind !== "plane" || coverAlike([a], [b])) return true;
  const frame = new Frame(a.surface.normal);
  const [first, second] = [a, b].map(({ loops }) => loops.map((loop) => loop.map((point) => frame.project(point))));
  const shared = new PolygonClipper(a.size + b.size, TOLERANCE).intersection(first, second);
  return areaOfLoops(shared.flat()) > 0.02 * Math.min(a.area, b.area);
}

/** Links each freeform face to the faces that its samples lie on, and gives those with a sample that lies on none. */
function freeformLinks(faces: LaidFace[], near: (face: LaidFace) => LaidFace[]): LaidFace[] {
  return faces.filter((face) => {
    if (face.surface.kind !== "freeform") return false;
    const others = near(face);
    const { samples } = face.surface;
    const simple = others.find(({ surface }) =>
      samples.every(
        ({ point, normal }) =>
          surface.kind !== "freeform" &&
          Math.abs(offsetFrom(surface, point)) < 2 * TOLERANCE &&
          dot(normalAt(surface, point), normal) > 0.99,
      ),
    );
    if (simple) link(face, simple);
    return !simple && !samples.every((sample) => isBorneOut(face, sample, others));
  });
}

function isBorneOut(face: LaidFace, sample: SurfaceSample, others: LaidFace[]): boolean {
  let nearest: { gap: number; sample: SurfaceSample; face: LaidFace } | undefined;
  for (const other of others) {
    for (const candidate of other.surface.kind === "freeform" ? other.surface.samples : []) {
      const gap = distance(sample.point, candidate.point);
      if (gap < (nearest?.gap ?? face.size) && dot(sample.normal, candidate.normal) > 0.7)
        nearest = { gap, sample: candidate, face: other };
    }
  }
  if (!nearest) return false;
  const { stray, allowed } = strayBetween(sample, nearest.sample);
  link(face, nearest.face);
  face.doubt = Math.max(face.doubt, allowed);
  return stray < allowed;
}

/** Faces that are twins of each other's twins are judged together, as one file may have in pieces what the other has whole. */
function judge(first: LaidFace): void {
  const [old, now] = [new Set([first]), new Set<LaidFace>()];
  for (const face of old) {
    for (const twin of face.twins) {
      now.add(twin);
      for (const back of twin.twins) old.add(back);
    }
  }
  const state = coverAlike([...old], [...now]) ? "same" : "trimmed";
  for (const face of [...old, ...now]) face.state = state;
}

function coverAlike(old: LaidFace[], now: LaidFace[]): boolean {
  const total = (faces: LaidFace[], key: "area" | "perimeter"): number =>
    faces.reduce((sum, face) => sum + face[key], 0);
  const isFreeform = [...old, ...now].some(({ surface }) => surface.kind === "freeform");
  const allowed =
    TOLERANCE * total(old, "perimeter") + AREA_SHARE[isFreeform ? "freeform" : "simple"] * total(old, "area");
  if (Math.abs(total(old, "area") - total(now, "area")) > allowed) return false;
  if (isFreeform) return true;
  const [a, b] = [old, now].map((faces) => joinedBox(faces.map(({ box }) => box)));
  const slack = Math.max(...old.map(slackOf));
  return holds(a, b, slack) && holds(b, a, slack);
}

export const joinedBox = (boxes: Box[]): Box => ({
  low: [0, 1, 2].map((k) => boxes.reduce((least, { low }) => Math.min(least, low[k]), Infinity)),
  high: [0, 1, 2].map((k) => boxes.reduce((most, { high }) => Math.max(most, high[k]), -Infinity)),
});
