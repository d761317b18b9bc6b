import { radians } from "../../geometry/vector";
import { frameAt, heightAbove, toPlane, toSpace } from "../../kernel/modelling/frame";
import { type Copy, limitCopies, repeat, stepsField } from "./copies";
import { angle, count, offset, pick } from "./fields";
import { defineOperation, demand } from "./operation";
import { axisFrame, placedFrame } from "./placement";
import { findFace } from "./references";

export const circularPattern = defineOperation({
  label: "Circular pattern",
  hint: "Repeat steps round an axis, as on a bolt circle.",
  group: "repeat",
  fields: {
    steps: stepsField,
    face: pick("face", "Axis", "Click a round face, or the centre on a flat one", ["flat", "round"]),
    x: offset("X", 0, { onFace: "flat" }),
    y: offset("Y", 0, { onFace: "flat" }),
    count: count("Count", 6),
    span: angle("Over", 360),
  },
  summary: ({ count, span }) => `${count} over ${Number(span.toFixed(2))}°`,
  plan({ steps, face, x, y, count, span }, context) {
    limitCopies(count);
    demand(span !== 0 && Math.abs(span) <= 360, "A pattern spans more than 0° and at most 360°.");
    const { cylinder } = findFace(context.survey, face);
    const frame = cylinder ? axisFrame(cylinder) : placedFrame(context.survey, { face, x, y, around: 0 });
    const pitch = radians(span) / (Math.abs(span) === 360 ? count : count - 1);
    const copies = Array.from({ length: count - 1 }, (_, index): Copy => {
      const turned = frameAt(frame, [0, 0], (index + 1) * pitch);
      return {
        key: String(index + 2),
        place: (point) => toSpace(turned, toPlane(frame, point), heightAbove(frame, point)),
      };
    });
    return repeat(steps, copies, context);
  },
});
