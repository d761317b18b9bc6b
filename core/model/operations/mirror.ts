import { dot, mean, move } from "../../geometry/vector";
import { type Copy, repeat, stepsField } from "./copies";
import { choice, offset } from "./fields";
import { defineOperation } from "./operation";
import { AXES, boundsOf } from "./placement";

export const mirror = defineOperation({
  label: "Mirror",
  hint: "Repeat steps on the other side of a plane.",
  group: "repeat",
  fields: {
    steps: stepsField,
    direction: choice("Mirror", { x: "Left and right (X)", y: "Front and back (Y)", z: "Top and bottom (Z)" }, "x"),
    about: choice("About", { middle: "The part's middle", position: "A position" }, "middle"),
    position: offset("Position", 0, { when: { about: ["position"] } }),
  },
  summary: ({ direction }) => `in ${direction.toUpperCase()}`,
  plan({ steps, direction, about, position }, context) {
    const normal = AXES[direction];
    const plane = about === "middle" ? dot(mean(boundsOf(context.survey)), normal) : position;
    const image: Copy = { key: "image", place: (point) => move(point, normal, 2 * (plane - dot(point, normal))) };
    return repeat(steps, [image], context);
  },
});
