// The numbers of a document: round where the drawing's were, and named where a feature has them.
import { type Expression, MM_PER_INCH } from "../../expression/expression";
import type { Parameter } from "../../expression/parameters";
import type { DisplayUnits } from "../../expression/units";
import { nameOf } from "../../recognition/label";
import type { FeatureReport, Report } from "../../recognition/report";
import { isNear } from "../shape/view";

const isMultiple = (value: number, step: number, slack: number) =>
  Math.abs(value - step * Math.round(value / step)) < slack;

/** The rounder the number, the more noise is taken off it. Others keep enough digits for two cuts to share a wall. */
export function tidy(value: number): number {
  const digits = isMultiple(value, 0.01, 3e-5) ? 2 : isMultiple(value, 0.001, 1e-6) ? 3 : 8;
  return Number(value.toFixed(digits)) + 0;
}

/** A part is drawn in inches if more of its sizes are round in those, whatever unit its file has. */
export function unitsOf({ bodies, features }: Report): DisplayUnits {
  const sizes = [
    ...bodies.flatMap(({ blank }) => blank.size),
    ...features.flatMap(({ attributes: { diameter, depth, length, width, radius } }) => [
      diameter,
      depth,
      length,
      width,
      radius,
    ]),
  ].filter((size): size is number => typeof size === "number" && size > 0);
  const roundIn = (...steps: number[]) =>
    [...new Set(sizes)].filter((size) => steps.some((step) => isMultiple(size, step, 2e-4))).length;
  return roundIn(MM_PER_INCH / 200, MM_PER_INCH / 64) > roundIn(0.05) ? "in" : "mm";
}

/** Without the sizes of its label, which would be wrong after the first edit. */
export const wordsOf = ({ sort }: FeatureReport): string => nameOf(sort);

const snakeCase = (words: string) =>
  words
    .replace(/([a-z])([A-Z])/g, "$1_$2")
    .toLowerCase()
    .replace(/[^a-z0-9]+/g, "_");

/** Round fractions of an inch, each with the noise that is taken off it. */
const INCH_STEPS = [
  [1 / 64, 1e-6],
  [1e-3, 1e-6],
  [1e-4, 4e-8],
];

export class Sizes {
  private readonly named: (Parameter & { key: string; millimetres: number })[] = [];
  private readonly stems = new Map<string, string>();

  constructor(readonly units: DisplayUnits) {}

  length(millimetres: number): Expression {
    const inches = millimetres / MM_PER_INCH;
    const [step] = INCH_STEPS.find(([step, slack]) => isMultiple(inches, step, slack)) ?? [];
    if (this.units === "mm" || !step || tidy(millimetres) === 0) return tidy(millimetres);
    return `${Number((step * Math.round(inches / step)).toFixed(6))} in`;
  }

  /** A parameter, which like features share, if the length is one of these sizes of the feature. Else the number. */
  of(feature: FeatureReport | undefined, millimetres: number, ...attributes: string[]): Expression {
    const attribute = attributes.find((name) => isNear(Number(feature?.attributes[name]), millimetres));
    if (!feature || !attribute || millimetres === 0) return this.length(millimetres);
    const { likelyThread } = feature.attributes;
    const hint = attribute === "diameter" && likelyThread ? `, perhaps tapped ${likelyThread}` : "";
    return this.parameter(this.stemOf(feature.family, feature.label), attribute, millimetres, wordsOf(feature) + hint);
  }

  /** "hole2" for the second kind of hole. */
  stemOf(family: string, kind: string): string {
    const start = snakeCase(family);
    const earlier = [...this.stems.keys()].filter((key) => key.startsWith(`${start} `)).length;
    const stem = this.stems.get(`${start} ${kind}`) ?? `${start}${earlier + 1}`;
    this.stems.set(`${start} ${kind}`, stem);
    return stem;
  }

  parameter(stem: string, size: string, millimetres: number, comment?: string): string {
    const key = `${stem}_${snakeCase(size)}`;
    const namesakes = this.named.filter((parameter) => parameter.key === key);
    const known = namesakes.find((parameter) => Math.abs(parameter.millimetres - millimetres) < 1e-5);
    if (known) return known.name;
    const name = namesakes.length > 0 ? `${key}_${namesakes.length + 1}` : key;
    this.named.push({ key, millimetres, name, value: this.length(millimetres), comment });
    return name;
  }

  /** Those whose names are among the words. */
  parameters(words?: ReadonlySet<string>): Parameter[] {
    return this.named
      .filter(({ name }) => words?.has(name) ?? true)
      .map(({ name, value, comment }) => ({ name, value, ...(comment && { comment }) }));
  }
}
