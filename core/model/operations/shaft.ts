import { table } from "./fields";
import { defineOperation } from "./operation";
import { SECTION_COLUMNS, sectionSides } from "./sections";
import { axisFields, turnedBlank } from "./turned-blank";

export const shaft = defineOperation({
  label: "Stepped shaft",
  hint: "Start from a shaft given as a table of diameters and lengths.",
  group: "start",
  fields: {
    sections: table("Sections", SECTION_COLUMNS, [
      { diameter: 20, length: 30, endDiameter: 0 },
      { diameter: 32, length: 50, endDiameter: 0 },
      { diameter: 24, length: 40, endDiameter: 0 },
    ]),
    ...axisFields,
  },
  summary({ sections }, show) {
    const length = sections.reduce((sum, section) => sum + section.length, 0);
    const diameter = Math.max(...sections.flatMap((section) => [section.diameter, section.endDiameter]));
    return `⌀${show(diameter)} × ${show(length)}`;
  },
  plan({ sections, ...place }, { id }) {
    const contour = sectionSides(sections, "end");
    const [, height] = contour[contour.length - 1].from;
    return turnedBlank(id, place, [...contour, { from: [0, height], role: "axis" }]);
  },
});
