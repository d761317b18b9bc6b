import {
  assembleWire,
  type Drawing,
  draw,
  drawPolysides,
  drawRoundedRectangle,
  genericSweep,
  makeBox,
  makeCylinder,
  makeHelix,
  type Shape3D,
  type Sketch,
} from "replicad";
import type { Vec2 } from "../geometry/vector";

/** 100 × 60 × 20, from the origin. */
export const plate = (): Shape3D => makeBox([0, 0, 0], [100, 60, 20]);

export const box = (x: number, y: number, z: number, dx: number, dy: number, dz: number): Shape3D =>
  makeBox([x, y, z], [x + dx, y + dy, z + dz]);

/** An upright cylinder from `z` up. */
export const pin = (x: number, y: number, z: number, diameter: number, height: number): Shape3D =>
  makeCylinder(diameter / 2, height, [x, y, z]);

export const polygon = ([first, ...rest]: Vec2[]): Drawing =>
  rest.reduce((pen, point) => pen.lineTo([...point]), draw([...first])).close();

export const prism = (outline: Drawing, z: number, height: number): Shape3D =>
  outline.sketchOnPlane("XY", z).extrude(height).asShape3D();

/** An outline in y and z, swept along the whole plate. */
export const alongX = (outline: Drawing): Shape3D => outline.sketchOnPlane("YZ", -1).extrude(102).asShape3D();

/** A profile of radii and heights, turned about the z axis. */
export const turned = (profile: Vec2[]): Shape3D => polygon(profile).sketchOnPlane("XZ").revolve([0, 0, 1]).asShape3D();

export const rounded = (length: number, width: number, radius: number, x = 50, y = 30): Drawing =>
  drawRoundedRectangle(length, width, radius).translate(x, y);

/** The plate less the tools. */
export const cut = (...tools: Shape3D[]): Shape3D => tools.reduce((part, tool) => part.cut(tool), plate());

/** The plate with things standing on it. */
export const raised = (...tops: Shape3D[]): Shape3D => tops.reduce((part, top) => part.fuse(top), plate());

/** Corners from a flat list of coordinates. */
export const points = (...xy: number[]): Vec2[] => xy.flatMap((x, i): Vec2[] => (i % 2 ? [] : [[x, xy[i + 1]]]));

/** ⌀20 × 30, ⌀40 × 20, ⌀30 × 40 and ⌀16 × 20, along z. */
export const shaft = (): Shape3D =>
  turned(points(0, 0, 10, 0, 10, 30, 20, 30, 20, 50, 15, 50, 15, 90, 8, 90, 8, 110, 0, 110));

/** The corners of one tooth, as radii and shares of the pitch, repeated round the origin. */
export const toothed = (count: number, ...tooth: number[]): Drawing =>
  polygon(
    Array.from({ length: count }, (_, i) =>
      points(...tooth).map(([radius, share]): Vec2 => {
        const angle = (2 * Math.PI * (i + share)) / count;
        return [radius * Math.cos(angle), radius * Math.sin(angle)];
      }),
    ).flat(),
  );

/** The part less a tool at each of `count` even places round the z axis. */
export const cutRound = (part: Shape3D, count: number, tool: () => Shape3D): Shape3D =>
  Array.from({ length: count }, (_, i) => tool().rotate((360 * i) / count)).reduce(
    (rest, each) => rest.cut(each),
    part,
  );

/** A hexagon round the z axis. */
export const hexagonal = (acrossFlats: number, z: number, height: number): Shape3D =>
  prism(drawPolysides(acrossFlats / Math.sqrt(3), 6), z, height);

/** An outline of radii and heights, wound round the z axis from the height `z` up. */
export function wound(outline: Vec2[], lead: number, z: number, turns: number, leftHanded = false): Shape3D {
  const [[radius]] = outline;
  const section = polygon(outline).translate(0, z).sketchOnPlane("XZ") as Sketch;
  const spine = assembleWire([makeHelix(lead, lead * turns, radius, [0, 0, z], [0, 0, 1], leftHanded)]);
  return genericSweep(section.wire, spine, { frenet: true });
}
