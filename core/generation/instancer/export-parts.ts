import type { Vec3 } from "../../geometry/vector";
import { type Instance, type Label, type Ring, triangulateRing } from "./instance";

export interface ExportedFile {
  name: string;
  text: string;
}

/** A label with its colour, under a name that every format takes. */
export interface Material extends Label {
  id: string;
}

/** What one node of the derivation shows. */
export interface Group {
  id: string;
  symbol: string;
  surfaces: { material: Material; rings: Ring[] }[];
}

/** Letters, digits and underscores, starting with no digit. */
function identifier(name: string): string {
  const plain = name.normalize("NFKD").replace(/\p{M}/gu, "");
  return plain.replace(/\W+/g, "_").replace(/^(?=\d|$)/, "_");
}

export function groupsOf({ rings }: Instance): { groups: Group[]; materials: Material[] } {
  const materials = new Map<string, Material>();
  const groups: Group[] = [];
  let node = -1;
  for (const ring of rings) {
    if (ring.node !== node)
      groups.push({ id: `${identifier(ring.symbol)}_${ring.node}`, symbol: ring.symbol, surfaces: [] });
    node = ring.node;
    const { name, colour } = ring.label;
    // The "m" keeps a material's id apart from a group's, which ends in digits alone.
    const material = materials.get(colour + name) ?? { name, colour, id: `${identifier(name)}_m${materials.size + 1}` };
    materials.set(colour + name, material);
    const { surfaces } = groups[groups.length - 1];
    const last = surfaces.at(-1);
    if (last?.material === material) last.rings.push(ring);
    else surfaces.push({ material, rings: [ring] });
  }
  return { groups, materials: [...materials.values()] };
}

export const decimal = (value: number, places = 6): string => String(Number(value.toFixed(places)));

export const writeVector = (vector: readonly number[]): string => vector.map((value) => decimal(value)).join(" ");

/** Red, green and blue, each from 0 to 1. */
export const writeColour = (colour: string): string =>
  [1, 3, 5].map((at) => decimal(Number.parseInt(colour.slice(at, at + 2), 16) / 255, 4)).join(" ");

/** Numbers points from 0, each place once, so that rings which meet share their corners. */
export class PointTable {
  private readonly numbers = new Map<string, number>();

  constructor(private readonly convert: (point: Vec3) => Vec3 = (point) => point) {}

  /** Each as "x y z". */
  get points(): string[] {
    return [...this.numbers.keys()];
  }

  trianglesOf(ring: Ring): number[][] {
    const { points, triangles } = triangulateRing(ring);
    const numbers = points.map((point) => {
      const text = writeVector(this.convert(point));
      if (!this.numbers.has(text)) this.numbers.set(text, this.numbers.size);
      return this.numbers.get(text) as number;
    });
    return Array.from({ length: triangles.length / 3 }, (_, index) =>
      triangles.slice(3 * index, 3 * index + 3).map((corner) => numbers[corner]),
    );
  }
}
