import { dot, negate, reject, subtract, unit, type Vec3 } from "../../geometry/vector";
import { toPlane } from "../../kernel/modelling/frame";
import type { Side } from "../../kernel/modelling/sweep";
import { choice, pick, size } from "./fields";
import { defineOperation, demand } from "./operation";
import { forwards, reachOf } from "./placement";
import { recess } from "./prisms";
import { findEdges } from "./references";

/** Between two upright faces, the one that looks along Y wins. */
export const levelness = ([, y, z]: Vec3) => Math.abs(z) + 1e-3 * Math.abs(y);

export const step = defineOperation({
  label: "Step",
  hint: "Mill a shoulder along an edge, or at one end of it.",
  group: "mill",
  fields: {
    edge: pick("edge", "Edge", "Click a straight outer edge"),
    width: size("Width", 10),
    depth: size("Depth", 8),
    run: choice("Along", { all: "The whole part", start: "The edge's start", end: "The edge's end" }, "all"),
    length: size("Length", 20, { when: { run: ["start", "end"] } }),
  },
  summary: ({ width, depth, run, length }, show) =>
    [...(run === "all" ? [] : [length]), width, depth].map(show).join(" × "),
  purpose: () => ({ form: "open", needs: ["floor", "wall"] }),
  plan({ edge, width, depth, run, length }, { id, survey }) {
    const pieces = findEdges(survey, edge);
    const [{ faces, points, kind }] = pieces;
    const normals = faces.flatMap((face) => (survey.faces[face].plane ? [survey.faces[face].plane.normal] : []));
    demand(kind === "line" && normals.length === 2, "Pick a straight edge between two flat faces.");
    // The depth is measured from the more level face.
    const [normal, wall] = normals.sort((a, b) => levelness(b) - levelness(a));
    const x = forwards(unit(subtract(points[1], points[0])));
    const frame = { origin: points[0], x, y: negate(unit(reject(wall, normal))), normal };
    const places = pieces.flatMap((piece) => piece.points.map((point) => toPlane(frame, point)[0]));
    const [first, last, reach] = [Math.min(...places), Math.max(...places), reachOf(survey)];
    const [left, right] = { all: [-reach, reach], start: [-reach, first + length], end: [last - length, reach] }[run];
    const overhang = Math.max(0, (depth * dot(wall, normal)) / -dot(wall, frame.y));
    const outline: Side[] = [
      { from: [left, -overhang], role: "outside" },
      { from: [right, -overhang], role: "right" },
      { from: [right, width], role: "wall" },
      { from: [left, width], role: "left" },
    ];
    return [{ kind: "cut", tools: [recess(id, frame, outline, depth)] }];
  },
});
