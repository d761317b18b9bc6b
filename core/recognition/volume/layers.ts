import type { Piece } from "../../geometry/clip";
import { areaOfLoops, boundsOf, encloses, type Loop } from "../../geometry/loop";
import type { Vec2 } from "../../geometry/vector";
import type { Frame } from "./frame";
import type { Material } from "./material";
import type { SeenFace } from "./seen-face";

/** The air between two levels. Only `lower` is free all the way through; `upper` is what is free just below the top. */
export interface Layer {
  top: number;
  bottom: number;
  upper: Piece[];
  lower: Piece[];
}

/** A layer is halved while the air that it leaves beside a slope is more than this share of the whole. */
const FINEST_SHARE = 0.005;

const areaOf = (pieces: Piece[]): number => areaOfLoops(pieces.flat());

/**
 * The air within an outline and below a level, as a tool that comes straight down finds it: what lies under material
 * counts as material. With `seeds`, only the pieces of air that hold one of them count.
 */
export class Air {
  private readonly faces: SeenFace[];
  /** Levels are looked at from this far above or below, so that a floor on one is clearly in or out. */
  private readonly slack: number;

  constructor(
    private readonly material: Material,
    frame: Frame,
    private readonly within: Loop[],
    private readonly top: number,
    private readonly bottom: number,
    private readonly seeds?: readonly Vec2[],
  ) {
    this.slack = Math.min(material.sag / 2, (bottom - top) / 4);
    this.faces = material.above(frame, boundsOf(within), bottom - this.slack);
  }

  /** What is free from the top down to a level. */
  freeDownTo(level: number): Piece[] {
    return this.seeded(this.material.clipper.difference(this.within, this.materialDownTo(level - this.slack)));
  }

  /** Outlines that wind round all the material between the top and a level. */
  private materialDownTo(level: number): Loop[] {
    const top = this.top + this.slack;
    return this.faces.flatMap((face) => [
      ...face.outlinesAbove(Math.max(top, level), 1),
      ...face.outlinesAbove(top, -1),
    ]);
  }

  /** From the top down, with no more layers than `most`: one for upright walls, and more for islands and slopes. */
  layers(most: number): Layer[] {
    const { top, bottom, slack } = this;
    const upper = this.freeDownTo(top);
    const layers = [this.layer(top, bottom, upper)];
    const loss = (layer: Layer): number => (areaOf(layer.upper) - areaOf(layer.lower)) * (layer.bottom - layer.top);
    const losses = layers.map(loss);
    while (layers.length < most) {
      const size = layers.reduce((sum, layer) => sum + areaOf(layer.lower) * (layer.bottom - layer.top), 0);
      const worst = losses.indexOf(Math.max(...losses));
      if (losses[worst] <= FINEST_SHARE * size) break;
      const old = layers[worst];
      if (old.bottom - old.top < 8 * slack) {
        losses[worst] = 0;
        continue;
      }
      const level = this.levelToPart(old);
      const first = this.layer(old.top, level, old.upper);
      const isStepped = this.between(level - slack, level + slack).some(
        ({ levels }) => levels.high - levels.low < slack,
      );
      const below = isStepped ? this.narrowed(first.lower, level - slack, level + slack) : first.lower;
      const halves = [first, { top: level, bottom: old.bottom, upper: below, lower: old.lower }];
      layers.splice(worst, 1, ...halves);
      losses.splice(worst, 1, ...halves.map(loss));
    }
    return layers;
  }

  private layer(top: number, bottom: number, upper: Piece[]): Layer {
    return { top, bottom, upper, lower: this.narrowed(upper, top + this.slack, bottom - this.slack) };
  }

  private between(from: number, to: number): SeenFace[] {
    return this.faces.filter(({ levels, facing }) => facing !== -1 && levels.low < to && levels.high > from);
  }

  /** Takes from air that is free down to one level what is in the way down to another. */
  private narrowed(pieces: Piece[], from: number, to: number): Piece[] {
    // A layer that starts on a slope has been looked at from a little higher up.
    const faces = this.between(from - 2 * this.slack * Number(from > this.top + 2 * this.slack), to);
    // What a face covers above the top is not in the way, as where a keyseat lies within the round of its shaft.
    const outlines = faces.some(({ levels }) => levels.low < this.top - this.slack)
      ? this.materialDownTo(to)
      : faces.flatMap((face) => face.outlinesAbove(to, 1));
    if (outlines.length === 0 || pieces.length === 0) return pieces;
    const left = this.material.clipper.difference(pieces.flat(), outlines);
    const seeded = this.seeded(left);
    return seeded.length > 0 ? seeded : left;
  }

  private seeded(pieces: Piece[]): Piece[] {
    const { seeds } = this;
    return seeds ? pieces.filter((piece) => seeds.some(([x, y]) => encloses(piece, x, y))) : pieces;
  }

  /** The largest floor in the layer; failing that the start of a blend near its bottom, or else its middle. */
  private levelToPart({ top, bottom }: Layer): number {
    const margin = 3 * this.slack;
    const faces = this.between(top + margin, bottom - margin);
    const weight = ({ bounds, levels }: SeenFace): number =>
      (bounds[2] - bounds[0]) * (bounds[3] - bounds[1]) * Math.min(levels.low - top, bottom - levels.low);
    const floors = faces.filter(({ levels }) => levels.high - levels.low < this.slack);
    if (floors.length > 0) return floors.reduce((a, b) => (weight(b) > weight(a) ? b : a)).levels.low;
    const start = faces.reduce((least, { levels }) => Math.min(least, levels.low), bottom - margin);
    return Math.max(start, (top + bottom) / 2);
  }
}
