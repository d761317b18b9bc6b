// Holes in the flat top of a form, such as a dimple for a screw. They are cut in the flat like any other.
import { dot, type Vec2 } from "../../geometry/vector";
import type { Face } from "../../tecrep/graph";
import { flattener } from "../folding";
import type { Structure } from "../structure/structure";
import type { Form, Rim } from "./edges";
import { strokesOfEdge } from "./fitting";
import type { Frames } from "./frames";
import type { Traced } from "./tracing";

export function piercingsOf({ faces, panel }: Form, { shell, flanges }: Structure, frames: Frames): Rim[] {
  if (panel.kind !== "flange") return [];
  const flatten = flattener(frames, panel);
  const facing = ({ surface }: Face): number =>
    surface.kind === "plane" ? dot(surface.normal, flanges[panel.index].normal) : 0;
  const heightOf = ({ loops }: Face): number => flatten(loops[0][0])[2];
  return faces
    .filter((face) => facing(face) > 0.9999)
    .flatMap((top) =>
      top.loops.slice(1).flatMap((points, i): Rim[] => {
        const beyond = points
          .map((_, at) => shell.twinOf({ face: top, loop: i + 1, at })?.face)
          .map((face) => face && shell.wholeOf(face)[0]);
        const lift = heightOf(top) - shell.thickness;
        const isUnderside = ({ other }: { other: Face }): boolean =>
          facing(other) < -0.9999 && Math.abs(heightOf(other) - lift) < shell.slack;
        if (![...new Set(beyond)].every((face) => face && shell.contactsOf(face).some(isUnderside))) return [];
        const starts = beyond.flatMap((face, at) => (face === beyond.at(at - 1) ? [] : [at]));
        const loop = (starts.length > 0 ? starts : [0]).flatMap((start, k, all): Traced[] => {
          const end = all[k + 1] ?? all[0] + points.length;
          const run = Array.from({ length: end - start + 1 }, (_, step) =>
            flatten(points[(start + step) % points.length]),
          );
          const face = beyond[start];
          const strokes = strokesOfEdge(
            run.map(([x, y]): Vec2 => [x, y]),
            face?.surface.kind === "cylinder",
          );
          return strokes.map((stroke) => ({ stroke, face, panel }));
        });
        return [{ loop, side: "top", wall: undefined, lift }];
      }),
    );
}
