import { basisAround, distance, dot, subtract } from "../../geometry/vector";
import type { Tool } from "../../kernel/modelling/combine";
import { toSpace } from "../../kernel/modelling/frame";
import { flatten } from "../../kernel/modelling/outline";
import type { Survey } from "../../kernel/modelling/survey";
import type { Prism } from "../../kernel/modelling/sweep";
import { pick } from "./fields";
import { demand } from "./operation";
import { type FaceReference, findFace } from "./references";

export const upToField = {
  ...pick("end-face", "Up to", "Click the flat face that it goes up to", ["flat"]),
  when: { extent: ["face"] },
};

const TOUCHING = 1e-6;

/** The prism from its own plane to that of the face, on whichever side that lies. Its second end keeps its role. */
export function upToFace(prism: Prism, face: FaceReference, survey: Survey): Tool {
  const { plane } = findFace(survey, face);
  const { name, frame, outline, ends } = prism;
  const slope = plane ? dot(plane.normal, frame.normal) : 0;
  demand(plane && Math.abs(slope) > 0.05, "Pick a flat face that lies across the way from the sketch.");
  const corners = flatten(outline).map((corner) => toSpace(frame, corner));
  const heights = corners.map((corner) => dot(subtract(plane.origin, corner), plane.normal) / slope);
  const sense = Math.sign(heights[0]);
  demand(
    heights.every((height) => sense * height > TOUCHING),
    "That face's plane meets the profile. Pick one that lies wholly on one side of it.",
  );
  const furthest = Math.max(...heights.map(Math.abs));
  const reaching = (height: number): Prism => ({
    ...prism,
    ends: [
      { ...ends[0], height: 0 },
      { ...ends[1], height },
    ],
  });
  if (Math.abs(slope) > 1 - 1e-12) return reaching(heights[0]);
  // A slanted end is what a wide disc behind the face's plane leaves of a longer prism.
  const span = Math.max(...corners.map((corner) => distance(corner, corners[0])));
  const reach = 4 * (furthest + span / Math.abs(slope));
  const [x, y] = basisAround(plane.normal);
  const origin = toSpace({ ...frame, origin: corners[0] }, [0, 0], heights[0]);
  const beyond: Prism = {
    kind: "prism",
    name,
    frame: { origin, x, y, normal: plane.normal },
    outline: { centre: [0, 0], radius: reach, role: "beyond" },
    ends: [
      { height: 0, role: ends[1].role },
      { height: sense * Math.sign(slope) * reach, role: "beyond" },
    ],
  };
  return { ...reaching(sense * (furthest + span / Math.abs(slope))), trims: [{ action: "cut", sweep: beyond }] };
}
