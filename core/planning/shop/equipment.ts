import { InputError } from "../../input/errors";
import { errorAt, type ListDatum } from "../../lisp/reader";
import { isNilDatum, optionsOf, symbolOf } from "../../lisp/syntax";

const KINDS = ["indexing", "tilting", "driven"] as const;
const NUMBERS = ["surcharge", "prepare", "index", "grip", "rpm", "power"] as const;

/** What lets the mill or the lathe turn the part between cuts. */
export interface Equipment {
  id: string;
  name: string;
  /** About one level axis, to any side but the one that it is held by, or in the lathe's spindle. */
  kind: (typeof KINDS)[number];
  owned: boolean;
  /** On top of the plain machine's rate an hour, and of its minutes to set up. */
  surcharge: number;
  prepare: number;
  /** Minutes to turn the part to another side. */
  index: number;
  /** The length of the part that its jaws cover. */
  grip: number;
  /** Of driven tools. */
  rpm?: number;
  power?: number;
}

/** Reads `(equipment id :name :kind :owned …)`. One that is known already keeps what is not given. */
export function defineEquipment(form: ListDatum, known: Map<string, Equipment>): void {
  const id = symbolOf(form.items[1], "a name", form).name.toLowerCase();
  const options = optionsOf(form.items.slice(2), ["name", "kind", "owned", ...NUMBERS]);
  const word = options.kind ? symbolOf(options.kind, "a kind", form).name.toLowerCase() : known.get(id)?.kind;
  const kind = KINDS.find((each) => each === word);
  if (!kind) throw errorAt("shop", options.kind ?? form, `${id} needs a :kind, one of ${KINDS.join(", ")}`);
  const entry: Equipment = {
    id,
    name: id,
    owned: true,
    surcharge: 0,
    prepare: 0,
    index: 0,
    grip: 10,
    ...known.get(id),
    kind,
  };
  if (options.name?.kind === "string") entry.name = options.name.value;
  else if (options.name) throw errorAt("syntax", options.name, "expected a text in double quotes");
  if (options.owned) entry.owned = !isNilDatum(options.owned);
  if (options.owned && entry.owned && symbolOf(options.owned, "t or nil", form).name !== "T")
    throw errorAt("shop", options.owned, ":owned must be t or nil");
  for (const field of NUMBERS) {
    const [datum, mayBeZero] = [options[field], field !== "rpm" && field !== "power"];
    if (datum?.kind === "number" && datum.value < 1e9 && (datum.value > 0 || (mayBeZero && datum.value === 0)))
      entry[field] = datum.value;
    else if (datum) throw errorAt("shop", datum, `:${field} must be a number ${mayBeZero ? "from" : "above"} 0`);
  }
  known.set(id, entry);
}

/** Those of the ids, or without any those that the shop owns. */
export function availableEquipment(
  { equipment, ownFile = "shop" }: { equipment: readonly Equipment[]; ownFile?: string },
  ids?: readonly string[],
): Equipment[] {
  const stray = ids?.find((id) => !equipment.some((known) => known.id === id.toLowerCase()));
  if (stray === undefined)
    return equipment.filter(({ id, owned }) => ids?.some((each) => each.toLowerCase() === id) ?? owned);
  const known = equipment.map(({ id }) => id).join(", ");
  throw new InputError("unknown-equipment", { file: ownFile }, `there is no equipment ${stray}: choose from ${known}`);
}
