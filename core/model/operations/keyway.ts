import type { Survey } from "../../kernel/modelling/survey";
import { KEY_STANDARDS, KEYED_SHAFTS, keywayFor } from "../standards/keys";
import { angle, choice, offset, pick, size, type Values } from "./fields";
import { defineOperation, demand } from "./operation";
import { findFace } from "./references";
import { slot } from "./slot";

const fields = {
  face: pick("face", "Shaft", "Click the shaft at the middle of the keyway", ["round"]),
  x: offset("Middle, along the axis", 0),
  around: angle("Around the axis", 0),
  length: size("Length", 20),
  standard: choice("Key to", KEY_STANDARDS, "din-6885"),
};

function sizesOf({ face, standard }: Values<typeof fields>, survey: Survey) {
  const { cylinder } = findFace(survey, face);
  demand(cylinder && !cylinder.hollow, "Pick the outside of a shaft.");
  const sizes = keywayFor(standard, 2 * cylinder.radius);
  const [least, most] = KEYED_SHAFTS[standard].map((diameter) => Number(diameter.toFixed(2)));
  demand(
    sizes,
    `The keys of ${KEY_STANDARDS[standard]} are known for shafts over ${least} and up to ${most} mm. Use a slot.`,
  );
  return sizes;
}

export const keyway = defineOperation({
  label: "Keyway",
  hint: "Mill the keyway that a shaft of this diameter takes. Its width and depth follow the shaft.",
  group: "turn",
  fields,
  summary(values, show, survey) {
    const sizes = survey && sizesOf(values, survey);
    return (sizes ? [values.length, sizes.width, sizes.depth] : [values.length]).map(show).join(" × ");
  },
  explain(values, show, survey) {
    const { width, keyHeight, depth } = sizesOf(values, survey);
    return `${show(width)} wide and ${show(depth)} deep, for a key ${show(width)} × ${show(keyHeight)}.`;
  },
  purpose: ({ face }) => ({ form: "pocket", face, needs: ["floor"] }),
  plan(values, context) {
    const { width, depth } = sizesOf(values, context.survey);
    demand(values.length > width, "A keyway must be longer than it is wide.");
    return slot.plan({ ...values, y: 0, ends: "round", width, extent: "blind", depth, angle: 0 }, context);
  },
});
