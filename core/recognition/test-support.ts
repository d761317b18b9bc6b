import { type AnyShape, type Drawing, draw, makeBox, makeCylinder, type Shape3D } from "replicad";
import type { Vec2 } from "../geometry/vector";
import type { Loader } from "../grammar/sources";
import { kernel } from "../kernel/test-parts";
import { deriveGraph, partOfShape } from "../part";
import type { FaceGraph } from "../tecrep/graph";
import { GrammarLibrary } from "./library";
import { type RecognizeOptions, recognize } from "./recognize";
import type { Report } from "./report";

const shipped = import.meta.glob<string>("../../assets/grammars/*", { query: "?raw", import: "default", eager: true });

export const shippedText = (name: string): string | undefined => shipped[`../../assets/grammars/${name}`];

/** The shipped grammars, with `files` added or put in their place. */
export function libraryWith(files: Record<string, string> = {}): GrammarLibrary {
  const load: Loader = (file) => {
    const text = files[file] ?? shippedText(file);
    return text === undefined ? undefined : { file, text };
  };
  return new GrammarLibrary(load);
}

const grammars = libraryWith();

export const graphOfShape = (shape: AnyShape): FaceGraph =>
  deriveGraph(partOfShape(kernel, shape.wrapped, { mesh: false }));

export function reportOf(part: AnyShape | FaceGraph, options: Partial<RecognizeOptions> = {}): Report {
  return recognize("neighbourhoods" in part ? part : graphOfShape(part), { file: "part", grammars, ...options });
}

/** The features' labels in alphabetical order, and one "unexplained" for each face that none accounts for. */
export function labelsOf({ features, faces }: Report): string[] {
  const unexplained = faces.flatMap(({ status }) => (status === "unexplained" ? [status] : []));
  return [...features.map(({ label }) => label), ...unexplained].sort();
}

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
