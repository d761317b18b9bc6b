import type { Vec2 } from "../geometry/vector";
import { type Outline, roundedRectangle, type Side } from "../kernel/modelling/sweep";
import type { Random } from "../random";

/** Where a profile lies on a flat face: along a whole edge, at a corner, on part of an edge, or clear of all edges. */
export type Seat = "span" | "corner" | "edge" | "inside";

/** In the order of cutting. */
export const STAGES = ["step", "slot", "through", "blind", "groove", "blend"] as const;

export interface Profile {
  outline: Outline;
  islands?: Outline[];
  /** The dimensions that the profile settles. */
  dimensions: Record<string, number>;
}

export interface CutClass {
  sort: string;
  stage: Exclude<(typeof STAGES)[number], "blend">;
  seat: Seat;
  through: boolean;
  /** Set when the tool comes in over the face's edge, so that the sweep is the feature's length, not its depth. */
  sideways?: boolean;
  /** Fits a rectangle that runs along an edge from the origin; on an inside seat, one centred on the origin. */
  profile(along: number, inward: number, random: Random): Profile;
}

export interface BlendClass {
  sort: "CHAMFER" | "FILLET";
  stage: "blend";
}

export type FeatureClass = CutClass | BlendClass;

type Shape = CutClass["profile"];

/** The least straight between two arcs. */
const FLAT = 1;

const side = (from: Vec2, via?: Vec2): Side => ({ from, via, role: "wall" });
const polygon = (...points: Vec2[]) => points.map((point) => side(point));
const polar = (radius: number, angle: number): Vec2 => [radius * Math.cos(angle), radius * Math.sin(angle)];
const disc = (radius: number): Outline => ({ centre: [0, 0], radius, role: "wall" });
const box = (x: number, y: number) => polygon([0, 0], [x, 0], [x, y], [0, y]);
const longAndWide = (a: number, b: number) => ({ length: Math.max(a, b), width: Math.min(a, b) });

const circle: Shape = (x, y) => ({ outline: disc(Math.min(x, y) / 2), dimensions: { diameter: Math.min(x, y) } });
const rectangle: Shape = (x, y) => ({ outline: roundedRectangle(x, y), dimensions: longAndWide(x, y) });

const ring: Shape = (x, y, random) => {
  const outer = Math.min(x, y) / 2;
  const inner = random.between(outer / 3, outer - 0.2);
  const dimensions = { outerDiameter: 2 * outer, innerDiameter: 2 * inner, width: outer - inner };
  return { outline: disc(outer), islands: [disc(inner)], dimensions };
};

const obround: Shape = (x, y) => {
  const length = Math.max(x, y);
  const width = Math.min(x, y, length - FLAT);
  const outline = x >= y ? roundedRectangle(length, width, width / 2) : roundedRectangle(width, length, width / 2);
  return { outline, dimensions: { length, width } };
};

/** Its length is across the corners, and its width across the flats. */
const hexagon: Shape = (x, y, random) => {
  const [radius, turn] = [Math.min(x, y) / 2, random.between(0, Math.PI)];
  const outline = polygon(...[0, 1, 2, 3, 4, 5].map((corner) => polar(radius, turn + (corner * Math.PI) / 3)));
  return { outline, dimensions: { length: 2 * radius, width: Math.sqrt(3) * radius } };
};

/** Its length is the longest side, and its width the height on that side. */
const triangle: Shape = (x, y, random) => {
  const [radius, turn] = [Math.min(x, y) / 2, random.between(0, 2 * Math.PI)];
  const angles = [0, 1, 2].map((corner) => turn + (corner * 2 * Math.PI) / 3 + random.between(-0.35, 0.35));
  const sides = angles.map((angle, corner) => 2 * radius * Math.abs(Math.sin((angle - angles[(corner + 1) % 3]) / 2)));
  const length = Math.max(...sides);
  const width = (sides[0] * sides[1] * sides[2]) / (2 * radius * length);
  return { outline: polygon(...angles.map((angle) => polar(radius, angle))), dimensions: { length, width } };
};

const squareNotch: Shape = (x, y) => ({ outline: box(x, y), dimensions: { width: x, depth: y } });
const veeNotch: Shape = (x, y) => ({
  outline: polygon([0, 0], [x, 0], [x / 2, y]),
  dimensions: { width: x, depth: y },
});

const roundNotch: Shape = (x, y) => {
  const radius = Math.min(x / 2, y);
  const outline = [side([x / 2 - radius, 0]), side([x / 2 + radius, 0], [x / 2, radius])];
  return { outline, dimensions: { width: 2 * radius, depth: radius } };
};

const roundBottomNotch: Shape = (x, y) => {
  const radius = Math.min((x - FLAT) / 2, y);
  const bulge = radius * Math.SQRT1_2;
  const outline = [
    side([0, 0]),
    side([x, 0], [x - radius + bulge, bulge]),
    side([x - radius, radius]),
    side([radius, radius], [radius - bulge, bulge]),
  ];
  return { outline, dimensions: { width: x, depth: radius } };
};

const squareEnd: Shape = (x, y) => ({ outline: box(x, y), dimensions: { width: x, length: y } });

const roundEnd: Shape = (x, y) => {
  const width = Math.min(x, 2 * (y - FLAT / 2));
  const straight = y - width / 2;
  const outline = [side([0, 0]), side([width, 0]), side([width, straight], [width / 2, y]), side([0, straight])];
  return { outline, dimensions: { width, length: y } };
};

const ledge: Shape = (x, y) => ({ outline: box(x, y), dimensions: { length: x, width: y } });

const slantedLedge: Shape = (x, y, random) => {
  const narrow = y * random.between(0.1, 0.85);
  const [left, right] = random.chance(0.5) ? [narrow, y] : [y, narrow];
  return { outline: polygon([0, 0], [x, 0], [x, right], [0, left]), dimensions: { length: x, width: y } };
};

const pointedLedge: Shape = (x, y, random) => {
  const ends = y * random.between(0.35, 0.85);
  return { outline: polygon([0, 0], [x, 0], [x, ends], [x / 2, y], [0, ends]), dimensions: { length: x, width: y } };
};

const squareCorner: Shape = (x, y) => ({ outline: box(x, y), dimensions: longAndWide(x, y) });
const slantedCorner: Shape = (x, y) => ({ outline: polygon([0, 0], [x, 0], [0, y]), dimensions: longAndWide(x, y) });

const roundCorner: Shape = (x, y) => {
  const radius = Math.min(x, y);
  const outline = [side([0, 0]), side([radius, 0], polar(radius, Math.PI / 4)), side([0, radius])];
  return { outline, dimensions: longAndWide(radius, radius) };
};

const THROUGH_STEP = { stage: "step", seat: "span", through: false } as const;
const BLIND_STEP = { stage: "step", seat: "corner", through: false } as const;
const THROUGH_SLOT = { stage: "slot", seat: "edge", through: true, sideways: true } as const;
const BLIND_SLOT = { stage: "slot", seat: "edge", through: false } as const;
const PASSAGE = { stage: "through", seat: "inside", through: true } as const;
const POCKET = { stage: "blind", seat: "inside", through: false } as const;

/** The 24 classes of Colligan et al. 2022. */
export const FEATURE_CLASSES: FeatureClass[] = [
  { ...THROUGH_STEP, sort: "RECTANGULAR-THROUGH-STEP", profile: ledge },
  { ...THROUGH_STEP, sort: "SLANTED-THROUGH-STEP", profile: slantedLedge },
  { ...THROUGH_STEP, sort: "TWO-SIDED-THROUGH-STEP", profile: pointedLedge },
  { ...BLIND_STEP, sort: "RECTANGULAR-BLIND-STEP", profile: squareCorner },
  { ...BLIND_STEP, sort: "TRIANGULAR-BLIND-STEP", profile: slantedCorner },
  { ...BLIND_STEP, sort: "CIRCULAR-BLIND-STEP", profile: roundCorner },
  { ...THROUGH_SLOT, sort: "RECTANGULAR-THROUGH-SLOT", profile: squareNotch },
  { ...THROUGH_SLOT, sort: "TRIANGULAR-THROUGH-SLOT", profile: veeNotch },
  { ...THROUGH_SLOT, sort: "CIRCULAR-THROUGH-SLOT", profile: roundNotch },
  { ...BLIND_SLOT, sort: "RECTANGULAR-BLIND-SLOT", profile: squareEnd },
  { ...BLIND_SLOT, sort: "ROUND-END-BLIND-SLOT", profile: roundEnd },
  { ...BLIND_SLOT, sort: "ROUND-BOTTOM-BLIND-SLOT", profile: roundBottomNotch, sideways: true },
  { ...PASSAGE, sort: "THROUGH-HOLE", profile: circle },
  { ...PASSAGE, sort: "TRIANGULAR-PASSAGE", profile: triangle },
  { ...PASSAGE, sort: "RECTANGULAR-PASSAGE", profile: rectangle },
  { ...PASSAGE, sort: "HEXAGONAL-PASSAGE", profile: hexagon },
  { ...POCKET, sort: "BLIND-HOLE", profile: circle },
  { ...POCKET, sort: "TRIANGULAR-POCKET", profile: triangle },
  { ...POCKET, sort: "RECTANGULAR-POCKET", profile: rectangle },
  { ...POCKET, sort: "HEXAGONAL-POCKET", profile: hexagon },
  { ...POCKET, sort: "OBROUND-POCKET", profile: obround },
  { ...POCKET, sort: "ANNULAR-GROOVE", profile: ring, stage: "groove" },
  { sort: "CHAMFER", stage: "blend" },
  { sort: "FILLET", stage: "blend" },
];
