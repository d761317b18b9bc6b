import type { AttributeValue } from "./report";

const trimmed = (value: number): string => String(Number(value.toFixed(2)));

/** A feature in words, from its sort and whichever usual dimensions it has: "Blind hole ⌀8 × 12". */
export function labelOf(sort: string, attributes: Record<string, AttributeValue>, length = trimmed): string {
  const words = sort
    .toLowerCase()
    .replace(/^([td])-/, (_, letter) => `${letter.toUpperCase()}‑`)
    .replaceAll("-", " ")
    .replace("‑", "-");
  const size = (name: string, prefix = ""): string[] => {
    const value = attributes[name];
    return typeof value === "number" ? [prefix + length(value)] : [];
  };
  const { count, thread, angle } = attributes;
  const diameter = [...size("diameter", "⌀"), ...size("outerDiameter", "⌀"), ...size("radius", "R")].slice(0, 1);
  const plan =
    diameter.length > 0
      ? [...diameter, ...[...size("width"), ...size("length")].slice(0, 1)]
      : [...size("length"), ...size("width")];
  const sizes = [...plan, ...size("depth"), ...size("height")];
  if (sizes.length === 1 && "width" in attributes && typeof angle === "number") sizes.push(`${trimmed(angle)}°`);
  const extras = [
    ...(typeof thread === "string" ? [thread] : []),
    ...size("counterboreDiameter", "counterbore ⌀"),
    ...size("spotfaceDiameter", "spotface ⌀"),
    ...size("countersinkDiameter", "countersink ⌀"),
  ];
  const name = words[0].toUpperCase() + words.slice(1);
  const main = typeof count === "number" ? `${name} of ${count}` : `${name} ${sizes.join(" × ")}`.trim();
  return [main, ...extras].join(", ");
}
