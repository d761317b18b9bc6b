import { radians, scale, type Vec3 } from "../../geometry/vector";
import { angle, offset } from "./fields";
import { defineOperation } from "./operation";

/** The role by which later steps name the plane, as they would a face. */
export const DATUM_ROLE = "plane";

export const datumPlane = defineOperation({
  label: "Datum plane",
  hint: "Set up a plane at any angle, for sketches, holes and pockets that no face of the part lies square to.",
  group: "edit",
  fields: {
    tilt: angle("Tilt from Z", 45),
    turn: angle("Turn about Z, from X", 0),
    offset: offset("Distance from the origin", 0),
  },
  summary: ({ tilt, offset }, show) => `${Number(tilt.toFixed(2))}° at ${show(offset)}`,
  plan({ tilt, turn, offset }) {
    const [lean, bearing] = [radians(tilt), radians(turn)];
    const normal: Vec3 = [Math.sin(lean) * Math.cos(bearing), Math.sin(lean) * Math.sin(bearing), Math.cos(lean)];
    return [{ kind: "datum", plane: { origin: scale(normal, offset), normal } }];
  },
});
