import type { Survey } from "../../kernel/modelling/survey";
import { circlipDiameters, circlipGrooveFor } from "../standards/circlips";
import { groove } from "./groove";
import { defineOperation, demand } from "./operation";
import { type FaceReference, findFace } from "./references";

function sizesOf(face: FaceReference, survey: Survey) {
  const { cylinder } = findFace(survey, face);
  demand(cylinder, "Pick a cylindrical face.");
  const diameter = 2 * cylinder.radius;
  const sizes = circlipGrooveFor(diameter, cylinder.hollow);
  const known = circlipDiameters(cylinder.hollow);
  const nearest = [known.findLast((size) => size < diameter), known.find((size) => size > diameter)].filter(Boolean);
  demand(
    sizes,
    `No circlip is known for ⌀${Number(diameter.toFixed(3))} mm. Make the face ⌀${nearest.join(" or ⌀")} mm, or use a turned groove.`,
  );
  return { ...sizes, floor: diameter + 2 * (cylinder.hollow ? sizes.depth : -sizes.depth) };
}

export const circlipGroove = defineOperation({
  label: "Circlip groove",
  hint: "Turn the groove for a circlip on a shaft or in a bore. Its width and depth follow the diameter.",
  group: "turn",
  fields: { face: groove.fields.face, x: groove.fields.x },
  summary({ face }, show, survey) {
    const sizes = survey && sizesOf(face, survey);
    return sizes ? `${show(sizes.width)} × ${show(sizes.depth)}` : "";
  },
  explain({ face }, show, survey) {
    const { width, floor, standard } = sizesOf(face, survey);
    return `${show(width)} wide, to ⌀${show(floor)} (${standard}).`;
  },
  purpose: ({ face, x }) => groove.purpose?.({ face, x, width: 0, depth: 0 }),
  plan: ({ face, x }, context) => groove.plan({ face, x, ...sizesOf(face, context.survey) }, context),
});
