import { add, cross, distance, lerp, mean, norm, reject, subtract, type Vec3 } from "../../geometry/vector";
import type { FeatureReport, Report } from "../../recognition/report";
import type { FaceGraph } from "../../tecrep/graph";
import { groupBy, remembered } from "../maps";
import { rounded } from "../wording";
import type { Anchor } from "./schema";

/** The sizes that make a feature the one that it is, and those that an edit beside it may stretch. */
const CROSS_SIZES = ["diameter", "outerDiameter", "innerDiameter", "width", "radius", "acrossFlats"];
const EXTENTS = ["depth", "length", "height", "span"];
const SLACK = 0.01;
/** A `span` is measured between points on chords, which lie elsewhere on the arc when the part is read again. */
const SPAN_SLACK = 0.02;

type Shape = Pick<Anchor, "family" | "sort" | "sizes" | "at" | "axis">;
interface Placed extends Shape {
  feature: FeatureReport;
}

const tidy = ([x, y, z]: Vec3): Vec3 => [rounded(x, 4), rounded(y, 4), rounded(z, 4)];

function vectorOf(value: unknown): Vec3 | undefined {
  return Array.isArray(value) && value.length === 3 && value.every(Number.isFinite)
    ? [value[0], value[1], value[2]]
    : undefined;
}

/** A feature without a position, such as a chamfer, is placed by the box round its faces. */
function placed(feature: FeatureReport, graph: FaceGraph): Placed {
  const { family, sort, attributes, faces } = feature;
  const sizes: Anchor["sizes"] = {};
  for (const name of [...CROSS_SIZES, ...EXTENTS]) {
    const size = attributes[name];
    if (typeof size === "number" && Number.isFinite(size)) sizes[name] = rounded(size, 4);
  }
  const [position, axis] = [vectorOf(attributes.position), vectorOf(attributes.axis)];
  if (position) return { feature, family, sort, sizes, at: tidy(position), axis: axis && tidy(axis) };
  const points = faces.flatMap((face) => graph.faces[face - 1]?.loops.flat() ?? []);
  const corner = (pick: (a: number, b: number) => number): Vec3 =>
    points.reduce((a, b) => [pick(a[0], b[0]), pick(a[1], b[1]), pick(a[2], b[2])], points[0] ?? [0, 0, 0]);
  const [low, high] = [corner(Math.min), corner(Math.max)];
  sizes.span = rounded(distance(low, high), 4);
  return { feature, family, sort, sizes, at: tidy(lerp(low, high, 0.5)) };
}

const slackOf = ({ sizes: { span = 0 } }: Shape): number => SLACK + SPAN_SLACK * span;

const agree = (a: Shape, b: Shape, names: string[]): boolean =>
  names.every(
    (name) => Math.abs((a.sizes[name] ?? 0) - (b.sizes[name] ?? 0)) <= (name === "span" ? slackOf(a) : SLACK),
  );

const isSimilar = (a: Shape, b: Shape): boolean => a.family === b.family && agree(a, b, CROSS_SIZES);
const isLike = (a: Shape, b: Shape): boolean => a.sort === b.sort && agree(a, b, [...CROSS_SIZES, ...EXTENTS]);
const isParallel = (a: Shape, b: Shape): boolean => !a.axis || !b.axis || norm(cross(a.axis, b.axis)) < 1e-3;

const isAt = (shape: Shape, point: Vec3) => (other: Shape) =>
  distance(other.at, point) <= slackOf(shape) && isParallel(shape, other);

export interface Found {
  feature: FeatureReport;
  /** Whether its depth or length has changed since it was anchored. */
  isResized: boolean;
}

/** Describes the features of a part in terms that outlast an edit, and finds them again by those. */
export class Anchors {
  private readonly byBody: Map<number, FeatureReport[]>;
  private readonly families = new Map<string, Placed[]>();

  constructor(
    private readonly graph: FaceGraph,
    private readonly report: Report,
  ) {
    this.byBody = groupBy(report.features, ({ body }) => body);
  }

  /** In an assembly, a feature of a part's first instance stands for that of every instance. */
  original(feature: FeatureReport): FeatureReport {
    const first = this.report.bodies[feature.body - 1]?.repeats;
    if (first === undefined) return feature;
    const index = this.byBody.get(feature.body)?.findIndex(({ id }) => id === feature.id) ?? -1;
    return this.byBody.get(first)?.[index] ?? feature;
  }

  of(feature: FeatureReport): Anchor {
    const { feature: original, ...shape } = placed(this.original(feature), this.graph);
    const similar = this.similarTo(shape);
    const like = similar.filter((other) => isLike(shape, other));
    const offset = tidy(subtract(shape.at, mean(like.map(({ at }) => at))));
    const rank = like.filter(isAt(shape, shape.at)).findIndex((other) => other.feature.id === original.id);
    return {
      name: original.label,
      ...shape,
      like: like.length,
      offset,
      similar: similar.length,
      ...(rank > 0 && { rank }),
    };
  }

  /**
   * The feature is found where it was; or moved along its axis, or together with all that are like it. One that has
   * moved is taken only while their number is the same, so that no neighbour is mistaken for one that was deleted.
   */
  find(anchor: Anchor): Found | undefined {
    const similar = this.similarTo(anchor);
    const like = similar.filter((other) => isLike(anchor, other));
    const likeAt = (point: Vec3) => like.filter(isAt(anchor, point)).at(anchor.rank ?? 0);
    const isOnAxis = (other: Placed) =>
      anchor.axis && isParallel(anchor, other) && norm(reject(subtract(other.at, anchor.at), anchor.axis)) <= SLACK;
    const sole = (candidates: Placed[]) => (candidates.length === 1 ? candidates[0] : undefined);
    const hasAllSimilar = similar.length === anchor.similar;
    const found =
      likeAt(anchor.at) ??
      (anchor.axis || hasAllSimilar ? sole(similar.filter(isAt(anchor, anchor.at))) : undefined) ??
      (hasAllSimilar ? sole(similar.filter(isOnAxis)) : undefined) ??
      (like.length === anchor.like ? likeAt(add(mean(like.map(({ at }) => at)), anchor.offset)) : undefined);
    return found && { feature: found.feature, isResized: !like.includes(found) };
  }

  private similarTo(shape: Shape): Placed[] {
    const { features, bodies } = this.report;
    const family = remembered(this.families, shape.family, () =>
      features
        .filter(({ family, body }) => family === shape.family && bodies[body - 1]?.repeats === undefined)
        .map((feature) => placed(feature, this.graph)),
    );
    return family.filter((other) => isSimilar(shape, other));
  }
}
