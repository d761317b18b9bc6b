import { angle, placement, size } from "./fields";
import { defineOperation, demand } from "./operation";
import { placedFrame } from "./placement";
import { outlineFields, outlineOf, outlineSummary, raised } from "./prisms";
import { findFace } from "./references";

export const boss = defineOperation({
  label: "Boss",
  hint: "Raise a round, rectangular or hexagonal boss on a flat face.",
  group: "mill",
  fields: {
    ...placement("Click the middle of the boss", ["flat"]),
    ...outlineFields("circle"),
    height: size("Height", 10),
    angle: angle("Rotation", 0),
  },
  summary: (values, show) => `${outlineSummary(values, show)} × ${show(values.height)}`,
  purpose: () => ({ form: "boss" }),
  plan(values, { id, survey }) {
    demand(findFace(survey, values.face).plane, "Pick a flat face.");
    return [
      {
        kind: "join",
        tools: [raised(id, placedFrame(survey, values, values.angle), outlineOf(values), values.height)],
      },
    ];
  },
});
