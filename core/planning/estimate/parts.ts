// The parts of an assembly may be of different materials, and some may be left out.
import type { Report } from "../../recognition/report";
import { guessesAmong } from "../grouping";
import type { Plan } from "../plan";
import type { Decision, Revision } from "../revision";
import type { Shop } from "../shop/shop";
import { bodyFinder, PART_GONE } from "./matching";
import type { Estimate } from "./schema";

export function partDecisions(
  estimate: Estimate,
  report: Report,
  shop: Shop,
): Pick<Revision, "decisions" | "omitted" | "materials"> {
  const bodyOf = bodyFinder(report);
  const [decisions, omitted, materials]: [Decision[], number[], Revision["materials"]] = [[], [], []];
  for (const [entry, part] of (estimate.omitted ?? []).entries()) {
    const body = bodyOf(part);
    const lost = body === undefined ? PART_GONE : undefined;
    decisions.push({ kind: "omitted", text: `${part}: not quoted`, lost, body, features: [], entries: [entry] });
    if (body !== undefined) omitted.push(body);
  }
  for (const [entry, { part, material: id }] of (estimate.materials ?? []).entries()) {
    const [body, name] = [bodyOf(part), shop.materials.find((known) => known.id === id)?.name];
    const lost = body === undefined ? PART_GONE : name === undefined ? "This shop has no such material." : undefined;
    decisions.push({
      kind: "partMaterial",
      text: `${part}: ${name ?? id}`,
      lost,
      body,
      features: [],
      entries: [entry],
    });
    if (body !== undefined && name !== undefined) materials.push({ body, id, name });
  }
  return { decisions, omitted, materials };
}

/** Joins the plans of one file that were made for different materials. `planOf` gives a body's, or none to leave it out. */
export function joined(
  plans: readonly Plan[],
  { bodies, features }: Report,
  planOf: (body: number) => Plan | undefined,
): Plan {
  const bodyOf = new Map(features.map(({ id, body }) => [id, body]));
  const ownerOf = (body = 0) => planOf(bodies[body - 1]?.repeats ?? body);
  const picked = <Item>(listOf: (plan: Plan) => Item[], placeOf: (item: Item) => number | undefined): Item[] =>
    plans.flatMap((plan) => listOf(plan).filter((item) => ownerOf(placeOf(item)) === plan));
  const inOrder = <Item extends { body: number }>(listOf: (plan: Plan) => Item[]): Item[] =>
    picked(listOf, ({ body }) => body).sort((a, b) => a.body - b.body);
  const ofFeature = ({ feature }: { feature: string }) => bodyOf.get(feature);
  const [first] = plans;
  return {
    ...first,
    blanks: inOrder(({ blanks }) => blanks),
    setups: inOrder(({ setups }) => setups),
    indirect: picked(({ indirect }) => indirect, ofFeature),
    unplanned: picked(({ unplanned }) => unplanned, ofFeature),
    refused: picked(
      ({ refused }) => refused,
      ({ change }) => change.body,
    ),
    findings: picked(
      ({ findings }) => findings,
      ({ body }) => body,
    ),
    threads: guessesAmong(first.threads, (id) => ownerOf(bodyOf.get(id)) !== undefined),
  };
}
