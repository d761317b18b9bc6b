import { frameAt, GROUND } from "../../kernel/modelling/frame";
import { roundedRectangle } from "../../kernel/modelling/sweep";
import { offset, size } from "./fields";
import { defineOperation } from "./operation";
import { raised } from "./prisms";

export const block = defineOperation({
  label: "Block",
  hint: "Start from a rectangular block with its lowest corner at a point.",
  group: "start",
  fields: {
    length: size("Length (X)", 100),
    width: size("Width (Y)", 60),
    height: size("Height (Z)", 30),
    x: offset("Corner at X", 0),
    y: offset("Corner at Y", 0),
    z: offset("Corner at Z", 0),
  },
  summary: ({ length, width, height }, show) => [length, width, height].map(show).join(" × "),
  plan({ length, width, height, x, y, z }, { id }) {
    const frame = frameAt({ ...GROUND, origin: [x, y, z] }, [length / 2, width / 2]);
    return [{ kind: "start", sweep: raised(id, frame, roundedRectangle(length, width), height) }];
  },
});
