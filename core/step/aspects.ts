import { type Entity, unlessDamaged } from "./entity";
import type { Exchange } from "./exchange";
import { byAttribute, type Referrers } from "./relations";

const LINKS = [
  "SHAPE_ASPECT_RELATIONSHIP",
  "SHAPE_ASPECT_DERIVING_RELATIONSHIP",
  "FEATURE_FOR_DATUM_TARGET_RELATIONSHIP",
];
const FACES = ["ADVANCED_FACE", "FACE_SURFACE"];

/** Finds the faces that tolerances are about. A file names them by shape aspects, which may be made of further ones. */
export class Aspects {
  private readonly usages: Referrers;
  private readonly downward: Referrers;
  private readonly upward: Referrers;
  private readonly known = new Map<number, number[]>();
  private facesByEdge?: Map<number, number[]>;

  constructor(private readonly exchange: Exchange) {
    this.usages = byAttribute(
      exchange.allSound("GEOMETRIC_ITEM_SPECIFIC_USAGE", "ITEM_IDENTIFIED_REPRESENTATION_USAGE"),
      2,
    );
    const links = exchange.allSound(...LINKS).filter(({ type }) => type !== "");
    [this.downward, this.upward] = [byAttribute(links, 2), byAttribute(links, 3)];
  }

  /** The numbers of the faces' entities. Where the aspect has only edges, they are the faces at those. */
  facesOf(aspect: number): number[] {
    const known = this.known.get(aspect);
    if (known) return known;
    const aspects = new Set([aspect]);
    const items: number[] = [];
    for (const id of aspects) {
      const own = this.usages.of(id).flatMap((usage) => usage.ids(4));
      for (const item of own) items.push(item);
      // An aspect with faces of its own is related to others for other reasons than to be made of them.
      if (own.some((item) => this.isFace(item))) continue;
      for (const link of this.downward.of(id)) for (const part of link.ids(3)) aspects.add(part);
    }
    const faces = items.filter((item) => this.isFace(item));
    const found = [...new Set(faces.length > 0 ? faces : items.flatMap((item) => this.facesAt(item)))];
    this.known.set(aspect, found);
    return found;
  }

  /** A datum is set up by its features and targets. */
  facesOfDatum(datum: number): number[] {
    const features = this.upward.of(datum).flatMap((link) => link.ids(2));
    const targeted = features.flatMap((target) => [...this.upward.of(target), ...this.downward.of(target)]);
    const carriers = targeted
      .filter(({ type }) => type === "FEATURE_FOR_DATUM_TARGET_RELATIONSHIP")
      .flatMap((link) => [...link.ids(2), ...link.ids(3)]);
    return [...new Set([datum, ...features, ...carriers].flatMap((aspect) => this.facesOf(aspect)))];
  }

  isFlat(face: number): boolean {
    return this.exchange.typeOf(this.exchange.get(face).idAt(2)) === "PLANE";
  }

  private isFace(item: number): boolean {
    return FACES.includes(this.exchange.typeOf(item) ?? "");
  }

  private facesAt(edge: number): number[] {
    if (this.exchange.typeOf(edge) !== "EDGE_CURVE") return [];
    if (!this.facesByEdge) {
      const byEdge = new Map<number, number[]>();
      const edgesOf = (face: Entity) =>
        face.entities(1).flatMap((bound) =>
          bound
            .entity(1)
            .entities(1)
            .flatMap((use) => use.ids(3)),
        );
      for (const face of this.exchange.allSound(...FACES))
        for (const id of unlessDamaged(() => edgesOf(face)) ?? [])
          byEdge.get(id)?.push(face.id) ?? byEdge.set(id, [face.id]);
      this.facesByEdge = byEdge;
    }
    return this.facesByEdge.get(edge) ?? [];
  }
}
