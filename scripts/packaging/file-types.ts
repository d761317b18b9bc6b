export interface FileType {
  /** Unique on the system: Windows keeps the association under it. */
  name: string;
  description: string;
  endings: string[];
  mimeType: string;
  /** The MIME type that it is a kind of. */
  kindOf: string;
  /** Facetree's own format, which it also writes back. */
  isOwn?: boolean;
}

/** What the system opens with Facetree. */
export const FILE_TYPES: FileType[] = [
  {
    name: "Facetree.step",
    description: "STEP model",
    endings: ["step", "stp", "p21"],
    mimeType: "model/step",
    kindOf: "text/plain",
  },
  {
    name: "Facetree.stpz",
    description: "Compressed STEP model",
    endings: ["stpz"],
    mimeType: "model/step+zip",
    kindOf: "application/gzip",
  },
  {
    name: "Facetree.tec",
    description: "TEC-REP face graph",
    endings: ["tec"],
    mimeType: "text/x-tec-rep",
    kindOf: "text/plain",
  },
  {
    name: "Facetree.document",
    description: "Facetree document",
    endings: ["facetree"],
    mimeType: "application/x-facetree",
    kindOf: "application/json",
    isOwn: true,
  },
];
