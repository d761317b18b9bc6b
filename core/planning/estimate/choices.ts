import { definedIn } from "../maps";
import { type PlanOptions, STOCK_FORMS } from "../options";
import type { Decision } from "../revision";
import type { Shop } from "../shop/shop";
import type { Match } from "./matching";
import type { Estimate, SavedRequirement } from "./schema";

/** What an estimate tells the planner, without what this shop does not have. */
export function choicesIn(
  estimate: Estimate,
  shop: Shop,
  required: readonly Match<SavedRequirement>[],
): { options: PlanOptions; decisions: Decision[] } {
  const decisions: Decision[] = [];
  const tell = (field: keyof Estimate, text: string, lost?: string) =>
    decisions.push({ kind: "choice", text, lost, features: [], entries: [field] });
  const { quantity, threads, stock: form, stockSizes } = estimate;

  if (estimate.shop !== undefined && estimate.shop !== shop.name)
    tell("shop", `Estimated in ${estimate.shop}`, `The tools and rates are now those of ${shop.name}.`);
  const material = shop.materials.find(({ id }) => id === estimate.material)?.id;
  if (estimate.material !== undefined && material === undefined) {
    const lost = `This shop has no such material, so the quote is for ${shop.materials[0].name}.`;
    tell("material", `Material: ${estimate.material}`, lost);
  }
  if (form) tell("stock", `Stock: ${form === "supplied" ? "a supplied blank" : STOCK_FORMS[form].toLowerCase()}`);
  if (stockSizes) tell("stockSizes", `Stock in ${stockSizes} sizes`);
  const equipment = estimate.equipment && shop.equipment.filter(({ id }) => estimate.equipment?.includes(id));
  const strays = estimate.equipment?.filter((id) => !equipment?.some((known) => known.id === id)) ?? [];
  if (equipment) tell("equipment", `Equipment: ${equipment.map(({ name }) => name).join(", ") || "none"}`);
  if (strays.length > 0) tell("equipment", `Equipment: ${strays.join(", ")}`, "This shop does not have it.");

  const found = required.flatMap(({ feature, saved }) => (feature ? { ...saved, id: feature } : []));
  const machined = found.flatMap(({ id, machined }) => (machined ? id : []));
  const asked = found
    .map(({ id, thread, fit, finish }) => [id, definedIn({ thread, fit, finish })] as const)
    .filter(([, requirement]) => Object.keys(requirement).length > 0);
  const options: PlanOptions = {
    ...{ material, quantity, threads, stockSizes },
    stock: form && (form === "supplied" ? { form, machined } : { form }),
    equipment: equipment?.map(({ id }) => id),
    requirements: Object.fromEntries(asked),
  };
  return { options, decisions };
}
