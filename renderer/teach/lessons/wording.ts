import type { DisplayUnits } from "../../../core/expression/units";
import type { Choice } from "../../../core/teaching/lesson";
import type { Shape } from "../../../core/teaching/shape";
import { traitOf } from "../../../core/teaching/traits";
import { formatAttribute, formatNumber, inWords } from "../../ui/wording";

/** "walls", if these are all that have the name, and otherwise their labels. */
function kinInWords({ roles }: Shape, kin: number): string {
  const members = roles.filter((role) => role.kin === kin);
  const [{ noun }] = members;
  const isWhole = roles.every((role) => (role.noun === noun) === (role.kin === kin));
  return isWhole && members.length > 1 ? `${noun}s` : members.map(({ label }) => label).join(", ");
}

/** Whom a condition is about: "floor – walls". */
export function subjectInWords(shape: Shape, { subjects: [roles], demand }: Choice): string {
  const kins = new Set(roles.map((role) => shape.roles[role].kin));
  const names = [...kins].map((kin) => kinInWords(shape, kin));
  if (demand.kind !== "size" || names.length === 0) return names.join(" – ");
  return `${roles.length > 1 ? "between" : "of"} ${names.join(" and ")}`;
}

export function conditionInWords({ trait, demand, paired }: Choice): string {
  const [name, negated = name] = traitOf(trait).words;
  if (demand.kind === "test") return demand.outcome ? name : negated;
  if (demand.kind === "size") return paired ? inWords(`${demand.extreme} ${name}`) : name;
  const kinds = demand.allowed.join(" or ").replaceAll("-", " ");
  if (trait === "edge-kind") return inWords(`${kinds} edge`);
  return kinds ? inWords(`${kinds} rim`) : "No rim";
}

export function rangeInWords({ trait, demand }: Choice, units: DisplayUnits): string {
  if (demand.kind !== "size") return "";
  const { unit } = traitOf(trait);
  const size = (value: number) =>
    unit === undefined ? formatAttribute("length", value, units) : formatNumber(value, 2) + unit;
  const { low, high } = demand;
  if (low === undefined) return high === undefined ? "" : `≤ ${size(high)}`;
  if (high === undefined) return `≥ ${size(low)}`;
  return size(low) === size(high) ? size(low) : `${size(low).replace(/ .*/, "")}–${size(high)}`;
}
