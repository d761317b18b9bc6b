import { drawPolysides, makeCylinder, makeSphere, type Shape3D } from "replicad";
import {
  alongX,
  box,
  cut,
  cutRound,
  hexagonal,
  pin,
  plate,
  points,
  polygon,
  prism,
  raised,
  rounded,
  shaft,
  turned,
  wound,
} from "./test-shapes";

/** A part for each sort that the shipped rules find, with the label that it gets. The manual's pictures show these. */
export type Examples = Record<string, [label: string, make: () => Shape3D]>;

const outline = (...xy: number[]) => polygon(points(...xy));
const triangle = () => outline(30, 15, 70, 15, 50, 45);
const hexagon = () => drawPolysides(20, 6).translate(50, 30);
const ell = () => outline(20, 10, 70, 10, 70, 25, 35, 25, 35, 50, 20, 50);
const doubleD = (z: number) => pin(50, 30, z, 36, 20).intersect(box(35, 0, 0, 30, 60, 40));
const alongY = (shape: Shape3D) => shape.rotate(90, [0, 0, 0], [1, 0, 0]);
const lathe = (...xy: number[]) => alongY(turned(points(...xy)));
const keyed = (length: number, z: number) =>
  alongY(shaft().cut(rounded(length, 8, 4, z, 0).sketchOnPlane("ZX", 11).extrude(10).asShape3D()));
/** E, T and H, 1 high. */
const letters = (z: number) =>
  [
    outline(15, 20, 31, 20, 31, 23, 18, 23, 18, 29, 27, 29, 27, 32, 18, 32, 18, 37, 31, 37, 31, 40, 15, 40),
    outline(48, 20, 52, 20, 52, 37, 60, 37, 60, 40, 40, 40, 40, 37, 48, 37),
    outline(68, 20, 72, 20, 72, 28, 81, 28, 81, 20, 85, 20, 85, 40, 81, 40, 81, 32, 72, 32, 72, 40, 68, 40),
  ].map((letter) => prism(letter, z, 1));
const stud = () => pin(0, 0, 0, 20, 12).cut(wound(points(10.1, -1, 8.5, -0.1, 8.5, 0.1, 10.1, 1), 2.5, -1.5, 4));
const holes = (...xy: number[]) => cut(...points(...xy).map(([x, y]) => pin(x, y, 0, 8, 20)));

export const EXAMPLES: Record<string, Examples> = {
  holes: {
    "THROUGH-HOLE": [
      "Through hole ⌀20 × 20, counterbore ⌀34",
      () => cut(pin(50, 30, 0, 20, 20), pin(50, 30, 13, 34, 7)),
    ],
    "BLIND-HOLE": ["Blind hole ⌀30 × 10", () => cut(pin(50, 30, 10, 30, 10))],
    "DOUBLE-D-THROUGH-HOLE": ["Double-D through hole ⌀36 × 20", () => cut(doubleD(0))],
    "DOUBLE-D-BLIND-HOLE": ["Double-D blind hole ⌀36 × 8", () => cut(doubleD(12))],
    "ANNULAR-GROOVE": ["Annular groove ⌀44 × 7 × 5", () => cut(pin(50, 30, 15, 44, 5).cut(pin(50, 30, 15, 30, 5)))],
    "LOOP-GROOVE": ["Loop groove 4 × 3", () => cut(prism(rounded(80, 44, 9).cut(rounded(72, 36, 5)), 17, 3))],
    VOID: ["Sealed void 40 × 20 × 10", () => cut(box(20, 20, 5, 40, 20, 10), pin(80, 30, 0, 8, 20))],
  },
  pockets: {
    "TRIANGULAR-POCKET": ["Triangular pocket 40 × 30 × 8", () => cut(prism(triangle(), 12, 8))],
    "RECTANGULAR-POCKET": ["Rectangular pocket 60 × 30 × 8", () => cut(prism(rounded(60, 30, 5), 12, 8))],
    "HEXAGONAL-POCKET": ["Hexagonal pocket 40 × 34.641 × 8", () => cut(prism(hexagon(), 12, 8))],
    "OBROUND-POCKET": ["Obround pocket 60 × 20 × 8", () => cut(prism(rounded(60, 20, 10), 12, 8))],
    POCKET: ["Pocket 50 × 40 × 8", () => cut(prism(ell(), 12, 8))],
    "OPEN-POCKET": [
      "Open pocket 60 × 45 × 8",
      () => cut(prism(outline(20, 0, 80, 0, 80, 20, 65, 45, 45, 30, 20, 40), 12, 8)),
    ],
    "ROUND-SEAT": ["Round seat ⌀24 × 8", () => pin(0, 0, 0, 70, 20).cut(pin(0, -35, 12, 24, 8))],
    "BALL-POCKET": ["Ball pocket R20 × 10", () => cut(makeSphere(20).translate(50, 30, 30))],
    "TRIANGULAR-PASSAGE": ["Triangular passage 40 × 30 × 20", () => cut(prism(triangle(), 0, 20))],
    "RECTANGULAR-PASSAGE": ["Rectangular passage 60 × 30 × 20", () => cut(prism(rounded(60, 30, 5), 0, 20))],
    "HEXAGONAL-PASSAGE": ["Hexagonal passage 40 × 34.641 × 20", () => cut(prism(hexagon(), 0, 20))],
    "OBROUND-PASSAGE": ["Obround passage 60 × 20 × 20", () => cut(prism(rounded(60, 20, 10), 0, 20))],
    PASSAGE: ["Passage 50 × 40 × 20", () => cut(prism(ell(), 0, 20))],
  },
  slots: {
    "TRIANGULAR-THROUGH-SLOT": [
      "Triangular through slot 100 × 20 × 12",
      () => cut(alongX(outline(20, 20, 30, 8, 40, 20))),
    ],
    "RECTANGULAR-THROUGH-SLOT": ["Rectangular through slot 100 × 20 × 8", () => cut(box(0, 20, 12, 100, 20, 8))],
    "CIRCULAR-THROUGH-SLOT": [
      "Circular through slot 100 × 20 × 10",
      () => cut(makeCylinder(10, 100, [0, 30, 20], [1, 0, 0])),
    ],
    "RECTANGULAR-BLIND-SLOT": ["Rectangular blind slot 50 × 20 × 8", () => cut(box(50, 20, 12, 50, 20, 8))],
    "ROUND-END-BLIND-SLOT": ["Round-end blind slot 50 × 20 × 8", () => cut(prism(rounded(100, 20, 10, 100), 12, 8))],
    "ROUND-BOTTOM-BLIND-SLOT": [
      "Round-bottom blind slot 50 × 30 × 8",
      () => cut(alongX(rounded(30, 16, 8, 30, 20)).translate(51, 0, 0)),
    ],
    "ROUND-END-THROUGH-SLOT": [
      "Round-end through slot 20 × 20 × 35",
      () => cut(prism(rounded(70, 20, 10, 100), 0, 20)),
    ],
    SLOT: ["Slot 100 × 30 × 10", () => cut(alongX(outline(15, 20, 24, 10, 36, 10, 45, 20)))],
    "T-SLOT": ["T-slot 100 × 24 × 14", () => cut(box(0, 18, 6, 100, 24, 7), box(0, 24, 13, 100, 12, 7))],
    "DOVETAIL-SLOT": ["Dovetail slot 100 × 30 × 10", () => cut(alongX(outline(15, 10, 45, 10, 39, 20, 21, 20)))],
    "CLOSED-KEYWAY": ["Closed keyway 28 × 8 × 4", () => keyed(28, 70)],
    "OPEN-KEYWAY": ["Open keyway 25 × 8 × 4", () => keyed(50, 90)],
    "SQUARE-END-KEYWAY": ["Square-end keyway 25 × 8 × 4", () => alongY(shaft().cut(box(-4, 11, 65, 8, 10, 30)))],
    "THROUGH-KEYWAY": [
      "Through keyway 20 × 8 × 3.3",
      () =>
        pin(0, 0, 0, 60, 20)
          .cut(pin(0, 0, 0, 30, 20))
          .cut(box(-18.3, -4, 0, 18.3, 8, 20)),
    ],
    "WOODRUFF-KEYSEAT": [
      "Woodruff keyseat ⌀22.5 × 6 × 7.5",
      () => alongY(pin(0, 0, 0, 25, 60).cut(makeCylinder(11.25, 6, [-3, 16.25, 30], [1, 0, 0]))),
    ],
    "CROSS-SLOT": ["Cross slot 24 × 8 × 6", () => alongY(pin(0, 0, 0, 30, 70).cut(box(-20, 9, 30, 40, 10, 8)))],
  },
  steps: {
    "RECTANGULAR-THROUGH-STEP": ["Rectangular through step 100 × 20 × 8", () => cut(box(0, 0, 12, 100, 20, 8))],
    "TWO-SIDED-THROUGH-STEP": [
      "Two-sided through step 100 × 35 × 8",
      () => cut(prism(outline(0, 0, 100, 0, 100, 15, 50, 35, 0, 15), 12, 8)),
    ],
    "SLANTED-THROUGH-STEP": [
      "Slanted through step 100 × 35 × 8",
      () => cut(prism(outline(0, 0, 100, 0, 100, 35, 0, 10), 12, 8)),
    ],
    "TRIANGULAR-BLIND-STEP": [
      "Triangular blind step 50 × 35 × 8",
      () => cut(prism(outline(50, 0, 100, 0, 100, 35), 12, 8)),
    ],
    "CIRCULAR-BLIND-STEP": ["Circular blind step 35 × 35 × 8", () => cut(pin(100, 0, 12, 70, 8))],
    "RECTANGULAR-BLIND-STEP": ["Rectangular blind step 45 × 30 × 8", () => cut(box(55, 0, 12, 45, 30, 8))],
  },
  outside: {
    CHAMFER: ["Chamfer 5 × 45°", () => plate().chamfer(5, (edges) => edges.inPlane("XY", 20))],
    FILLET: ["Fillet R7", () => plate().fillet(7, (edges) => edges.inPlane("XY", 20))],
    BOSS: ["Boss ⌀30 × 15", () => raised(pin(50, 30, 20, 30, 15))],
    RIB: ["Rib 70 × 6 × 15", () => raised(box(15, 27, 20, 70, 6, 15))],
    HEXAGON: ["Hexagon 17 across flats × 7", () => alongY(hexagonal(17, 35, 7).fuse(pin(0, 0, 0, 10, 35)))],
    "HEXAGONAL-BOSS": ["Hexagonal boss 30 across flats × 12", () => raised(hexagonal(30, 20, 12).translate(50, 30, 0))],
    "THREADED-BOSS": [
      "Threaded boss ⌀20 × 12, pitch 2.5",
      () =>
        stud()
          .fuse(box(-50, -30, 12, 100, 60, 10))
          .rotate(180, [0, 0, 0], [1, 0, 0]),
    ],
    TEETH: ["10 teeth ⌀60 × 8", () => cutRound(pin(0, 0, 0, 60, 8), 10, () => pin(29, 0, 0, 11, 8))],
    SHANK: [
      "Shank ⌀14 × 50",
      () =>
        box(0, 0, 0, 25, 40, 30)
          .fuse(makeCylinder(7, 50, [25, 20, 15], [1, 0, 0]))
          .fuse(box(75, 0, 0, 25, 40, 30)),
    ],
    CONTOUR: ["Contour 100 × 40 × 12", () => prism(rounded(100, 40, 20), 0, 12)],
    FACING: ["Facing 100 × 60 × 15", () => raised(pin(50, 30, 20, 30, 15))],
    ENGRAVING: ["Engraving 70 × 20 × 1", () => cut(...letters(19))],
    "RAISED-LETTERING": ["Raised lettering 70 × 20 × 1", () => raised(...letters(20))],
    SLOPE: ["Slope 100 × 41.231", () => cut(alongX(outline(0, 10, 40, 20, 0, 20)))],
    "LINEAR-PATTERN": ["Linear pattern of 4", () => holes(20, 30, 40, 30, 60, 30, 80, 30)],
    "GRID-PATTERN": ["Grid pattern of 6", () => holes(25, 18, 50, 18, 75, 18, 25, 42, 50, 42, 75, 42)],
    "CIRCULAR-PATTERN": [
      "Circular pattern of 5",
      () =>
        holes(
          ...[0, 1, 2, 3, 4].flatMap((i) => [
            50 + 20 * Math.cos(0.4 * Math.PI * i),
            30 + 20 * Math.sin(0.4 * Math.PI * i),
          ]),
        ),
    ],
  },
  turned: {
    SHAFT: ["Shaft ⌀40 × 110", () => alongY(shaft())],
    MIDDLESTEP: ["Middle section ⌀40 × 20", () => alongY(shaft())],
    TRUNNION: ["Shaft end ⌀30 × 60", () => alongY(shaft())],
    SHOULDER: ["Shoulder ⌀30 × 40", () => alongY(shaft())],
    "LONGTURN-OUT": ["Diameter ⌀30 × 40", () => alongY(shaft())],
    PLANEFACE: ["Face ⌀30", () => alongY(shaft())],
    CREST: ["Head ⌀40 × 15", () => lathe(0, 0, 20, 0, 20, 15, 12, 15, 12, 70, 0, 70)],
    TAPER: ["Taper ⌀30 × 40", () => lathe(0, 0, 15, 0, 15, 30, 8, 70, 0, 70)],
    FORMTURN: [
      "Turned profile ⌀36 × 32.967",
      () => alongY(pin(0, 0, 0, 20, 50).fuse(makeSphere(18).translate(0, 0, 60))),
    ],
    "TURNED-GROOVE": [
      "Turned groove ⌀22 × 8 × 4",
      () => lathe(0, 0, 15, 0, 15, 30, 11, 30, 11, 38, 15, 38, 15, 60, 0, 60),
    ],
    UNDERCUT: ["Undercut ⌀20 × 6 × 2", () => lathe(0, 0, 20, 0, 20, 15, 10, 15, 10, 21, 12, 21, 12, 50, 0, 50)],
    "SHAFT-FLAT": ["Shaft flat 30 × 24 × 6", () => alongY(pin(0, 0, 0, 30, 70).cut(box(-20, 9, 40, 40, 10, 30)))],
    ECCENTRIC: ["Eccentric ⌀36 × 16", () => alongY(pin(0, 0, 0, 20, 70).fuse(pin(5, 0, 27, 36, 16)))],
    "CENTRE-HOLE": [
      "Centre hole ⌀5 × 10, countersink ⌀11",
      () => lathe(0, 0, 12, 0, 12, 30, 5.5, 30, 2.5, 30 - 3 * Math.sqrt(3), 2.5, 20, 0, 18.5),
    ],
    "BORED-THROUGH-HOLE": ["Bored through hole ⌀24 × 30", () => lathe(12, 0, 22, 0, 22, 30, 12, 30)],
    "BORED-BLIND-HOLE": ["Bored blind hole ⌀30 × 12", () => lathe(0, 0, 22, 0, 22, 30, 15, 30, 15, 18, 0, 18)],
    "LONGTURN-IN": ["Bore ⌀30 × 12", () => lathe(0, 0, 22, 0, 22, 30, 15, 30, 15, 18, 0, 18)],
  },
};
