import { boundsOf } from "../../geometry/loop";
import { dot } from "../../geometry/vector";
import type { Face } from "../../tecrep/graph";
import { areParallel } from "../structure/mates";
import { isSmooth } from "../structure/shell";
import type { Structure } from "../structure/structure";
import { circleOfRim, type Form } from "./edges";
import { polygonOfRim } from "./regions";

/** A form's wall may be thinner than the sheet, and its two rims lie apart, by up to these shares of the thickness. */
const [THINNING, RIM_GAP] = [0.4, 2];
/** The sine of the angle within which a wall stands square to the sheet. */
const UPRIGHT = 0.1;

/** Whether the other side follows the side that stands out. If not, it is a stud or a boss, with or without a hole. */
export function isPressed(
  { rims, side, height, panel, isPierced }: Form,
  { shell, seats, flanges }: Structure,
): boolean {
  const { thickness } = shell;
  const [proud, hollow] = [true, false].map((isProud) => rims.filter((rim) => (rim.side === side) === isProud));
  const wall = hollow[0]?.wall;
  if (!wall || proud.length === 0) return false;
  const [outer, inner] = [proud, hollow].map((own) => boundsOf(own.map(polygonOfRim)));
  if (outer.some((bound, i) => Math.abs(bound - inner[i]) > RIM_GAP * thickness)) return false;
  const isThrough = wall.sides.size > 1;
  const depth = side === "top" ? wall.heights[1] : thickness - wall.heights[0];
  if (!isThrough && Math.abs(depth - height) > THINNING * thickness) return false;
  const normal = panel.kind === "flange" ? flanges[panel.index].normal : undefined;
  const isUpright = ({ surface }: Face): boolean =>
    normal !== undefined &&
    (surface.kind === "plane"
      ? Math.abs(dot(surface.normal, normal)) < UPRIGHT
      : surface.kind === "cylinder" && areParallel(surface.axis, normal));
  // A pocket under a boss has upright walls, and a slope into a round hole is a countersink.
  const mustBeSmooth = isThrough && !isPierced && circleOfRim(hollow[0]) !== undefined;
  return wall.faces.some((face) =>
    shell
      .contactsOf(face)
      .some(
        ({ other, edge }) =>
          seats.get(other)?.side === hollow[0].side && (isSmooth(edge) || !(mustBeSmooth || isUpright(face))),
      ),
  );
}

/** In how many separate places a form is cut open. A hole in its flat top does not count. */
export function openingsOf({ faces, rims, side }: Form, { shell, seats }: Structure): number {
  const hollow = rims.find((rim) => rim.side !== side);
  if (!hollow) return 0;
  // Where the sheet is lanced, its own edge shows: a face that reaches from one of its sides to the other.
  const isLanced = (face: Face | undefined): boolean =>
    face !== undefined &&
    shell.wholeOf(face).some((own) => shell.contactsOf(own).some(({ other }) => seats.get(other)?.side === side));
  const lanced = hollow.loop.map(({ face }) => isLanced(face));
  const runs = lanced.filter((is, i) => is && !lanced.at(i - 1)).length;
  if (runs > 0) return runs;
  const own = new Set(faces);
  const inside = shell.reached(
    hollow.loop.flatMap(({ face }) => face ?? []),
    ({ other }) => own.has(other),
  );
  return rims.some((rim) => rim.side === side && rim.loop.some(({ face }) => face && inside.includes(face))) ? 1 : 0;
}
