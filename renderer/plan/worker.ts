import { grammarLoader } from "../../core/parser/grammar/grammar-files";
import { compileShop } from "../../core/planning/compiler/compile";
import { estimatedPlan, type Planner } from "../../core/planning/estimate/estimated-plan";
import { ratesOf } from "../../core/planning/estimate/rates";
import type { Finding, Plan } from "../../core/planning/plan";
import { planPart } from "../../core/planning/planner/planner";
import { quotedFile } from "../../core/planning/quoting/items";
import type { Shop } from "../../core/planning/shop/shop";
import { unknownSorts } from "../../core/planning/shop/unknown-sorts";
import { GrammarLibrary } from "../../core/recognition/library";
import type { Report } from "../../core/recognition/report";
import { SHIPPED_FILES } from "../host/shipped-grammars";
import { SHIPPED_SHOP } from "../host/shipped-shop";
import { serveJobs } from "../host/web-workers";
import type { PlanRequest, PlanService } from "./messages";

let compiled: { key: string; shop: Shop } | undefined;

const BASES = ["milling", "turning", "sheet"];
const grammars = new GrammarLibrary(grammarLoader(SHIPPED_FILES));

/** The sorts of a user's grammar are not known here, so with one the shop's are taken on trust. */
function shopFindings(shop: Shop, { bodies }: Report): Finding[] {
  if (bodies.some(({ grammar }) => !BASES.includes(grammar))) return [];
  const about = { rule: "unknown-sort", title: "Unknown sort", body: bodies[0].id, feature: null };
  const known = BASES.map((base) => grammars.get(`${base}.gg`));
  return unknownSorts(shop, known).map((message) => ({ ...about, severity: "warning", message, faces: [] }));
}

function shopOf(own: PlanRequest["shop"]): Shop {
  const key = JSON.stringify([own]);
  if (compiled?.key !== key) compiled = { key, shop: compileShop(SHIPPED_SHOP, own) };
  return compiled.shop;
}

/** With and without the estimator's tools, in two materials. */
const PLANS_KEPT = 4;
const plans = new Map<string, Plan>();

/** Most of the estimator's changes are made to a finished plan, which then need not be made again. */
const remembering =
  (part: number): Planner =>
  (graph, report, shop, options) => {
    const key = JSON.stringify([part, compiled?.key, ratesOf(shop), options]);
    const plan = plans.get(key) ?? planPart(graph, report, shop, options);
    plans.delete(key);
    plans.set(key, plan);
    for (const old of [...plans.keys()].slice(0, -PLANS_KEPT)) plans.delete(old);
    return plan;
  };

serveJobs({
  plan({ graph, report, shop: own, estimate, units }, part) {
    const shop = shopOf(own);
    const options = { units, volumes: true, choices: true };
    const made = estimatedPlan({ graph, report }, shop, estimate, options, remembering(part));
    const plan = own ? { ...made, findings: [...shopFindings(shop, report), ...made.findings] } : made;
    const { materials, toolTables } = shop;
    return { plan, quoted: quotedFile({ graph, report, plan }, units), rates: ratesOf(shop), materials, toolTables };
  },
  quote({ graph, report, shop: own, estimate, units }, material) {
    const shop = shopOf(own);
    const known = shop.materials.find(({ id }) => id === material)?.id;
    const plan = estimatedPlan({ graph, report }, shop, { material: known, ...estimate }, { units });
    return { quoted: quotedFile({ graph, report, plan }, units), materials: shop.materials };
  },
} satisfies PlanService);
