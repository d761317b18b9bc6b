import { PART_FILE_NAME } from "../input/file-kind";

export const DOCUMENT_FILE_NAME = /\.facetree$/i;
export const PART_OR_DOCUMENT_NAME = new RegExp(`${PART_FILE_NAME.source}|${DOCUMENT_FILE_NAME.source}`, "i");

export const EXPORT_FORMATS = {
  step: { label: "STEP", endings: ["step", "stp"] },
  stl: { label: "STL", endings: ["stl"] },
  "tec-rep": { label: "TEC-REP", endings: ["tec"] },
};

export type ExportFormat = keyof typeof EXPORT_FORMATS;

/** By the file's ending. */
export function exportFormatOf(file: string): ExportFormat | undefined {
  const formats = Object.keys(EXPORT_FORMATS) as ExportFormat[];
  return formats.find((format) =>
    EXPORT_FORMATS[format].endings.some((ending) => file.toLowerCase().endsWith(`.${ending}`)),
  );
}
