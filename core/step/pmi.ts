import { degrees } from "../geometry/vector";
import type { Tolerance } from "../tecrep/product";
import { toleranceText } from "../tecrep/tolerance";
import { Aspects } from "./aspects";
import { type Entity, unlessDamaged } from "./entity";
import type { Exchange } from "./exchange";
import { byAttribute, type Referrers } from "./relations";
import { measureOf } from "./units";

const SIZES = ["DIMENSIONAL_SIZE", "DIMENSIONAL_SIZE_WITH_PATH", "DIMENSIONAL_SIZE_WITH_DATUM_FEATURE", "ANGULAR_SIZE"];
const LOCATIONS = [
  "DIMENSIONAL_LOCATION",
  "DIMENSIONAL_LOCATION_WITH_PATH",
  "DIRECTED_DIMENSIONAL_LOCATION",
  "ANGULAR_LOCATION",
];
const GEOMETRIC = `ANGULARITY CIRCULAR_RUNOUT COAXIALITY CONCENTRICITY CYLINDRICITY FLATNESS LINE_PROFILE PARALLELISM
  PERPENDICULARITY POSITION ROUNDNESS STRAIGHTNESS SURFACE_PROFILE SYMMETRY TOTAL_RUNOUT`
  .split(/\s+/)
  .map((name) => `${name}_TOLERANCE`);
const SIZE_TYPES = new Set(["diameter", "radius", "spherical diameter", "spherical radius"]);
const MOST_NESTED_DATUMS = 3;

/** Takes off the noise of a change of units. */
const rounded = (value: number): number => Math.round(value * 1e7) / 1e7 + 0;
const inWords = (word: string): string => word.toLowerCase().replaceAll("_", "-");

/** In millimetres or degrees. */
function amountOf(measure: Entity): number {
  const { kind, value } = measureOf(measure);
  if (kind === "other" || !(Math.abs(value) < 1e12)) measure.decline("is no length or angle");
  return rounded(kind === "angle" ? degrees(value) : value);
}

const isMeasure = (item: Entity): boolean => item.is("MEASURE_WITH_UNIT") || item.is("MEASURE_REPRESENTATION_ITEM");

const wordsAt = (entity: Entity, index: number): string[] => {
  const list = entity.has(index) ? entity.list(index) : undefined;
  return list?.values.flatMap((_, i) => inWords(list.word(i)) || []) ?? [];
};

/** A tolerance as it is read. Its faces are still the numbers of their entities. */
type Read = Omit<Tolerance, "text">;

class ToleranceReader {
  private readonly aspects: Aspects;
  private readonly values: Referrers;
  private readonly deviations: Referrers;
  private readonly zones: Referrers;

  constructor(private readonly exchange: Exchange) {
    this.aspects = new Aspects(exchange);
    this.values = byAttribute(exchange.allSound("DIMENSIONAL_CHARACTERISTIC_REPRESENTATION"), 0);
    this.deviations = byAttribute(exchange.allSound("PLUS_MINUS_TOLERANCE"), 1);
    this.zones = byAttribute(exchange.allSound("TOLERANCE_ZONE"), 4);
  }

  read(entity: Entity): Read | undefined {
    if (entity.is("DATUM"))
      return { type: "datum", datums: [this.letterOf(entity)], faces: this.aspects.facesOfDatum(entity.id) };
    const geometric = GEOMETRIC.find((type) => entity.is(type));
    if (geometric) return this.geometric(entity, geometric);
    const amounts = this.amountsOf(entity);
    return amounts && { ...this.subjectOf(entity), ...amounts };
  }

  private letterOf(datum: Entity): string {
    return datum.as("DATUM", 4).text(0);
  }

  /** What a size or a distance measures. */
  private subjectOf(dimension: Entity): Pick<Read, "type" | "faces" | "between"> {
    const isAngle = dimension.is("ANGULAR_SIZE") || dimension.is("ANGULAR_LOCATION");
    if (LOCATIONS.some((type) => dimension.is(type))) {
      const ends = dimension.as("SHAPE_ASPECT_RELATIONSHIP");
      const [from, to] = [2, 3].map((index) => this.aspects.facesOf(ends.idAt(index)));
      return { type: isAngle ? "angle" : "distance", faces: [...new Set([...from, ...to])], between: [from, to] };
    }
    const size = dimension.as("DIMENSIONAL_SIZE", dimension.type === "DIMENSIONAL_SIZE_WITH_DATUM_FEATURE" ? 4 : 0);
    const name = size.text(1).toLowerCase();
    const faces = this.aspects.facesOf(size.idAt(0));
    if (isAngle || !SIZE_TYPES.has(name)) return { type: isAngle ? "angle" : "distance", faces };
    // A diameter that is given on an edge is not that of the flat face there.
    const round = faces.filter((face) => !this.aspects.isFlat(face));
    return { type: name.replace(" ", "-"), faces: round.length > 0 ? round : faces };
  }

  /** Nothing for a dimension without a value, which only says what a geometric tolerance applies to. */
  private amountsOf(dimension: Entity): Pick<Read, "value" | "lower" | "upper" | "fit"> | undefined {
    const items = this.values
      .of(dimension.id)
      .flatMap((link) => link.entity(1).entities(1))
      .filter(isMeasure);
    const nameOf = (item: Entity) => item.as("REPRESENTATION_ITEM").text(0).toLowerCase();
    const [least, most] = ["lower limit", "upper limit"].map((name) =>
      items
        .filter((item) => nameOf(item) === name)
        .map(amountOf)
        .at(0),
    );
    const nominal =
      items.find((item) => nameOf(item) === "nominal value") ?? items.find((item) => !nameOf(item).endsWith(" limit"));
    const middle = least !== undefined && most !== undefined ? rounded((least + most) / 2) : (least ?? most);
    const value = nominal ? amountOf(nominal) : middle;
    if (value === undefined) return undefined;
    const amounts: Pick<Read, "value" | "lower" | "upper" | "fit"> = { value };
    if (least !== undefined) amounts.lower = rounded(least - value);
    if (most !== undefined) amounts.upper = rounded(most - value);
    for (const range of this.deviations.of(dimension.id).map((tolerance) => tolerance.entity(0))) {
      if (range.type === "LIMITS_AND_FITS") amounts.fit = fitOf(range);
      else [amounts.lower, amounts.upper] = [0, 1].map((index) => amountOf(range.entity(index))).sort((a, b) => a - b);
    }
    return amounts;
  }

  private geometric(entity: Entity, type: string): Read {
    const own = entity.as("GEOMETRIC_TOLERANCE");
    const subject = own.entity(3);
    const isDimension = [...SIZES, ...LOCATIONS].some((name) => subject.is(name));
    const isAllOver = subject.type === "PRODUCT_DEFINITION_SHAPE";
    const faces = isDimension
      ? this.subjectOf(subject).faces
      : isAllOver
        ? this.exchange.idsOf("ADVANCED_FACE", "FACE_SURFACE")
        : this.aspects.facesOf(subject.id);
    const read: Read = { type: inWords(type.replace("_TOLERANCE", "")), faces };
    if (own.has(2)) read.value = amountOf(own.entity(2));
    const [withDatums, withModifiers] = [
      "GEOMETRIC_TOLERANCE_WITH_DATUM_REFERENCE",
      "GEOMETRIC_TOLERANCE_WITH_MODIFIERS",
    ];
    const systems = entity.type !== "" || entity.is(withDatums) ? entity.as(withDatums, 4).entities(0) : [];
    const references = systems
      .flatMap((system) => (system.type === "DATUM_SYSTEM" ? system.members(4) : system))
      .sort((a, b) => (a.type === "DATUM_REFERENCE" && b.type === a.type ? a.number(0) - b.number(0) : 0));
    if (references.length > 0) read.datums = references.map((reference) => this.lettersOf(reference, 0));
    const datumModifiers = references.map((reference) =>
      reference.type === "DATUM_REFERENCE_COMPARTMENT" ? wordsAt(reference, 5) : [],
    );
    if (datumModifiers.flat().length > 0) read.datumModifiers = datumModifiers;
    const forms = this.zones.of(entity.id).map((zone) => zone.entity(5).text(0).toLowerCase());
    const modifiers = [
      ...forms.flatMap((form) =>
        form === "spherical" ? "spherical-zone" : /^cylindrical/.test(form) ? "cylindrical-zone" : [],
      ),
      ...(entity.is(withModifiers) ? wordsAt(entity.as(withModifiers), 0) : []),
      ...(entity.is("UNEQUALLY_DISPOSED_GEOMETRIC_TOLERANCE") ? ["unequally-disposed"] : []),
      ...(entity.is("GEOMETRIC_TOLERANCE_WITH_DEFINED_UNIT") ? ["per-unit"] : []),
    ];
    return modifiers.length > 0 ? { ...read, modifiers } : read;
  }

  /** A common datum is written "A-B". */
  private lettersOf(reference: Entity, depth: number): string {
    if (reference.is("DATUM")) return this.letterOf(reference);
    if (depth > MOST_NESTED_DATUMS) reference.decline("leads to no datum");
    const bases = reference.entities(reference.type.startsWith("DATUM_REFERENCE_") ? 4 : 1).slice(0, 10);
    return bases.map((base) => this.lettersOf(base, depth + 1)).join("-");
  }
}

/** Exporters put the letter first or second, and write the grade as "7" or "IT7". */
function fitOf(fit: Entity): string {
  const [first, second, grade] = [0, 1, 2].map((index) => fit.text(index));
  const letter = [first, second].find((text) => /^[a-z]{1,2}\d*$/i.test(text)) ?? "";
  const side = `${first} ${second}`.toLowerCase();
  const cased = side.includes("shaft") ? letter.toLowerCase() : side.includes("hole") ? letter.toUpperCase() : letter;
  return /\d/.test(cased) ? cased : cased + grade.replace(/^IT/i, "");
}

export interface Pmi {
  /** Their faces are the numbers of entities. */
  tolerances: Tolerance[];
  /** How many could not be read. */
  damaged: number;
  /** The class of the tolerances that are not stated, such as "ISO 2768-m". */
  general?: string;
}

/** The semantic PMI of AP242, in the order of the file. */
export function pmiOf(exchange: Exchange): Pmi {
  const ids = exchange.idsOf(...SIZES, ...LOCATIONS, ...GEOMETRIC, "DATUM");
  const notes = exchange.allSound("DESCRIPTIVE_REPRESENTATION_ITEM");
  const general = notes.find((note) => note.text(0).toLowerCase() === "tolerance class")?.text(1) || undefined;
  const pmi: Pmi = { tolerances: [], damaged: 0, general };
  const reader = ids.length > 0 ? new ToleranceReader(exchange) : undefined;
  for (const id of ids) {
    const outcome = unlessDamaged(() => ({ read: reader?.read(exchange.get(id)) }));
    if (!outcome) pmi.damaged++;
    else if (outcome.read) pmi.tolerances.push({ ...outcome.read, text: toleranceText(outcome.read) });
  }
  return pmi;
}
