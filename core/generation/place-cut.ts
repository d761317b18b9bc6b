import { negate, type Vec3 } from "../geometry/vector";
import { toSpace } from "../kernel/modelling/frame";
import type { Survey } from "../kernel/modelling/survey";
import type { Prism } from "../kernel/modelling/sweep";
import type { Random } from "../random";
import type { CutClass } from "./feature-classes";
import type { Material } from "./material";
import { findSite, LEAST_SIZE, LEAST_WALL, type Site, sizeUpTo } from "./seats";

export type Attributes = Record<string, number | Vec3>;

export interface PlacedCut {
  tool: Prism;
  attributes: Attributes;
}

/** What a feature is placed by. It may leave out earlier features, which the new one then runs into. */
export interface Ground {
  survey: Survey;
  material: Material;
}

const TRIES = 200;
const THROUGH_ALL = 100;
/** The share of steps and slots that are kept though a slope or a wall closes a side that should be open. */
const CLOSED_SIDES = 0.03;

/** A through feature's extent along the sweep is left out of its attributes: later cuts decide it. */
export function placeCut(
  featureClass: CutClass,
  name: string,
  ground: Ground,
  random: Random,
  near?: Vec3,
): PlacedCut | undefined {
  for (let attempt = 0; attempt < TRIES; attempt++) {
    const site = findSite(ground.survey, featureClass.seat, random, near);
    if (!site) continue;
    const thickness = Math.min(...site.probes.map((probe) => ground.material.thickness(site.frame, probe)));
    if (thickness < LEAST_SIZE + LEAST_WALL) continue;
    const skew = featureClass.stage === "step" ? 1.2 : 2;
    const reach = featureClass.through ? THROUGH_ALL : sizeUpTo(thickness - LEAST_WALL, skew, random);
    const probeDepth = Math.min(reach, thickness) * 0.9;
    const closed = site.openings.some((point) => ground.material.contains(toSpace(site.frame, point, -probeDepth)));
    if (!closed || random.chance(CLOSED_SIDES)) return cutAt(site, featureClass, name, reach, random);
  }
  return undefined;
}

export const extentName = ({ sideways }: CutClass): string => (sideways ? "length" : "depth");

function cutAt(site: Site, featureClass: CutClass, name: string, reach: number, random: Random): PlacedCut {
  const { frame } = site;
  const { dimensions, ...outlines } = featureClass.profile(site.along, site.inward, random);
  const attributes: Attributes = { ...dimensions, axis: featureClass.sideways ? frame.y : negate(frame.normal) };
  if (!featureClass.through) attributes[extentName(featureClass)] = reach;
  if (featureClass.seat === "inside") attributes.position = frame.origin;
  const ends: Prism["ends"] = [
    { height: 0, role: "mouth" },
    { height: -reach, role: "floor" },
  ];
  return { tool: { kind: "prism", name, frame, ...outlines, ends }, attributes };
}
