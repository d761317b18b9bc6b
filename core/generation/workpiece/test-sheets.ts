// What a part of samples/sheet-part.xml must be read as, worked out from its steps and without core/sheet.
import { convexHull } from "../../geometry/loop";
import { radians, type Vec2 } from "../../geometry/vector";
import type { ModelDocument } from "../../model/document";
import type { Step } from "../../model/operations";
import type { Pickables } from "../../model/picking";

type FlangeStep = Extract<Step, { type: "flange" }>;

const radiusOf = ({ corner, radius }: FlangeStep): number => (corner === "sharp" ? 0 : Number(radius));

/** How much further out the flat reaches with this flange than without it. */
function growthOf(step: FlangeStep, thickness: number, kFactor: number): number {
  const [angle, radius] = [radians(Number(step.angle)), radiusOf(step)];
  const slope = Math.tan(Math.min(angle, Math.PI / 2) / 2);
  const setback = { outer: slope * (radius + thickness), inner: slope * radius, bend: 0 };
  return angle * (radius + kFactor * thickness) + Number(step.length) - setback[step.measure] - setback[step.position];
}

/** The rectangles of least area round some points. Near ties are all given. */
function smallestRectangles(points: Vec2[]): Vec2[] {
  const hull = convexHull(points);
  const extent = (x: number, y: number) => {
    const along = hull.map((point) => point[0] * x + point[1] * y);
    return (Math.max(...along) - Math.min(...along)) / Math.hypot(x, y);
  };
  const sizes = hull.map((from, at): Vec2 => {
    const to = hull[(at + 1) % hull.length];
    const sides = [extent(to[0] - from[0], to[1] - from[1]), extent(from[1] - to[1], to[0] - from[0])];
    return [Math.max(...sides), Math.min(...sides)];
  });
  const least = Math.min(...sizes.map(([length, width]) => length * width));
  return sizes.filter(([length, width]) => length * width < least * 1.0001);
}

export function builtSheet({ steps }: ModelDocument, { faces, edges }: Pickables, kFactor: number) {
  const [base] = steps.filter((step) => step.type === "sheet");
  const [length, width, thickness] = [base.length, base.width, base.thickness].map(Number);
  const flanges = steps.filter((step) => step.type === "flange");
  const cornersOf = (name: string) =>
    edges.filter((edge) => edge.faces.some((id) => faces[id - 1].names.includes(name))).flatMap(({ points }) => points);
  // The grammar names the flanges of each edge in a row: front1, front2 and so on.
  const tips = (["front", "back", "left", "right"] as const).flatMap((rim) => {
    const row = flanges.filter(({ id }) => id.startsWith(rim));
    const out = row.reduce((sum, step) => sum + growthOf(step, thickness, kFactor), 0);
    return cornersOf(`${row.at(-1)?.id}/tip`).map(([x, y]): Vec2 => {
      const at = { front: -out, back: width + out, left: -out, right: length + out }[rim];
      return rim === "front" || rim === "back" ? [x, at] : [at, y];
    });
  });
  return {
    thickness,
    bends: flanges.map((step) => ({ angle: Number(step.angle), radius: radiusOf(step) })),
    cutOuts: steps.filter(({ type }) => type === "hole" || type === "pocket").length,
    sizes: smallestRectangles([...cornersOf("sheet1/top").map(([x, y]): Vec2 => [x, y]), ...tips]),
  };
}
