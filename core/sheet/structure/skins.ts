// Follows one side of the sheet from face to face, round its bends.
import { normalAt } from "../../geometry/surface";
import { cross, distance, dot, negate, type Vec3 } from "../../geometry/vector";
import type { Face } from "../../tecrep/graph";
import { alignEnd, creaseJoint, type Joint, roundJoint, type Skins } from "./joints";
import { areParallel, developableOf, matesOf } from "./mates";
import { type Contact, isSmooth, type Shell } from "./shell";

/** A flat stretch of sheet, with the normal of its top side. */
export interface Plate extends Skins {
  normal: Vec3;
}

/** A plate, or one end of a joint. */
export type Landing = { plate: Plate } | { joint: Joint; end: 0 | 1 };

export interface Pieces {
  plates: Plate[];
  joints: Joint[];
  /** The pairs that run into each other, and so lie in one plane. */
  links: [Landing, Landing][];
}

/** Normals this close are the same, at an edge that the graph calls smooth. */
const SAME_NORMAL = 0.04;

/** The plates and joints that can be got to from a face on the top side, without entering the faces in `barred`. */
export function followSheet(shell: Shell, seed: Face, barred: ReadonlySet<Face>): Pieces {
  const pieces: Pieces = { plates: [], joints: [], links: [] };
  const known = new Map<Face[], Plate | Joint | undefined>();
  const entered = new Set<Plate | Joint>();
  const underneath = new Set<Face>();

  const isTight = (face: Face): boolean => {
    const surface = developableOf(shell, face);
    return surface?.kind === "cylinder" && !surface.hollow && Math.abs(surface.radius - shell.thickness) < shell.slack;
  };
  const contactsOf = (faces: readonly Face[]): Contact[] => faces.flatMap((face) => shell.contactsOf(face));
  const made = (top: Face[]): Plate | Joint | undefined => {
    const surface = developableOf(shell, top[0]);
    if (!surface || top.some((face) => barred.has(face))) return undefined;
    const bottom = matesOf(shell, top).filter((face) => !barred.has(face));
    if (surface.kind === "plane") return bottom.length > 0 ? { top, bottom, normal: surface.normal } : undefined;
    if (bottom.length > 0) return roundJoint(surface, { top, bottom }, shell.thickness);
    // With no inside there is a bend only between two flanges. Otherwise it is a rounded edge.
    const flanks = contactsOf(top).filter(({ edge, other }) => isSmooth(edge) && other.surface.kind === "plane");
    const isBend = isTight(top[0]) && flanks.length > 1 && flanks.every(({ other }) => pieceOf(other));
    return isBend ? roundJoint(surface, { top, bottom }, shell.thickness) : undefined;
  };
  const pieceOf = (face: Face): Plate | Joint | undefined => {
    const whole = shell.wholeOf(face);
    if (!known.has(whole)) known.set(whole, made(whole));
    return underneath.has(face) ? undefined : known.get(whole);
  };
  const enter = (piece: Plate | Joint): void => {
    if (entered.has(piece)) return;
    entered.add(piece);
    for (const face of piece.bottom) underneath.add(face);
    if ("normal" in piece) pieces.plates.push(piece);
    else pieces.joints.push(piece);
  };
  const landingOf = (piece: Plate | Joint, normal: Vec3, { edge }: Contact): Landing | undefined => {
    if ("normal" in piece) return { plate: piece };
    const gaps = piece.normals.map((own) => distance(own, normal));
    const end = gaps[0] <= gaps[1] ? 0 : 1;
    return gaps[end] < SAME_NORMAL && areParallel(edge.tangent, piece.axis) ? { joint: piece, end } : undefined;
  };

  const crossSmooth = (from: Plate | Joint, contact: Contact): void => {
    const to = pieceOf(contact.other);
    if (!to || to === from) return;
    const normal = normalAt(shell.surfaceOf(contact.other), contact.edge.point);
    const [near, far] = [landingOf(from, normal, contact), landingOf(to, normal, contact)];
    if (!near || !far) return;
    // The graph calls a kink of a degree or so smooth.
    if ("plate" in near && "plate" in far && !areParallel(near.plate.normal, far.plate.normal))
      return void crossCrease(near.plate, far.plate, contact);
    if ("plate" in near && "joint" in far) alignEnd(far.joint, far.end, near.plate.normal);
    pieces.links.push([near, far]);
    enter(to);
  };

  const creased = new Set<Contact["edge"]>();
  /** The bottom side has to turn the same corner: sharply, or round the thickness. */
  const crossCrease = (from: Plate, to: Plate, { edge, other: next }: Contact): void => {
    if (creased.has(edge)) return;
    creased.add(edge);
    const along = edge.faces[0] === next.id ? negate(edge.tangent) : edge.tangent;
    const up = dot(cross(from.normal, to.normal), along) < 0;
    const touches = (face: Face): boolean => to.bottom.includes(face);
    const below = contactsOf(from.bottom);
    const corner = below.find(
      ({ other, edge: own }) => touches(other) && own.convexity !== (up ? "concave" : "convex"),
    );
    const rounds = below
      .filter(({ other, edge: own }) => up && isSmooth(own) && isTight(other))
      .map(({ other }) => shell.wholeOf(other))
      .filter((whole) => contactsOf(whole).some(({ other, edge: own }) => isSmooth(own) && touches(other)));
    if (!corner && rounds.length === 0) return;
    const outside = [...new Set(rounds.flat())];
    const joint = creaseJoint([from.normal, to.normal], up || !corner ? edge.point : corner.edge.point, up, outside);
    pieces.links.push([{ plate: from }, { joint, end: 0 }], [{ plate: to }, { joint, end: 1 }]);
    enter(joint);
    enter(to);
  };

  const first = pieceOf(seed);
  if (first) enter(first);
  for (const from of entered) {
    for (const contact of contactsOf(from.top)) {
      if (isSmooth(contact.edge)) crossSmooth(from, contact);
      else if ("normal" in from && mayBeCrease(shell, from, contact)) {
        const to = pieceOf(contact.other);
        if (to && "normal" in to && to !== from) crossCrease(from, to, contact);
      }
    }
  }
  return pieces;
}

/** Most sharp edges are those of cut faces, which are narrow and reach the bottom side, and so are quickly told. */
function mayBeCrease(shell: Shell, from: Plate, { other }: Contact): boolean {
  if (other.surface.kind !== "plane") return false;
  const contacts = shell.contactsOf(other);
  const isNarrow = 2 * other.area < shell.thickness * contacts.reduce((sum, { edge }) => sum + edge.length, 0);
  return !(
    isNarrow && contacts.some(({ other: far, edge }) => edge.convexity === "convex" && from.bottom.includes(far))
  );
}
