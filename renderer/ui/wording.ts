import { MM_PER_INCH } from "../../core/expression/expression";
import type { DisplayUnits } from "../../core/expression/units";
import { formatNumber } from "../../core/recognition/attribute-words";
import type { Report } from "../../core/recognition/report";
import type { FaceSort } from "../../core/tecrep/graph";

export { capitalized, formatAttribute, formatNumber, inWords } from "../../core/recognition/attribute-words";

const FACE_SORTS: Record<FaceSort, string> = {
  RA: "Rectangle",
  RSC: "Disc",
  RSR: "Ring",
  PF: "Plane",
  RSCJ: "Cylinder",
  RSEC: "Cone",
  RST: "Torus",
  RSS: "Sphere",
  FF: "Freeform",
};

export const faceSortInWords = (sort: string): string => FACE_SORTS[sort as FaceSort] ?? sort;

export const counted = (count: number, noun: string, plural = `${noun}s`): string =>
  `${count.toLocaleString("en")} ${count === 1 ? noun : plural}`;

export const formatArea = (area: number, units: DisplayUnits): string =>
  units === "in" ? `${formatNumber(area / MM_PER_INCH ** 2, 4)} in²` : `${formatNumber(area, 2)} mm²`;

export const grammarsInWords = ({ bodies }: Report): string =>
  [...new Set(bodies.map(({ grammar }) => grammar))].join(", ");
