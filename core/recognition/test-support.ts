import type { AnyShape, Shape3D } from "replicad";
import { expect } from "vitest";
import { deriveGraph, partOfShape } from "../kernel/part";
import { kernel } from "../kernel/test-parts";
import type { Loader } from "../parser/grammar/sources";
import type { FaceGraph } from "../tecrep/graph";
import { GrammarLibrary } from "./library";
import { type RecognizeOptions, recognize } from "./recognize";
import type { FeatureReport, Report } from "./report";

const shipped = import.meta.glob<string>("../../assets/grammars/*", { query: "?raw", import: "default", eager: true });

export const shippedText = (name: string): string | undefined => shipped[`../../assets/grammars/${name}`];

/** The shipped grammars, with `files` added or put in their place. */
export function libraryWith(files: Record<string, string> = {}): GrammarLibrary {
  const load: Loader = (file) => {
    const text = files[file] ?? shippedText(file);
    return text === undefined ? undefined : { file, text, shipped: shippedText(file) !== undefined };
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

export const having = (report: Report, sort: string): FeatureReport[] =>
  report.features.filter((feature) => feature.sort === sort || feature.is.includes(sort));

/** The reports of a part as it was built, and lying askew. */
export const bothWays = (part: Shape3D): Report[] => [
  reportOf(part),
  reportOf(part.rotate(137, [3, 1, 4], [1, -2, 0.7]).translate(-200, 90, 31)),
];

type Wanted = Record<string, [count: number, attributes?: Record<string, unknown>]>;

const nearly = (value: unknown): unknown => {
  if (typeof value === "number") return expect.closeTo(value, 2);
  return Array.isArray(value) ? value.map(nearly) : value;
};

/** However the part lies, it has so many features of each sort, each with these attributes, all proven. No face is left over,
 * and at least the share `explained` of the waste is taken. */
export function expectFeatures(part: Shape3D, wanted: Wanted, explained = 0.9): void {
  for (const report of bothWays(part)) {
    const found = labelsOf(report);
    for (const [sort, [count, attributes = {}]] of Object.entries(wanted)) {
      const features = having(report, sort);
      expect(features.length, `${sort} among ${found.join("; ")}`).toBe(count);
      for (const feature of features)
        for (const [name, value] of Object.entries(attributes))
          expect(feature.attributes[name], `${name} of ${feature.label}`).toEqual(nearly(value));
    }
    expect(report.features.filter(({ proven }) => !proven).map(({ label }) => label)).toEqual([]);
    expect(report.bodies[0].explained, found.join("; ")).toBeGreaterThanOrEqual(explained);
    expect([...found.filter((label) => label === "unexplained"), ...report.warnings], found.join("; ")).toEqual([]);
  }
}
