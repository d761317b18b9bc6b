import { size } from "./fields";
import { defineOperation } from "./operation";
import { axisFields, turnedBlank } from "./turned-blank";

export const bar = defineOperation({
  label: "Bar",
  hint: "Start from a round bar.",
  group: "start",
  fields: { diameter: size("Diameter", 40), length: size("Length", 100), ...axisFields },
  summary: ({ diameter, length }, show) => `⌀${show(diameter)} × ${show(length)}`,
  plan: ({ diameter, length, ...place }, { id }) =>
    turnedBlank(id, place, [
      { from: [diameter / 2, 0], role: "wall" },
      { from: [diameter / 2, length], role: "end" },
      { from: [0, length], role: "axis" },
    ]),
});
