import { type DisplayUnits, formatLength } from "../../core/expression/units";
import { labelOf } from "../../core/recognition/label";
import type { FaceReport, FeatureReport, Reading, Report } from "../../core/recognition/report";
import { compareFamilies, familyColour, isOwnFamily, STOCK, UNEXPLAINED } from "./families";

export interface FamilyEntry {
  family: string;
  /** Of features; for stock and unexplained, of faces. */
  count: number;
  faces: number[];
}

const inInches = <R extends Reading>(reading: R): R => ({
  ...reading,
  label: labelOf(reading.sort, reading.attributes, (length) => formatLength(length, "in")),
});

/** A report, indexed for the panels. Without a report, every face counts as stock. */
export class Catalogue {
  readonly byId = new Map<string, FeatureReport>();
  readonly byKey = new Map<string, FeatureReport>();
  readonly faces = new Map<number, FaceReport>();
  readonly families: FamilyEntry[];
  private readonly bodies = new Map<number, number[]>();
  private readonly ownFamilies: string[];

  constructor(
    readonly report?: Report,
    readonly units: DisplayUnits = "mm",
  ) {
    const families = new Map<string, FamilyEntry>();
    function count(family: string, faces: number[]) {
      const entry = families.get(family) ?? { family, count: 0, faces: [] };
      entry.count++;
      entry.faces.push(...faces);
      families.set(family, entry);
    }
    for (const reported of report?.features ?? []) {
      const feature =
        units === "mm" ? reported : { ...inInches(reported), alternatives: reported.alternatives.map(inInches) };
      this.byId.set(feature.id, feature);
      this.byKey.set(feature.key, feature);
      count(feature.family, feature.faces);
    }
    for (const face of report?.faces ?? []) {
      this.faces.set(face.id, face);
      this.bodies.get(face.body)?.push(face.id) ?? this.bodies.set(face.body, [face.id]);
      if (face.status !== "feature") count(this.familyOf(face.id), [face.id]);
    }
    this.families = [...families.values()].sort((a, b) => compareFamilies(a.family, b.family));
    this.ownFamilies = this.families.map(({ family }) => family).filter(isOwnFamily);
  }

  ownerOf(face: number): FeatureReport | undefined {
    return this.byId.get(this.faces.get(face)?.feature ?? "");
  }

  familyOf(face: number): string {
    return this.ownerOf(face)?.family ?? (this.faces.get(face)?.status === "unexplained" ? UNEXPLAINED : STOCK);
  }

  facesOf(family: string): number[] {
    return this.families.find((entry) => entry.family === family)?.faces ?? [];
  }

  facesOfBody(body: number): number[] {
    return this.bodies.get(body) ?? [];
  }

  /** The colour that the file gives a face. */
  paintOf(id: number): string | undefined {
    const face = this.faces.get(id);
    return face && (face.colour ?? this.report?.bodies[face.body - 1]?.colour);
  }

  colourOf(family: string): string {
    return familyColour(family, this.ownFamilies);
  }
}

const NO_REPORT = { mm: new Catalogue(), in: new Catalogue(undefined, "in") };
const cache = new WeakMap<Report, Catalogue>();

export function catalogueOf(report: Report | undefined, units: DisplayUnits = "mm"): Catalogue {
  if (!report) return NO_REPORT[units];
  const known = cache.get(report);
  const catalogue = known?.units === units ? known : new Catalogue(report, units);
  cache.set(report, catalogue);
  return catalogue;
}
