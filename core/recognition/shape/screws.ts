import type { Freeform } from "../../geometry/surface";
import { cross, dot, reject, subtract, unit, type Vec3 } from "../../geometry/vector";
import { sharedAxes } from "./axes";
import { axisOf, type Line, offAxis, revolvesAbout, span } from "./measure";
import type { WholeFace } from "./whole-face";
import { flooded, liesWithin, type Zone, zoneOf } from "./zone";

/** Faces that wind round a line for a turn or more, with the strips and end faces between them. */
export interface Screw extends Zone {
  line: Line;
  /** How far they advance in one turn; negative when they wind to the left. */
  lead: number;
  wholes: WholeFace[];
  /** How many like helices run side by side. */
  starts: number;
  /** Whether they look away from the line, rather than toward it. */
  outward: boolean;
}

interface Winding {
  line: Line;
  lead: number;
  wholes: WholeFace[];
}

const MAIN_AXES = 3;
/** The tangents of the least and the greatest lead angle. The teeth of a helical gear and a knurl are steeper. */
const LEAST_RISE = 0.002;
const MOST_RISE = 0.5;
/** Files only approximate a helical surface, so its normals may miss by this share of what the lead gives them. */
const NORMAL_SLACK = 0.4;
const LEAD_SLACK = 0.15;

export function findScrews(wholes: readonly WholeFace[], tolerance: number): Screw[] {
  const windings: Winding[] = [];
  let main: Line[] | undefined;
  for (const whole of wholes) {
    const { surface, borders } = whole;
    if (surface.kind !== "freeform" || surface.extrusion) continue;
    main ??= sharedAxes(wholes, tolerance)
      .slice(0, MAIN_AXES)
      .map(({ line }) => line);
    const near = borders.flatMap(({ other }) => (other.surface.kind === "cylinder" && axisOf(other.surface)) || []);
    const beyond = borders.flatMap(({ other }) => windings.find((each) => each.wholes.includes(other))?.line ?? []);
    for (const line of new Set([...near, ...beyond, ...main])) {
      const lead = leadOf(surface, line);
      if (!lead) continue;
      const isSame = (other: Winding): boolean =>
        Math.abs(other.lead - lead) < LEAD_SLACK * Math.abs(lead) &&
        revolvesAbout({ kind: "cylinder", ...line, radius: 1, hollow: false }, other.line, 10 * tolerance);
      windings.find(isSame)?.wholes.push(whole) ?? windings.push({ line, lead, wholes: [whole] });
      break;
    }
  }
  return windings.flatMap(apart).flatMap((winding) => screwOf(winding, tolerance) ?? []);
}

/** The lead of the screw motion about the line that leaves the surface as it is, if there is one. */
function leadOf({ samples }: Freeform, line: Line): number | undefined {
  let [turning, both, sliding, radius] = [0, 0, 0, 0];
  for (const { point, normal } of samples) {
    const [turn, slide] = [dot(normal, cross(line.axis, subtract(point, line.origin))), dot(normal, line.axis)];
    turning += turn * turn;
    both += turn * slide;
    sliding += slide * slide;
    radius += offAxis(point, line) / samples.length;
  }
  const rise = -both / sliding;
  const fits = sliding > 0.02 * samples.length && turning + rise * both < NORMAL_SLACK ** 2 * turning;
  return fits && Math.abs(rise) > LEAST_RISE * radius && Math.abs(rise) < MOST_RISE * radius
    ? 2 * Math.PI * rise
    : undefined;
}

/** Like threads at the two ends of a stud, or inside and outside a bush, are two. */
function apart({ line, lead, wholes }: Winding): Winding[] {
  const runs: (Winding & Zone)[] = [];
  const zones = wholes
    .map((whole) => ({ whole, ...zoneOf([whole], line) }))
    .sort((a, b) => a.levels.low - b.levels.low);
  for (const { whole, radii, levels } of zones) {
    const reach = Math.abs(lead) / 4;
    const run = runs.find(
      (each) =>
        levels.low < each.levels.high + 4 * reach &&
        radii.low < each.radii.high + reach &&
        radii.high > each.radii.low - reach,
    );
    if (!run) runs.push({ line, lead, wholes: [whole], radii, levels });
    else {
      run.wholes.push(whole);
      run.levels.high = Math.max(run.levels.high, levels.high);
      run.radii = { low: Math.min(run.radii.low, radii.low), high: Math.max(run.radii.high, radii.high) };
    }
  }
  return runs;
}

function screwOf(winding: Winding, tolerance: number): Screw | undefined {
  const { line } = winding;
  const zone = zoneOf(winding.wholes, line);
  const lead = exactLead(winding);
  const starts = startsOf({ ...winding, lead }, zone);
  const pitch = Math.abs(lead) / starts;
  if (span(zone.levels) < pitch) return undefined;
  const isCoaxial = ({ surface }: WholeFace): boolean => revolvesAbout(surface, line, 10 * tolerance);
  const wholes = flooded(winding.wholes, (whole) => {
    const { radii, levels } = zoneOf([whole], line);
    const fits = liesWithin(radii, zone.radii, 0.05 * pitch) && liesWithin(levels, zone.levels, pitch);
    return fits && (whole.surface.kind === "cylinder" || !isCoaxial(whole));
  });
  const cylinder = wholes.find((whole) => whole.surface.kind === "cylinder" && isCoaxial(whole))?.surface;
  const facing = ({ surface }: WholeFace): number[] =>
    surface.kind === "freeform" ? surface.samples.map(({ point, normal }) => dot(normal, awayFrom(line, point))) : [];
  // The flanks of a square thread look neither way.
  const outward =
    cylinder?.kind === "cylinder" ? !cylinder.hollow : winding.wholes.flatMap(facing).reduce((a, b) => a + b) > 0;
  return { line, lead, starts, wholes, outward, ...zone };
}

const awayFrom = ({ origin, axis }: Line, point: Vec3): Vec3 => unit(reject(subtract(point, origin), axis));

function turnsBetween(line: Line, from: Vec3, to: Vec3): number {
  const [a, b] = [awayFrom(line, from), awayFrom(line, to)];
  return Math.atan2(dot(cross(a, b), line.axis), dot(a, b)) / (2 * Math.PI);
}

/** The edges are more exact than the normals, so the lead is the median of those that wind as the faces do. */
function exactLead({ line, lead, wholes }: Winding): number {
  const leads = wholes
    .flatMap(({ faces }) => faces.flatMap(({ loops }) => loops))
    .flatMap((loop) =>
      loop.map((from, i) => {
        const to = loop[(i + 1) % loop.length];
        return dot(subtract(to, from), line.axis) / turnsBetween(line, from, to);
      }),
    )
    .filter((found) => Math.abs(found - lead) < LEAD_SLACK * Math.abs(lead))
    .sort((a, b) => a - b);
  return leads[leads.length >> 1] ?? lead;
}

const MOST_STARTS = 8;

/** Screwed back to one bearing, the outer edges of the flanks that look one way fall on one level for each start. */
function startsOf({ line, lead, wholes }: Winding, { radii }: Zone): number {
  const [reference] = wholes[0].points;
  const phases = wholes
    .filter(
      ({ surface }) => surface.kind === "freeform" && surface.samples.every(({ normal }) => dot(normal, line.axis) > 0),
    )
    .flatMap(({ points }) => points.filter((point) => offAxis(point, line) > radii.high - 0.1 * span(radii)))
    .map((point) => dot(point, line.axis) / lead - turnsBetween(line, reference, point));
  for (let starts = 1; starts <= MOST_STARTS; starts++) {
    const sum = (wave: (angle: number) => number): number =>
      phases.reduce((total, phase) => total + wave(2 * Math.PI * starts * phase), 0);
    if (Math.hypot(sum(Math.cos), sum(Math.sin)) > 0.7 * phases.length) return starts;
  }
  return 1;
}
