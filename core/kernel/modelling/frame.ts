import { dot, move, subtract, type Vec2, type Vec3 } from "../../geometry/vector";

/** Three unit vectors, square to each other. A mirrored frame is left-handed. */
export interface Frame {
  origin: Vec3;
  x: Vec3;
  y: Vec3;
  normal: Vec3;
}

export const GROUND: Frame = { origin: [0, 0, 0], x: [1, 0, 0], y: [0, 1, 0], normal: [0, 0, 1] };

export function toSpace(frame: Frame, [x, y]: Vec2, height = 0): Vec3 {
  return move(move(move(frame.origin, frame.x, x), frame.y, y), frame.normal, height);
}

export function toPlane(frame: Frame, point: Vec3): Vec2 {
  const offset = subtract(point, frame.origin);
  return [dot(offset, frame.x), dot(offset, frame.y)];
}

export const heightAbove = (frame: Frame, point: Vec3): number => dot(subtract(point, frame.origin), frame.normal);

/** Where a frame comes to lie when the ground frame is moved onto `onto`. */
export function carried({ origin, x, y, normal }: Frame, onto: Frame): Frame {
  const turn = ([a, b, c]: Vec3) => toSpace({ ...onto, origin: [0, 0, 0] }, [a, b], c);
  return { origin: move(onto.origin, turn(origin), 1), x: turn(x), y: turn(y), normal: turn(normal) };
}

/** The frame moved to one of its own points, and turned there by `angle` radians. */
export function frameAt(frame: Frame, point: Vec2, angle = 0): Frame {
  const direction = (turn: number) => toSpace({ ...frame, origin: [0, 0, 0] }, [Math.cos(turn), Math.sin(turn)]);
  return { ...frame, origin: toSpace(frame, point), x: direction(angle), y: direction(angle + Math.PI / 2) };
}
