import { NIL, record, symbol } from "../../lisp/values";
import type { Report } from "../../recognition/report";
import type { Body } from "../../recognition/shape/body";
import type { Note } from "../../tecrep/graph";
import type { Tolerance } from "../../tecrep/product";
import { gradeOfWidth, isGeometric, toleranceText, widthOfGrade } from "../../tecrep/tolerance";
import { groupBy } from "../maps";
import { type FeatureNode, withDescendants } from "./feature-node";
import { type Job, type Place, sameDirection } from "./refinement";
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

/** Diameters come from the graph's ISOF nodes, so that those typed into a TEC-REP file count too. */
function diameterDemands({ sort, faces, attributes: { nominal, lower, upper, fit } }: Note, body: Body): Demand[] {
  const surface = sort === "ISOF" ? body.wholeFaceOf(faces[0]).surface : undefined;
  if (surface?.kind !== "cylinder") return [];
  const number = (value: unknown) => (typeof value === "number" ? value : undefined);
  const name = typeof fit === "object" && "symbol" in fit ? fit.symbol : typeof fit === "string" ? fit : undefined;
  const diameter = 2 * surface.radius;
  const size = {
    type: "diameter",
    value: number(nominal) ?? diameter,
    lower: number(lower),
    upper: number(upper),
    fit: name,
    faces,
  };
  return sizeDemand(size).map((demand) => ({ ...demand, diameter }));
}

/** The tolerances of one body, which plans and findings read as (% tolerances). */
export class Tolerances {
  private readonly demands: Demand[];
  private readonly byNode: Map<FeatureNode, Demand[]>;

  constructor(root: FeatureNode, body: Body, { pmi = [] }: Report) {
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
    this.demands = [...body.notes.flatMap((note) => diameterDemands(note, body)), ...others];
    const nodes = this.demands.length > 0 ? withDescendants(root) : [];
    // Of the features that have a face, the one with the fewest is the innermost.
    nodes.sort((a, b) => b.faces.length - a.faces.length);
    const owners = new Map(nodes.flatMap((node) => node.faces.map((face) => [face, node])));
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
    this.publish(new Set(ties.flatMap(({ demand, members }) => (isSplit(members, current, clampings) ? demand : []))));
    return clampings;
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
