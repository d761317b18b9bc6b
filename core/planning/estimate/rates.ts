import type { Plan, Pricing } from "../plan";
import type { Machine } from "../shop/definitions";
import type { Equipment } from "../shop/equipment";
import type { Shop } from "../shop/shop";

/** A figure of the shop's that the estimator may replace for one quote. */
export interface Rate {
  /** Its key in an estimate's `rates`. */
  key: string;
  name: string;
  value: number;
  unit: string;
  isMoney: boolean;
  /** The ids of the machines or the material that it bears on. */
  machines?: string[];
  material?: string;
}

const PRICING: Record<keyof Pricing, [name: string, unit: string]> = {
  rate: ["Programming", "$/h"],
  setup: ["Programming a setup", "min"],
  operation: ["Programming an operation", "min"],
  wear: ["Tool wear", "$/h"],
  outside: ["Outside work", "$ a piece"],
  margin: ["Margin", "%"],
};

const baseOf = ({ kind }: Equipment): string => (kind === "driven" ? "lathe" : "mill");

/** All that a setup may name as its machine. Equipment runs as its plain machine does, at a higher rate. */
export const machinesOf = ({ machines, equipment }: Shop): Machine[] =>
  machines.flatMap((machine) => [
    machine,
    ...equipment.flatMap((each) =>
      baseOf(each) === machine.id ? { ...machine, id: each.id, rate: machine.rate + each.surcharge } : [],
    ),
  ]);

export function ratesOf({ materials, machines, equipment, pricing, currency }: Shop): Rate[] {
  const rate = (key: string, value: number, name: string, unit: string): Rate => ({
    key,
    name,
    value,
    unit: unit.replace("$", () => currency),
    isMoney: unit.includes("$"),
  });
  return [
    ...materials.map(({ id, name, price }) => ({ ...rate(`material.${id}.price`, price, name, "$/kg"), material: id })),
    ...machines.flatMap(({ id, name, ...machine }) =>
      [
        rate(`machine.${id}.rate`, machine.rate, name, "$/h"),
        rate(`machine.${id}.prepare`, machine.prepare, `${name}: setting up`, "min"),
        rate(`machine.${id}.load`, machine.load, `${name}: loading`, "min"),
      ].map((each) => ({ ...each, machines: [id, ...equipment.flatMap((on) => (baseOf(on) === id ? on.id : []))] })),
    ),
    ...equipment.map(({ id, name, surcharge }) => ({
      ...rate(`equipment.${id}.surcharge`, surcharge, `${name}: surcharge`, "$/h"),
      machines: [id],
    })),
    ...Object.entries(PRICING).map(([key, words]) => rate(`pricing.${key}`, pricing[key as keyof Pricing], ...words)),
  ];
}

/** Those that bear on a plan's price. */
export function ratesUsed(rates: readonly Rate[], plan: Plan, others = plan.revision?.materials ?? []): Rate[] {
  const setups = [...plan.blanks.flatMap(({ preparation }) => preparation), ...plan.setups];
  const used = new Set(setups.map(({ machine }) => machine));
  const materials = new Set([plan.material, ...others].map(({ id }) => id));
  return rates.filter(
    ({ machines, material }) =>
      (!machines || machines.some((id) => used.has(id))) && (!material || materials.has(material)),
  );
}

/** The shop with other figures. The keys must be among those of `ratesOf`. */
export function withRates(shop: Shop, rates: Readonly<Record<string, number>>): Shop {
  if (Object.keys(rates).length === 0) return shop;
  const replaced = <Figures extends object>(prefix: string, figures: Figures): Figures => ({
    ...figures,
    ...Object.fromEntries(
      Object.keys(figures).flatMap((key) => (prefix + key in rates ? [[key, rates[prefix + key]]] : [])),
    ),
  });
  return {
    ...shop,
    materials: shop.materials.map((material) => replaced(`material.${material.id}.`, material)),
    machines: shop.machines.map((machine) => replaced(`machine.${machine.id}.`, machine)),
    equipment: shop.equipment.map((each) => replaced(`equipment.${each.id}.`, each)),
    pricing: replaced("pricing.", shop.pricing),
  };
}
