import {
  type AnyShape,
  addHolesInFace,
  basicFaceExtrusion,
  draw,
  makeBox,
  makeCylinder,
  makePolygon,
  setOC,
  sketchCircle,
  Vector,
} from "replicad";
import type { FaceGraph } from "../tecrep/graph";
import { startKernel } from "./kernel";
import { deriveGraph, type Part, readPart } from "./part";

/** One kernel for a test file, shared with replicad, which models the parts. */
export const kernel = await startKernel();
setOC(kernel);

export const stepOf = async (shape: AnyShape): Promise<string> => shape.blobSTEP().text();

export function partOf(content: string | Uint8Array, mesh = false, file = "part.step"): Promise<Part> {
  const bytes = typeof content === "string" ? new TextEncoder().encode(content) : content;
  return readPart(file, bytes, async () => kernel, { mesh });
}

/** The graph of a shape that has been through a STEP file, without the name that it got there. */
export const graphOf = async (shape: AnyShape): Promise<FaceGraph> =>
  deriveGraph({ ...(await partOf(await stepOf(shape))), product: undefined });

export function tally(words: string[]): Record<string, number> {
  const counts: Record<string, number> = {};
  for (const word of words) counts[word] = (counts[word] ?? 0) + 1;
  return counts;
}

/** 40 × 30 × 20, with a blind hole ⌀8 × 12 in its top. */
export const drilledBlock = () => makeBox([0, 0, 0], [40, 30, 20]).cut(makeCylinder(4, 12, [20, 15, 8]));

/** From the bottom: a disc, ⌀20, a shoulder, a fillet R2, ⌀10, a taper and a ball end R3. */
export const turnedPin = () =>
  draw([0, 0])
    .hLine(10)
    .vLine(10)
    .hLine(-3)
    .tangentArcTo([5, 12])
    .vLine(8)
    .lineTo([3, 24])
    .threePointsArcTo([0, 27], [3 * Math.SQRT1_2, 24 + 3 * Math.SQRT1_2])
    .close()
    .sketchOnPlane("XZ")
    .revolve([0, 0, 1])
    .asShape3D();

/** A boss on a shaft, blended with a freeform fillet R1. */
export const blendedTee = () =>
  makeCylinder(10, 40, [-20, 0, 0], [1, 0, 0])
    .rotate(180, [0, 0, 0], [1, 0, 0])
    .fuse(makeCylinder(5, 20))
    .fillet(1, (edges) => edges.inBox([-6, -6, 8], [6, 6, 10.5]).ofCurveType("BSPLINE_CURVE"));

/** (holes + 10) × 110 × 5 with holes ⌀6. It is extruded with them, as cutting a thousand would take minutes. */
export function perforatedPlate(holes: number) {
  const [length, width] = [holes + 10, 110];
  const outline = makePolygon([
    [0, 0, 0],
    [length, 0, 0],
    [length, width, 0],
    [0, width, 0],
  ]);
  const centres = Array.from({ length: holes }, (_, i) => [10 + 10 * Math.floor(i / 10), 10 + 10 * (i % 10)] as const);
  const circles = centres.map(([x, y]) => sketchCircle(3, { origin: [x, y, 0] }).wire);
  return basicFaceExtrusion(addHolesInFace(outline, circles), new Vector([0, 0, 5]));
}
