import type { Report } from "../core/recognition/report";
import type { ListedPart } from "../core/tecrep/product";

/** "Body 2 (spacer)". A part by itself is known by its file. */
export function bodyName({ bodies }: Report, id: number): string {
  const name = bodies[id - 1]?.name;
  return bodies.length > 1 ? `Body ${id}${name ? ` (${name})` : ""}` : "Body";
}

function partLine({ name, quantity, instances, material, mirrored, scale }: ListedPart, list: Lister): string {
  const notes = [name || "unnamed", mirrored && "mirrored", scale && `at ${scale} × its size`, material];
  return `  ${quantity} × ${notes.filter(Boolean).join(", ")}  (${list(instances.flat(), "body", "bodies")})`;
}

type Lister = (ids: readonly number[], one?: string, many?: string) => string;

/** What the file says besides the shape. `list` writes the ids of faces, or of other things. */
export function productLines({ bodies, parts = [], pmi = [], generalTolerance }: Report, list: Lister): string[] {
  const lines = bodies.length > 1 && parts.length > 0 ? ["Parts:", ...parts.map((part) => partLine(part, list))] : [];
  if (bodies.length === 1 && bodies[0].material) lines.push(`Material: ${bodies[0].material}`);
  if (generalTolerance) lines.push(`General tolerances: ${generalTolerance}`);
  const tolerances = pmi.map(({ text, faces }) => `  ${text}  (${faces.length > 0 ? list(faces) : "on no face"})`);
  return tolerances.length > 0 ? [...lines, "Tolerances:", ...tolerances] : lines;
}
