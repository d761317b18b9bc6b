import type { Solid } from "../geometry/solid";
import type { Vec2, Vec3 } from "../geometry/vector";
import type { FlatPattern } from "../sheet/flat-pattern";
import type { Removal } from "./removal";
import type { BodyReport } from "./report";
import type { Body } from "./shape/body";
import { enclosedVolume, surfaceArea } from "./shape/bulk";
import { span } from "./shape/measure";
import { sheetBlank } from "./sheet/blank";
import type { Stock } from "./stock";
import { blankSolid } from "./volume/blank-solid";

/** Takes off the noise in the last digits, and the sign of a zero. */
const rounded = (value: number, scale = 1e4): number => Math.round(value * scale) / scale + 0;

/** A solid with no more digits than it has use for. */
export function solidReport(solid: Solid): Solid {
  const vector = ([x, y, z]: Vec3): Vec3 => [rounded(x, 1e9), rounded(y, 1e9), rounded(z, 1e9)];
  const loop = (points: Vec2[]): Vec2[] => points.map(([x, y]) => [rounded(x), rounded(y)]);
  const placed = { origin: vector(solid.origin), axis: vector(solid.axis) };
  if ("profile" in solid) return { ...placed, profile: loop(solid.profile) };
  return { ...placed, xAxis: vector(solid.xAxis), depth: rounded(solid.depth, 1e6), loops: solid.loops.map(loop) };
}

function sheetReport({ thickness, bends, size, problems }: FlatPattern): BodyReport["sheet"] {
  return {
    thickness: rounded(thickness, 1e6),
    bent: bends.length > 0,
    flat: problems.length > 0 ? null : [rounded(size[0]), rounded(size[1])],
    problems: problems.map(({ code, message, faces, point: [x, y, z] }) => ({
      code,
      message,
      faces,
      position: [rounded(x), rounded(y), rounded(z)],
    })),
  };
}

export function bodyReport(
  body: Body,
  { kind, flat }: Stock,
  grammar: string,
  removal: Removal,
  withVolumes: boolean,
): BodyReport {
  const { bar, ranges } = body.blank;
  const solidSize = bar ? [2 * bar.radius, bar.length] : ranges.map(span).sort((a, b) => b - a);
  const size = flat ? [...flat.pattern.size, flat.pattern.thickness] : solidSize;
  const { explained } = removal;
  return {
    id: body.id,
    grammar,
    kind: kind.name,
    ...(kind.name === "sheet" && { sheet: sheetReport(kind.layout.pattern) }),
    volume: explained === null ? null : rounded(enclosedVolume(body), 1e3),
    area: rounded(surfaceArea(body), 1e3),
    blank: {
      shape: flat ? "sheet" : bar ? "bar" : "block",
      size: size.map((length) => rounded(length)),
      ...(withVolumes && { volume: solidReport(flat ? sheetBlank(flat.pattern) : blankSolid(body.blank)) }),
    },
    // It is rounded down, so that 1 means that nothing was found to be left.
    explained: explained === null ? null : Math.floor(explained * 1e3 + 1e-6) / 1e3,
    ...(withVolumes && { rest: removal.rest().map(solidReport) }),
  };
}
