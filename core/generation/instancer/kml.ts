import { degrees, radians, scale, type Vec3 } from "../../geometry/vector";
import { InputError } from "../../input/errors";
import { writeXml } from "../../input/xml";
import { decimal, groupsOf, type Material } from "./export-parts";
import type { Instance, Ring } from "./instance";

/** Where the model's origin stands, in degrees of WGS 84. X points east and Y north. */
export interface Anchor {
  latitude: number;
  longitude: number;
  /** Metres above sea level. Without it, heights count from the ground. */
  altitude?: number;
}

/** In Greenwich Park. */
export const DEFAULT_ANCHOR: Anchor = { latitude: 51.4795, longitude: -0.003 };

const EQUATORIAL_RADIUS = 6_378_137;
const ECCENTRICITY_SQUARED = 6.69437999014e-3;

/** Reads "latitude, longitude" or "latitude, longitude, altitude". */
export function readAnchor(text: string): Anchor {
  const words = text.replaceAll("−", "-").match(/[^\s,;°]+/g) ?? [];
  const [latitude, longitude, altitude] = words.map(Number);
  const wellFormed = words.length <= 3 && words.every((word) => /^[+-]?\d{1,6}(\.\d*)?$/.test(word));
  if (wellFormed && Math.abs(latitude) <= 89 && Math.abs(longitude) <= 180) return { latitude, longitude, altitude };
  const reason = `expected a latitude from -89 to 89, a longitude from -180 to 180 and perhaps an altitude in metres, such as "51.4795, -0.003"`;
  throw new InputError("anchor", { file: "the anchor" }, reason);
}

/** By the ellipsoid's curvature at the anchor, which suits models of a few kilometres. */
function projection({ latitude, longitude, altitude = 0 }: Anchor): (metres: Vec3) => string {
  const squeeze = 1 - ECCENTRICITY_SQUARED * Math.sin(radians(latitude)) ** 2;
  const northRadius = (EQUATORIAL_RADIUS * (1 - ECCENTRICITY_SQUARED)) / squeeze ** 1.5;
  const eastRadius = (EQUATORIAL_RADIUS / Math.sqrt(squeeze)) * Math.cos(radians(latitude));
  return ([east, north, up]) => {
    const round = longitude + degrees(east / eastRadius);
    const wrapped = round - 360 * Math.round(round / 360);
    return `${wrapped.toFixed(10)},${(latitude + degrees(north / northRadius)).toFixed(10)},${decimal(altitude + up, 5)}`;
  };
}

/** KML writes colours as alpha, blue, green, red. */
const style = ({ id, colour }: Material) => ({
  "@id": id,
  PolyStyle: { color: `ff${colour.slice(5, 7)}${colour.slice(3, 5)}${colour.slice(1, 3)}`, outline: 0 },
});

/** A folder for each node, with a placemark for each of its labels. Rings stay polygons, with their holes. */
export function writeKml(instance: Instance, title: string, metresPerUnit: number, anchor: Anchor): string {
  const { groups, materials } = groupsOf(instance);
  const project = projection(anchor);
  const boundary = (loop: Vec3[]) => ({
    LinearRing: { coordinates: [...loop, loop[0]].map((point) => project(scale(point, metresPerUnit))).join(" ") },
  });
  const polygon = ({ loops: [outline, ...holes] }: Ring) => ({
    altitudeMode: anchor.altitude === undefined ? "relativeToGround" : "absolute",
    outerBoundaryIs: boundary(outline),
    innerBoundaryIs: holes.map(boundary),
  });
  const folders = groups.map(({ id, symbol, surfaces }) => ({
    "@id": id,
    name: symbol,
    Placemark: surfaces.map(({ material, rings }) => ({
      name: material.name,
      styleUrl: `#${material.id}`,
      MultiGeometry: { Polygon: rings.map(polygon) },
    })),
  }));
  const content = { name: title, Style: materials.map(style), Folder: folders };
  return writeXml({ kml: { "@xmlns": "http://www.opengis.net/kml/2.2", Document: content } });
}
