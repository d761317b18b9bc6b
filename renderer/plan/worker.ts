import { grammarLoader } from "../../core/parser/grammar/grammar-files";
import { compileShop } from "../../core/planning/compiler/compile";
import type { Finding } from "../../core/planning/plan";
import { planPart } from "../../core/planning/planner/planner";
import type { Shop } from "../../core/planning/shop/shop";
import { unknownSorts } from "../../core/planning/shop/unknown-sorts";
import { GrammarLibrary } from "../../core/recognition/library";
import type { Report } from "../../core/recognition/report";
import { SHIPPED_FILES } from "../host/shipped-grammars";
import { SHIPPED_SHOP } from "../host/shipped-shop";
import { serveJobs } from "../host/web-workers";
import type { Planned, PlanRequest, PlanService } from "./messages";

let compiled: { key: string; shop: Shop } | undefined;

const BASES = ["milling", "turning"];
const grammars = new GrammarLibrary(grammarLoader(SHIPPED_FILES));

/** The sorts of a user's grammar are not known here, so with one the shop's are taken on trust. */
function shopFindings(shop: Shop, { bodies }: Report): Finding[] {
  if (bodies.some(({ grammar }) => !BASES.includes(grammar))) return [];
  const about = { rule: "unknown-sort", title: "Unknown sort", body: bodies[0].id, feature: null };
  const known = BASES.map((base) => grammars.get(`${base}.gg`));
  return unknownSorts(shop, known).map((message) => ({ ...about, severity: "warning", message, faces: [] }));
}

function planOf({ graph, report, shop: own, material, quantity, units, threads }: PlanRequest): Planned {
  const key = JSON.stringify([own]);
  if (compiled?.key !== key) compiled = { key, shop: compileShop(SHIPPED_SHOP, own) };
  const { materials, toolTables } = compiled.shop;
  // A material that was chosen in another shop gives way to this one's first.
  const known = materials.find(({ id }) => id === material)?.id;
  const plan = planPart(graph, report, compiled.shop, { material: known, quantity, units, threads, volumes: true });
  if (own) plan.findings.unshift(...shopFindings(compiled.shop, report));
  return { plan, materials, toolTables };
}

serveJobs({ plan: planOf } satisfies PlanService);
