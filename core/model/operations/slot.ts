import { roundedRectangle } from "../../kernel/modelling/sweep";
import { angle, choice, placement, size } from "./fields";
import { defineOperation, demand, floorOf } from "./operation";
import { placedFrame, reachOf } from "./placement";
import { depthField, extentField, recess } from "./prisms";

export const slot = defineOperation({
  label: "Slot",
  hint: "Mill a slot right across the part, or one with ends, such as a keyway.",
  group: "mill",
  fields: {
    ...placement("Click the middle of the slot"),
    ends: choice("Ends", { open: "Right across", round: "Round", square: "Square" }, "open"),
    length: size("Length", 30, { when: { ends: ["round", "square"] } }),
    width: size("Width", 10),
    extent: extentField("blind"),
    depth: depthField(5),
    angle: angle("Rotation", 0),
  },
  summary({ ends, length, width, extent, depth }, show) {
    const outline = ends === "open" ? show(width) : `${show(length)} × ${show(width)}`;
    return `${outline} ${extent === "blind" ? `× ${show(depth)}` : "through"}`;
  },
  purpose: ({ face, ends, extent }) =>
    ends === "open"
      ? { form: "open", needs: floorOf(extent), walls: ["front", "back"] }
      : { form: "pocket", face, needs: floorOf(extent) },
  plan(values, { id, survey }) {
    const { ends, length, width } = values;
    demand(ends !== "round" || length > width, "A slot with round ends must be longer than it is wide.");
    const reach = reachOf(survey);
    const outline = roundedRectangle(ends === "open" ? 2 * reach : length, width, ends === "round" ? width / 2 : 0);
    const depth = values.extent === "blind" ? values.depth : reach;
    return [{ kind: "cut", tools: [recess(id, placedFrame(survey, values, values.angle), outline, depth)] }];
  },
});
