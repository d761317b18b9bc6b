// Boils a plan down to what a quote needs of it, so that the plans of many files need not be kept.
import type { DisplayUnits } from "../../expression/units";
import type { Report } from "../../recognition/report";
import type { FaceGraph } from "../../tecrep/graph";
import { featureNamer, gatheredFindings, guessesAmong, titledSetups } from "../grouping";
import { groupBy } from "../maps";
import type { Blank, Plan, Setup } from "../plan";
import { type Costs, costsOf, hasPrice, quotedBlanks } from "../quote";
import { type Decision, partNames } from "../revision";
import { blankInWords, coverageInWords, removedInWords, sizeInWords, threadsInWords, weightInWords } from "../wording";
import { type Signature, signatureOf } from "./signature";

/** One distinct part of a file. All that is in words is in the quote's units. */
export interface Item {
  /** Several, once like bodies that the file does not know to be one part have been gathered. */
  bodies: number[];
  name: string;
  /** How many of it the file has. */
  count: number;
  signature: Signature;
  material: string;
  size: string;
  blank: string;
  isSheet: boolean;
  removed: Blank["removed"];
  /** How much of the part the price stands for: in a word or a share, and in a sentence. */
  covered: string;
  coverage: string;
  hasPrice: boolean;
  costs: Costs;
  setups: { title: string; holding?: string; minutes: number; costs: Setup["costs"] }[];
  /** What the customer is told that the price has, and has not. */
  assumptions: string[];
  gaps: string[];
  /** The estimator's changes, which only the shop reads. */
  decisions: string[];
  /** A PNG image as a data URL. */
  picture?: string;
}

export interface QuotedFile {
  file: string;
  shop: string;
  currency: string;
  /** The shop's figures behind the prices, in words. */
  figures: string[];
  items: Item[];
  /** The names of the files that it takes parts from. */
  referred: string[];
  /** What it leaves out that is no item's. */
  gaps: string[];
  /** The estimator's changes that no longer apply, each with why. */
  lost: string[];
}

const SIZE_WORDS = { block: "", bar: "⌀", sheet: "flat " };

/** A file's name without its folders and its ending. */
export const stemOf = (file: string): string => file.replace(/^.*[\\/]/, "").replace(/(\.[^.]+)?(\.gz)?$/i, "");

/** The plan of one body, as far as the words about it go. */
function planOf(blank: Blank, plan: Plan, features: ReadonlySet<string>): Plan {
  const isOwn = ({ body }: { body: number }) => body === blank.body;
  return {
    ...plan,
    blanks: [blank],
    setups: plan.setups.filter(isOwn),
    findings: plan.findings.filter(isOwn),
    unplanned: plan.unplanned.filter(({ feature }) => features.has(feature)),
    threads: guessesAmong(plan.threads, (id) => features.has(id)),
  };
}

const priceCoverage = (plan: Plan, units: DisplayUnits): string => coverageInWords(plan, units, "The price");

function coveredInWords(plan: Plan, gaps: readonly string[]): string {
  const [{ shape, bends }] = plan.blanks;
  if (!hasPrice(plan.blanks[0], plan)) return "Nothing";
  if (shape !== "sheet") return removedInWords(plan) ?? "Not checked";
  return gaps.length > 0 ? "In part" : bends?.all ? "Cut and bent" : "Cut";
}

function gapsOf(plan: Plan, nameOf: (ids: string[]) => string, units: DisplayUnits): string[] {
  const unplanned = [...groupBy(plan.unplanned, ({ reason }) => reason)].map(
    ([reason, like]) => `${nameOf(like.map(({ feature }) => feature))}: ${reason}`,
  );
  const errors = gatheredFindings(plan).filter(({ severity }) => severity === "error");
  const isTold = errors.some(({ rule }) => rule === "waste-left");
  const [blank] = plan.blanks;
  const { left, removed } = blank;
  return [
    ...(plan.setups.length === 0 && blank.form === "supplied" ? ["No feature is machined, so nothing is priced."] : []),
    ...unplanned,
    ...errors.map(
      ({ title, message, features }) => `${title}${features[0] ? `, ${nameOf(features)}` : ""}: ${message}`,
    ),
    ...(removed === null || (left > 0 && !isTold) ? [priceCoverage(plan, units)] : []),
  ];
}

function filesReferredTo(nodes: Report["products"] = []): { file: string; missing?: true }[] {
  return nodes.flatMap(({ file, missing, children }) => [
    ...(file ? [{ file, missing }] : []),
    ...filesReferredTo(children),
  ]);
}

export function quotedFile(
  { graph, report, plan }: { graph: FaceGraph; report: Report; plan: Plan },
  units: DisplayUnits = "mm",
): QuotedFile {
  const [names, nameOf] = [partNames(report), featureNamer(report, units)];
  const [features, faces] = [groupBy(report.features, ({ body }) => body), groupBy(graph.faces, ({ body }) => body)];
  const { decisions = [], added = [], omitted = [], materials = [], rates = [] } = plan.revision ?? {};
  const { pricing, currency } = plan;
  const items = quotedBlanks(plan).map((blank): Item => {
    const { body, count = 1, removed, finished } = blank;
    const ownFeatures = features.get(body) ?? [];
    const own = planOf(blank, plan, new Set(ownFeatures.map(({ id }) => id)));
    const applied = decisions.filter((decision) => !decision.lost && (decision.body ?? body) === body);
    const said = (...kinds: Decision["kind"][]) =>
      applied.flatMap(({ kind, text }) => (kinds.includes(kind) ? `${text}.` : []));
    const material = (materials.find((each) => each.body === body) ?? plan.material).name;
    const stated = report.bodies[body - 1].material;
    const gaps = [...said("dropped"), ...gapsOf(own, nameOf, units)];
    const work = added.filter((each) => each.body === body);
    return {
      bodies: [body],
      name: names.size > 1 ? (names.get(body) ?? "") : stemOf(report.file),
      count,
      signature: signatureOf(report, body, ownFeatures, faces.get(body) ?? []),
      material,
      size: SIZE_WORDS[blank.shape] + sizeInWords(finished, units) + (units === "mm" ? " mm" : ""),
      blank: `${blankInWords(blank, units)}, ${weightInWords(blank.kilograms, units)}`,
      isSheet: blank.shape === "sheet",
      removed,
      covered: coveredInWords(own, gaps),
      coverage: priceCoverage(own, units),
      hasPrice: hasPrice(blank, plan),
      costs: costsOf(blank, plan),
      setups: titledSetups(own).map(({ title, setup: { holding, minutes, costs } }) => ({
        title,
        holding: holding?.text,
        minutes: minutes.cutting + minutes.toolChanges,
        costs,
      })),
      assumptions: [
        ...(blank.form === "supplied"
          ? ["The customer supplies the blank. Only the marked features are machined."]
          : []),
        ...(stated && stated.toLowerCase() !== material.toLowerCase()
          ? [`Priced in ${material}. The file names the material ${stated}.`]
          : []),
        ...threadsInWords(own),
        ...said("requirement").map((text) => `Required of ${text}`),
        ...(work.length > 0 ? [`Included: ${work.map(({ name }) => name).join(", ")}.`] : []),
      ],
      gaps,
      decisions: said("choice", "rate", "change", "dropped", "added"),
    };
  });
  const referred = filesReferredTo(report.products);
  const missing = new Set(referred.flatMap(({ file, missing }) => (missing ? file : [])));
  return {
    file: report.file,
    shop: plan.shop,
    currency,
    figures: [
      ...rates.map(({ name, value, unit }) => `${name}: ${value} ${unit}.`),
      `Programming takes ${pricing.setup} min a setup and ${pricing.operation} min an operation, at ${pricing.rate} ${currency}/h.`,
      `Tools wear by ${pricing.wear} ${currency} an hour of cutting.`,
      `The margin is ${pricing.margin}% on all costs.`,
    ],
    items,
    referred: referred.flatMap(({ file, missing }) => (missing ? [] : file)),
    gaps: [
      ...omitted.map((body) => `${names.get(body)} is not quoted.`),
      ...[...missing].map((file) => `The parts in ${file} are not quoted, as that file could not be read.`),
    ],
    lost: decisions.flatMap(({ text, lost }) => (lost ? `${text}. ${lost}` : [])),
  };
}
