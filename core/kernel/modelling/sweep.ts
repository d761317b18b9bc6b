import type { Vec2 } from "../../geometry/vector";
import type { Frame } from "./frame";

/** A side runs to the start of the next one: straight, or as an arc through `via`. */
export interface Side {
  from: Vec2;
  via?: Vec2;
  /** Names the face that this side sweeps out. */
  role: string;
}

export interface Circle {
  centre: Vec2;
  radius: number;
  role: string;
}

export type Outline = Side[] | Circle;

/** An outline in the frame's plane, less its islands, drawn along the normal from one height to another. */
export interface Prism {
  kind: "prism";
  name: string;
  frame: Frame;
  outline: Outline;
  islands?: Outline[];
  ends: [PrismEnd, PrismEnd];
}

export interface PrismEnd {
  height: number;
  role: string;
}

/** An outline of (radius, height) points, turned once round the frame's normal. */
export interface Revolution {
  kind: "revolution";
  name: string;
  frame: Frame;
  outline: Side[];
  islands?: Side[][];
  /** In radians, from the frame's x towards its y, for less than a whole turn. */
  angle?: number;
}

/** A solid as plain data. Each of its faces is called `name/role`. */
export type Sweep = Prism | Revolution;

export const faceName = (owner: string, role: string): string => `${owner}/${role}`;
export const ownerOf = (name: string): string => name.slice(0, name.lastIndexOf("/"));

const SHORTEST_SIDE = 1e-6;

/** So that a dimension of zero may leave a side out. */
export function withoutEmptySides(sides: Side[]): Side[] {
  return sides.filter(({ from }, index) => {
    const to = sides[(index + 1) % sides.length].from;
    return Math.hypot(to[0] - from[0], to[1] - from[1]) > SHORTEST_SIDE;
  });
}

/** Centred on the origin. Corners that meet become one half circle, as at the ends of a keyway. */
export function roundedRectangle(length: number, width: number, radius = 0): Outline {
  const [x, y] = [length / 2 - radius, width / 2 - radius];
  if (Math.max(x, y) < SHORTEST_SIDE) return { centre: [0, 0], radius, role: "wall" };
  const quarters = [
    { centre: [x, -y], corner: "front-right", wall: "right", next: y },
    { centre: [x, y], corner: "back-right", wall: "back", next: x },
    { centre: [-x, y], corner: "back-left", wall: "left", next: y },
    { centre: [-x, -y], corner: "front-left", wall: "front", next: x },
  ];
  const sides = quarters.flatMap(({ centre, corner, wall, next }, index): Side[] => {
    const at = (quarterTurns: number): Vec2 => {
      const angle = ((index + quarterTurns) * Math.PI) / 2;
      return [centre[0] + radius * Math.cos(angle), centre[1] + radius * Math.sin(angle)];
    };
    if (next < SHORTEST_SIDE) return [{ from: at(-1), via: at(0), role: wall }];
    const straight = { from: at(0), role: wall };
    const followsHalfCircle = quarters[(index + 3) % 4].next < SHORTEST_SIDE;
    return followsHalfCircle ? [straight] : [{ from: at(-1), via: at(-0.5), role: corner }, straight];
  });
  return withoutEmptySides(sides);
}
