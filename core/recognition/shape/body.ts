import { distance, move, negate, subtract, unit, type Vec3 } from "../../geometry/vector";
import type { Face, FaceGraph, Neighbourhood, Note } from "../../tecrep/graph";
import { type Blank, findBlank } from "./blank";
import { boxAround } from "./box-tree";
import { FineFaces } from "./fine-faces";
import { radiusOf } from "./measure";
import { RayCaster } from "./rays";
import { gatherWholeFaces, probesOf, type WholeFace } from "./whole-face";

const REACH_SAMPLES = 12;
/** Volumes follow a curved face to within this share of the body's size, but need never be finer than `LEAST_SAG`. */
const SAG_SHARE = 1 / 4000;
const LEAST_SAG = 0.0125;

/** One solid or shell, with the indexes that geometric questions need. */
export class Body {
  readonly wholeFaces: WholeFace[];
  /** The diagonal of its bounding box. */
  readonly size: number;
  /** Lengths closer than this are the same. */
  readonly tolerance: number;
  readonly fine: FineFaces;
  readonly blank: Blank;
  private readonly byFace: Map<number, WholeFace>;
  private caster?: RayCaster;

  constructor(
    readonly id: number,
    readonly faces: Face[],
    readonly edges: Neighbourhood[],
    groups: number[][],
    readonly notes: Note[],
  ) {
    this.byFace = gatherWholeFaces(faces, edges, groups);
    this.wholeFaces = [...new Set(faces.map((face) => this.wholeFaceOf(face.id)))];
    const { low, high } = boxAround(this.wholeFaces.flatMap((whole) => whole.points));
    this.size = Math.hypot(...high.map((value, i) => value - low[i])) || 1;
    this.tolerance = Math.min(0.005, 2e-5 * this.size);
    this.fine = new FineFaces(faces, Math.max(LEAST_SAG, SAG_SHARE * this.size));
    this.blank = findBlank(this.wholeFaces, this.tolerance, this.fine);
  }

  wholeFaceOf(faceId: number): WholeFace {
    const whole = this.byFace.get(faceId);
    if (!whole) throw new Error(`face ${faceId} is not in body ${this.id}`);
    return whole;
  }

  get rays(): RayCaster {
    this.caster ??= new RayCaster(this.faces, this.tolerance);
    return this.caster;
  }

  /** Points in the air just off the face. */
  lookouts(whole: WholeFace): Vec3[] {
    // The polygon that stands for a round edge cuts a little off its circle, and a ray must pass inside that.
    const clearance = Math.max(5 * this.tolerance, 0.02 * radiusOf(whole.surface));
    return probesOf(whole).map(({ point, normal }) => move(point, normal, clearance));
  }

  sees(from: Vec3, to: Vec3): boolean {
    return this.rays.isClear(from, unit(subtract(to, from)), distance(from, to));
  }

  /** The share of the faces that a tool coming in along `axis` gets to without meeting material. */
  reach(wholes: readonly WholeFace[], axis: Vec3, limit = 2 * this.size): number {
    const points = wholes.flatMap((whole) => this.lookouts(whole));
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
