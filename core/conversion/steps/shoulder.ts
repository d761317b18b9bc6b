import { dot, subtract, unit, type Vec3 } from "../../geometry/vector";
import { bearing, polar } from "../../geometry/vector-2d";
import { toSpace } from "../../kernel/modelling/frame";
import type { Step } from "../../model/operations";
import { forwards } from "../../model/operations/placement";
import { edgeReferences, findEdges } from "../../model/operations/references";
import { levelness } from "../../model/operations/step";
import type { Cut } from "../plan/cuts";
import { rangeOf } from "../shape/probed-part";
import { isAlike, isNear, isSquare } from "../shape/view";
import type { Footing } from "./footing";
import type { History } from "./history";

/** A `step` step, if the cut has a floor and one wall or two square ones, and there is an edge to measure it from. */
export function shoulderStep(history: History, cut: Cut, name: string, mouth: Footing): Step | undefined {
  const { view, areas, levels, feature } = cut;
  const { survey, sizes } = history;
  const stretches = areas.flatMap(({ loops }) => loops.flat()).filter(({ open }) => !open);
  if (levels[0] === -Infinity || stretches.length > 2 || stretches.some(({ arc }) => arc)) return undefined;
  const walls = stretches.map(({ from, to }) => {
    const normal = toSpace(view.frame, polar([0, 0], 1, bearing(from, to) + Math.PI / 2));
    return { normal, place: dot(toSpace(view.frame, from), normal) };
  });
  const isCorner = walls.length === 2 && isSquare(walls[0].normal, walls[1].normal) && areas[0].loops[0].length === 4;
  if (areas.length > 1 || (walls.length !== 1 && !isCorner)) return undefined;
  const [up, references] = [view.frame.normal, edgeReferences(survey)];
  const lies = (face: number, normal: Vec3, place: number) => {
    const { plane } = survey.faces[face];
    return plane !== undefined && isAlike(plane.normal, normal) && isNear(dot(plane.origin, normal), place);
  };
  const isCurved = survey.faces.some(({ plane, cylinder }) => !plane && !cylinder);
  for (const wall of isCurved ? [] : walls) {
    const [, side] = rangeOf(survey.edges.flatMap(({ points }) => points.map((point) => dot(point, wall.normal))));
    const at = survey.edges.findIndex(
      ({ faces }) =>
        faces.some((face) => lies(face, up, mouth.level)) && faces.some((face) => lies(face, wall.normal, side)),
    );
    if (at < 0) continue;
    // The pieces that later edits may cut the edge into all count.
    const edge = { faces: references[at].faces };
    const [across, down] = [
      sizes.of(feature, side - wall.place, "width", "length"),
      sizes.of(feature, mouth.level - levels[0], "depth"),
    ];
    const [width, depth] = levelness(up) > levelness(wall.normal) ? [across, down] : [down, across];
    const end = walls.find((other) => other !== wall);
    if (!end) return history.step("step", { edge, width, depth, run: "all" }, name);
    const points = findEdges(survey, edge).flatMap(({ points }) => points);
    const length = rangeOf(points.map((point) => dot(point, end.normal)))[1] - end.place;
    const run = dot(forwards(unit(subtract(points[1], points[0]))), end.normal) > 0 ? "end" : "start";
    if (length > 0.01)
      return history.step(
        "step",
        { edge, width, depth, run, length: sizes.of(feature, length, "length", "width") },
        name,
      );
  }
  return undefined;
}
