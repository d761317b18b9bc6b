import { distance, move, negate, subtract, unit, type Vec3 } from "../../geometry/vector";
import type { Face, FaceGraph, Neighbourhood, Note } from "../../tecrep/graph";
import { type Blank, findBlank } from "./blank";
import { boxAround } from "./box-tree";
import { radiusOf } from "./measure";
import { RayCaster } from "./rays";
import { gatherSheets, probesOf, type Sheet } from "./sheet";

const REACH_SAMPLES = 12;

/** One solid or shell, with the indexes that geometric questions need. */
export class Body {
  readonly sheets: Sheet[];
  /** The diagonal of its bounding box. */
  readonly size: number;
  /** Lengths closer than this are the same. */
  readonly tolerance: number;
  readonly blank: Blank;
  private readonly byFace: Map<number, Sheet>;
  private caster?: RayCaster;

  constructor(
    readonly id: number,
    readonly faces: Face[],
    readonly edges: Neighbourhood[],
    groups: number[][],
    readonly notes: Note[],
  ) {
    this.byFace = gatherSheets(faces, edges, groups);
    this.sheets = [...new Set(faces.map((face) => this.sheetOf(face.id)))];
    const { low, high } = boxAround(this.sheets.flatMap((sheet) => sheet.points));
    this.size = Math.hypot(...high.map((value, i) => value - low[i])) || 1;
    this.tolerance = Math.min(0.005, 2e-5 * this.size);
    this.blank = findBlank(this.sheets, this.tolerance);
  }

  sheetOf(faceId: number): Sheet {
    const sheet = this.byFace.get(faceId);
    if (!sheet) throw new Error(`face ${faceId} is not in body ${this.id}`);
    return sheet;
  }

  get rays(): RayCaster {
    this.caster ??= new RayCaster(this.faces, this.tolerance);
    return this.caster;
  }

  /** Points in the air just off the sheet. */
  lookouts(sheet: Sheet): Vec3[] {
    // The polygon that stands for a round edge cuts a little off its circle, and a ray must pass inside that.
    const clearance = Math.max(5 * this.tolerance, 0.02 * radiusOf(sheet.surface));
    return probesOf(sheet).map(({ point, normal }) => move(point, normal, clearance));
  }

  sees(from: Vec3, to: Vec3): boolean {
    return this.rays.isClear(from, unit(subtract(to, from)), distance(from, to));
  }

  /** The share of the sheets that a tool coming in along `axis` gets to without meeting material. */
  reach(sheets: readonly Sheet[], axis: Vec3, limit = 2 * this.size): number {
    const points = sheets.flatMap((sheet) => this.lookouts(sheet));
    const stride = Math.ceil(points.length / REACH_SAMPLES);
    const sample = points.filter((_, i) => i % stride === 0);
    return sample.filter((point) => this.rays.isClear(point, negate(axis), limit)).length / (sample.length || 1);
  }
}

const bodiesOf = new WeakMap<FaceGraph, Body[]>();

/** A graph's bodies are made once, so that recognizing it again and planning share their indexes. */
export function splitBodies(graph: FaceGraph): Body[] {
  const bodies = bodiesOf.get(graph) ?? makeBodies(graph);
  bodiesOf.set(graph, bodies);
  return bodies;
}

function makeBodies(graph: FaceGraph): Body[] {
  const bodyOf = new Map(graph.faces.map((face) => [face.id, face.body]));
  const byBody = <T>(items: T[], faceOf: (item: T) => number): Map<number | undefined, T[]> => {
    const lists = new Map<number | undefined, T[]>();
    for (const item of items) {
      const body = bodyOf.get(faceOf(item));
      lists.get(body)?.push(item) ?? lists.set(body, [item]);
    }
    return lists;
  };
  const edges = byBody(graph.neighbourhoods, (edge) => edge.faces[0]);
  const groups = byBody(graph.groups, (group) => group[0]);
  const notes = byBody(graph.notes, (note) => note.faces[0]);
  return [...byBody(graph.faces, (face) => face.id).values()].map((faces) => {
    const id = faces[0].body;
    const own = [...(notes.get(id) ?? []), ...(notes.get(undefined) ?? [])];
    return new Body(id, faces, edges.get(id) ?? [], groups.get(id) ?? [], own);
  });
}
