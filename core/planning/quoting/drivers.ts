import type { DisplayUnits } from "../../expression/units";
import type { Report } from "../../recognition/report";
import { featureNamer, runsOf } from "../grouping";
import { groupBy, remembered } from "../maps";
import type { Blank, Plan } from "../plan";
import { hasPrice, quotedBlanks } from "../quote";
import { blankInWords } from "../wording";
import { countInWords } from "./notes";

/** One cause of cost. Like features are one. */
export interface Driver {
  body: number;
  name: string;
  detail: string;
  features: string[];
  faces: number[];
  /** For one piece of the plan's batch, without the margin; in an assembly, for all the part's instances. */
  cost: number;
}

type Share = Pick<Driver, "cost"> & { work: Set<string> };

function driversOfPart(blank: Blank, plan: Plan, report: Report, units: DisplayUnits): Driver[] {
  const { body, count = 1, preparation } = blank;
  const { pricing } = plan;
  const pieces = plan.quantity * count;
  const programming = (minutes: number) => (minutes * pricing.rate) / 60 / pieces;
  const setups = plan.setups.filter((setup) => setup.body === body);
  const shares = new Map<string | null, Share>();
  let [settingUp, handling, preparing] = [0, 0, 0];
  for (const setup of preparation) {
    preparing += setup.costs.piece + setup.costs.batch / pieces + (setup.minutes.cutting * pricing.wear) / 60;
  }
  for (const setup of setups) {
    const { costs, minutes } = setup;
    const perMinute = (costs.piece + costs.batch / pieces) / (minutes.total || 1);
    settingUp += costs.batch / pieces + programming(pricing.setup);
    handling += costs.piece - minutes.cutting * perMinute;
    for (const { features, name, minutes: cutting } of runsOf(setup)) {
      const cost = cutting * (perMinute + pricing.wear / 60) + programming(pricing.operation);
      for (const id of features.length > 0 ? features : [null]) {
        const share = remembered(shares, id, () => ({ cost: 0, work: new Set<string>() }));
        share.cost += cost / (features.length || 1);
        share.work.add(name);
      }
    }
  }

  const nameOf = featureNamer(report, units);
  const workOn = (id: string | null) => [...(shares.get(id)?.work ?? [])].join(", ");
  const machined = report.features.filter(({ id }) => shares.has(id));
  const ofFeatures = [...groupBy(machined, ({ id, label }) => `${label} ${workOn(id)}`).values()].map((like) => {
    const features = like.map(({ id }) => id);
    const cost = features.reduce((sum, id) => sum + (shares.get(id)?.cost ?? 0), 0);
    return { name: nameOf(features), detail: workOn(features[0]), features, faces: like.flatMap((f) => f.faces), cost };
  });
  const toolChanges = setups.reduce((sum, setup) => sum + setup.toolChanges, 0);
  const added = plan.revision?.added.filter((work) => work.body === body) ?? [];
  const others: [name: string, detail: string, cost: number][] = [
    ["Material", blankInWords(blank, units), blank.cost],
    ["Preparing the blank", preparation.map(({ name }) => name).join(", "), preparing],
    [
      countInWords(setups.length, "setup"),
      `Setting up and programming, for ${countInWords(pieces, "piece")}`,
      settingUp,
    ],
    ["Handling", `Loading, and ${countInWords(toolChanges, "tool change")}`, handling],
    ["Squaring and other stock", workOn(null), shares.get(null)?.cost ?? 0],
    ["Outside work", "The shop's sum for each piece", pricing.outside],
    ...added.map(({ name, isOutside, costs }): [string, string, number] => [
      name,
      isOutside ? "Outside work" : "Added by the estimator",
      costs.piece + costs.batch / pieces,
    ]),
  ];
  return [...ofFeatures, ...others.map(([name, detail, cost]) => ({ name, detail, cost, features: [], faces: [] }))]
    .filter(({ cost }) => cost > 0)
    .map((driver) => ({ ...driver, body, cost: driver.cost * count }));
}

/** All of a plan's costs by their cause, the dearest first. They add up to its unit price without the margin. */
export const driversOf = (plan: Plan, report: Report, units: DisplayUnits = "mm"): Driver[] =>
  quotedBlanks(plan)
    .filter((blank) => hasPrice(blank, plan))
    .flatMap((blank) => driversOfPart(blank, plan, report, units))
    .sort((a, b) => b.cost - a.cost);
