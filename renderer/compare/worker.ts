import { compareParts } from "../../core/comparison/compare";
import type { Revision } from "../../core/comparison/comparison";
import { priceChange } from "../../core/comparison/price";
import { compileShop } from "../../core/planning/compiler/compile";
import { estimatedPlan } from "../../core/planning/estimate/estimated-plan";
import { SHIPPED_SHOP } from "../host/shipped-shop";
import { serveJobs } from "../host/web-workers";
import type { ComparingService } from "./messages";

serveJobs({
  compare: (revisions) => compareParts(revisions.old, revisions.new),
  price(revisions, areSame, { shop: own, estimate, units }) {
    const shop = compileShop(SHIPPED_SHOP, own);
    const planOf = (revision: Revision) => estimatedPlan(revision, shop, estimate, { units });
    return priceChange(revisions, areSame, planOf, units);
  },
} satisfies ComparingService);
