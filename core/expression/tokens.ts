import { degrees } from "../geometry/vector";
import { ExpressionError, type Measure } from "./quantity";

export const MM_PER_INCH = 25.4;

export interface Unit {
  value: number;
  measure: Measure;
}

const length = (value: number): Unit => ({ value, measure: "length" });
const angle = (value: number): Unit => ({ value, measure: "angle" });

const UNITS = new Map(
  Object.entries({
    mm: length(1),
    cm: length(10),
    m: length(1000),
    um: length(0.001),
    µm: length(0.001),
    μm: length(0.001),
    in: length(MM_PER_INCH),
    inch: length(MM_PER_INCH),
    '"': length(MM_PER_INCH),
    thou: length(MM_PER_INCH / 1000),
    ft: length(12 * MM_PER_INCH),
    deg: angle(1),
    "°": angle(1),
    rad: angle(degrees(1)),
  }),
);

export const unitNamed = (name = ""): Unit | undefined => UNITS.get(name.toLowerCase());

const NAME = /[\p{L}_][\p{L}\p{M}\p{N}_]*/u;
const NUMBER = /(?:\d+(?:,\d+|\.\d*)?|\.\d+)(?:e[+-]?\d+)?/i;
/** As in `3/8 in`, where the unit belongs to the whole fraction whatever stands before it. */
const INCH_FRACTION = /(?<![/^]\s*)\d+\/\d+(?=\s*(?:"|″|”|in\b|inch\b))/i;
const UNIT = `(?:${[...UNITS.keys()].join("|")}|″|”)(?![\\p{L}\\p{N}_])`;
/** As in `1 1/2 in`. */
const MIXED_NUMBER = new RegExp(`\\d+ +\\d+ */ *\\d+(?=\\s*${UNIT})`, "u");
/**
 * As in `1-1/2 in`. The hyphen stays a minus where it makes sense as one: before millimetres and degrees, after three
 * digits, and after a factor or an exponent, as in `a*2-1/2 in`.
 */
const HYPHENED = new RegExp(`(?:(?<![*/^×·÷])\\d\\d?|1)-\\d+/\\d+(?=\\s*(?!mm|deg|°|rad)${UNIT})`, "u");
const TOKEN = new RegExp(
  [MIXED_NUMBER, HYPHENED, INCH_FRACTION, NUMBER, NAME, /\S/].map(({ source }) => source).join("|"),
  "giu",
);
const SPELLINGS: Record<string, string> = { "−": "-", "×": "*", "·": "*", "÷": "/", "″": '"', "”": '"', ";": "," };
const FRACTION = /^(?:(\d+)( +|-))?(\d+) *\/ *(\d+)$/;

export const IS_NAME = new RegExp(`^${NAME.source}$`, "u");

export const mapTokens = (text: string, change: (token: string) => string): string => text.replace(TOKEN, change);

export function tokensOf(text: string): string[] {
  return (text.match(TOKEN) ?? []).flatMap((token) => {
    const [, whole, joint, above, below] = FRACTION.exec(token) ?? [];
    // The fraction of a mixed number is less than 1, so `50-3/2 in` is a difference.
    if (joint === "-" && Number(above) >= Number(below)) return [whole, "-", `${above}/${below}`];
    return (token.length === 1 && SPELLINGS[token]) || token;
  });
}

export function numberOf(token: string): number {
  const fraction = FRACTION.exec(token);
  if (fraction) return Number(fraction[1] ?? 0) + Number(fraction[3]) / Number(fraction[4]);
  if (/^[1-9]\d{0,2},\d{3}$/.test(token)) {
    throw new ExpressionError(
      `"${token}" is ambiguous. Write ${token.replace(",", ".")} or ${token.replace(",", "")}.`,
    );
  }
  return Number(token.replace(",", "."));
}
