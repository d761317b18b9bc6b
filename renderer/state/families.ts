/** Faces outside any feature are coloured and filtered as if these were families too. */
export const STOCK = "STOCK";
export const UNEXPLAINED = "UNEXPLAINED";

// Mostly from the colour-blind-safe sets of Okabe and Ito, and of Paul Tol. Amber is left to the selection, and
// unexplained faces are striped, so that neither depends on hue alone. The order is that of the legend.
const COLOURS: Record<string, string> = {
  SHAFT: "#7f93b2",
  MIDDLESTEP: "#6699cc",
  TRUNNION: "#8c9f6b",
  CREST: "#5e8f9f",
  SHOULDER: "#b08fb8",
  LONGTURN: "#8fb4de",
  TAPER: "#bbcc33",
  PLANEFACE: "#cdbf9c",
  ECCENTRIC: "#b7cfa5",
  CONTOUR: "#a3b1cc",
  FLANGE: "#b4c3d6",
  OUTLINE: "#8593a6",
  BEND: "#3fa596",
  JOG: "#5e8f9f",
  TAB: "#cdbf9c",
  NOTCH: "#cc79a7",
  RELIEF: "#aa4499",
  FORM: "#a9714b",
  STEP: "#ddcc77",
  POCKET: "#12a67c",
  PASSAGE: "#7a68c9",
  SLOT: "#cc79a7",
  GROOVE: "#aa4499",
  FLAT: "#999933",
  HEXAGON: "#c98a5e",
  TEETH: "#44aa99",
  BOSS: "#a9714b",
  RIB: "#994455",
  LETTERING: "#882255",
  VOID: "#332288",
  HOLE: "#1f7fe0",
  PATTERN: "#4b56a8",
  CHAMFER: "#ee8866",
  FILLET: "#7fd6e8",
  [STOCK]: "#c9cdd3",
  [UNEXPLAINED]: "#dc2f3c",
};
const ORDER = Object.keys(COLOURS);

const SPARE_COLOURS = ["#ee3377", "#44bb99", "#5b3fa8", "#2d7a3a", "#ffaabb", "#004f99", "#7a6a00", "#c3a6ff"];

/** `ownFamilies` are those of the part that no shipped grammar has; they take the spare colours in turn. */
export function familyColour(family: string, ownFamilies: string[]): string {
  return COLOURS[family] ?? SPARE_COLOURS[Math.max(0, ownFamilies.indexOf(family)) % SPARE_COLOURS.length];
}

export const isOwnFamily = (family: string): boolean => !(family in COLOURS);

/** A user's own families come first. */
export const compareFamilies = (a: string, b: string): number =>
  ORDER.indexOf(a) - ORDER.indexOf(b) || a.localeCompare(b);
