import { pick, size } from "./fields";
import { defineOperation, demand, floorOf } from "./operation";
import { planeFrame, reachOf } from "./placement";
import { depthField, extentField, recess } from "./prisms";
import { edgesOfFaces, facesNamed, findFace } from "./references";

export const bore = defineOperation({
  label: "Bore",
  hint: "Bore a turned part along its axis.",
  group: "turn",
  fields: {
    face: pick("face", "End face", "Click a flat end of the part", ["flat"]),
    diameter: size("Diameter", 12),
    extent: extentField("blind"),
    depth: depthField(20),
  },
  summary: ({ diameter, extent, depth }, show) =>
    `⌀${show(diameter)} ${extent === "blind" ? `× ${show(depth)}` : "through"}`,
  purpose: ({ extent }) => ({ form: "hole", needs: floorOf(extent) }),
  plan({ face, diameter, extent, depth }, { id, survey }) {
    const { plane } = findFace(survey, face);
    const [rim] = edgesOfFaces(survey, facesNamed(survey, face))
      .flatMap(({ circle }) => circle ?? [])
      .sort((a, b) => b.radius - a.radius);
    demand(plane && rim, "Pick a flat face with a round rim.");
    const frame = { ...planeFrame(plane), origin: rim.origin };
    const outline = { centre: [0, 0], radius: diameter / 2, role: "bore" } as const;
    return [{ kind: "cut", tools: [recess(id, frame, outline, extent === "blind" ? depth : reachOf(survey))] }];
  },
});
