import { SHIPPED_PREFIX } from "../lisp/syntax";
import type { AttributeValue } from "./report";

const trimmed = (value: number): string => String(Number(value.toFixed(3)));

/** The turned sorts are named as in Mauss (1992); a shop has other words for them. */
const SHOP_WORDS = new Map([
  ["LONGTURN", "Diameter"],
  ["LONGTURN-OUT", "Diameter"],
  ["LONGTURN-IN", "Bore"],
  ["PLANEFACE", "Face"],
  ["FORMTURN", "Turned profile"],
  ["TRUNNION", "Shaft end"],
  ["MIDDLESTEP", "Middle section"],
  ["CREST", "Head"],
  ["VOID", "Sealed void"],
  ["OBROUND-CUT-OUT", "Slot"],
  ["HOLE-IN-FORM", "Hole in a form"],
  ["HOLE-IN-BEND", "Hole across a bend"],
]);

const SPELLINGS: [RegExp, string][] = [
  [/cut out$/, "cut-out"],
  [/^t slot/, "T-slot"],
  [/^double d/, "double-D"],
  [/^(two|round|square) (sided|end|bottom)/, "$1-$2"],
];

/** A sort in words: "Blind hole". */
export function nameOf(name: string): string {
  const sort = name.replace(SHIPPED_PREFIX, "");
  const shopWord = SHOP_WORDS.get(sort);
  if (shopWord) return shopWord;
  const words = SPELLINGS.reduce((text, [from, to]) => text.replace(from, to), sort.toLowerCase().replaceAll("-", " "));
  return words[0].toUpperCase() + words.slice(1);
}

/** A feature in words, from its sort and whichever usual dimensions it has: "Blind hole ⌀8 × 12". */
export function labelOf(sort: string, attributes: Record<string, AttributeValue>, length = trimmed): string {
  const size = (name: string, prefix = ""): string[] => {
    const value = attributes[name];
    return typeof value === "number" ? [prefix + length(value)] : [];
  };
  const firstOf = (...choices: string[][]): string[] => choices.find((choice) => choice.length > 0) ?? [];
  const { count, thread, angle, taperAngle, direction } = attributes;
  const way = direction === "up" || direction === "down" ? [direction] : [];
  if (way.length > 0 && typeof angle === "number")
    return [
      nameOf(sort),
      `${Number(angle.toFixed(2))}°`,
      ...way,
      [...size("radius", "R"), ...size("length")].join(" × "),
    ].join(" ");
  const diameter = firstOf(size("diameter", "⌀"), size("outerDiameter", "⌀"));
  const plan =
    diameter.length > 0
      ? [...diameter, ...firstOf(size("width"), size("length"))]
      : firstOf(
          [...size("acrossFlats").map((text) => `${text} across flats`), ...size("length"), ...size("width")],
          size("radius", "R"),
        );
  const sizes = [...plan, ...size("depth"), ...size("height")];
  if (sizes.length === 1 && "width" in attributes && typeof angle === "number") sizes.push(`${trimmed(angle)}°`);
  if (nameOf(sort) === "Teeth" && typeof count === "number") return `${count} teeth ${plan.join(" × ")}`.trim();
  return [
    typeof count === "number" ? `${nameOf(sort)} of ${count}` : `${nameOf(sort)} ${sizes.join(" × ")}`.trim(),
    ...way,
    ...size("offset", "offset "),
    ...(typeof thread === "string" ? [thread] : []),
    ...("threadDiameter" in attributes
      ? [[...size("threadDiameter", "thread ⌀"), ...size("threadPitch")].join(" × ")]
      : size("threadPitch", "pitch ")),
    ...size("spotfaceDiameter", "spotface ⌀"),
    ...(attributes.spotfaceDiameter === attributes.counterboreDiameter
      ? []
      : size("counterboreDiameter", "counterbore ⌀")),
    ...size("countersinkDiameter", "countersink ⌀"),
    ...(typeof taperAngle === "number" ? [`taper ${trimmed(taperAngle)}°`] : []),
  ].join(", ");
}
