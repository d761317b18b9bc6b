import { angle, placement } from "./fields";
import { defineOperation, floorOf } from "./operation";
import { placedFrame, reachOf } from "./placement";
import { depthField, extentField, outlineFields, outlineOf, outlineSummary, recess } from "./prisms";

export const pocket = defineOperation({
  label: "Pocket",
  hint: "Mill a rectangular, round or hexagonal pocket, or a window right through.",
  group: "mill",
  fields: {
    ...placement("Click the middle of the pocket"),
    ...outlineFields("rectangle"),
    extent: extentField("blind"),
    depth: depthField(8),
    angle: angle("Rotation", 0),
  },
  summary: (values, show) =>
    `${outlineSummary(values, show)} ${values.extent === "blind" ? `× ${show(values.depth)}` : "through"}`,
  purpose: ({ face, extent }) => ({ form: "pocket", face, needs: floorOf(extent) }),
  plan(values, { id, survey }) {
    const depth = values.extent === "blind" ? values.depth : reachOf(survey);
    return [{ kind: "cut", tools: [recess(id, placedFrame(survey, values, values.angle), outlineOf(values), depth)] }];
  },
});
