import { move } from "../../geometry/vector";
import { type Copy, limitCopies, repeat, stepsField } from "./copies";
import { choice, count, offset } from "./fields";
import { defineOperation, demand } from "./operation";
import { AXES } from "./placement";

const DIRECTIONS = { x: "X", y: "Y", z: "Z" };
const GRID = { when: { rowDirection: Object.keys(DIRECTIONS) } };

export const linearPattern = defineOperation({
  label: "Linear pattern",
  hint: "Repeat steps in a row or a grid.",
  group: "repeat",
  fields: {
    steps: stepsField,
    direction: choice("Direction", DIRECTIONS, "x"),
    count: count("Count", 3),
    pitch: offset("Pitch", 20),
    rowDirection: choice("More rows", { none: "None", ...DIRECTIONS }, "none"),
    rows: count("Rows", 2, GRID),
    rowPitch: offset("Row pitch", 20, GRID),
  },
  summary: ({ count, pitch, rowDirection, rows }, show) =>
    rowDirection === "none" ? `${count} at ${show(pitch)}` : `${count} × ${rows}`,
  plan({ steps, direction, count, pitch, rowDirection, rows, rowPitch }, context) {
    demand(rowDirection !== direction, "The rows must run in another direction.");
    const [total, across] = rowDirection === "none" ? [count, AXES.x] : [count * rows, AXES[rowDirection]];
    limitCopies(total);
    const copies = Array.from({ length: total }, (_, index): Copy => {
      const [column, row] = [index % count, Math.floor(index / count)];
      const place: Copy["place"] = (point) =>
        move(move(point, AXES[direction], column * pitch), across, row * rowPitch);
      return { key: `${column + 1}-${row + 1}`, place };
    });
    return repeat(steps, copies.slice(1), context);
  },
});
