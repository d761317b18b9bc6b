import { frameAt, GROUND } from "../../kernel/modelling/frame";
import { roundedRectangle } from "../../kernel/modelling/sweep";
import { size } from "./fields";
import { defineOperation } from "./operation";
import { raised } from "./prisms";

export const block = defineOperation({
  label: "Block",
  hint: "Start from a rectangular block with one corner at the origin.",
  group: "start",
  fields: { length: size("Length (X)", 100), width: size("Width (Y)", 60), height: size("Height (Z)", 30) },
  summary: ({ length, width, height }, show) => [length, width, height].map(show).join(" × "),
  plan({ length, width, height }, { id }) {
    const frame = frameAt(GROUND, [length / 2, width / 2]);
    return [{ kind: "start", sweep: raised(id, frame, roundedRectangle(length, width), height) }];
  },
});
