import type { Side } from "../../kernel/modelling/sweep";
import { size, sizeOrZero, table } from "./fields";
import { defineOperation } from "./operation";
import { axisField, turnedBlank } from "./turned-blank";

const columns = {
  diameter: size("Diameter", 20),
  length: size("Length", 20),
  endDiameter: sizeOrZero("Taper to (0 for none)", 0),
};

export const shaft = defineOperation({
  label: "Stepped shaft",
  hint: "Start from a shaft given as a table of diameters and lengths.",
  group: "start",
  fields: {
    sections: table("Sections", columns, [
      { diameter: 20, length: 30, endDiameter: 0 },
      { diameter: 32, length: 50, endDiameter: 0 },
      { diameter: 24, length: 40, endDiameter: 0 },
    ]),
    axis: axisField,
  },
  summary({ sections }, show) {
    const length = sections.reduce((sum, section) => sum + section.length, 0);
    const diameter = Math.max(...sections.flatMap((section) => [section.diameter, section.endDiameter]));
    return `⌀${show(diameter)} × ${show(length)}`;
  },
  plan({ sections, axis }, { id }) {
    const contour: Side[] = [];
    let height = 0;
    sections.forEach(({ diameter, length, endDiameter }, index) => {
      const next = index + 1 < sections.length ? `shoulder-${index + 1}` : "end";
      contour.push({ from: [diameter / 2, height], role: `section-${index + 1}` });
      height += length;
      contour.push({ from: [(endDiameter || diameter) / 2, height], role: next });
    });
    return turnedBlank(id, axis, [...contour, { from: [0, height], role: "axis" }]);
  },
});
