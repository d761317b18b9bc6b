import { block } from "./block";
import { choice, size } from "./fields";
import { defineOperation } from "./operation";
import { extrude } from "./sketch-sweeps";

const thickness = size("Thickness", 2);

export const sheet = defineOperation({
  label: "Sheet",
  hint: "Start from a rectangle of sheet metal with one corner at the origin, and bend flanges from its edges.",
  group: "start",
  fields: { length: size("Length (X)", 120), width: size("Width (Y)", 80), thickness },
  summary: ({ length, width, thickness }, show) => [length, width, thickness].map(show).join(" × "),
  plan: ({ length, width, thickness }, context) =>
    block.plan({ length, width, height: thickness, x: 0, y: 0, z: 0 }, context),
});

export const sheetProfile = defineOperation({
  label: "Sheet from sketch",
  hint: "Make sheet metal of the closed regions of a sketch: the base of a part, or a tab on it.",
  group: "sheet",
  fields: {
    profile: extrude.fields.profile,
    thickness,
    direction: choice("Direction", { out: "Out of the plane", in: "Behind the plane" }, "out"),
  },
  summary: ({ thickness }, show) => show(thickness),
  plan: ({ profile, thickness, direction }, context) =>
    extrude.plan({ profile, extent: "height", upTo: "", height: thickness, direction, backHeight: 0 }, context),
});
