import { planPart } from "../../../core/planning/planner";
import { compileShop } from "../../../core/planning/shop/compile";
import type { Shop } from "../../../core/planning/shop/shop";
import type { PlanReply, PlanRequest } from "./messages";

const texts = import.meta.glob<string>("../../../assets/shop/*.shop", {
  query: "?raw",
  import: "default",
  eager: true,
});
const shipped = Object.entries(texts).map(([path, text]) => ({ file: path.replace(/^(\.\.\/)+/, ""), text }));

let compiled: { key: string; shop: Shop } | undefined;

function answer({ graph, report, shop: own, material, quantity, units }: PlanRequest): PlanReply {
  try {
    const key = JSON.stringify([own]);
    if (compiled?.key !== key) compiled = { key, shop: compileShop(shipped, own) };
    const { materials, toolTables } = compiled.shop;
    // A material that was chosen in another shop gives way to this one's first.
    const known = materials.find(({ id }) => id === material)?.id;
    return {
      plan: planPart(graph, report, compiled.shop, { material: known, quantity, units }),
      materials,
      toolTables,
    };
  } catch (error) {
    return { problem: error instanceof Error ? error.message : String(error) };
  }
}

self.onmessage = ({ data }) => self.postMessage(answer(data));
