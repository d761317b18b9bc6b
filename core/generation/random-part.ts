import type { Kernel } from "../kernel/kernel";
import { blend } from "../kernel/modelling/blend";
import { combine } from "../kernel/modelling/combine";
import { ModellingError } from "../kernel/modelling/error";
import { writeStep } from "../kernel/modelling/export";
import { GROUND, heightAbove, toSpace } from "../kernel/modelling/frame";
import type { Solid } from "../kernel/modelling/solid";
import { survey } from "../kernel/modelling/survey";
import { faceName, ownerOf, type Prism, roundedRectangle } from "../kernel/modelling/sweep";
import { sweptSolid } from "../kernel/modelling/swept-solid";
import { Random } from "../random";
import { type BlendClass, type CutClass, FEATURE_CLASSES, type FeatureClass, STAGES } from "./feature-classes";
import { Material } from "./material";
import { type Attributes, extentName, type Ground, placeCut } from "./place-cut";

export interface GeneratedFeature {
  sort: string;
  /** Places in the shell, from 1. None are left when later features removed all of it. */
  faces: number[];
  /** As it was cut, though a later feature may have taken its mouth. A through feature's extent is what is left. */
  attributes: Attributes;
}

export interface GeneratedPart {
  step: string;
  blank: number[];
  /** A feature sort or STOCK for each face, in the order of the shell. */
  labels: string[];
  /** In the order of cutting. */
  features: GeneratedFeature[];
}

const STOCK = "STOCK";
const FEWEST_FEATURES = 3;
const MOST_FEATURES = 10;
const TRIES = 4;
/** The share of holes, passages and pockets that are aimed at an earlier one. */
const AIMED = 0.3;

/** Slots and fillets are rare in the parts of Colligan et al. 2022, and passages frequent. */
function likelihood({ sort, stage }: FeatureClass): number {
  if (stage === "slot" || sort === "FILLET") return 0.4;
  return stage === "through" ? 1.25 : 1;
}

/** A block of 10 to 50 mm a side with 3 to 10 overlapping features. The same seed and index give the same part. */
export function generatePart(kernel: Kernel, seed: number, index: number): GeneratedPart {
  const random = new Random(seed, index);
  for (;;) {
    const classes = Array.from({ length: random.integer(FEWEST_FEATURES, MOST_FEATURES) }, () =>
      random.pick(FEATURE_CLASSES, likelihood),
    ).sort((a, b) => STAGES.indexOf(a.stage) - STAGES.indexOf(b.stage));
    const workpiece = new Workpiece(kernel, random);
    try {
      for (const featureClass of classes) workpiece.add(featureClass);
      if (workpiece.features.length >= FEWEST_FEATURES) return workpiece.finish();
    } finally {
      workpiece.solid.delete();
    }
  }
}

class Workpiece {
  solid: Solid;
  readonly features: { featureClass: FeatureClass; attributes: Attributes; tool?: Prism }[] = [];
  private readonly blank: number[];
  /** The part with its steps and slots only. */
  private ground: Ground;

  constructor(
    kernel: Kernel,
    private readonly random: Random,
  ) {
    const [x, y, z] = [0, 1, 2].map(() => random.between(10, 50));
    const block: Prism = {
      kind: "prism",
      name: STOCK,
      frame: { ...GROUND, origin: [x / 2, y / 2, 0] },
      outline: roundedRectangle(x, y),
      ends: [
        { height: 0, role: "bottom" },
        { height: z, role: "top" },
      ],
    };
    this.blank = [x, y, z];
    this.solid = sweptSolid(kernel, block);
    this.ground = { survey: survey(this.solid), material: Material.of(block) };
  }

  /** Leaves the feature out when it finds no room. */
  add(featureClass: FeatureClass): void {
    const name = String(this.features.length);
    for (let attempt = 0; attempt < TRIES; attempt++) {
      try {
        if (featureClass.stage === "blend" ? this.blendEdge(featureClass, name) : this.cut(featureClass, name)) return;
      } catch (error) {
        if (!(error instanceof ModellingError)) throw error;
      }
    }
  }

  finish(): GeneratedPart {
    const { edges } = survey(this.solid);
    const owners = this.solid.names.map(([name]) => ownerOf(name));
    const features = this.features.map(({ featureClass, attributes, tool }, index) => {
      const faces = owners.flatMap((owner, face) => (owner === String(index) ? [face] : []));
      if (tool && featureClass.stage !== "blend" && featureClass.through && faces.length > 0) {
        const heights = edges
          .filter((edge) => edge.faces.some((face) => faces.includes(face)))
          .flatMap((edge) => edge.points.map((point) => heightAbove(tool.frame, point)));
        attributes[extentName(featureClass)] = Math.max(...heights) - Math.min(...heights);
      }
      return { sort: featureClass.sort, faces: faces.map((face) => face + 1), attributes };
    });
    const labels = owners.map((owner) => (owner === STOCK ? STOCK : features[Number(owner)].sort));
    return { step: writeStep(this.solid, "Generated part"), blank: this.blank, labels, features };
  }

  private cut(featureClass: CutClass, name: string): boolean {
    const placed = placeCut(featureClass, name, this.ground, this.random, this.aim());
    const mark = faceName(name, featureClass.through ? "" : "floor");
    if (!placed || !this.accept(combine("cut", this.solid, [placed.tool]), mark)) return false;
    this.features.push({ featureClass, ...placed });
    if (featureClass.seat !== "inside") {
      this.ground = { survey: survey(this.solid), material: this.ground.material.less(placed.tool) };
    }
    return true;
  }

  /** Now and then, a point on the axis of an earlier hole, passage or pocket. */
  private aim() {
    const targets = this.features.flatMap(({ tool, attributes }) => (tool && attributes.position ? [tool] : []));
    if (targets.length === 0 || !this.random.chance(AIMED)) return undefined;
    const { frame, ends } = this.random.pick(targets);
    return toSpace(frame, [0, 0], this.random.between(Math.max(ends[1].height, -15), 0));
  }

  /** Any sharp edge will do, a concave one too. */
  private blendEdge(featureClass: BlendClass, name: string): boolean {
    const { edges } = survey(this.solid);
    const edge = this.random.pick(edges, ({ length, kind }) => Math.sqrt(length) * (kind === "line" ? 1 : 0.3));
    const size = this.random.chance(0.06) ? 0.1 : this.random.between(0.5, 4);
    const kind = featureClass.sort === "CHAMFER" ? "chamfer" : "fillet";
    const blended = blend(kind, this.solid, size, [{ edge: edge.index, name: faceName(name, kind) }]);
    if (!this.accept(blended, faceName(name, kind))) return false;
    this.features.push({ featureClass, attributes: kind === "chamfer" ? { width: size } : { radius: size } });
    return true;
  }

  /** Takes a valid solid in one piece that has a face whose name starts with `mark`. */
  private accept(result: Solid, mark: string): boolean {
    const shows = result.names.some(([face]) => face.startsWith(mark));
    if (!shows || result.shells() !== 1 || !result.isValid()) {
      result.delete();
      return false;
    }
    this.solid.delete();
    this.solid = result;
    return true;
  }
}
