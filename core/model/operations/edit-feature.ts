import { choice, offset, pick, size } from "./fields";
import { defineOperation } from "./operation";

const SIZES = {
  diameter: "Diameter",
  length: "Length",
  width: "Width",
  depth: "Depth",
  height: "Height",
  radius: "Radius",
  counterboreDiameter: "Counterbore ⌀",
  counterboreDepth: "Counterbore depth",
  countersinkDiameter: "Countersink ⌀",
};
const SHIFTS = { x: "Along X", y: "Along Y", z: "Along Z" };

const sized = (key: keyof typeof SIZES) => size(SIZES[key], 1, { when: { change: ["resize"] }, given: key });
const shifted = (key: keyof typeof SHIFTS) => offset(SHIFTS[key], 0, { when: { change: ["move"] }, given: key });

/** Of some values, those that a change works with. */
export function valuesFor(change: string, values: Record<string, number>): [string, number][] {
  const labels = change === "resize" ? SIZES : change === "move" ? SHIFTS : {};
  return Object.keys(labels).flatMap((key): [string, number][] => (key in values ? [[key, values[key]]] : []));
}

export const editFeature = defineOperation({
  label: "Edit feature",
  hint: "Resize, move or remove any recognized feature.",
  group: "edit",
  fields: {
    feature: pick("feature", "Feature", "Click a recognized feature"),
    change: choice("Change", { resize: "Resize", move: "Move", remove: "Remove" }, "resize"),
    diameter: sized("diameter"),
    length: sized("length"),
    width: sized("width"),
    depth: sized("depth"),
    height: sized("height"),
    radius: sized("radius"),
    counterboreDiameter: sized("counterboreDiameter"),
    counterboreDepth: sized("counterboreDepth"),
    countersinkDiameter: sized("countersinkDiameter"),
    x: shifted("x"),
    y: shifted("y"),
    z: shifted("z"),
  },
  summary({ feature, change, ...rest }, show) {
    const numbers: Record<string, number> = rest;
    const labels: Record<string, string> = { ...SIZES, x: "X", y: "Y", z: "Z" };
    const changes = valuesFor(change, feature.values)
      .filter(([key, old]) => Math.abs(numbers[key] - old) > 1e-6)
      .map(([key]) => `${change === "move" ? labels[key] : labels[key].toLowerCase()} ${show(numbers[key])}`);
    return `${feature.name} ${{ resize: "to", move: "by", remove: "removed" }[change]} ${changes.join(", ")}`
      .replace(/ (to|by) $/, "")
      .trim();
  },
  plan({ feature, change, ...rest }) {
    const numbers: Record<string, number> = rest;
    const values = Object.fromEntries(valuesFor(change, feature.values).map(([key]) => [key, numbers[key]]));
    return [{ kind: "edit-feature", feature, change, values }];
  },
});
