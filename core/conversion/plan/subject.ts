import { distance, dot, type Vec3 } from "../../geometry/vector";
import type { FeatureReport, Report } from "../../recognition/report";
import type { Probe, ProbedFace, ProbedPart } from "../shape/probed-part";
import { isNear, isParallel, type View } from "../shape/view";

/** How one attempt goes about it. */
export interface Approach {
  /** It starts from a base sheet and its flanges. */
  folds: boolean;
  /** Bosses are added, not left standing. */
  raises: boolean;
  /** The chamfers and fillets that a profile can show are drawn in it. */
  drawsBlends: boolean;
  /** The ids of faces that are cut like any other, since no blend step made them before. */
  cutFaces: ReadonlySet<number>;
  /** The holes go through the finished blends. */
  drillsLast: boolean;
}

export const PLAIN: Approach = {
  folds: false,
  raises: false,
  drawsBlends: false,
  cutFaces: new Set(),
  drillsLast: false,
};

/** These only gather other features. */
const WHOLES = ["SHAFT", "CREST", "TRUNNION", "SHOULDER", "MIDDLESTEP", "PATTERN"];
const TURNED = ["LONGTURN", "PLANEFACE", "TAPER", "FORMTURN"];
const BLENDS = ["CHAMFER", "FILLET"];
/** A face that no rule explains may be a blend if it is narrower than this share of the part. */
const NARROW = 1 / 40;

export const isTurned = ({ family }: FeatureReport): boolean => TURNED.includes(family);

export function vectorOf(feature: FeatureReport | undefined, name: string): Vec3 | undefined {
  const value = feature?.attributes[name];
  return Array.isArray(value) && value.length === 3
    ? [Number(value[0]), Number(value[1]), Number(value[2])]
    : undefined;
}

/** The part that is converted, with what its report says of each face. */
export class Subject {
  /** Those that need steps of their own, apart from blends. */
  readonly features: FeatureReport[];
  /** The faces that are left to chamfer and fillet steps, and whether a profile may show each. */
  private readonly blends = new Map<ProbedFace, boolean>();

  constructor(
    readonly part: ProbedPart,
    readonly report: Report,
    readonly approach: Approach,
    /** The faces that are not there yet, since they come with the bosses. */
    readonly absent: ReadonlySet<ProbedFace> = new Set(),
  ) {
    const holes = report.features.filter(({ family }) => family === "HOLE");
    const isInHole = (feature: FeatureReport) =>
      isTurned(feature) && holes.some(({ faces }) => feature.faces.every((id) => faces.includes(id)));
    this.features = report.features.filter(
      (feature) => ![...WHOLES, ...BLENDS].includes(feature.family) && !isInHole(feature),
    );
    const free = part.faces.filter(({ id }) => !approach.cutFaces.has(id));
    for (const face of free) if (this.looksLikeBlend(face)) this.blends.set(face, approach.drawsBlends);
    // Three fillets of one radius meet in a ball, which the kernel makes only if it rounds all three edges at once.
    for (const ball of [...this.blends.keys()].filter(({ surface }) => surface.kind === "sphere")) {
      const legs = ball.borders.filter(({ face }) => isNear(radiusOf(face) ?? 0, radiusOf(ball) ?? 0));
      for (const { face } of legs) if (free.includes(face)) this.blends.set(face, false);
    }
  }

  without(faces: ProbedFace[]): Subject {
    return faces.length === 0 ? this : new Subject(this.part, this.report, this.approach, new Set(faces));
  }

  get faces(): ProbedFace[] {
    return this.part.faces.filter((face) => !this.absent.has(face));
  }

  facesOf({ faces }: FeatureReport): ProbedFace[] {
    return faces.map((id) => this.part.faces[id - 1]);
  }

  featureOf({ id }: ProbedFace): FeatureReport | undefined {
    const { feature } = this.report.faces[id - 1];
    return feature === null ? undefined : this.report.features[Number(feature.slice(1)) - 1];
  }

  isBlend(face: ProbedFace): boolean {
    return this.blends.has(face);
  }

  /** Whether a profile in the view may run along the face. */
  isWall(face: ProbedFace, view: View): boolean {
    return !this.absent.has(face) && this.blends.get(face) !== false && view.locusOf(face.surface) !== undefined;
  }

  /** A cut may take the material of a blend in an inside corner, which is put back later. */
  stopsCuts(face: ProbedFace, view: View): boolean {
    if (!this.isBlend(face) || this.isWall(face, view)) return true;
    const sense = face.borders.map(({ edge }) => edge.length * (edge.convexity.includes("concave") ? 3 : -1));
    return sense.reduce((sum, length) => sum + length, 0) < 0;
  }

  /** The probes that cuts must bare. A blend that ends on the face bares those in its corner itself. */
  goalsOn(face: ProbedFace): Probe[] {
    if (this.isBlend(face)) return [];
    const ending = face.borders.filter(({ face: other, edge }) => edge.convexity === "concave" && this.isBlend(other));
    const isInCorner = ({ point }: Probe) =>
      ending.some(
        ({ face: blend, edge }) =>
          distance(point, edge.point) <
          Math.min(0.6 * edge.length + 0.05, 1.5 * (radiusOf(blend) ?? 2 * widthOf(blend))),
      );
    const goals = face.probes.filter((probe) => !isInCorner(probe));
    return goals.length > 0 ? goals : face.probes;
  }

  /** The faces, and the blends that join on to them as walls of the view. */
  withDrawnBlends(faces: ProbedFace[], view: View): ProbedFace[] {
    const found = new Set(faces.filter((face) => this.isWall(face, view)));
    for (const { borders } of found)
      for (const { face } of borders) if (this.isBlend(face) && this.isWall(face, view)) found.add(face);
    return [...found];
  }

  /** The faces, and the blends beside them: as far as they would reach with sharp edges. */
  withBlendsBeside(faces: ProbedFace[]): ProbedFace[] {
    return [
      ...faces,
      ...faces.flatMap(({ borders }) => borders.map(({ face }) => face).filter((face) => this.isBlend(face))),
    ];
  }

  private looksLikeBlend(face: ProbedFace): boolean {
    const feature = this.featureOf(face);
    if (feature && BLENDS.includes(feature.family)) return true;
    const isNarrow = widthOf(face) < NARROW * this.part.size;
    if (!feature) return isNarrow && this.report.faces[face.id - 1].status === "unexplained";
    const [axis, radius, { surface }] = [vectorOf(feature, "axis"), radiusOf(face), face];
    if (!axis || radius === undefined || isTurned(feature) || ["HOLE", "GROOVE"].includes(feature.family)) return false;
    if (surface.kind === "cylinder" && isParallel(surface.axis, axis)) return false;
    const smooth = face.borders.filter(({ edge }) => edge.convexity.startsWith("smooth"));
    const meetsFloor = smooth.some(
      ({ face: { surface } }) => surface.kind === "plane" && dot(surface.normal, axis) < -0.99,
    );
    return smooth.length >= 2 && (meetsFloor || surface.kind !== "cylinder");
  }
}

/** Right for a long strip, and too little for a short one. */
export const widthOf = ({ area, borders }: ProbedFace): number =>
  (2 * area) / borders.reduce((sum, { edge }) => sum + edge.length, 0);

/** Of the ball that rolls along the face, if one does. */
export function radiusOf({ surface }: ProbedFace): number | undefined {
  return surface.kind === "freeform" ? surface.ball?.radius : "radius" in surface ? surface.radius : undefined;
}
