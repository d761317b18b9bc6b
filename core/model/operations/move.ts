import { radians, type Vec3 } from "../../geometry/vector";
import { angle, offset } from "./fields";
import { defineOperation } from "./operation";

/** The vector turned about one of the three axes. */
function turned(vector: Vec3, degrees: number, axis: number): Vec3 {
  const [a, b] = [(axis + 1) % 3, (axis + 2) % 3];
  const [cosine, sine] = [Math.cos(radians(degrees)), Math.sin(radians(degrees))];
  const result: [number, number, number] = [...vector];
  result[a] = cosine * vector[a] - sine * vector[b];
  result[b] = sine * vector[a] + cosine * vector[b];
  return result;
}

export const movePart = defineOperation({
  label: "Move part",
  hint: "Turn the whole part about X, then Y, then Z, and then shift it.",
  group: "edit",
  fields: {
    turnX: angle("Turn about X", 0),
    turnY: angle("Turn about Y", 0),
    turnZ: angle("Turn about Z", 0),
    x: offset("Shift in X", 0),
    y: offset("Shift in Y", 0),
    z: offset("Shift in Z", 0),
  },
  summary: ({ x, y, z }, show) => `to ${[x, y, z].map(show).join(", ")}`,
  plan({ turnX, turnY, turnZ, x, y, z }) {
    const turn = (axis: Vec3) => [turnX, turnY, turnZ].reduce(turned, axis);
    const frame = { origin: [x, y, z] as const, x: turn([1, 0, 0]), y: turn([0, 1, 0]), normal: turn([0, 0, 1]) };
    return [{ kind: "move", frame }];
  },
});
