import type { Vec3 } from "../../geometry/vector";
import { type Frame, toSpace } from "../../kernel/modelling/frame";
import type { Survey } from "../../kernel/modelling/survey";
import { solveSketch } from "../../sketch/solver/solve";
import { offset, pick } from "./fields";
import { defineOperation, demand } from "./operation";
import { planeFrame } from "./placement";
import { findFace } from "./references";
import { lostEdgeInWords, sketchOnPart } from "./sketch-edges";

/** Each with the normal that makes its two axes right-handed. */
export const BASE_PLANES = new Map<string, { label: string; normal: Vec3 }>([
  ["xy", { label: "Top (XY)", normal: [0, 0, 1] }],
  ["xz", { label: "Front (XZ)", normal: [0, -1, 0] }],
  ["yz", { label: "Right (YZ)", normal: [1, 0, 0] }],
]);

function frameOf(survey: Survey, name: string, height: number): Frame {
  const base = BASE_PLANES.get(name);
  const plane = base ? { origin: [0, 0, 0] as const, normal: base.normal } : findFace(survey, name).plane;
  demand(plane, "Pick a base plane or a flat face.");
  const frame = planeFrame(plane);
  return { ...frame, origin: toSpace(frame, [0, 0], height) };
}

export const sketch = defineOperation({
  label: "Sketch",
  hint: "Draw a profile on a base plane or a flat face.",
  group: "sketch",
  fields: {
    plane: pick("plane", "Plane", "Click a base plane or a flat face", ["flat"]),
    offset: offset("Offset", 0),
    sketch: pick("sketch", "Sketch", "Draw the profile"),
  },
  summary: ({ plane }) => `on ${BASE_PLANES.get(plane)?.label ?? "a face"}`,
  plan(values, { survey }) {
    const frame = frameOf(survey, values.plane, values.offset);
    const { sketch, lost, isLeftBehind } = sketchOnPart(values.sketch, frame, survey);
    demand(lost.length === 0, lost[0] && `${lostEdgeInWords(lost[0])} Open the sketch to mend that.`);
    const solution = solveSketch(sketch);
    const cause = sketch === values.sketch ? "" : "The part's edges have moved. ";
    demand(solution.holds, cause + solution.problem);
    demand(!isLeftBehind, `${cause}The sketch can follow them only by changing its form: open it, and check it.`);
    return [{ kind: "sketch", frame, sketch: solution.sketch }];
  },
});
