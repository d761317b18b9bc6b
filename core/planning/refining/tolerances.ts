import { dot, subtract } from "../../geometry/vector";
import { NIL, record, symbol } from "../../lisp/values";
import type { Report } from "../../recognition/report";
import type { Body } from "../../recognition/shape/body";
import type { Note } from "../../tecrep/graph";
import type { Tolerance } from "../../tecrep/product";
import { gradeOfWidth, isGeometric, toleranceText, widthOfGrade } from "../../tecrep/tolerance";
import { groupBy } from "../maps";
import { type FeatureNode, withDescendants } from "./feature-node";
import { type Job, type Place, sameDirection } from "./refinement";
import { type AskedFit, numberOf } from "./requirements";
import type { Clamping } from "./setups";

/** Below this many millimetres, a tolerance between faces is worth another setup. */
const WORTH_A_SETUP = 0.1;

/** A tolerance, as far as it bears on one body. */
interface Demand {
  type: string;
  text: string;
  /** Of the zone, or from the lower limit to the upper. */
  width: number;
  faces: number[];
  /** Of a size: its ISO grade, and its limits where they are known. */
  grade?: number;
  least?: number;
  most?: number;
  /** Of a diameter: that of its face. */
  diameter?: number;
  /** Its own faces and those of its datums, if it holds them to one another. */
  tied?: number[];
}

function sizeDemand(tolerance: Omit<Tolerance, "text">): Demand[] {
  const { type, value = 0, lower, upper, fit = "", faces } = tolerance;
  const [, letter, grade] = /^([a-z]+)(\d+)$/i.exec(fit) ?? [];
  const known = { type, faces, text: toleranceText(tolerance), ...(type === "distance" && { tied: faces }) };
  if (lower !== undefined && upper !== undefined) {
    const width = upper - lower;
    return [{ ...known, width, grade: gradeOfWidth(width, value), least: value + lower, most: value + upper }];
  }
  if (!grade) return [];
  const width = widthOfGrade(Number(grade), value);
  return [{ ...known, width, grade: Number(grade), ...(letter === "H" && { least: value, most: value + width }) }];
}

/** A name in a graph ignores case, so a bore's fit is taken for a hole's and a shaft's for a shaft's. */
function fitDemand({ type, ...size }: Omit<Tolerance, "text">, body: Body): Demand[] {
  const { surface } = body.wholeFaceOf(size.faces[0]);
  if (type !== "diameter" || surface.kind !== "cylinder") return sizeDemand({ type, ...size });
  const fit = surface.hollow ? size.fit?.toUpperCase() : size.fit?.toLowerCase();
  return sizeDemand({ type, ...size, fit }).map((demand) => ({ ...demand, diameter: 2 * surface.radius }));
}

/** The fit of an ISOF or ISOFD node: on a diameter, between two flat faces, or on the width of a flat face's feature. */
function noteDemand({ faces, attributes }: Note, body: Body, owner?: FeatureNode): Demand[] {
  const { nominal, lower, upper, fit } = attributes;
  const number = (value: unknown) => (typeof value === "number" ? value : undefined);
  const name = typeof fit === "object" && "symbol" in fit ? fit.symbol : typeof fit === "string" ? fit : undefined;
  const limits = { lower: number(lower), upper: number(upper), fit: name, faces };
  const [{ surface }, other] = faces.map((face) => body.wholeFaceOf(face));
  if (surface.kind === "cylinder" && !other)
    return fitDemand({ type: "diameter", value: number(nominal) ?? 2 * surface.radius, ...limits }, body);
  if (surface.kind !== "plane") return [];
  const gap =
    other?.surface.kind === "plane" && Math.abs(dot(subtract(other.surface.origin, surface.origin), surface.normal));
  const value = number(nominal) ?? (gap || numberOf(owner, "width"));
  return value ? sizeDemand({ type: other ? "distance" : "width", value, ...limits }) : [];
}

/** The tolerances of one body, which plans and findings read as (% tolerances). */
export class Tolerances {
  private readonly demands: Demand[];
  private readonly byNode: Map<FeatureNode, Demand[]>;

  constructor(root: FeatureNode, body: Body, { pmi = [] }: Report, asked: readonly AskedFit[] = []) {
    const own = new Set(root.faces);
    const here = (faces: number[]) => faces.filter((face) => own.has(face));
    const datums = new Map(
      pmi.flatMap(({ type, datums, faces }) => (type === "datum" ? [[datums?.[0], here(faces)]] : [])),
    );
    const others = pmi.flatMap((tolerance): Demand[] => {
      const { type, text, value: width } = tolerance;
      const faces = here(tolerance.faces);
      if (faces.length > 0 && type === "distance") return sizeDemand({ ...tolerance, faces });
      if (faces.length === 0 || !isGeometric(tolerance) || !width) return [];
      const bases = tolerance.datums?.flatMap((name) => name.split("-")).flatMap((letter) => datums.get(letter) ?? []);
      return [
        {
          type,
          text,
          width,
          faces,
          ...((bases || /position|profile/.test(type)) && { tied: [...faces, ...(bases ?? [])] }),
        },
      ];
    });
    // The graph's nodes stand for the file's diameters, and for what is typed into a TEC-REP file.
    const hasDistances = pmi.some(({ type }) => type === "distance");
    const notes = body.notes.filter(
      ({ sort, faces }) =>
        (sort === "ISOF" || (sort === "ISOFD" && !hasDistances)) &&
        faces.length > 0 &&
        faces.every((face) => own.has(face)),
    );
    const nodes = notes.length + others.length + asked.length > 0 ? withDescendants(root) : [];
    // Of the features that have a face, the one with the fewest is the innermost.
    nodes.sort((a, b) => b.faces.length - a.faces.length);
    const owners = new Map(nodes.flatMap((node) => node.faces.map((face) => [face, node])));
    const overruled = new Set(asked.flatMap(({ faces }) => faces));
    this.demands = [
      ...asked.flatMap((fit) => fitDemand(fit, body)),
      ...notes.flatMap((note) =>
        overruled.has(note.faces[0]) ? [] : noteDemand(note, body, owners.get(note.faces[0])),
      ),
      ...others,
    ];
    const placed = this.demands.flatMap((demand) =>
      [...new Set(demand.faces.map((face) => owners.get(face) ?? root))].map((node) => ({ node, demand })),
    );
    this.byNode = new Map(
      [...groupBy(placed, ({ node }) => node)].map(([node, all]) => [node, all.map(({ demand }) => demand)]),
    );
    this.publish(new Set());
  }

  /** Shares the jobs out, with those that a tolerance ties together in one setup where they have a direction in common. */
  clamp(jobs: readonly Job[], share: (jobs: readonly Job[]) => Clamping[]): Clamping[] {
    let [current, clampings] = [jobs, share(jobs)];
    const ties = this.demands
      .filter(({ tied }) => tied)
      .sort((a, b) => a.width - b.width)
      .map((demand) => {
        const tied = new Set(demand.tied);
        const cuts = ({ ways }: Job) => ways[0].steps.some(({ faces }) => faces.some((face) => tied.has(face)));
        return { demand, members: new Set(jobs.flatMap((job, index) => (cuts(job) ? index : []))) };
      });
    const isSplit = (members: Set<number>, all: readonly Job[], setups: Clamping[]) => {
      const tied = new Set([...members].map((index) => all[index]));
      return setups.filter(({ work }) => work.some(({ job }) => tied.has(job))).length > 1;
    };
    const kept: Set<number>[] = [];
    for (const { demand, members } of ties) {
      const isAt = (place: Place) => (way: Place) =>
        way.machine === place.machine && sameDirection(way.direction, place.direction);
      const places = isSplit(members, current, clampings) ? current[[...members][0]].ways : [];
      const [best] = places
        .filter((place) => [...members].every((index) => current[index].ways.some(isAt(place))))
        .map((place) => {
          const pinned = current.map((job, index) =>
            members.has(index) ? { ...job, ways: job.ways.filter(isAt(place)) } : job,
          );
          return { pinned, setups: share(pinned) };
        })
        .filter(({ pinned, setups }) => [members, ...kept].every((tie) => !isSplit(tie, pinned, setups)))
        .sort((a, b) => a.setups.length - b.setups.length);
      if (best && (best.setups.length <= clampings.length || demand.width < WORTH_A_SETUP))
        [current, clampings] = [best.pinned, best.setups];
      if (!isSplit(members, current, clampings)) kept.push(members);
    }
    return clampings;
  }

  /** Notes the tolerances whose faces are cut in more than one clamping after all. Each is given as the faces that it cuts. */
  settle(clampings: readonly (readonly number[])[]): void {
    const cuts = this.demands.some(({ tied }) => tied) ? clampings.map((faces) => new Set(faces)) : [];
    const lastOf = (face: number) => cuts.findLastIndex((faces) => faces.has(face));
    const isSplit = ({ tied = [] }: Demand) => new Set(tied.map(lastOf).filter((turn) => turn >= 0)).size > 1;
    this.publish(new Set(this.demands.filter(isSplit)));
  }

  private publish(split: Set<Demand>): void {
    for (const [node, demands] of this.byNode) {
      const tolerances = demands.map((demand) => {
        const { type, text, width, faces, grade = NIL, least = NIL, most = NIL, diameter = NIL } = demand;
        return record({
          type: symbol(type),
          text,
          width,
          faces,
          grade,
          least,
          most,
          diameter,
          split: split.has(demand),
        });
      });
      node.set({ tolerances });
    }
  }
}
