import { PolygonClipper } from "../../geometry/clip";
import { areaOfLoops, boundsOf, type Loop } from "../../geometry/loop";
import type { Prism } from "../../geometry/solid";
import { blankLevels, blankOutline, rectangle } from "../../recognition/volume/blank-solid";
import type { Frame } from "../../recognition/volume/frame";
import { Air } from "../../recognition/volume/layers";
import type { Material } from "../../recognition/volume/material";

/** A stack of this many prisms falls short of a plain slope by 3% of the volume over it. */
const MAX_LAYERS = 32;

interface Slice {
  top: number;
  bottom: number;
  /** The air that no cutter has taken yet. */
  left: Loop[];
  /** All the air that a cutter may use at this depth, worked out when it is first needed. */
  room?: Loop[];
}

/** What one cutter would take of a clearing: for each slice an area. */
export interface Bite {
  areas: Loop[][];
  solids: Prism[];
}

/**
 * The air within the blank and an outline, and between two levels that a tool coming straight down gets to. It leaves out the
 * part and what the part hides, as the faces are seen from above, whatever outline it is given.
 */
export class Clearing {
  /** From the top of the blank down to the mouth. Any stock in it is in the tool's way. */
  readonly wayIn: Prism[] = [];
  /** Follows a slope from below, where the slices step down it from above: between the two lies what finishing takes. */
  readonly reach: Prism[] = [];
  private readonly slices: Slice[] = [];
  private readonly clipper: PolygonClipper;
  private readonly outside: number;
  private around?: Air;

  /** No cutter is going to be wider than `widest`. */
  constructor(
    private readonly material: Material,
    private readonly frame: Frame,
    private readonly outline: Loop[],
    readonly top: number,
    readonly bottom: number,
    private readonly widest: number,
  ) {
    const { body, sag } = material;
    this.clipper = new PolygonClipper(body.size + 4 * widest, sag / 2);
    const surface = blankLevels(body, frame.axis).low;
    this.outside = Math.min(top, surface) - 4 * sag;
    if (outline.length === 0 || bottom - top < sag) return;
    const within = material.clipper.intersection([blankOutline(body, frame, 2 * sag)], outline).flat();
    if (within.length === 0) return;
    const open = new Air(material, frame, within, this.outside, bottom).freeDownTo(top).flat();
    if (open.length === 0) return;
    if (top - surface > 2 * sag) this.wayIn.push(frame.prism(open, surface, top));
    for (const layer of new Air(material, frame, open, top, bottom).layers(MAX_LAYERS)) {
      if (layer.lower.length > 0) this.slices.push({ top: layer.top, bottom: layer.bottom, left: layer.lower.flat() });
      if (areaOfLoops(layer.upper.flat()) > areaOfLoops(layer.lower.flat()))
        this.reach.push(frame.prism(layer.upper.flat(), layer.top, layer.bottom));
    }
  }

  /** What is left. */
  get solids(): Prism[] {
    return this.slices.flatMap(({ left, top, bottom }) => (left.length > 0 ? this.frame.prism(left, top, bottom) : []));
  }

  /** The part of what is left that a cutter gets to without touching the part, down to its reach below the top. */
  biteOf({ diameter, reach }: { diameter: number; reach: number }): Bite {
    const { clipper, material } = this;
    const deepest = this.slices.findIndex(({ bottom }) => bottom > this.top + reach + material.sag);
    if (deepest >= 0) this.split(deepest, this.top + reach);
    // A cutter as wide as its slot must pass, and none may leave a skin on a wall that is made of chords.
    const [inward, outward] = [diameter / 2 - 2 * material.sag, diameter / 2 + material.sag];
    const areas = this.slices.map((slice) => {
      if (slice.left.length === 0 || slice.bottom > this.top + reach + material.sag) return [];
      const centres = clipper.offset(this.roomOf(slice), -inward);
      return centres.length > 0 ? clipper.intersection(slice.left, clipper.offset(centres, outward)).flat() : [];
    });
    const solids = this.slices.flatMap(({ top, bottom }, i) =>
      areas[i].length > 0 ? this.frame.prism(areas[i], top, bottom) : [],
    );
    return { areas, solids };
  }

  /** The bite must be the one that was worked out last. */
  take({ areas }: Bite): void {
    this.slices.forEach((slice, i) => {
      if (areas[i].length > 0) slice.left = this.clipper.difference(slice.left, areas[i]).flat();
    });
  }

  private split(index: number, level: number): void {
    const slice = this.slices[index];
    if (level - slice.top > this.material.sag)
      this.slices.splice(index, 1, { ...slice, bottom: level }, { ...slice, top: level });
  }

  private roomOf(slice: Slice): Loop[] {
    const [left, low, right, high] = boundsOf(this.outline);
    const margin = 1.1 * this.widest;
    const within = [rectangle(left - margin, low - margin, right + margin, high + margin)];
    this.around ??= new Air(this.material, this.frame, within, this.outside, this.bottom);
    slice.room ??= this.around.freeDownTo(slice.bottom).flat();
    return slice.room;
  }
}
