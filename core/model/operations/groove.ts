import { frameAt } from "../../kernel/modelling/frame";
import type { Side } from "../../kernel/modelling/sweep";
import { offset, pick, size } from "./fields";
import { defineOperation, demand } from "./operation";
import { axisFrame } from "./placement";
import { findFace } from "./references";

export const groove = defineOperation({
  label: "Turned groove",
  hint: "Turn a groove round a shaft or inside a bore.",
  group: "turn",
  fields: {
    face: pick("face", "Face", "Click a round face where the groove goes", ["round"]),
    x: offset("Middle, along the axis", 0),
    width: size("Width", 3),
    depth: size("Depth", 1.5),
  },
  summary: ({ width, depth }, show) => `${show(width)} × ${show(depth)}`,
  purpose: ({ face }) => ({ form: "ring", face, needs: ["near-wall", "far-wall"] }),
  plan({ face, x, width, depth }, { id, survey }) {
    const { cylinder } = findFace(survey, face);
    demand(cylinder, "Pick a cylindrical face.");
    const floor = cylinder.radius + (cylinder.hollow ? depth : -depth);
    demand(floor > 0, "The groove is deeper than the shaft's radius.");
    const outline: Side[] = [
      { from: [cylinder.radius, x - width / 2], role: "near-wall" },
      { from: [floor, x - width / 2], role: "floor" },
      { from: [floor, x + width / 2], role: "far-wall" },
      { from: [cylinder.radius, x + width / 2], role: "mouth" },
    ];
    const frame = frameAt(axisFrame(cylinder), [0, 0], Math.PI);
    return [{ kind: "cut", tools: [{ kind: "revolution", name: id, frame, outline }] }];
  },
});
