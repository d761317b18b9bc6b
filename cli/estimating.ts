// What `plan` and `quote` share: a file's plan, with its saved estimate and the flags.
import type { DisplayUnits } from "../core/expression/units";
import { InputError } from "../core/input/errors";
import { Anchors } from "../core/planning/estimate/anchors";
import { type Asked, withRequirement } from "../core/planning/estimate/edits";
import { estimatedPlan } from "../core/planning/estimate/estimated-plan";
import { type Estimate, NO_ESTIMATE } from "../core/planning/estimate/schema";
import { definedIn } from "../core/planning/maps";
import { materialOf } from "../core/planning/planner/planner";
import { availableEquipment } from "../core/planning/shop/equipment";
import type { Shop } from "../core/planning/shop/shop";
import { unknownSorts } from "../core/planning/shop/unknown-sorts";
import { BASE_GRAMMARS } from "../core/recognition/library";
import { recognize } from "../core/recognition/recognize";
import type { Report } from "../core/recognition/report";
import { readGraph } from "../node/read-part";
import { namedGrammars, shippedGrammars } from "../node/report";
import { loadShop } from "../node/shop-files";

type Choices = Pick<
  Estimate,
  "material" | "quantity" | "quantities" | "threads" | "stock" | "stockSizes" | "equipment" | "customer" | "reference"
>;

export interface EstimateFlags extends Choices {
  shop?: string;
  grammar?: string;
  units?: DisplayUnits;
  volumes?: boolean;
  require?: { features: string[]; asked: Asked }[];
  machined?: string[];
}

/** Whatever is wrong with the shop, the grammar, the material or the equipment is found before the slow reading of a part. */
export function shopFor({ shop: file, material, grammar, equipment }: EstimateFlags): Shop {
  const shop = loadShop(file);
  materialOf(shop, material);
  availableEquipment(shop, equipment);
  const own = grammar === undefined ? [] : [namedGrammars.get(grammar)];
  if (shop.ownFile) {
    // A shop's file serves all its parts, and so the sorts of every shipped grammar count.
    const known = [...BASE_GRAMMARS.map((base) => shippedGrammars.get(base)), ...own];
    for (const warning of unknownSorts(shop, known)) console.error(warning);
  }
  return shop;
}

function featuresNamed(ids: string[], { features, file }: Report) {
  return ids.map((id) => {
    const feature = features.find((other) => other.id === id.toUpperCase());
    if (feature) return feature;
    throw new InputError("unknown-feature", { file }, `there is no feature ${id}: \`facetree recognize\` lists them`);
  });
}

function choicesIn(flags: EstimateFlags): Choices {
  const { quantity, quantities, threads, stockSizes, customer, reference, machined } = flags;
  const equipment = flags.equipment?.map((id) => id.toLowerCase());
  const [material, stock] = [flags.material?.toLowerCase(), flags.stock ?? (machined && "supplied")];
  return definedIn({ material, quantity, quantities, threads, stock, stockSizes, equipment, customer, reference });
}

/** The flags override a document's estimate, unless it `keepsOwn`: then they fill in what it leaves open. */
export async function estimateFile(file: string, shop: Shop, flags: EstimateFlags, keepsOwn = false) {
  const { graph, warnings, document } = await readGraph(file);
  const { grammar, volumes, units = document?.units ?? "mm", machined } = flags;
  const grammars = grammar === undefined ? shippedGrammars : namedGrammars;
  const report = recognize(graph, { file, grammar, grammars, volumes: true });
  const saved = document?.estimate ?? NO_ESTIMATE;
  let estimate: Estimate = keepsOwn ? { ...choicesIn(flags), ...saved } : { ...saved, ...choicesIn(flags) };
  const anchors = new Anchors(graph, report);
  const marked = machined ? [{ features: machined, asked: { machined: true as const } }] : [];
  for (const { features, asked } of [...(flags.require ?? []), ...marked])
    estimate = withRequirement(estimate, anchors, featuresNamed(features, report), asked);

  const plan = estimatedPlan({ graph, report }, shop, estimate, { units, volumes });
  const lost = (plan.revision?.decisions ?? []).flatMap(({ text, lost }) =>
    lost ? `not applied: ${text}. ${lost}` : [],
  );
  return { graph, report, plan, estimate, units, warnings: [...warnings, ...report.warnings, ...lost] };
}
